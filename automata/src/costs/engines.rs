//! The prices of the engines, and of the forms that their automata take.

use super::{AttemptPrice, Cost, HASHING, SHORT_TEXT_ON_AUTOMATA};
use crate::dfa::{Dfa, Restarts, TaggedDfa};
use crate::limits::{self, Budget};
use crate::machine::Machine;
use crate::options::{Engine, Policy};
use crate::plan::Usage;
use crate::plan::candidates::{
    Existence, FullGrouper, FullMatcher, GroupWalker, Grouper, Layout, Matcher, OpWalker, Origin,
    Precheck, Reading, Relief, SearchLoop, ShortTexts, Simulator, SpanWalker,
};
use crate::plan::facts::{BranchShape, Facts};
use crate::prefilter::Scan;
use crate::program::{Prefilter, Starts};

// What an attempt at every byte would cost.
/// On the backtracker, more than on a DFA. Walking a table costs about as much more than code does.
const SLOW_ATTEMPT: Cost = Cost(24.0);
/// On the Pike VM.
const PIKE_ATTEMPT: Cost = Cost(200.0);
/// On a packed table, more than on a plain one.
const PACKED_ATTEMPT: Cost = Cost(1.0);
/// In the runtime's loop, more than in a pattern's own.
const SHARED_LOOP: Cost = Cost(1.2);

// What size and build time are charged at.
/// A few kilobytes or milliseconds. It is worth one slow attempt in a kilobyte of text.
const BULK: Cost = Cost(0.024);
/// What a plain table takes more than a packed one.
const UNPACKED: Cost = Cost(0.005);
/// A DFA that counts a gap: slow to build, and no quicker than the backtracker.
const GAP: Cost = Cost(100.0);

/// The starts in each byte of a text that is on a pattern's topic: about one in a line.
const LINE_RATE: f32 = 0.01;
/// A prefilter that fires at more of the offsets than this rules out too little to be worth a scan of its own.
const USELESS_RATE: f32 = 0.03;
/// The share of an attempt's price that is left where a small DFA makes it, rather than a branch's operations.
const SMALL_DFA_SHARE: f32 = 1.0 / 3.0;
/// How much slower than the backtracker a large tagged DFA is, whose edges move many registers.
const TAGGED_TABLE: f32 = 2.0;
/// How much the speed of a table counts if only debug builds walk it.
const DEBUG_WEIGHT: f32 = 0.25;

// Where a bulk begins.
/// Counted repeats of this many symbols, if they are most of a DFA of more than so many cells.
const LONG_COUNT: (u32, usize) = (24, 400);
/// A tagged DFA of more cells than this. The backtracker needs a tenth of the bytes.
const MANY_CELLS: usize = 3_000;
/// An alternation of more positions than this.
const MANY_POSITIONS: u32 = 600;
/// A gap after the start of the text often leaves a DFA small, if the pattern has no more positions than this.
const FEW_POSITIONS: u32 = 300;
/// Each so many positions add a bulk to a large DFA.
const BULKY_POSITIONS: u32 = 100;
/// With a shortest match of more bytes than this, many are too long for the bit-parallel search.
const SHORT_MATCH: u32 = 32;
/// A prefilter probes all of a match that is shorter than this, so none is stricter.
const PROBED_MATCH: u32 = 4;

/// How often a search finds a start, and at what price.
#[derive(Clone, Copy)]
pub struct Traffic {
    /// Starts in each byte of ordinary text.
    rate: f32,
    /// The scan, with a likely attempt at each start.
    scan: Cost,
    finder: Finder,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Finder {
    Unfiltered,
    ReverseDfa,
    ByteProbes,
    OtherPrefilter,
}

impl Traffic {
    /// Where only offset 0 is tried.
    pub const ONE_START: Traffic =
        Traffic { rate: 0.0, scan: Cost::FREE, finder: Finder::Unfiltered };
    /// Where a reverse DFA finds the start.
    pub const FROM_END: Traffic = Traffic { finder: Finder::ReverseDfa, ..Traffic::ONE_START };

    /// That of `scan`.
    pub fn of_scan(scan: &Scan) -> Traffic {
        let prefilter = match &scan.starts {
            Starts::Prefix(prefilter) | Starts::AfterByte(prefilter) => Some(&**prefilter),
            Starts::Inner(inner) => Some(&inner.prefilter),
            Starts::TextStart | Starts::Everywhere | Starts::FromEnd(_) => None,
        };
        let finder = match prefilter {
            Some(Prefilter::Bytes(_)) => Finder::ByteProbes,
            Some(_) => Finder::OtherPrefilter,
            None => Finder::Unfiltered,
        };
        Traffic { rate: scan.rate, scan: scan.cost, finder }
    }

    fn is_filtered(self) -> bool {
        matches!(self.finder, Finder::ByteProbes | Finder::OtherPrefilter)
    }
}

fn charged(applies: bool, cost: Cost) -> Cost {
    if applies { cost } else { Cost::FREE }
}

/// Whether the backtracker can take a DFA's place. Otherwise that falls to the Pike VM.
fn hands_over(facts: &Facts) -> bool {
    facts.backtracks
        && facts.options.engine == Engine::Auto
        && facts.options.policy() == Policy::First
}

fn avoids_dfa(facts: &Facts) -> bool {
    hands_over(facts) && facts.growth.has_gap
}

/// What prefilters should take an attempt to cost, before the engine is chosen.
pub fn likely_attempts(facts: &Facts) -> AttemptPrice {
    if !facts.allows_dfa || avoids_dfa(facts) { AttemptPrice::Nfa } else { AttemptPrice::Dfa }
}

/// Conditions make larger automata, and rule out the reverse DFA.
pub fn reading(reading: Reading) -> Cost {
    charged(reading == Reading::Conditions, BULK)
}

/// A scan reads the whole text, and a reverse DFA costs only its size.
pub fn origin(origin: Origin, facts: &Facts, usage: Usage) -> Cost {
    match origin {
        Origin::TextStart => Cost::FREE,
        Origin::TextEnd => charged(avoids_dfa(facts), GAP) + charged(usage == Usage::InList, BULK),
        Origin::Scan => BULK * 0.5,
    }
}

/// What each runs an attempt in.
pub fn simulator(simulator: Simulator) -> Cost {
    let attempt = if simulator == Simulator::Pike { PIKE_ATTEMPT } else { SLOW_ATTEMPT };
    attempt * LINE_RATE
}

/// `rate` gives how often the check passes in vain.
pub fn precheck(precheck: Precheck, rate: &dyn Fn() -> Option<f32>) -> Cost {
    match precheck {
        Precheck::None => SLOW_ATTEMPT * USELESS_RATE,
        Precheck::Required => SLOW_ATTEMPT * rate().unwrap_or(1.0),
    }
}

/// `masks` is the price of the bit-parallel search.
pub fn short_texts(candidate: ShortTexts, masks: Option<Cost>) -> Cost {
    masks.filter(|_| candidate == ShortTexts::BitParallel).unwrap_or(SHORT_TEXT_ON_AUTOMATA)
}

/// What a fallback's DFAs are worth spending: little, where attempts are linear without them.
pub fn relief_effort(budget: Budget, restarts: Restarts) -> Budget {
    if restarts.wasteful { budget } else { budget.for_extras() }
}

/// The prices that depend on how often a pattern's automata run.
pub struct Prices<'a> {
    facts: &'a Facts,
    usage: Usage,
    traffic: Traffic,
    /// Whether a bit-parallel search keeps short texts from the automata.
    has_short_search: bool,
}

impl Prices<'_> {
    /// The prices for a pattern whose starts are chosen.
    pub fn new(
        facts: &Facts,
        usage: Usage,
        traffic: Traffic,
        has_short_search: bool,
    ) -> Prices<'_> {
        Prices { facts, usage, traffic, has_short_search }
    }

    /// What slow attempts would add. Without a prefilter, each text has one.
    fn slow_attempts(&self) -> Cost {
        SLOW_ATTEMPT * if self.traffic.is_filtered() { self.traffic.rate } else { LINE_RATE }
    }

    fn is_rare(&self) -> bool {
        self.slow_attempts() < BULK
    }

    /// What the DFA of attempts is charged for its size, before it is built.
    fn dfa_size(&self) -> Cost {
        let (facts, growth) = (self.facts, self.facts.growth);
        let is_long = growth.counted >= LONG_COUNT.0
            && 2 * growth.counted >= growth.positions
            && growth.positions as usize * facts.classes > LONG_COUNT.1;
        match () {
            _ if !hands_over(facts) || self.traffic.finder == Finder::ReverseDfa => Cost::FREE,
            _ if growth.has_gap => GAP,
            _ if self.is_long_rule() => self.large_dfa(),
            _ => charged(is_long || self.usage == Usage::InList, BULK),
        }
    }

    /// Whether the pattern is a long one with groups, whose DFAs would be most of a program's size.
    fn is_long_rule(&self) -> bool {
        // Conditions about double the states.
        let most = FEW_POSITIONS >> self.facts.conditions.is_some() as u32;
        hands_over(self.facts) && self.facts.has_groups() && self.facts.growth.positions > most
    }

    /// What a DFA that takes much of its budget is charged.
    fn large_dfa(&self) -> Cost {
        BULK * (1 + self.facts.growth.positions / BULKY_POSITIONS) as f32
    }

    /// What the DFA of attempts is worth spending.
    pub fn dfa_effort(&self, machine: &Machine) -> Budget {
        if avoids_dfa(self.facts) { machine.budget.for_extras() } else { machine.dfa_budget() }
    }

    /// `branches` gives the price of a search by the literals of branches, which takes time to tell.
    pub fn matcher(&self, matcher: Matcher, branches: &dyn Fn() -> Option<Cost>) -> Cost {
        let (facts, scan, size) = (self.facts, self.traffic.scan, self.dfa_size());
        let positions = facts.growth.positions;
        match matcher {
            Matcher::WholeDfa if size == GAP => {
                let may_be_small = facts.starts_at_start && positions <= FEW_POSITIONS;
                scan + charged(!may_be_small || self.usage == Usage::InList, GAP)
            }
            Matcher::WholeDfa if size > Cost::FREE => scan + size,
            Matcher::WholeDfa
                if !hands_over(facts) || facts.leading_choice == Some(BranchShape::Words) =>
            {
                Cost::FREE
            }
            Matcher::WholeDfa => {
                scan * if positions > MANY_POSITIONS { 1.0 } else { SMALL_DFA_SHARE }
            }
            Matcher::PartialDfa => scan + size + charged(hands_over(facts), self.large_dfa()),
            Matcher::Nfa if likely_attempts(facts) == AttemptPrice::Nfa => scan,
            Matcher::Nfa if !hands_over(facts) => scan + PIKE_ATTEMPT,
            // Only the last few starts are tried.
            Matcher::Nfa if facts.ends_at_end && facts.lengths.max.is_some() => scan,
            Matcher::Nfa => scan + SLOW_ATTEMPT * self.traffic.rate,
            Matcher::Branches => (scan > HASHING).then(branches).flatten().unwrap_or(Cost::MOST),
        }
    }

    /// A DFA that can become code has its table walked only in debug builds.
    pub fn layout(&self, layout: Layout, dfa: &Dfa) -> Cost {
        let (is_rule, is_code) =
            (self.facts.has_groups(), dfa.live_states() <= limits::CODE_STATES);
        // A text may well be about what a lone pattern looks for. Look-around makes tables too large to bet on that.
        let may_abound = self.traffic.is_filtered() && !is_rule && !self.facts.has_look_around;
        let on_topic = if may_abound { LINE_RATE } else { 0.0 };
        let weight = match (is_code, is_rule) {
            (false, _) => 1.0,
            (true, false) => DEBUG_WEIGHT,
            (true, true) => 0.0,
        };
        match layout {
            Layout::Twin | Layout::Packed => {
                PACKED_ATTEMPT * (weight * self.traffic.rate.max(on_topic))
            }
            Layout::Plain | Layout::Remembering | Layout::Tails => UNPACKED,
        }
    }

    /// `stricter` gives how often a stricter prefilter fires, which takes time to tell.
    pub fn relief(
        &self,
        relief: Relief,
        restarts: Restarts,
        stricter: &dyn Fn() -> Option<f32>,
    ) -> Cost {
        let (facts, by_bytes) = (self.facts, self.traffic.finder == Finder::ByteProbes);
        let seldom_fails = self.is_rare() && (by_bytes || facts.has_groups());
        match relief {
            // An attempt that cannot fail, or fails on its first symbol, is as quick as one pass.
            Relief::None => charged(facts.lengths.min > 1, BULK),
            Relief::Stricter => {
                let is_possible = seldom_fails && facts.lengths.min >= PROBED_MATCH;
                let rate = is_possible.then(stricter).flatten().unwrap_or(1.0);
                BULK * (rate / USELESS_RATE)
            }
            Relief::TwoPasses => BULK * if seldom_fails { 2.0 } else { 0.5 },
            Relief::OnePass => {
                if restarts.wasteful && !self.is_long_rule() {
                    BULK
                } else {
                    GAP
                }
            }
            Relief::Nfa => PIKE_ATTEMPT * LINE_RATE,
        }
    }

    /// Whether a tagged DFA that seldom runs is small enough, given what can stand in for it.
    pub fn is_worth_its_cells(&self, tagged: &TaggedDfa) -> bool {
        !hands_over(self.facts) || tagged.dfa.edges.len() <= MANY_CELLS
    }

    /// `tagged` is the tagged DFA, as far as it fits.
    pub fn grouper(&self, grouper: Grouper, tagged: Option<&TaggedDfa>) -> Cost {
        let (facts, attempts) = (self.facts, self.slow_attempts());
        // Each overrun is tried again for each place at which an earlier one can end.
        let backtracking = attempts * (1.0 + (facts.growth.overruns as f32 / 2.0).powi(2));
        match grouper {
            Grouper::Backtracked | Grouper::Nfa if !hands_over(facts) => PIKE_ATTEMPT * LINE_RATE,
            Grouper::Backtracked => backtracking,
            Grouper::Nfa if facts.growth.positions as usize <= limits::CODE_OPS => {
                backtracking + attempts * SMALL_DFA_SHARE
            }
            // Interpreted, and as a second pass, it gains only size.
            Grouper::Nfa => backtracking + attempts * TAGGED_TABLE,
            Grouper::WithSpan | Grouper::AfterSpan | Grouper::Partial => {
                let Some(tagged) = tagged.filter(|_| hands_over(facts)) else { return Cost::FREE };
                let moves: usize = tagged.moves.iter().map(Vec::len).sum();
                let is_small = may_be_code(Some(&tagged.dfa)) && moves <= limits::CODE_MOVES;
                charged(!self.is_worth_its_cells(tagged), BULK)
                    + charged(!is_small || !tagged.dfa.complete, attempts * TAGGED_TABLE)
            }
        }
    }

    /// A rule with a rare prefilter is one of many, and seldom runs. `engine = nfa` asks for a small program.
    pub fn op_walker(&self, walker: OpWalker) -> Cost {
        let wants_speed = self.usage != Usage::InList && self.facts.options.engine != Engine::Nfa;
        match walker {
            OpWalker::Code => BULK,
            OpWalker::Table => charged(wants_speed, self.slow_attempts()),
        }
    }

    /// What is shared takes no bytes.
    pub fn full_matcher(&self, candidate: FullMatcher) -> Cost {
        match candidate {
            FullMatcher::Shared => Cost::FREE,
            FullMatcher::Dfa => BULK,
            FullMatcher::Nfa => SLOW_ATTEMPT * LINE_RATE,
        }
    }

    /// Likewise.
    pub fn full_grouper(&self, candidate: FullGrouper) -> Cost {
        self.full_matcher(match candidate {
            FullGrouper::Shared => FullMatcher::Shared,
            FullGrouper::Dfa => FullMatcher::Dfa,
            FullGrouper::Nfa => FullMatcher::Nfa,
        })
    }

    /// What walking a table adds. Over a long match it is no quicker than the regex crate, however rare that is.
    fn table_walks(&self, is_seldom_needed: bool) -> Cost {
        match is_seldom_needed && self.facts.lengths.min <= SHORT_MATCH {
            true => self.slow_attempts(),
            false => SLOW_ATTEMPT * LINE_RATE,
        }
    }

    /// A pattern with groups is mostly one rule of many, and its prefilter does nearly all the work. With
    /// look-around, though, no masks take short texts off the table.
    pub fn span_walker(&self, walker: SpanWalker) -> Cost {
        let is_rule = self.facts.has_groups() && !self.facts.has_look_around;
        let is_seldom_needed = is_rule || self.usage == Usage::LongTextsOnly;
        let is_from_end = self.traffic.finder == Finder::ReverseDfa;
        match walker {
            SpanWalker::Backwards => Cost::FREE,
            SpanWalker::Tagged | SpanWalker::Forwards if is_from_end => Cost::MOST,
            SpanWalker::Tagged => Cost::FREE,
            SpanWalker::Forwards => BULK,
            SpanWalker::Table => self.table_walks(is_seldom_needed),
        }
    }

    /// Where short texts have code of their own, the tagged DFA may hardly run.
    pub fn group_walker(&self, walker: GroupWalker) -> Cost {
        match walker {
            GroupWalker::Code => BULK,
            GroupWalker::Table => self.table_walks(self.has_short_search),
        }
    }

    /// Where matches are many and short, starting a search is a good share of the time of each.
    pub fn search_loop(&self, candidate: SearchLoop, has_whole_dfa: bool) -> Cost {
        let is_called_often = self.facts.tags.is_some() || self.usage == Usage::InSet;
        let counts = is_called_often && has_whole_dfa && !self.facts.has_groups();
        match candidate {
            SearchLoop::Shared => charged(counts, SHARED_LOOP * self.traffic.rate),
            SearchLoop::Own => BULK,
        }
    }

    /// `is_match` stops at the first match anyway, so trimming the back pays only by making a DFA small.
    pub fn existence(&self, candidate: Existence, trimming: Trimming<'_>) -> Cost {
        // Without a DFA the backtracker passes over an optional front as quickly, unless it fails everywhere.
        let is_as_quick = trimming.dfa.is_none()
            && (SLOW_ATTEMPT * self.traffic.rate < BULK
                || self.facts.options.engine == Engine::Nfa);
        let gains = trimming.trims_front || !may_be_code(trimming.dfa);
        // Look-around often doubles the tables, and a second program would again.
        match candidate {
            Existence::Whole => charged(
                gains && !is_as_quick && !self.facts.has_look_around,
                SLOW_ATTEMPT * LINE_RATE,
            ),
            Existence::Trimmed => BULK,
        }
    }
}

fn may_be_code(dfa: Option<&Dfa>) -> bool {
    dfa.is_some_and(|dfa| dfa.live_states() <= limits::CODE_STATES)
}

/// The search that one for a trimmed pattern would stand in for.
#[derive(Clone, Copy)]
pub struct Trimming<'a> {
    /// Its DFA of attempts.
    pub dfa: Option<&'a Dfa>,
    /// Whether it may run on the NFA.
    pub is_on_nfa: bool,
    /// Whether the pattern has an optional front.
    pub trims_front: bool,
}

impl Trimming<'_> {
    /// Whether the trimmed pattern's search, with this `dfa`, has come out small enough to gain.
    pub fn is_small_enough(self, dfa: Option<&Dfa>, is_on_nfa: bool) -> bool {
        self.is_on_nfa || (!is_on_nfa && (self.trims_front || may_be_code(dfa)))
    }
}
