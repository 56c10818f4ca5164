//! Conditions on the text ahead, as binary decision diagrams (Bryant 1986).
//!
//! Equal conditions get equal numbers, however they were put together, so a state is found by hashing.

use super::graph::Needs;
use crate::interner::Interner;
use crate::limits;

/// A Boolean function of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Formula(pub u32);

impl Formula {
    pub const FALSE: Formula = Formula(0);
    pub const TRUE: Formula = Formula(1);
}

/// A condition by cases: for each class of the next symbol, and then for the end of the text, the
/// formula that must hold after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cases(pub u32);

impl Cases {
    pub const FALSE: Cases = Cases(0);
    pub const TRUE: Cases = Cases(1);
}

/// A formula's first question. Greater variables are asked first, and the constants have variable 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Decision {
    pub variable: u32,
    pub yes: Formula,
    pub no: Formula,
    pub needs: Needs,
}

/// Answers that were worked out before.
#[derive(Debug, Default)]
pub(super) struct Memo {
    questions: Interner,
    answers: Vec<u32>,
}

impl Memo {
    const OPEN: u32 = u32::MAX;

    /// The answer to `question`, or else the place for it.
    pub fn get(&mut self, question: &[u64]) -> Result<u32, usize> {
        let place = self.questions.intern(question);
        if place == self.answers.len() {
            self.answers.push(Memo::OPEN);
        }
        if self.answers[place] == Memo::OPEN { Err(place) } else { Ok(self.answers[place]) }
    }

    pub fn set(&mut self, place: usize, answer: u32) {
        self.answers[place] = answer;
    }
}

/// Looking something up costs as much as this many cases do.
pub(super) const LOOKUP_WORK: usize = 8;

/// Every formula and every list of cases that has been made.
#[derive(Debug)]
pub(super) struct Formulas {
    decisions: Vec<Decision>,
    distinct: Interner,
    choices: Memo,
    lists: Interner,
    list_needs: Vec<Needs>,
    list_choices: Memo,
    /// How many cases a list has.
    pub width: usize,
    /// The steps so far. Once they pass `allowance`, answers are wrong and come at once.
    pub work: usize,
    pub allowance: usize,
    depth: usize,
}

impl Formulas {
    pub fn new(width: usize, allowance: usize) -> Formulas {
        let mut formulas = Formulas {
            decisions: Vec::new(),
            distinct: Interner::default(),
            choices: Memo::default(),
            lists: Interner::default(),
            list_needs: Vec::new(),
            list_choices: Memo::default(),
            width,
            work: 0,
            allowance,
            depth: 0,
        };
        for constant in [Formula::FALSE, Formula::TRUE] {
            let needs = Needs::NOTHING;
            formulas.decisions.push(Decision { variable: 0, yes: constant, no: constant, needs });
            formulas.distinct.intern(&[constant.0 as u64]);
            formulas.cases(&vec![constant.0 as u64; width]);
        }
        formulas
    }

    #[inline(always)]
    pub fn is_exhausted(&self) -> bool {
        self.work > self.allowance
    }

    /// Counts a level of recursion, unless there is no room for it.
    pub fn descend(&mut self) -> bool {
        if self.depth == limits::CONDITION_DEPTH {
            self.allowance = 0;
        }
        self.depth += !self.is_exhausted() as usize;
        !self.is_exhausted()
    }

    pub fn ascend(&mut self) {
        self.depth -= 1;
    }

    #[inline(always)]
    pub fn decision(&self, formula: Formula) -> Decision {
        self.decisions[formula.0 as usize]
    }

    /// The formula that is `variable`, which is above 0.
    pub fn variable(&mut self, variable: u32, needs: Needs) -> Formula {
        self.decide(variable, Formula::TRUE, Formula::FALSE, needs)
    }

    fn decide(&mut self, variable: u32, yes: Formula, no: Formula, needs: Needs) -> Formula {
        if yes.0 == no.0 {
            return yes;
        }
        self.work += LOOKUP_WORK;
        let number = self.distinct.intern(&[variable as u64, (yes.0 as u64) << 32 | no.0 as u64]);
        if number == self.decisions.len() {
            let needs = needs.and(self.decision(yes).needs).and(self.decision(no).needs);
            self.decisions.push(Decision { variable, yes, no, needs });
        }
        Formula(number as u32)
    }

    /// `yes` where `test` holds, and `no` elsewhere.
    pub fn choose(&mut self, test: Formula, yes: Formula, no: Formula) -> Formula {
        if let Some(plain) = plain_choice(test.0, yes.0, no.0) {
            return Formula(plain);
        }
        self.work += LOOKUP_WORK;
        let place = match self.choices.get(&[test.0 as u64, (yes.0 as u64) << 32 | no.0 as u64]) {
            Ok(known) => return Formula(known),
            Err(_) if !self.descend() => return Formula::FALSE,
            Err(place) => place,
        };
        let mut first = self.decision(test);
        for other in [self.decision(yes), self.decision(no)] {
            first = if other.variable > first.variable { other } else { first };
        }
        let sides = |formula: Formula| match self.decision(formula) {
            Decision { variable, yes, no, .. } if variable == first.variable => (yes, no),
            _ => (formula, formula),
        };
        let (test, yes, no) = (sides(test), sides(yes), sides(no));
        let (yes, no) = (self.choose(test.0, yes.0, no.0), self.choose(test.1, yes.1, no.1));
        let chosen = self.decide(first.variable, yes, no, first.needs);
        self.ascend();
        self.choices.set(place, chosen.0);
        chosen
    }

    /// The number of a list, which has the number of a formula for each case.
    pub fn cases(&mut self, list: &[u64]) -> Cases {
        self.work += LOOKUP_WORK + list.len();
        let number = self.lists.intern(list);
        if number == self.list_needs.len() {
            let (mut needs, mut index) = (Needs::NOTHING, 0);
            while index < list.len() {
                needs = needs.and(self.decisions[list[index] as usize].needs);
                index += 1;
            }
            self.list_needs.push(needs.before_reading());
        }
        Cases(number as u32)
    }

    pub fn list(&self, cases: Cases) -> &[u64] {
        self.lists.get(cases.0 as usize)
    }

    pub fn needs(&self, cases: Cases) -> Needs {
        self.list_needs[cases.0 as usize]
    }

    /// [`Formulas::choose`], case by case.
    pub fn choose_cases(&mut self, test: Cases, yes: Cases, no: Cases) -> Cases {
        if let Some(plain) = plain_choice(test.0, yes.0, no.0) {
            return Cases(plain);
        }
        self.work += LOOKUP_WORK;
        let question = [test.0 as u64, (yes.0 as u64) << 32 | no.0 as u64];
        let place = match self.list_choices.get(&question) {
            Ok(known) => return Cases(known),
            Err(place) => place,
        };
        let mut all = [self.list(test), self.list(yes), self.list(no)].concat();
        let (all, width, mut index): (&mut [u64], _, _) = (&mut all, self.width, 0);
        while index < width {
            let (test, yes, no) = (all[index], all[width + index], all[2 * width + index]);
            all[index] = match test {
                0 => no,
                1 => yes,
                _ => {
                    let (yes, no) = (Formula(yes as u32), Formula(no as u32));
                    self.choose(Formula(test as u32), yes, no).0 as u64
                }
            };
            index += 1;
        }
        let chosen = self.cases(&all[..width]);
        self.list_choices.set(place, chosen.0);
        chosen
    }

    pub fn either(&mut self, one: Cases, other: Cases) -> Cases {
        self.choose_cases(one, Cases::TRUE, other)
    }

    /// `cases`, where `test` holds; or with `negated`, where it does not.
    pub fn only_if(&mut self, test: Cases, negated: bool, cases: Cases) -> Cases {
        match negated {
            false => self.choose_cases(test, cases, Cases::FALSE),
            true => self.choose_cases(test, Cases::FALSE, cases),
        }
    }

    /// Whether `weaker` is known to hold wherever `stronger` does.
    pub fn implies(&mut self, stronger: Cases, weaker: Cases) -> bool {
        self.choose_cases(stronger, weaker, Cases::TRUE) == Cases::TRUE && !self.is_exhausted()
    }
}

/// The choice where it takes no work. Formulas and lists number their constants alike.
#[inline(always)]
fn plain_choice(test: u32, yes: u32, no: u32) -> Option<u32> {
    match (test, yes, no) {
        (0, ..) => Some(no),
        (1, ..) => Some(yes),
        (_, 1, 0) => Some(test),
        _ if yes == no => Some(yes),
        _ => None,
    }
}
