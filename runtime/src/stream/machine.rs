//! Choosing the automaton of a pattern that serves each purpose.

use super::dfa::Dfa;
use super::graph::Table;
use super::nfa::Nfa;
#[cfg(feature = "dynamic")]
use super::parsed::OwnedNfa;
use super::pattern::PatternRef;
use crate::program::{DfaTable, EnteredDfa, EnteredNfa, NfaTable, Program};

/// An automaton of any kind.
#[derive(Clone, Copy)]
pub(crate) enum Machine<'r> {
    Dfa(Dfa<'r>),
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
        let reads_invalid = !program.aligned;
        let dfa = |table: &'r DfaTable| Dfa { table, entries: &[], labels: &[], reads_invalid };
        let nfa =
            |table: &'r NfaTable| Table { table, entries: &[], has_tails: false, reads_invalid };
        let entered_dfa = |one: &'r EnteredDfa| Dfa {
            entries: one.entries,
            labels: one.table.labels,
            ..dfa(&one.table.dfa)
        };
        let entered_nfa = |one: &'r EnteredNfa| Table {
            entries: one.entries,
            has_tails: true,
            ..nfa(&one.table)
        };
        let whole = |table: Option<&'r DfaTable>| table.filter(|_| program.is_complete).map(dfa);
        let (dfa, nfa) = match (program.around, certain) {
            (None, Certain::FullMatch) => (whole(program.full), program.nfa.map(nfa)),
            (None, _) => (whole(program.anchored), program.nfa.map(nfa)),
            (Some(around), Certain::FullMatch) => (whole(program.full), around.full_nfa.map(nfa)),
            #[cfg(feature = "std")]
            (Some(around), Certain::Groups) if program.has_groups => (
                around.groups.filter(|_| around.group_nfa.is_none()).map(entered_dfa),
                around.group_nfa.map(entered_nfa),
            ),
            (Some(around), _) => (
                around.attempts.filter(|_| program.is_complete).map(entered_dfa),
                around.span_nfa.map(entered_nfa),
            ),
        };
        let nfa = || Machine::Nfa(Nfa(nfa.expect("a program has an NFA where it lacks a DFA")));
        dfa.map_or_else(nfa, Machine::Dfa)
    }
}
