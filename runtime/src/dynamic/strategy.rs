//! The searches of a pattern that was compiled at run time.

use alloc::boxed::Box;
use alloc::vec;
use std::sync::OnceLock;

use regex_automata::nfa::thompson::{NFA, WhichCaptures};
use regex_automata::util::syntax;
use regex_automata::{Input, meta};
use regex_syntax::hir::Hir;

use super::settings::Settings;
use crate::strategy::{Cache, PatternRef, Slot, Span, Strategy};
use crate::stream::{OwnedNfa, Unparsed};

/// Slots for group 0 and 16 more, which is as many as a `Captures` holds without the heap.
const INLINE_SLOTS: usize = 34;

/// Searches with the meta engine of regex-automata, which keeps its own caches.
pub(crate) struct MetaStrategy {
    regex: meta::Regex,
    /// The same between anchors. Most programs never ask for it, so it is built on first use.
    anchored: OnceLock<meta::Regex>,
    /// For input that has not all arrived.
    nfa: OnceLock<OwnedNfa>,
    pattern: Box<str>,
    settings: Settings,
}

impl MetaStrategy {
    /// `regex` is what `settings` made of `pattern`.
    #[inline]
    pub(super) fn new(regex: meta::Regex, pattern: &str, settings: &Settings) -> MetaStrategy {
        let (pattern, settings) = (pattern.into(), *settings);
        MetaStrategy { regex, anchored: OnceLock::new(), nfa: OnceLock::new(), pattern, settings }
    }

    #[inline]
    fn anchored(&self) -> &meta::Regex {
        self.anchored.get_or_init(|| {
            self.settings.build_anchored(&self.pattern).expect("the pattern has compiled once")
        })
    }
}

impl Strategy for MetaStrategy {
    #[inline]
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.regex.is_match(Input::new(text).range(at..))
    }

    /// The meta engine reports the end of some match, not always the earliest. So this bisects on how
    /// far a match may reach; assertions still see the text beyond.
    #[inline]
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        let end_within = |limit: usize| {
            let input = Input::new(text).range(at..limit).earliest(true);
            self.regex.search_half(&input).map(|found| found.offset())
        };
        // No match ends before `least`, and one ends at `end`. Mostly that is the earliest already.
        let (mut least, mut end) = (at, end_within(text.len())?);
        let mut limit = end.saturating_sub(1);
        while least < end {
            match end_within(limit) {
                Some(earlier) => end = earlier,
                None => least = limit + 1,
            }
            limit = least.midpoint(end);
        }
        Some(end)
    }

    #[inline]
    fn find(&self, text: &[u8], at: usize, _: &mut Cache) -> Option<Span> {
        let found = self.regex.search(&Input::new(text).range(at..))?;
        Some(Span { start: found.start(), end: found.end() })
    }

    #[inline]
    fn captures(&self, text: &[u8], at: usize, _: &mut Cache, slots: &mut [Slot]) -> Option<Span> {
        search_slots(&self.regex, &Input::new(text).range(at..), slots)
    }

    #[inline]
    fn is_full_match(&self, text: &[u8]) -> bool {
        self.anchored().is_match(text)
    }

    #[inline]
    fn full_captures(&self, text: &[u8], slots: &mut [Slot]) -> bool {
        search_slots(self.anchored(), &Input::new(text), slots).is_some()
    }

    #[inline]
    fn pattern(&self) -> PatternRef<'_> {
        PatternRef::Dynamic(Unparsed {
            pattern: &self.pattern,
            syntax: &self.settings.syntax,
            compile: thompson_nfa,
            nfa: &self.nfa,
        })
    }
}

/// A pattern that has compiled, and its NFA. No limit applies: the meta engine may have needed no NFA.
#[inline]
fn thompson_nfa(pattern: &str, syntax: &syntax::Config) -> (Hir, NFA) {
    let hir = syntax::parse_with(pattern, syntax).expect("the pattern has compiled once");
    let config = NFA::config().which_captures(WhichCaptures::None).nfa_size_limit(None);
    let nfa = NFA::compiler().configure(config).build_from_hir(&hir);
    (hir, nfa.expect("the pattern has compiled once"))
}

/// The first match, with its groups after group 0 in `slots`.
#[inline]
fn search_slots(regex: &meta::Regex, input: &Input<'_>, slots: &mut [Slot]) -> Option<Span> {
    let count = 2 + slots.len();
    let found = match count {
        ..=INLINE_SLOTS => &mut [None; INLINE_SLOTS][..count],
        _ => &mut vec![None; count][..],
    };
    regex.search_slots(input, found)?;
    for (slot, offset) in slots.iter_mut().zip(&found[2..]) {
        *slot = offset.map_or(Slot::UNSET, |offset| Slot::at(offset.get()));
    }
    Some(Span { start: found[0]?.get(), end: found[1]?.get() })
}
