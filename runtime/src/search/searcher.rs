//! Choosing the functions that search for a pattern, and running them as a [`Strategy`].

use super::compiled::{Captures, Compiled, Find, IsMatch, TaggedWalk, Walk};
use super::{around, attempts, fallback, full};
use crate::kernels;
use crate::program::{Fallback, Program, Span, Starts};
use crate::strategy::{Cache, Slot, Source, Strategy};
use crate::walk::{self, Attempt};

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
            forwards: match (code.forwards, program.anchored) {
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
}

fn forwards_by_table(text: &[u8], start: usize, earliest: bool, program: &Program) -> Attempt {
    match program.anchored {
        Some(dfa) if earliest => walk::dfa::earliest(dfa, text, start),
        Some(dfa) => walk::dfa::longest(dfa, text, start),
        None => Attempt::quit(start),
    }
}

fn tagged_by_table(text: &[u8], start: usize, slots: &mut [Slot], program: &Program) -> Attempt {
    program
        .tagged
        .map_or(Attempt::quit(start), |tagged| walk::tagged::attempt(tagged, text, start, slots))
}

/// The search that only tells whether a pattern is in a text.
#[derive(Clone, Copy)]
pub struct Existence {
    compiled: &'static Compiled,
    is_match: IsMatch,
}

impl Existence {
    /// The search for `compiled`.
    pub const fn new(compiled: &'static Compiled) -> Existence {
        Existence { compiled, is_match: attempts::searches(&compiled.program.starts).0 }
    }

    /// Whether a match starts at or after `at`.
    #[inline(always)]
    pub fn is_match(&self, text: &[u8], at: usize) -> bool {
        text.len() >= self.compiled.program.min_len && (self.is_match)(self.compiled, text, at)
    }
}

/// The searches of a pattern that was compiled with the program.
///
/// The methods are inlined, so that on a constant the linker drops the searches that are never called.
pub struct Searcher {
    /// For the pattern, or for a simpler one that is in the same texts.
    pub existence: Existence,
    compiled: &'static Compiled,
    shortest: fn(&Compiled, &[u8], usize) -> Option<usize>,
    find: Find,
    captures: Option<Captures>,
}

impl Searcher {
    /// The searches of `compiled`. `simpler` answers `is_match`.
    pub const fn new(compiled: &'static Compiled, simpler: &'static Compiled) -> Searcher {
        let (_, find, captures) = attempts::searches(&compiled.program.starts);
        let captures = if compiled.program.around.is_some() { around::captures } else { captures };
        let captures = if compiled.program.has_groups { Some(captures) } else { None };
        let shortest = match compiled.program.around {
            Some(tables) if tables.has_tails => around::shortest,
            _ => attempts::shortest,
        };
        Searcher { existence: Existence::new(simpler), compiled, shortest, find, captures }
    }

    /// The same, with a generated function for finding a span.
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
        (self.shortest)(self.compiled, text, at)
    }

    #[inline]
    fn find(&self, text: &[u8], at: usize, cache: &mut Cache) -> Option<Span> {
        (self.find)(self.compiled, text, at, cache)
    }

    #[inline]
    fn captures(
        &self,
        text: &[u8],
        at: usize,
        cache: &mut Cache,
        slots: &mut [Slot],
    ) -> Option<Span> {
        match self.captures {
            Some(captures) => captures(self.compiled, text, at, cache, slots),
            None => self.find(text, at, cache),
        }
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
    fn source(&self) -> Source<'_> {
        Source::Compiled(self.compiled)
    }
}
