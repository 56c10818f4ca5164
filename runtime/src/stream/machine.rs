//! Choosing the automaton of a pattern that serves each purpose.

use super::dfa::Dfa;
use super::graph::Table;
use super::nfa::Nfa;
#[cfg(feature = "dynamic")]
use super::parsed::OwnedNfa;
use super::pattern::PatternRef;
use crate::program::{Alignment, Attempts, Engine, Full, Program, Simulation};

/// An automaton of any kind.
#[derive(Clone, Copy)]
pub(crate) enum Machine<'r> {
    Dfa(Dfa),
    Nfa(Nfa<Table<'r>>),
    #[cfg(feature = "dynamic")]
    Parsed(Nfa<&'r OwnedNfa>),
}

/// `$work`, with `$automaton` for whichever kind `$machine` is.
macro_rules! with_automaton {
    ($machine:expr, $automaton:ident => $work:expr) => {
        match $machine {
            Machine::Dfa($automaton) => $work,
            Machine::Nfa($automaton) => $work,
            #[cfg(feature = "dynamic")]
            Machine::Parsed($automaton) => $work,
        }
    };
}
pub(super) use with_automaton;

/// What must be certain of a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Certain {
    Span,
    /// Also those groups that only look-around can keep in doubt.
    #[cfg(feature = "std")]
    Groups,
    /// Whether it covers the whole input.
    FullMatch,
}

impl<'r> Machine<'r> {
    /// The automaton that reads on until that is certain.
    #[inline]
    pub(crate) fn new(pattern: PatternRef<'r>, certain: Certain) -> Machine<'r> {
        match pattern {
            PatternRef::Compiled(compiled) => Machine::of_tables(compiled.program, certain),
            #[cfg(feature = "dynamic")]
            PatternRef::Dynamic(pattern) => Machine::Parsed(Nfa(pattern.nfa())),
        }
    }

    #[inline]
    fn of_tables(program: &'r Program, certain: Certain) -> Machine<'r> {
        let reads_invalid = program.alignment == Alignment::Free;
        let dfa = |table, labels| Machine::Dfa(Dfa { table, labels, reads_invalid });
        let nfa = |own: &'r Simulation| Machine::Nfa(Nfa(Table { table: &own.nfa, reads_invalid }));
        #[cfg(feature = "std")]
        if certain == Certain::Groups && program.pasts().is_some() {
            match (program.groups.nfa(), program.groups.table()) {
                (Some(own), _) => return nfa(own),
                (None, Some(tagged)) => return dfa(tagged.dfa, tagged.labels),
                (None, None) => {}
            }
        }
        match (certain, &program.full, &program.engine) {
            (Certain::FullMatch, Full::Dfa(table), _) => dfa(**table, &[]),
            (Certain::FullMatch, Full::Nfa(own), _) => nfa(own),
            (.., Engine::Dfa(Attempts::Tails(tagged, _), ..)) => dfa(tagged.dfa, tagged.labels),
            (.., Engine::Dfa(attempts, ..)) => dfa(attempts.table(), &[]),
            (.., Engine::Partial(_, own) | Engine::Nfa(own, _) | Engine::Branches(own, _)) => {
                nfa(own)
            }
        }
    }
}
