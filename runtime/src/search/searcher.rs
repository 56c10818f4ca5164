//! Choosing the functions that search for a pattern, and running them as a [`Strategy`].

use core::num::NonZeroU16;

use super::compiled::{Compiled, Earliest, Find, NfaAttempt, Shortest, TaggedWalk, Walk};
use super::{attempts, backtracked, fallback, full, tables};
use crate::kernels;
use crate::program::{Attempts, Engine, Full, FullGroups, Groups, Program, Span, Starts};
use crate::strategy::{Cache, PatternRef, Slot, Strategy};
use crate::walk::memo::{FAR_OVERSHOOT, OVERSHOOT};
use crate::walk::{self, Backtrack, Need};

/// The functions that were generated for a pattern. Its tables serve for the others.
pub struct Code {
    /// The anchored DFA.
    pub forwards: Option<Walk>,
    /// The reverse DFA, from the end of the text.
    pub backwards: Option<Walk>,
    /// The tagged DFA.
    pub tagged: Option<TaggedWalk>,
    /// The backtracker.
    pub backtrack: Option<Backtrack>,
}

impl Code {
    /// No function.
    pub const NONE: Code = Code { forwards: None, backwards: None, tagged: None, backtrack: None };
}

impl Compiled {
    /// Chooses the functions for `program`.
    pub const fn new(program: &'static Program, code: Code) -> Compiled {
        let (scan, scan_prefix) = match program.starts {
            Starts::Prefix(prefilter) | Starts::AfterByte(prefilter) => {
                (Some(kernels::scanner(prefilter)), None)
            }
            Starts::Inner(inner) => (
                Some(kernels::scanner(&inner.prefilter)),
                match &inner.prefix {
                    Some(prefix) => Some(kernels::scanner(prefix)),
                    None => None,
                },
            ),
            Starts::TextStart | Starts::Everywhere | Starts::FromEnd(_) => (None, None),
        };
        let (engine, has_conditions) = (&program.engine, program.pasts().is_some());
        let tagged = match (code.tagged, program.groups.table()) {
            (None, Some(table)) => Some(tables::group_walker(&table.dfa)),
            (generated, _) => generated,
        };
        let has_no_tagged_dfa =
            matches!(program.groups, Groups::None | Groups::Nfa(_) | Groups::Backtracked(_));
        assert!(tagged.is_some() || has_no_tagged_dfa, "a tagged DFA has a table or a function");
        let attempts_on_nfa = matches!(program.full, Full::Nfa(_))
            || (matches!(program.full, Full::Shared(_)) && !matches!(engine, Engine::Dfa(..)))
            || matches!(program.full_groups, FullGroups::Nfa(_))
            || program.groups.nfa().is_some();
        let on_nfa: NfaAttempt = match has_conditions {
            true => walk::nfa::attempt::<true>,
            false => walk::nfa::attempt::<false>,
        };
        let (fallback, other) = fallback::of(program);
        Compiled {
            program,
            earliest: attempts::searches(&program.starts).0,
            forwards: match (code.forwards, engine.attempts()) {
                (None, Some(attempts)) => Some(tables::span_walker(attempts)),
                (generated, _) => generated,
            },
            backwards: code.backwards,
            tagged,
            backtrack: code.backtrack,
            scan,
            scan_prefix,
            scan_other: match other {
                Some(prefilter) => Some(kernels::scanner(prefilter)),
                None => None,
            },
            fallback,
            nfa: if attempts_on_nfa { Some(on_nfa) } else { None },
            overshoot: NonZeroU16::new(match engine.attempts() {
                Some(Attempts::Remembering(_)) => OVERSHOOT,
                _ if has_conditions && engine.nfa().is_some() => FAR_OVERSHOOT,
                _ => 0,
            } as u16),
        }
    }

    /// The same, with a generated function for finding the earliest match.
    pub const fn with_earliest(&self, earliest: Earliest) -> Compiled {
        Compiled { earliest, ..*self }
    }

    /// Whether a match starts at or after `at`.
    #[inline(always)]
    pub fn is_match(&self, text: &[u8], at: usize) -> bool {
        text.len() >= self.program.min_len
            && (self.earliest)(self, text, at, Need::Existence).is_some()
    }
}

/// The searches of a pattern that was compiled with the program.
///
/// The methods are inlined, so that on a constant the linker drops the searches that are never called.
pub struct Searcher {
    /// For the pattern, or for a simpler one that is in the same texts.
    pub existence: &'static Compiled,
    compiled: &'static Compiled,
    /// Stands in for the usual search. A pointer takes four times its size in most programs.
    shortest: Option<Shortest>,
    find: Find,
}

impl Searcher {
    /// The searches of `compiled`. `simpler` answers `is_match`.
    pub const fn new(compiled: &'static Compiled, simpler: &'static Compiled) -> Searcher {
        let program = compiled.program;
        assert!(!matches!(program.full, Full::None), "the program answers every question");
        let is_plain =
            matches!((&program.starts, &program.engine), (Starts::Prefix(_), Engine::Dfa(..)))
                && compiled.overshoot.is_none()
                && program.max_to_end == usize::MAX;
        let find = match (&program.groups, &program.starts) {
            (Groups::Backtracked(_), Starts::TextStart) => backtracked::find_at_start,
            (Groups::Backtracked(_), _) => backtracked::find_anywhere,
            _ if is_plain => attempts::find_by_first_hit,
            _ => attempts::searches(&program.starts).1,
        };
        let shortest: Option<Shortest> = match attempts::nfa_of_ends(program) {
            Some(_) => Some(attempts::shortest_by_end),
            None => None,
        };
        Searcher { existence: simpler, compiled, shortest, find }
    }

    /// The same, with a generated function for finding a match.
    pub const fn with_find(self, find: Find) -> Searcher {
        Searcher { find, ..self }
    }
}

impl Strategy for Searcher {
    #[inline]
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.existence.is_match(text, at)
    }

    #[inline]
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        self.shortest.unwrap_or(attempts::shortest)(self.compiled, text, at)
    }

    #[inline]
    fn find(&self, text: &[u8], at: usize, cache: &mut Cache) -> Option<Span> {
        self.captures(text, at, cache, &mut [])
    }

    #[inline]
    fn captures(
        &self,
        text: &[u8],
        at: usize,
        cache: &mut Cache,
        slots: &mut [Slot],
    ) -> Option<Span> {
        // Each iteration ends with a search of what is left.
        if text.len() - at < self.compiled.program.min_len {
            return None;
        }
        (self.find)(self.compiled, text, at, cache, slots)
    }

    #[inline]
    fn is_full_match(&self, text: &[u8]) -> bool {
        full::is_match(self.compiled, text)
    }

    #[inline]
    fn full_captures(&self, text: &[u8], slots: &mut [Slot]) -> bool {
        full::captures(self.compiled, text, slots)
    }

    #[inline]
    fn pattern(&self) -> PatternRef<'_> {
        PatternRef::Compiled(self.compiled)
    }
}
