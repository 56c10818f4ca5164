//! A lexer's DFA laid out as functions, for `codegen` to print.
//!
//! Most tokens are a few bytes long, and one large function would spend longer saving registers than
//! reading them. So the first byte picks a shortcut, or a small function that holds the states after it.

use super::{AtHighByte, LexerPlan, Operators, Words, runs};
use crate::alphabet::ClassId;
use crate::code::{Origin, Routine};
use crate::costs::code::{INLINED_STATES, VARIED_RUN};
use crate::dfa::{Dfa, Edge, StateId};
use crate::expr::{ByteSet, Context};
use crate::limits;
use crate::program::{OperatorTable, Owned, RunTable};

/// The functions of a lexer.
#[derive(Default)]
pub struct LexerCode {
    /// The bytes that are skipped before a token.
    pub blanks: Option<RunTable<Owned>>,
    /// The tokens of one byte, which are looked up before any function is called.
    pub operators: Option<OperatorTable<Owned>>,
    /// Bytes that are whole symbols, and what reads a token that begins with one of them.
    pub by_first_byte: Vec<(Vec<u8>, Opening)>,
    /// What reads a token that begins with a longer symbol, if there are any.
    pub beyond_ascii: Option<Opening>,
    /// What [`Call::Word`] calls.
    pub words: Vec<WordFunction>,
    /// What [`Call::Walk`] calls.
    pub walks: Vec<WalkFunction>,
    /// What [`Call::Wide`] calls: for a start, the classes that lead to a state with a function.
    pub wides: Vec<(StateId, Vec<(ClassId, StateId)>)>,
}

/// What reads a token, given its first byte.
#[derive(PartialEq, Eq)]
pub struct Opening {
    /// After most text.
    pub usual: Call,
    /// After the contexts with these numbers.
    pub others: Vec<(Vec<usize>, Call)>,
}

/// A way to read on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Call {
    /// The token is left to the tables.
    Tables,
    /// It is a word of the kind with this number.
    Word(usize),
    /// A function walks on from this state.
    Walk(StateId),
    /// A function decodes a character, at this start.
    Wide(StateId),
}

/// The function for one kind of word.
pub struct WordFunction {
    /// The words.
    pub words: Words,
    /// Whether it tests for a word of one byte before it measures the run.
    pub expects_one_byte: bool,
    /// What reads on where a word [goes on](AtHighByte::GoesOn) beyond ASCII.
    pub at_high_byte: Call,
}

/// The function for the states that one leads to.
pub struct WalkFunction {
    /// That state.
    pub state: StateId,
    /// A run at the beginning, which vectors measure.
    pub first_run: Option<RunTable<Owned>>,
    /// The states.
    pub routine: Routine,
    /// Whether it is written into its callers.
    pub is_inlined: bool,
}

impl LexerCode {
    /// The functions for `plan`. What does not fit their limits is left to the tables.
    pub fn new(plan: &LexerPlan) -> LexerCode {
        let (operators, classes) = (Operators::new(plan), &plan.machine.alphabet().classes);
        let mut builder = Builder {
            plan,
            code: LexerCode::default(),
            calls: vec![None; plan.dfa.rows()],
            states_left: limits::LEXER_CODE_STATES,
        };
        let usual = plan.dfa.starts[Context::Other as usize];
        let bytes = classes.iter().fold(ByteSet::EMPTY, |all, class| all.union(class.bytes));
        let by_first_byte =
            builder.openings(usual, bytes.minus(plan.blanks).minus(operators.closed));
        let beyond_ascii = classes.iter().any(|class| class.has_wide).then(|| Opening {
            usual: builder.wide(usual),
            others: by_context(plan, &mut |start| (start != usual).then(|| builder.wide(start))),
        });
        let blanks = (!plan.blanks.is_empty()).then(|| runs::table(plan.blanks));
        LexerCode {
            blanks,
            operators: operators.table,
            by_first_byte,
            beyond_ascii,
            ..builder.code
        }
    }
}

struct Builder<'a> {
    plan: &'a LexerPlan,
    code: LexerCode,
    /// What walks on from each state, once that has been asked.
    calls: Vec<Option<Call>>,
    states_left: usize,
}

impl Builder<'_> {
    /// The openings of `firsts`, each listed once. Words are looked for from the start `usual`.
    fn openings(&mut self, usual: StateId, firsts: ByteSet) -> Vec<(Vec<u8>, Opening)> {
        let (plan, mut openings) = (self.plan, Vec::<(Vec<u8>, Opening)>::new());
        for words in Words::all(plan, usual, firsts) {
            let at_high_byte = match words.at_high_byte {
                AtHighByte::Ends => Call::Tables,
                AtHighByte::GoesOn { state, .. } => self.walk(state),
            };
            // Most runs of white space are one space, and a branch that is predicted beats a vector.
            let expects_one_byte = words.keywords.is_none() && words.firsts.contains(b' ');
            self.code.words.push(WordFunction { words, expects_one_byte, at_high_byte });
        }
        for byte in firsts.bytes() {
            let next = plan.after(usual, byte);
            let word = self.code.words.iter().position(|one| one.words.firsts.contains(byte));
            let opening = Opening {
                usual: word.map_or_else(|| self.walk(next), Call::Word),
                others: by_context(plan, &mut |start| {
                    let other = plan.after(start, byte);
                    (other != next).then(|| self.walk(other))
                }),
            };
            match openings.iter_mut().find(|known| known.1 == opening) {
                Some((bytes, _)) => bytes.push(byte),
                None => openings.push((vec![byte], opening)),
            }
        }
        openings
    }

    fn wide(&mut self, start: StateId) -> Call {
        let (plan, mut arms) = (self.plan, Vec::new());
        for (index, class) in plan.machine.alphabet().classes.iter().enumerate() {
            let target = plan.dfa.row(start)[index].target;
            if class.has_wide && self.walk(target) != Call::Tables {
                arms.push((ClassId(index as u16), target));
            }
        }
        if arms.is_empty() {
            return Call::Tables;
        }
        self.code.wides.push((start, arms));
        Call::Wide(start)
    }

    fn walk(&mut self, state: StateId) -> Call {
        if let Some(known) = self.calls[state.index()] {
            return known;
        }
        let function = if state.stops() { None } else { self.function(state) };
        let call = if function.is_some() { Call::Walk(state) } else { Call::Tables };
        self.code.walks.extend(function);
        *self.calls[state.index()].insert(call)
    }

    fn function(&mut self, state: StateId) -> Option<WalkFunction> {
        let (plan, alphabet) = (self.plan, self.plan.machine.alphabet());
        let dfa = part(&plan.dfa, state, self.states_left.min(limits::BRANCH_CODE_STATES))?;
        let routine = Routine::new(&dfa, alphabet, plan.text, Origin::Anywhere)
            .filter(|routine| routine.weight() <= limits::BRANCH_CODE_STATES)?;
        self.states_left -= dfa.live_states();
        let run = plan.dfa.run_bytes(state, alphabet, plan.text);
        let is_varied = run.len() >= VARIED_RUN && run.word_accelerator().is_none();
        let first_run =
            (is_varied && run.intersection(ByteSet::HIGH).is_empty()).then(|| runs::table(run));
        let is_inlined = dfa.live_states() <= INLINED_STATES;
        Some(WalkFunction { state, first_run, routine, is_inlined })
    }
}

/// What `call` gives for each distinct start, with the numbers of the contexts that lead to it.
fn by_context(
    plan: &LexerPlan,
    call: &mut dyn FnMut(StateId) -> Option<Call>,
) -> Vec<(Vec<usize>, Call)> {
    let (starts, mut calls) = (plan.dfa.starts, Vec::new());
    for (index, &start) in starts.iter().enumerate() {
        if !starts[..index].contains(&start)
            && let Some(call) = call(start)
        {
            calls.push(((0..starts.len()).filter(|&other| starts[other] == start).collect(), call));
        }
    }
    calls
}

/// The states of `dfa` that `first` leads to, unless there are more than `most`.
fn part(dfa: &Dfa, first: StateId, most: usize) -> Option<Dfa> {
    let start = StateId(StateId::FIRST_LIVE as u32);
    let (mut order, mut numbers) = (vec![first], vec![StateId::DEAD; dfa.rows()]);
    numbers[first.index()] = start;
    let (mut edges, mut done) = (Dfa::stop_rows(dfa.stride), 0);
    while done < order.len() {
        if order.len() > most {
            return None;
        }
        for &edge in dfa.row(order[done]) {
            let number = &mut numbers[edge.target.index()];
            if !edge.target.stops() && number.stops() {
                *number = StateId(start.0 + order.len() as u32);
                order.push(edge.target);
            }
            edges.push(Edge { target: *number, ..edge });
        }
        done += 1;
    }
    Some(Dfa { edges, starts: [start; 7], entries: Vec::new(), built_states: done, ..*dfa })
}
