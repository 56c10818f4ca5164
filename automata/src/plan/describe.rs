//! Naming the techniques that a plan uses.

use super::filter::Filter;
use super::{Full, Plan, Starts, Sweep};
use crate::alphabet::Symbols;

impl Plan {
    /// Every name that [`Plan::strategies`] can give.
    pub const STRATEGIES: [&'static str; 24] = [
        "text start",
        "everywhere",
        "prefix filter",
        "line filter",
        "inner filter",
        "from the end",
        "byte probes",
        "set probes",
        "class run",
        "hashed prefixes",
        "simpler is_match",
        "byte symbols",
        "character symbols",
        "dfa",
        "partial dfa",
        "no dfa",
        "tagged dfa",
        "nfa captures",
        "no sweep",
        "dfa sweep",
        "nfa sweep",
        "own full dfa",
        "careful iteration",
        "nested ends",
    ];

    /// The filter that finds starts, if one does.
    pub fn filter(&self) -> Option<&Filter> {
        match &self.starts {
            Starts::Prefix(filter) | Starts::AfterByte(filter) => Some(filter),
            Starts::Inner(inner) => Some(&inner.filter),
            Starts::TextStart | Starts::Everywhere | Starts::FromEnd(_) => None,
        }
    }

    /// The names of the techniques in use, so that tests can see that they reach each.
    pub fn strategies(&self) -> Vec<&'static str> {
        let mut names = vec![
            match self.starts {
                Starts::TextStart => "text start",
                Starts::Everywhere => "everywhere",
                Starts::Prefix(_) => "prefix filter",
                Starts::AfterByte(_) => "line filter",
                Starts::Inner(_) => "inner filter",
                Starts::FromEnd(_) => "from the end",
            },
            match self.machine.alphabet().symbols {
                Symbols::Bytes => "byte symbols",
                Symbols::Chars => "character symbols",
            },
            match &self.anchored {
                Some(dfa) if dfa.complete => "dfa",
                Some(_) => "partial dfa",
                None => "no dfa",
            },
            match self.sweep {
                Sweep::None => "no sweep",
                Sweep::Dfa { .. } => "dfa sweep",
                Sweep::Nfa => "nfa sweep",
            },
        ];
        names.extend(self.filter().map(|filter| match filter {
            Filter::Bytes(_) => "byte probes",
            Filter::Sets(_) => "set probes",
            Filter::Run(..) => "class run",
            Filter::Prefixes(_) => "hashed prefixes",
        }));
        let optional = [
            (self.tagged.is_some(), "tagged dfa"),
            (self.tagged.is_none() && self.has_groups(), "nfa captures"),
            (matches!(self.full, Full::Own(_)), "own full dfa"),
            (self.restarts.overshoots, "careful iteration"),
            (self.restarts.nests, "nested ends"),
            (self.existence.is_some(), "simpler is_match"),
        ];
        names.extend(optional.into_iter().filter_map(|(used, name)| used.then_some(name)));
        names
    }
}
