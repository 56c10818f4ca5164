//! Naming the techniques that a plan uses.

use super::{Full, Plan};
use crate::alphabet::Symbols;
use crate::program::{Owned, Prefilter, Starts};

impl Plan {
    /// Every name that [`Plan::techniques`] can give.
    pub const TECHNIQUES: [&'static str; 31] = [
        "text start",
        "everywhere",
        "prefix prefilter",
        "line prefilter",
        "inner prefilter",
        "from the end",
        "byte probes",
        "teddy",
        "class run",
        "simpler is_match",
        "byte symbols",
        "character symbols",
        "dfa",
        "partial dfa",
        "no dfa",
        "tagged dfa",
        "nfa captures",
        "attempts only",
        "unanchored dfa",
        "unanchored nfa",
        "own full dfa",
        "memoized iteration",
        "nested ends",
        "bit-parallel",
        "literal index",
        "sequence",
        "backtracker",
        "pike vm alone",
        "alternation",
        "required literal",
        "stricter prefilter",
    ];

    /// The prefilter that finds starts, if one does.
    pub fn prefilter(&self) -> Option<&Prefilter<Owned>> {
        match &self.starts {
            Starts::Prefix(prefilter) | Starts::AfterByte(prefilter) => Some(prefilter),
            Starts::Inner(inner) => Some(&inner.prefilter),
            Starts::TextStart | Starts::Everywhere | Starts::FromEnd => None,
        }
    }

    /// Whether the pattern is searched for by the literals of its branches.
    pub fn is_alternation(&self) -> bool {
        self.branches.is_some()
    }

    /// The names of the techniques in use, so that tests can see that they reach each.
    pub fn techniques(&self) -> Vec<&'static str> {
        let mut names = vec![
            match self.starts {
                Starts::TextStart => "text start",
                Starts::Everywhere => "everywhere",
                Starts::Prefix(_) => "prefix prefilter",
                Starts::AfterByte(_) => "line prefilter",
                Starts::Inner(_) => "inner prefilter",
                Starts::FromEnd => "from the end",
            },
            match self.machine.alphabet().symbols {
                Symbols::Bytes => "byte symbols",
                Symbols::Chars => "character symbols",
            },
            match self.attempts() {
                Some(dfa) if dfa.complete => "dfa",
                Some(_) => "partial dfa",
                None => "no dfa",
            },
            match self.unanchored {
                Some(_) => "unanchored dfa",
                None if self.around.as_ref().is_some_and(|own| own.unanchored.is_some()) => {
                    "unanchored dfa"
                }
                None if self.searches_on_nfa() => "unanchored nfa",
                None => "attempts only",
            },
        ];
        names.extend(self.prefilter().map(|prefilter| match prefilter {
            Prefilter::Bytes(_) => "byte probes",
            Prefilter::Teddy(_) => "teddy",
            Prefilter::Run(..) => "class run",
            Prefilter::Literals(_) => "literal index",
            Prefilter::Sequence(_) => "sequence",
        }));
        let tagged = self.around.as_ref().map_or(&self.tagged, |around| &around.groups);
        let optional = [
            (tagged.is_some(), "tagged dfa"),
            (tagged.is_none() && self.has_groups(), "nfa captures"),
            (matches!(self.full, Full::Own(_)), "own full dfa"),
            (self.restarts.overshoots, "memoized iteration"),
            (self.restarts.nests, "nested ends"),
            (self.bit_parallel.is_some(), "bit-parallel"),
            (self.existence.is_some(), "simpler is_match"),
            (self.fallback().is_some() && self.backtracks, "backtracker"),
            (self.fallback().is_some() && !self.backtracks, "pike vm alone"),
            (self.is_alternation(), "alternation"),
            (self.required.is_some(), "required literal"),
            (self.stricter.is_some(), "stricter prefilter"),
        ];
        names.extend(optional.into_iter().filter_map(|(used, name)| used.then_some(name)));
        names
    }
}
