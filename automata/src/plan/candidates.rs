//! The ways to do each job, and which of them are legal.
//!
//! A condition here is one without which an answer could be wrong, time could be more than linear, or an
//! option would be ignored. Nothing here may look at a price.

use super::facts::Facts;
use crate::backtrack;
use crate::dfa::{Dfa, Restarts, TaggedDfa};
use crate::expr::{Expr, Kind};
use crate::options::{Engine, Form, Options, Policy, Text};
use crate::prefilter::{Place, Test};

candidates! {
    /// How the NFA gives assertions and look-around their meaning.
    pub enum Reading {
        /// Thompson's construction. A node may ask about the symbol on each side.
        Assertions = "assertions",
        /// A node stands for a place in the pattern and the conditions that a thread still owes.
        Conditions = "conditions",
    }

    /// Where a search begins.
    pub enum Origin {
        /// At offset 0 only.
        TextStart = "text start",
        /// At the end of the text, with a reverse DFA.
        TextEnd = "text end",
        /// With a scan for starts, which has candidates of its own.
        Scan = "scan",
    }

    /// What matches from a start.
    pub enum Matcher {
        /// All of the DFA.
        WholeDfa = "whole DFA",
        /// As much of it as fits, and the NFA beyond.
        PartialDfa = "partial DFA",
        /// The NFA.
        Nfa = "NFA",
        /// The backtracker, one branch at a time, near that branch's literals.
        Branches = "branches by their literals",
    }

    /// How the table of that DFA lies.
    pub enum Layout {
        /// In the very cells of the tagged DFA, which the linker then keeps once.
        Twin = "cells of the tagged DFA",
        /// In few bytes.
        Packed = "packed table",
        /// Row by row.
        Plain = "plain table",
        /// The same, with a memo of walks that read on in vain.
        Remembering = "plain table with a memo",
        /// With moves that give the end of a match.
        Tails = "table that tags the end",
    }

    /// What takes over from failed attempts.
    pub enum Relief {
        /// Nothing.
        None = "attempts alone",
        /// A prefilter that fires less.
        Stricter = "stricter prefilter",
        /// An unanchored and a reverse DFA.
        TwoPasses = "unanchored and reverse DFAs",
        /// An unanchored DFA that tags both ends.
        OnePass = "unanchored tagged DFA",
        /// The NFA.
        Nfa = "NFA after attempts",
    }

    /// What comes before the one attempt of an NFA.
    pub enum Precheck {
        /// Nothing.
        None = "no check",
        /// A scan for something that every match holds.
        Required = "check for required bytes",
    }

    /// What runs an NFA.
    pub enum Simulator {
        /// The backtracker, and the Pike VM once that is out of fuel.
        Backtracker = "backtracker",
        /// The Pike VM.
        Pike = "Pike VM alone",
    }

    /// What finds the groups.
    pub enum Grouper {
        /// The tagged DFA, as it makes the attempts.
        WithSpan = "tagged attempts",
        /// The tagged DFA, once a match is found.
        AfterSpan = "tagged DFA after the span",
        /// The same as far as it has an answer, and else the NFA.
        Partial = "partial tagged DFA",
        /// The NFA.
        Nfa = "NFA for groups",
        /// The backtracker, as it makes the attempts.
        Backtracked = "backtracked attempts",
    }

    /// What tells whether the whole text matches.
    pub enum FullMatcher {
        /// What matches from a start.
        Shared = "full match as any other",
        /// A DFA of its own.
        Dfa = "full-match DFA",
        /// The NFA.
        Nfa = "full match on the NFA",
    }

    /// What finds the groups of such a match.
    pub enum FullGrouper {
        /// What finds those of any match.
        Shared = "full groups as any others",
        /// A tagged DFA of its own.
        Dfa = "full-match tagged DFA",
        /// The NFA.
        Nfa = "full groups on the NFA",
    }

    /// What walks the DFA that finds spans.
    pub enum SpanWalker {
        /// The function of the tagged DFA, whose few moves cost less than a second function would.
        Tagged = "code of the tagged DFA",
        /// A function.
        Forwards = "DFA as code",
        /// A function for the reverse DFA.
        Backwards = "reverse DFA as code",
        /// The runtime.
        Table = "DFA as a table",
    }

    /// What walks the tagged DFA.
    pub enum GroupWalker {
        /// A function.
        Code = "tagged DFA as code",
        /// The runtime.
        Table = "tagged DFA as a table",
    }

    /// What runs the backtracker's operations.
    pub enum OpWalker {
        /// A function.
        Code = "backtracker as code",
        /// The runtime's interpreter.
        Table = "backtracker as a table",
    }

    /// Whose loop of attempts runs.
    pub enum SearchLoop {
        /// The runtime's.
        Shared = "shared loop",
        /// A copy that is compiled for this pattern.
        Own = "own loop",
    }

    /// What searches a text of a few dozen bytes.
    pub enum ShortTexts {
        /// Masks of positions.
        BitParallel = "bit-parallel",
        /// What searches any other.
        Automata = "short texts as any others",
    }

    /// What `is_match` searches for.
    pub enum Existence {
        /// The pattern.
        Whole = "is_match as find",
        /// The pattern without its optional ends.
        Trimmed = "is_match without optional ends",
    }
}

/// The name of every candidate that a plan of `form` can take.
pub fn names(form: Form) -> Vec<&'static str> {
    let searches = [Reading::NAMES, Origin::NAMES, Place::NAMES, Test::NAMES, Matcher::NAMES];
    let engines = [Layout::NAMES, Relief::NAMES, Precheck::NAMES, Simulator::NAMES];
    let others = [Grouper::NAMES, FullMatcher::NAMES, FullGrouper::NAMES, Existence::NAMES];
    let code = [
        SpanWalker::NAMES,
        GroupWalker::NAMES,
        OpWalker::NAMES,
        SearchLoop::NAMES,
        ShortTexts::NAMES,
    ];
    let code: &[_] = if form == Form::Code { &code } else { &[] };
    [&searches[..], &engines, &others, code].concat().concat()
}

/// Those of `all` whose condition holds.
fn legal<C: Copy>(all: &[(C, bool)]) -> Vec<C> {
    let mut legal = Vec::new();
    for &(candidate, is_legal) in all {
        if is_legal {
            legal.push(candidate);
        }
    }
    legal
}

impl Facts {
    fn allows_nfa(&self) -> bool {
        self.options.engine != Engine::Dfa
    }

    /// Whether one NFA serves every purpose, and can be reversed. Conditions need one for each.
    fn is_thompson(&self) -> bool {
        self.conditions.is_none()
    }

    /// Whether only attempts on a whole DFA may find the matches of a scan. With look-around, a whole iteration
    /// is promised to be linear, and nothing else remembers enough for that unless the NFA has conditions.
    fn needs_linear_attempts(&self, origin: Origin) -> bool {
        let iterates = self.tags.is_some() && origin == Origin::Scan && self.lengths.max.is_none();
        iterates && self.has_look_around && self.is_thompson()
    }
}

pub(super) fn readings(expr: &Expr, options: &Options) -> Vec<Reading> {
    let looks_around = expr.first_around().is_some();
    // Where a round can be empty, look-around follows Perl's rule, and Thompson's construction does not.
    let mut asserts = backtrack::suits(expr) && options.policy() == Policy::First;
    expr.walk(&mut |part| match &part.kind {
        Kind::Around(_, inner) => asserts &= inner.as_leaf().is_some(),
        Kind::Atomic(_) => asserts = false,
        _ => {}
    });
    legal(&[(Reading::Assertions, !looks_around || asserts), (Reading::Conditions, looks_around)])
}

pub(super) fn origins(facts: &Facts) -> Vec<Origin> {
    if facts.starts_at_start {
        return vec![Origin::TextStart];
    }
    let is_reversible = facts.allows_dfa && facts.is_thompson();
    legal(&[(Origin::TextEnd, facts.ends_at_end && is_reversible), (Origin::Scan, true)])
}

pub(super) fn matchers(facts: &Facts, origin: Origin) -> Vec<Matcher> {
    let has_branches = facts.backtracks
        && facts.is_thompson()
        && facts.leading_choice.is_some()
        && origin == Origin::Scan;
    let allows_nfa = facts.allows_nfa() && !facts.needs_linear_attempts(origin);
    legal(&[
        (Matcher::WholeDfa, facts.allows_dfa),
        (Matcher::PartialDfa, facts.allows_dfa && allows_nfa),
        (Matcher::Nfa, allows_nfa),
        (Matcher::Branches, allows_nfa && has_branches),
    ])
}

/// `twin` is the tagged DFA that makes attempts too, if it has a table.
pub(super) fn layouts(
    facts: &Facts,
    dfa: &Dfa,
    restarts: Restarts,
    twin: Option<&Dfa>,
) -> Vec<Layout> {
    if facts.tags_its_end() {
        return vec![Layout::Tails];
    } else if restarts.overshoots && facts.is_thompson() {
        return vec![Layout::Remembering];
    }
    // Both are minimal and accept alike, so with as many states they are the same.
    let is_twin = twin.is_some_and(|twin| twin.rows() == dfa.rows());
    legal(&[(Layout::Twin, is_twin), (Layout::Packed, true), (Layout::Plain, true)])
}

pub(super) fn reliefs(facts: &Facts, origin: Origin, restarts: Restarts) -> Vec<Relief> {
    if origin != Origin::Scan {
        return vec![Relief::None];
    }
    // With conditions, only the NFA can remember what keeps an iteration linear.
    let remembers = restarts.overshoots && !facts.is_thompson();
    let is_linear = !restarts.wasteful && !remembers;
    let may_forget =
        !(facts.needs_linear_attempts(origin) && (restarts.wasteful || restarts.overshoots));
    legal(&[
        (Relief::None, is_linear),
        (Relief::Stricter, is_linear),
        (Relief::TwoPasses, facts.is_thompson() && may_forget),
        (Relief::OnePass, !facts.is_thompson()),
        (Relief::Nfa, (facts.allows_nfa() && may_forget) || (remembers && !restarts.wasteful)),
    ])
}

/// The scan is made again for each start, so there must be only one.
pub(super) fn prechecks(facts: &Facts) -> Vec<Precheck> {
    legal(&[(Precheck::None, true), (Precheck::Required, facts.starts_at_start)])
}

pub(super) fn simulators(facts: &Facts) -> Vec<Simulator> {
    legal(&[(Simulator::Backtracker, facts.backtracks), (Simulator::Pike, true)])
}

/// `is_unproved` says that no proof about a DFA's attempts is needed to keep a search linear.
pub(super) fn groupers(
    facts: &Facts,
    tagged: Option<&TaggedDfa>,
    is_unproved: bool,
) -> Vec<Grouper> {
    let backtracks = facts.backtracks && facts.options.policy() == Policy::First;
    let is_whole = tagged.is_some_and(|tagged| tagged.dfa.complete);
    let lacks_past = tagged.is_some_and(|tagged| facts.may_lack_past(&tagged.dfa));
    legal(&[
        // With conditions, its walk does not tell where the match ends.
        (Grouper::WithSpan, is_whole && facts.is_thompson()),
        (Grouper::AfterSpan, is_whole && !lacks_past),
        (Grouper::Partial, tagged.is_some() && (facts.allows_nfa() || (is_whole && lacks_past))),
        (Grouper::Backtracked, facts.allows_nfa() && backtracks && is_unproved),
        (Grouper::Nfa, facts.allows_nfa()),
    ])
}

/// Whether a search with `dfa`, or else with the NFA, finds a match of the whole text wherever there is one.
/// It does not for `x|xy` on `xy`.
fn finds_full_matches(facts: &Facts, dfa: Option<&Dfa>) -> bool {
    facts.is_thompson() && dfa.is_none_or(|dfa| !dfa.pruned)
}

/// A DFA of its own is tried only where the one for searches is whole, since it is no smaller.
pub(super) fn full_matchers(facts: &Facts, attempts: Option<&Dfa>) -> Vec<FullMatcher> {
    legal(&[
        (FullMatcher::Shared, finds_full_matches(facts, attempts)),
        (FullMatcher::Dfa, attempts.is_some_and(|dfa| dfa.complete)),
        (FullMatcher::Nfa, facts.allows_nfa()),
    ])
}

pub(super) fn full_groupers(facts: &Facts, tagged: Option<&Dfa>) -> Vec<FullGrouper> {
    legal(&[
        (FullGrouper::Shared, finds_full_matches(facts, tagged)),
        (FullGrouper::Dfa, tagged.is_some_and(|dfa| dfa.complete)),
        (FullGrouper::Nfa, facts.allows_nfa()),
    ])
}

/// `sees_words` says that assertions decode characters, and `tagged` that code makes tagged attempts.
pub(super) fn span_walkers(
    facts: &Facts,
    origin: Origin,
    has_dfa: bool,
    sees_words: bool,
    tagged: bool,
) -> Vec<SpanWalker> {
    // Only the table walker knows what a word boundary sees behind invalid UTF-8.
    let reads_back = !(sees_words && facts.options.text == Text::Bytes);
    legal(&[
        (SpanWalker::Backwards, origin == Origin::TextEnd && reads_back),
        (SpanWalker::Tagged, tagged),
        (SpanWalker::Forwards, has_dfa),
        (SpanWalker::Table, true),
    ])
}

/// `engine = nfa` asks for the smallest program, and masks know nothing of look-around.
pub(super) fn may_have_masks(facts: &Facts) -> bool {
    facts.options.engine != Engine::Nfa && !facts.has_look_around
}

pub(super) fn short_texts(has_masks: bool) -> Vec<ShortTexts> {
    legal(&[(ShortTexts::BitParallel, has_masks), (ShortTexts::Automata, true)])
}

pub(super) fn existences(has_optional_ends: bool) -> Vec<Existence> {
    legal(&[(Existence::Whole, true), (Existence::Trimmed, has_optional_ends)])
}
