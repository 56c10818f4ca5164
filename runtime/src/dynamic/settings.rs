//! What a builder sets, and the automata that follow from it.

use alloc::string::ToString;
use alloc::vec;

use regex_automata::meta;
use regex_automata::util::syntax;
use regex_syntax::hir::{Hir, Look};

use super::error::Error;

/// The regex crate's defaults, so that the same patterns are accepted and run as fast.
const SIZE_LIMIT: usize = 10 << 20;
const DFA_SIZE_LIMIT: usize = 2 << 20;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) syntax: syntax::Config,
    pub(crate) size_limit: usize,
    pub(crate) dfa_size_limit: usize,
}

impl Settings {
    /// The defaults for text that is UTF-8, or that need not be.
    #[inline]
    pub(crate) fn new(is_utf8: bool) -> Settings {
        let syntax = syntax::Config::new().utf8(is_utf8);
        Settings { syntax, size_limit: SIZE_LIMIT, dfa_size_limit: DFA_SIZE_LIMIT }
    }

    #[inline]
    pub(super) fn build(&self, pattern: &str) -> Result<meta::Regex, Error> {
        self.build_from(&self.parse(pattern)?, Some(self.size_limit))
    }

    /// A regex for matches of a whole text. The anchors go around the parsed pattern, since its text
    /// may end in a comment, or nest as deep as is allowed.
    #[inline]
    pub(super) fn build_anchored(&self, pattern: &str) -> Result<meta::Regex, Error> {
        let parts = vec![Hir::look(Look::Start), self.parse(pattern)?, Hir::look(Look::End)];
        // The pattern itself was within the limit, and must not fail later for two more states.
        self.build_from(&Hir::concat(parts), None)
    }

    #[inline]
    fn parse(&self, pattern: &str) -> Result<Hir, Error> {
        syntax::parse_with(pattern, &self.syntax).map_err(|error| Error::Syntax(error.to_string()))
    }

    #[inline]
    fn build_from(&self, hir: &Hir, size_limit: Option<usize>) -> Result<meta::Regex, Error> {
        let config = meta::Config::new()
            .utf8_empty(self.syntax.get_utf8())
            .line_terminator(self.syntax.get_line_terminator())
            .nfa_size_limit(size_limit)
            .hybrid_cache_capacity(self.dfa_size_limit);
        meta::Builder::new().configure(config).build_from_hir(hir).map_err(|error| {
            error
                .size_limit()
                .map_or_else(|| Error::Syntax(error.to_string()), Error::CompiledTooBig)
        })
    }
}
