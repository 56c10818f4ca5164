//! What a stream is told of a pattern.

#[cfg(feature = "dynamic")]
use std::sync::OnceLock;

#[cfg(feature = "dynamic")]
use {regex_automata::nfa::thompson::NFA, regex_automata::util::syntax, regex_syntax::hir::Hir};

#[cfg(feature = "dynamic")]
use super::parsed::OwnedNfa;
use crate::program::PastTable;
use crate::search::Compiled;

/// A pattern, as far as it is needed to walk it by other means than its own searches.
#[derive(Clone, Copy)]
pub enum PatternRef<'r> {
    /// One that was compiled with the program.
    Compiled(&'r Compiled),
    /// One that was compiled at run time.
    #[cfg(feature = "dynamic")]
    Dynamic(Unparsed<'r>),
}

/// A pattern whose NFA is built on first use.
#[cfg(feature = "dynamic")]
#[derive(Clone, Copy)]
pub struct Unparsed<'r> {
    pub(crate) pattern: &'r str,
    pub(crate) syntax: &'r syntax::Config,
    /// A pointer, so that a program links the compiler only if it compiles a pattern.
    pub(crate) compile: fn(&str, &syntax::Config) -> (Hir, NFA),
    pub(crate) nfa: &'r OnceLock<OwnedNfa>,
}

#[cfg(feature = "dynamic")]
impl<'r> Unparsed<'r> {
    #[inline]
    pub(super) fn nfa(self) -> &'r OwnedNfa {
        self.nfa.get_or_init(|| OwnedNfa::new(self))
    }
}

impl<'r> PatternRef<'r> {
    #[inline]
    pub(super) fn compiled(self) -> Option<&'r Compiled> {
        match self {
            PatternRef::Compiled(compiled) => Some(compiled),
            #[cfg(feature = "dynamic")]
            PatternRef::Dynamic(_) => None,
        }
    }

    #[inline]
    pub(super) fn pasts(self) -> Option<&'static PastTable> {
        self.compiled()?.program.pasts()
    }

    /// The byte that ends lines.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn line_end(self) -> u8 {
        match self {
            PatternRef::Compiled(_) => b'\n',
            #[cfg(feature = "dynamic")]
            PatternRef::Dynamic(pattern) => pattern.syntax.get_line_terminator(),
        }
    }
}
