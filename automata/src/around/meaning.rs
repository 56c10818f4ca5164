//! What the points of a graph ask of the next symbol, and of the text after it.
//!
//! A variable says "a path from this point reaches its goal". One symbol later it has become a formula
//! over the points that reading the symbol leads to: its derivative (Brzozowski 1964).
//!
//! A look-behind is kept as one formula too, over the points that its paths have come to, each with
//! the look-aheads that it passed on the way. Those formulas and the context make up a *past*: all
//! that the pattern can ask about the text behind an offset.

use super::formulas::{Cases, Formula, Formulas, LOOKUP_WORK, Memo};
use super::graph::{Graph, Needs, Op, Point, PointId};
use crate::alphabet::Alphabet;
use crate::dfa;
use crate::interner::Interner;
use crate::program::{Context, ContextId};

/// Where a path must get: the end of the atomic group of this level, or one of the constants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Goal(pub u8);

impl Goal {
    /// The end of a look-ahead.
    const ACCEPT: Goal = Goal(0);
    /// The end of a look-behind, at this very offset.
    const ACCEPT_HERE: Goal = Goal(254);
    /// The end of a look-behind, at an offset that is yet to be asked about.
    const ACCEPT_LATER: Goal = Goal(255);

    fn level(self) -> u8 {
        if self.0 >= Goal::ACCEPT_HERE.0 { 0 } else { self.0 }
    }
}

#[derive(Clone, Copy)]
struct Variable(PointId, Goal);

impl Variable {
    /// Points of one body are neighbours, and so are their variables: that keeps diagrams small.
    #[inline(always)]
    fn pack(self) -> u32 {
        (self.0.0 + 1) << 8 | self.1.0 as u32
    }

    #[inline(always)]
    fn unpack(word: u32) -> Variable {
        Variable(PointId((word >> 8) - 1), Goal(word as u8))
    }
}

/// The number of a past.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Past(pub u32);

impl Past {
    /// The past of which nothing is kept.
    const FORGOTTEN: Past = Past(0);
}

/// In a past, in place of the formula of a look-behind that will not be asked again.
const DROPPED: u64 = u64::MAX;

pub(super) struct Meaning<'a> {
    graph: &'a Graph,
    pub alphabet: &'a mut Alphabet,
    pub formulas: Formulas,
    /// For each context behind, the first that no assertion tells from it.
    alike: [ContextId; 7],
    /// Each is a context, and then a formula for each look-behind.
    pasts: Interner,
    /// For each past, once asked for, the one after each class.
    successors: Vec<Vec<Past>>,
    narrowings: Memo,
    values: Memo,
    derivatives: Memo,
    /// For each point in a run of optional rounds, once asked for, the formula that stands for it.
    runs: Vec<Option<Formula>>,
}

impl<'a> Meaning<'a> {
    pub fn new(graph: &'a Graph, alphabet: &'a mut Alphabet, allowance: usize) -> Meaning<'a> {
        let mut meaning = Meaning {
            graph,
            formulas: Formulas::new(alphabet.classes.len() + 1, allowance),
            alphabet,
            alike: dfa::alike(&graph.truths, |truth, own, other| truth.holds(own, other)),
            pasts: Interner::default(),
            successors: Vec::new(),
            narrowings: Memo::default(),
            values: Memo::default(),
            derivatives: Memo::default(),
            runs: vec![None; graph.points.len()],
        };
        meaning.uniform_past(Context::Other.id(), DROPPED);
        meaning
    }

    fn uniform_past(&mut self, context: ContextId, behind: u64) -> Past {
        let mut words = vec![behind; 1 + self.graph.behinds.len()];
        words[0] = self.alike[context as usize] as u64;
        Past(self.pasts.intern(&words) as u32)
    }

    /// The past at the start of the text.
    pub fn first_past(&mut self) -> Past {
        self.uniform_past(ContextId::Edge, Formula::FALSE.0 as u64)
    }

    /// As much of `past` as `needs` asks for.
    pub fn narrowed(&mut self, past: Past, needs: Needs) -> Past {
        if needs.0 == 0 {
            return Past::FORGOTTEN;
        }
        self.formulas.work += LOOKUP_WORK;
        let place = match self.narrowings.get(&[past.0 as u64, needs.0]) {
            Ok(known) => return Past(known),
            Err(place) => place,
        };
        let mut words = self.pasts.get(past.0 as usize).to_vec();
        self.formulas.work += LOOKUP_WORK + words.len();
        for (index, word) in words[1..].iter_mut().enumerate() {
            if !needs.has(Needs::behind(index)) {
                *word = DROPPED;
            }
        }
        let narrowed = self.pasts.intern(&words) as u32;
        self.narrowings.set(place, narrowed);
        Past(narrowed)
    }

    /// The past after a symbol of `class`.
    pub fn after(&mut self, past: Past, class: usize) -> Past {
        let number = past.0 as usize;
        if self.successors.len() <= number {
            self.successors.resize(number + 1, Vec::new());
        }
        if self.successors[number].is_empty() {
            let mut words = self.pasts.get(number).to_vec();
            let kept = Vec::from_iter((1..words.len()).filter(|&index| words[index] != DROPPED));
            let moved: Vec<Cases> =
                kept.iter().map(|index| self.behind(index - 1, past, Goal::ACCEPT_LATER)).collect();
            for class in 0..self.alphabet.classes.len() {
                words[0] = self.alike[self.alphabet.classes[class].context as usize] as u64;
                for (&index, &cases) in kept.iter().zip(&moved) {
                    words[index] = self.formulas.list(cases)[class];
                }
                self.formulas.work += LOOKUP_WORK + words.len();
                self.successors[number].push(Past(self.pasts.intern(&words) as u32));
            }
        }
        self.successors[number][class]
    }

    /// When a path of a look-behind, from here or from before, reaches `goal`.
    fn behind(&mut self, index: usize, past: Past, goal: Goal) -> Cases {
        let earlier = match self.pasts.get(past.0 as usize)[1 + index] {
            DROPPED => Cases::FALSE,
            formula => self.derive(Formula(formula as u32), past, goal),
        };
        let fresh = self.reaches(self.graph.behinds[index], goal, past);
        self.formulas.either(earlier, fresh)
    }

    /// `cases`, where the question that `op` asks has the answer that it wants.
    pub fn passing(&mut self, op: Op, past: Past, cases: Cases) -> Cases {
        let (test, negated) = match op {
            Op::Look(truth) => {
                let behind = ContextId::ALL[self.pasts.get(past.0 as usize)[0] as usize];
                let aheads = self.alphabet.classes.iter().map(|class| class.context);
                let holds = |ahead| truth.holds(behind, ahead) as u64;
                let list = Vec::from_iter(aheads.chain([ContextId::Edge]).map(holds));
                (self.formulas.cases(&list), false)
            }
            Op::Ahead { body, negated } => (self.reaches(body, Goal::ACCEPT, past), negated),
            Op::Capture(body) => (self.reaches(body, Goal(1), past), false),
            Op::Behind { index, negated } => (self.behind(index, past, Goal::ACCEPT_HERE), negated),
            _ => return cases,
        };
        self.formulas.only_if(test, negated, cases)
    }

    /// `formula`, which speaks of an offset after `past`, by cases.
    pub fn by_cases(&mut self, formula: Formula, past: Past) -> Cases {
        self.derive(formula, past, Goal::ACCEPT_LATER)
    }

    /// The same, where the paths of a look-behind are to reach `ending`.
    fn derive(&mut self, formula: Formula, past: Past, ending: Goal) -> Cases {
        if formula.0 <= Formula::TRUE.0 {
            return Cases(formula.0);
        }
        let decision = self.formulas.decision(formula);
        let past = self.narrowed(past, decision.needs);
        self.formulas.work += LOOKUP_WORK;
        let question = [(formula.0 as u64) << 32 | past.0 as u64, ending.0 as u64];
        let place = match self.derivatives.get(&question) {
            Ok(known) => return Cases(known),
            Err(_) if !self.formulas.descend() => return Cases::FALSE,
            Err(place) => place,
        };
        let Variable(point, goal) = Variable::unpack(decision.variable);
        let test =
            self.reaches(point, if goal == Goal::ACCEPT_LATER { ending } else { goal }, past);
        let yes = self.derive(decision.yes, past, ending);
        let no = self.derive(decision.no, past, ending);
        let cases = self.formulas.choose_cases(test, yes, no);
        self.formulas.ascend();
        self.derivatives.set(place, cases.0);
        cases
    }

    fn known(&mut self, Variable(point, goal): Variable, past: Past) -> Result<u32, usize> {
        let past = self.narrowed(past, self.graph.point(point).needs);
        self.formulas.work += LOOKUP_WORK;
        self.values.get(&[(Variable(point, goal).pack() as u64) << 32 | past.0 as u64])
    }

    /// When the path that a backtracker would take from `point` reaches `goal`.
    pub fn reaches(&mut self, point: PointId, goal: Goal, past: Past) -> Cases {
        // A choice of many branches is a chain too long for recursion.
        let (mut pending, mut last) = (vec![Variable(point, goal)], Cases::FALSE);
        while let Some(&variable) = pending.last().filter(|_| !self.formulas.is_exhausted()) {
            let waiting = pending.len();
            match self.known(variable, past) {
                Ok(known) => last = Cases(known),
                Err(place) => {
                    let Some(value) = self.value(variable, past, &mut pending) else { continue };
                    self.values.set(place, value.0);
                    last = value;
                }
            }
            pending.truncate(waiting - 1);
        }
        last
    }

    /// `None` if it depends on variables that are not known yet, which join `pending`.
    fn value(
        &mut self,
        variable: Variable,
        past: Past,
        pending: &mut Vec<Variable>,
    ) -> Option<Cases> {
        let Variable(id, goal) = variable;
        let Point { op, next, level, .. } = *self.graph.point(id);
        let mut input = |meaning: &mut Self, point: PointId, goal: Goal| {
            let known = meaning.known(Variable(point, goal), past).ok().map(Cases);
            pending.extend(known.is_none().then_some(Variable(point, goal)));
            known
        };
        Some(match op {
            Op::Read(_) if goal == Goal::ACCEPT_HERE => Cases::FALSE,
            Op::Read(set) => {
                let (after, mut list) = (self.formula(next, goal), vec![0; self.formulas.width]);
                for class in &self.alphabet.sets[set.0 as usize] {
                    list[class.0 as usize] = after.0 as u64;
                }
                self.formulas.cases(&list)
            }
            Op::Accept | Op::Finish if goal == Goal::ACCEPT_LATER => Cases::FALSE,
            Op::Accept | Op::Finish => Cases::TRUE,
            Op::Exit if level == goal.0 => Cases::TRUE,
            Op::Split(first) => {
                let (preferred, other) = (input(self, first, goal), input(self, next, goal));
                if level == goal.level() {
                    self.formulas.either(preferred?, other?)
                } else {
                    let commits = input(self, first, Goal(level));
                    self.formulas.choose_cases(commits?, preferred?, other?)
                }
            }
            _ => {
                let rest = input(self, next, goal)?;
                self.passing(op, past, rest)
            }
        })
    }

    /// The formula that says that a path from `id` reaches `goal`.
    fn formula(&mut self, mut id: PointId, goal: Goal) -> Formula {
        let graph = self.graph;
        while matches!(graph.point(id).op, Op::Mark(_))
            || (graph.point(id).op == Op::Exit && graph.point(id).level != goal.0)
        {
            id = graph.point(id).next;
        }
        let point = graph.point(id);
        if point.sure && point.level == goal.0 {
            return Formula::TRUE;
        }
        if point.level != goal.level() || point.implied_by.is_none() {
            return self.formulas.variable(Variable(id, goal).pack(), point.needs);
        }
        // Saying "this or a later round" changes nothing, but lets the earliest of several rounds
        // absorb the others: `a.{0,50}b` then has 50 conditions, and not one for each subset.
        let (mut unknown, mut later) = (Vec::new(), Some(id));
        while let Some(round) = later.filter(|round| self.runs[round.0 as usize].is_none()) {
            unknown.push(round);
            later = graph.point(round).implied_by;
        }
        let mut all = later.and_then(|round| self.runs[round.0 as usize]).unwrap_or(Formula::FALSE);
        while let Some(round) = unknown.pop() {
            let own =
                self.formulas.variable(Variable(round, goal).pack(), graph.point(round).needs);
            all = self.formulas.choose(own, Formula::TRUE, all);
            self.runs[round.0 as usize] = Some(all);
        }
        all
    }
}
