//! The NFA and the DFA, run side by side.
//!
//! The compiled search skips to likely starts and tries the anchored DFA from each in turn. Here
//! all starts run at once, so that each character has one row, and each NFA thread carries the
//! state that the DFA has when it starts where the thread did.

use std::ops::Range;

use prex_automata::dfa::StateId;
use prex_automata::nfa::{EpsilonClosure, NodeId, Order, Path, Thread};

use super::Question;
use crate::text;

/// A match in the making.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    pub start: usize,
    /// `None` where the plan has no DFA.
    pub state: Option<StateId>,
}

/// What happens at one character, or at the end of the text.
#[derive(Default)]
pub struct Row {
    /// The character's bytes; none at the end of the text.
    pub unit: Range<usize>,
    /// The threads on arrival, before their closure, with the offsets at which they started.
    pub threads: Vec<(NodeId, usize)>,
    /// The nodes that wait for the character, or for one of its bytes.
    pub live: Vec<NodeId>,
    /// Those that take it, or its last byte.
    pub taking: Vec<NodeId>,
    /// The attempts that are alive on arrival, the earliest first.
    pub attempts: Vec<Attempt>,
    /// The best match so far, if it ends before this character or inside it.
    pub accepted: Option<Range<usize>>,
}

/// The rows of a question, the last of them for the end of the text.
pub struct Rows<'a> {
    question: Question<'a>,
    closure: EpsilonClosure,
    threads: Vec<Thread>,
    /// The attempt of each thread.
    attempts: Vec<Attempt>,
    /// With look-around, where the match of each thread ended, if it only waits for a condition.
    ends: Vec<Option<usize>>,
    /// With look-around, the number of the past of `at`.
    past: usize,
    at: usize,
    matched: bool,
}

impl<'a> Rows<'a> {
    pub fn new(question: Question<'a>) -> Rows<'a> {
        let closure = EpsilonClosure::new(&question.compiled.plan.machine.nfa);
        Rows {
            question,
            closure,
            threads: Vec::new(),
            attempts: Vec::new(),
            ends: Vec::new(),
            past: 0,
            at: 0,
            matched: false,
        }
    }

    /// Moves over one symbol, which may be only a byte of the row's character.
    fn step(&mut self, row: &mut Row) {
        let (question, at) = (self.question, self.at);
        let (machine, dfa) = (&question.compiled.plan.machine, question.dfa());
        let contexts = question.compiled.contexts(question.text, at);
        let conditional = machine.nfa.conditional.as_deref();
        if !self.matched && question.may_start_at(at) {
            let state = dfa.map(|dfa| match conditional {
                Some(_) => dfa.entry(self.past),
                None => dfa.starts[contexts.0 as usize],
            });
            let node = conditional.map_or(machine.nfa.start, |own| own.entries[self.past]);
            self.threads.push(Thread { node, ..Thread::start(&machine.nfa) });
            self.attempts.push(Attempt { start: at, state });
            self.ends.push(None);
        }
        let may_accept = question.may_end_at(at);
        self.closure.follow(&machine.nfa, &self.threads, contexts, Order::Exact, may_accept);
        let (threads, attempts) =
            (std::mem::take(&mut self.threads), std::mem::take(&mut self.attempts));
        let (arrivals, accept) = (&self.closure.arrivals, self.closure.accepts.first());
        let ends = std::mem::take(&mut self.ends);
        let end_of = |path: Path| {
            let mut end = ends[path.origin as usize];
            self.closure.marks(path, &mut |_| end = conditional.map(|_| at));
            end
        };
        let span_of = |path: Path| attempts[path.origin as usize].start..end_of(path).unwrap_or(at);
        if let Some(&(_, path)) = accept {
            row.accepted = Some(span_of(path));
            self.matched = true;
        }
        if at == row.unit.start {
            let pairs = threads.iter().zip(&attempts);
            row.threads = pairs.map(|(thread, attempt)| (thread.node, attempt.start)).collect();
            // Under `--full` the one attempt is alive even where it can neither read nor accept.
            let paths = arrivals.iter().map(|one| one.path).chain(accept.map(|one| one.1));
            let origins = paths.map(|path| path.origin as usize);
            let origins = origins.chain((question.full && !threads.is_empty()).then_some(0));
            row.attempts = origins.map(|origin| attempts[origin]).collect();
            row.attempts.sort_by_key(|attempt| attempt.start);
            row.attempts.dedup();
        }
        row.live.extend(arrivals.iter().map(|arrival| arrival.node));
        row.taking.clear();
        let Some((class, len)) = question.symbol(at) else {
            self.at += 1;
            return;
        };
        // A survivor shares no more with the one before than the threads between them did.
        let mut shared = u16::MAX;
        for arrival in arrivals {
            shared = shared.min(arrival.thread.shared);
            let end = end_of(arrival.path);
            if machine.alphabet().sets[arrival.set.0 as usize].binary_search(&class).is_ok()
                && !(question.full && end.is_some())
            {
                if conditional.is_some_and(|own| own.confirmed == Some(arrival.thread.node)) {
                    (row.accepted, self.matched) = (Some(span_of(arrival.path)), true);
                    break;
                }
                let Attempt { start, state } = attempts[arrival.path.origin as usize];
                let state =
                    dfa.zip(state).map(|(dfa, state)| dfa.row(state)[class.0 as usize].target);
                self.threads.push(Thread { shared, ..arrival.thread });
                self.attempts.push(Attempt { start, state });
                self.ends.push(end);
                row.taking.push(arrival.node);
                shared = u16::MAX;
            }
        }
        if let Some(automata) = &machine.conditions {
            self.past = automata.pasts()[self.past][class.0 as usize];
        }
        self.at += len;
    }
}

impl Iterator for Rows<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        let (text, at) = (self.question.text, self.at);
        let len = if text.get(at..)?.is_empty() { 0 } else { text::unit_len(text, at) };
        let mut row = Row { unit: at..at + len, ..Row::default() };
        while self.at < at + len.max(1) {
            self.step(&mut row);
        }
        Some(row)
    }
}
