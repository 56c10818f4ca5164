//! Choosing the functions that search for a pattern, and running them as a [`Strategy`].

use super::compiled::{Compiled, Earliest, Find, Shortest, TaggedWalk, Walk};
use super::{around, attempts, fallback, full};
use crate::kernels;
use crate::program::{Fallback, Program, Span, Starts};
use crate::strategy::{Cache, PatternRef, Slot, Strategy};
use crate::walk::{self, Attempt, Need};

/// The functions that were generated for a pattern. Its tables serve for the others.
pub struct Code {
    /// The anchored DFA.
    pub forwards: Option<Walk>,
    /// The reverse DFA, from the end of the text.
    pub backwards: Option<Walk>,
    /// The tagged DFA.
    pub tagged: Option<TaggedWalk>,
}

impl Code {
    /// No function.
    pub const NONE: Code = Code { forwards: None, backwards: None, tagged: None };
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
            Starts::TextStart | Starts::Everywhere | Starts::FromEnd => (None, None),
        };
        let compiled = Compiled {
            program,
            earliest: attempts::searches(&program.starts).0,
            forwards: match (code.forwards, program.anchored) {
                (None, Some(dfa)) if dfa.packing.is_plain() => Some(forwards_by_plain_table),
                (None, Some(_)) => Some(forwards_by_table),
                (generated, _) => generated,
            },
            backwards: code.backwards,
            tagged: match (code.tagged, program.tagged) {
                (None, Some(_)) => Some(tagged_by_table),
                (generated, _) => generated,
            },
            scan,
            scan_prefix,
            scan_other: match program.fallback {
                Some(Fallback::NfaIfPresent(prefilter) | Fallback::Prefilter(prefilter)) => {
                    Some(kernels::scanner(prefilter))
                }
                _ => None,
            },
            fallback: match program.fallback {
                Some(Fallback::Dfa(_)) => Some(fallback::by_dfa),
                Some(Fallback::Nfa) => Some(fallback::by_nfa),
                Some(Fallback::NfaIfPresent(_)) => Some(fallback::by_nfa_if_present),
                Some(Fallback::Alternation(_)) => Some(fallback::by_literals),
                Some(Fallback::Prefilter(_)) => Some(fallback::by_prefilter),
                None => None,
            },
            nfa: if program.nfa.is_some() { Some(walk::nfa::attempt) } else { None },
        };
        match program.around {
            Some(tables) => around::adapted(compiled, tables),
            None => compiled,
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

fn forwards_by_table(text: &[u8], start: usize, earliest: bool, program: &Program) -> Attempt {
    program
        .anchored
        .map_or(Attempt::quit(start), |dfa| walk::dfa::attempt(dfa, text, start, earliest))
}

fn forwards_by_plain_table(
    text: &[u8],
    start: usize,
    earliest: bool,
    program: &Program,
) -> Attempt {
    let Some(dfa) = program.anchored else { return Attempt::quit(start) };
    walk::dfa::plain_attempt(dfa, text, start, earliest)
}

fn tagged_by_table(text: &[u8], start: usize, slots: &mut [Slot], program: &Program) -> Attempt {
    program
        .tagged
        .map_or(Attempt::quit(start), |tagged| walk::tagged::attempt(tagged, text, start, slots))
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
        let Program { starts, is_complete, overshoots, ends_at_end, .. } = *compiled.program;
        let is_plain =
            matches!(starts, Starts::Prefix(_)) && is_complete && !overshoots && !ends_at_end;
        let find = match compiled.program.around {
            Some(_) if compiled.program.has_groups => around::find,
            None if is_plain => attempts::find_by_first_hit,
            _ => attempts::searches(&compiled.program.starts).1,
        };
        let shortest: Option<Shortest> = match compiled.program.around {
            Some(tables) if tables.has_tails => Some(around::shortest),
            _ => None,
        };
        Searcher { existence: simpler, compiled, shortest, find }
    }

    /// The same, with a generated function for finding a span, where the pattern has no groups.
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
