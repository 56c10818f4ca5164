//! Sharing the starts of a growing text between the ordinary search and the follower.
//!
//! The further back a barrier is sought, the likelier it is found, and the more that costs. So each test
//! comes only once the follower has worked as much as the last one did, and looks further back than it.

use super::automaton::{Automaton, Rivals};
use super::barrier;
use super::behind::Pasts;
use super::follower::{Follower, Halt};
use super::machine::{Certain, Machine, with_automaton};
use super::pattern::PatternRef;
use super::symbols::Unit;
use crate::program::Span;
use crate::utf8;
use crate::walk::Cache;
use crate::walk::memo::OVERSHOOT;
use crate::walk::threads::{Layout, Size, Threads};

/// The steps that the follower takes in new text before the first test.
const FIRST_FUEL: usize = 8;
/// How far before the end of the text the first test is made. Most words and numbers are shorter.
const FIRST_REACH: usize = 24;
/// How many times as far back the next one is.
const WIDENING: usize = 4;
/// A bound on the length of a match gives a barrier if it leaves the follower at most one part of the
/// text in this many.
const SMALL_PART: usize = 16;
/// States that outlive a test from this far back are taken to be few and special.
const LONG_REACH: usize = FIRST_REACH * WIDENING * WIDENING;
/// A search for the threads that lead to those states is given up if it reads fewer bytes than this for
/// each step, over [`TRIAL_STEPS`] of them.
const SPARSE_BYTES: usize = 4;
const TRIAL_STEPS: usize = 256;
/// A pass over this many edges costs about as much as following one byte.
const EDGES_PER_BYTE: usize = 4;

/// Who is to find the next match.
pub(crate) enum Turn {
    /// The ordinary search: see [`StreamSearch::ordinary`].
    Ordinary,
    /// It is this one.
    Match(Span),
    /// Nobody, until more text has come.
    Wait,
}

/// The searches of one iteration over a text that grows.
pub(crate) struct StreamSearch<'r> {
    machine: Machine<'r>,
    /// The first start that has not been ruled out. After an empty match it may be past the text.
    pub at: usize,
    /// The attempts from before this offset have all ended.
    barrier: usize,
    /// For `at`.
    pasts: Pasts<'r>,
    looks_around: bool,
    cache: Cache,
    follower: Follower<'r>,
    layout: Layout,
    /// Whether the follower's threads are those of the search from `at`.
    is_following: bool,
    /// How far back the next test for a barrier is made.
    reach: usize,
    /// The most bytes that an attempt reads, not counting the symbol on which it dies.
    longest: usize,
}

impl<'r> StreamSearch<'r> {
    /// A search from `at`.
    #[inline]
    pub(crate) fn new(pattern: PatternRef<'r>, certain: Certain, at: usize) -> StreamSearch<'r> {
        let (machine, looks_around) = (Machine::new(pattern, certain), pattern.pasts().is_some());
        let bounded = pattern.compiled().filter(|_| !looks_around);
        StreamSearch {
            machine,
            at,
            barrier: 0,
            cache: Cache::new(),
            follower: Follower::new(pattern),
            pasts: Pasts::new(pattern),
            looks_around,
            layout: Layout::new(with_automaton!(&machine, automaton => automaton.size())),
            is_following: false,
            reach: FIRST_REACH,
            longest: bounded.map_or(usize::MAX, |compiled| compiled.program.max_len),
        }
    }

    /// How much memory [`StreamSearch::turn`] needs: zeroed at first, and the same in each call.
    #[inline]
    pub(crate) fn size(&self) -> Size {
        with_automaton!(&self.machine, automaton => automaton.size())
    }

    /// Takes note that the text has grown, and is now `text`.
    #[inline]
    pub(crate) fn grow(&mut self, text: &[u8]) {
        self.pasts.of(text, self.at.min(text.len()));
        (self.cache, self.follower.fuel, self.reach) =
            (self.pasts.cache(), FIRST_FUEL, FIRST_REACH);
    }

    /// Takes note that `text` is all there is.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn finish(&mut self, text: &[u8]) {
        self.grow(text);
        self.barrier = text.len() + 1;
    }

    /// Takes note that the text has lost `dropped` bytes from its front. It must then grow or finish.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn shift(&mut self, dropped: usize, words: &mut [u32], offsets: &mut [usize]) {
        (self.at, self.barrier) = (self.at - dropped, self.barrier.saturating_sub(dropped));
        self.pasts.forget();
        self.follower.shift(dropped, &mut Threads::resume((), self.layout, words, offsets, 1));
    }

    /// The next match, if it starts before the barrier. `search` is the ordinary one.
    #[inline(always)]
    pub(crate) fn ordinary<'t>(
        &mut self,
        text: &'t [u8],
        search: impl FnOnce(&'t [u8], usize, &mut Cache) -> Option<Span>,
    ) -> Option<Span> {
        if self.at >= self.barrier {
            return None;
        }
        let found = search(text, self.at, &mut self.cache);
        let found = found.filter(|span| span.start < self.barrier);
        if found.is_none() {
            (self.at, self.is_following) = (self.barrier, false);
        }
        found
    }

    /// Goes on after a match.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn pass(&mut self, span: Span) {
        (self.at, self.is_following) = (span.end + usize::from(span.start == span.end), false);
    }

    /// Works on the starts from the barrier on.
    #[inline]
    pub(crate) fn turn(&mut self, text: &[u8], words: &mut [u32], offsets: &mut [usize]) -> Turn {
        if self.at > text.len() {
            return Turn::Wait;
        }
        let threads = &mut Threads::resume((), self.layout, words, offsets, 1);
        let turn =
            with_automaton!(self.machine, automaton => self.follow(&automaton, text, threads));
        self.layout = threads.layout;
        turn
    }

    #[inline(never)]
    fn follow(
        &mut self,
        automaton: &impl Automaton,
        text: &[u8],
        threads: &mut Threads<'_>,
    ) -> Turn {
        // From inside a character, the rest of it is so many invalid bytes.
        let whole = automaton.unit().readable(text);
        let readable = if self.at > whole { text } else { &text[..whole] };
        if !self.is_following {
            self.pasts.of(text, self.at);
            if self.follower.at > self.at + OVERSHOOT && self.reread(automaton, text, threads) {
                return Turn::Ordinary;
            }
            self.follower.restart(self.at, self.pasts, threads);
            self.is_following = true;
        }
        loop {
            let found = match self.follower.run(automaton, readable, threads, Rivals::Cut) {
                Halt::Match(span) => Some(span),
                Halt::EndOfText => self.follower.foregone(automaton, text, threads),
                Halt::OutOfFuel => match self.find_barrier(automaton, readable, threads) {
                    Some(barrier) => {
                        self.barrier = barrier;
                        return Turn::Ordinary;
                    }
                    None => continue,
                },
            };
            self.at =
                self.at.max(found.map_or(self.follower.first_open(threads), |span| span.start));
            if found.is_some() && self.looks_around {
                // Only a tag knows where it ends.
                self.barrier = self.at + 1;
                return Turn::Ordinary;
            }
            return found.map_or(Turn::Wait, Turn::Match);
        }
    }

    /// The last search read far beyond its match, and so might each of the next. One pass over that
    /// text finds the first start that is still open, and the ordinary search remembers enough to take
    /// those before it in linear time. Says whether there are any.
    fn reread(
        &mut self,
        automaton: &impl Automaton,
        text: &[u8],
        threads: &mut Threads<'_>,
    ) -> bool {
        let read = &text[..self.follower.at];
        let fuel = core::mem::replace(&mut self.follower.fuel, usize::MAX);
        self.follower.restart(self.at, self.pasts, threads);
        self.follower.run(automaton, read, threads, Rivals::Spared);
        self.barrier = match read.len() == automaton.unit().readable(text) {
            true => self.follower.first_undecided(automaton, text, threads, self.looks_around),
            false => self.follower.first_open(threads),
        };
        self.follower.restart(self.at, self.pasts, threads);
        self.follower.fuel = fuel;
        self.barrier > self.at
    }

    /// Makes the next test, and gives the follower the fuel to go on with.
    fn find_barrier(
        &mut self,
        automaton: &impl Automaton,
        text: &[u8],
        threads: &mut Threads<'_>,
    ) -> Option<usize> {
        let (unread, reach) = (text.len() - self.follower.at, self.reach);
        self.follower.fuel = usize::MAX;
        self.at = self.at.max(self.follower.first_open(threads));
        if unread / 2 < reach {
            return None;
        } else if self.longest < reach
            || (reach > FIRST_REACH && self.longest < unread / SMALL_PART)
        {
            return Some(text.len() - self.longest);
        }
        let mut barrier = text.len() - reach;
        // Every thread reads a symbol from a byte that does not continue one.
        while automaton.unit() == Unit::Char && utf8::is_continuation(*text.get(barrier)?) {
            barrier += 1;
        }
        // What is pending would be read again.
        let may_narrow = reach >= LONG_REACH
            && self.follower.at - self.at < unread
            && automaton.edges() / EDGES_PER_BYTE < unread;
        let (work, all_die, is_narrowed) = threads.aside(|threads| {
            let work = barrier::test(automaton, text, barrier, threads);
            let all_die = threads.is_idle();
            (work, all_die, !all_die && may_narrow && barrier::close_others(automaton, threads))
        });
        if all_die {
            return Some(barrier);
        }
        let found = is_narrowed.then(|| self.first_to_cross(automaton, &text[..barrier], threads));
        let found = found.flatten().filter(|&found| found > self.at);
        if found.is_some_and(|found| found - self.at > unread / 2) {
            self.follower.fuel = FIRST_FUEL;
        } else {
            (self.follower.fuel, self.reach) = (work.max(reach / WIDENING), reach * WIDENING);
        }
        found
    }

    /// The first start of a thread that lives to the end of `text` in the states that are open, unless
    /// such threads are too many for that to pay. It opens the others, and restarts the follower.
    fn first_to_cross(
        &mut self,
        automaton: &impl Automaton,
        text: &[u8],
        threads: &mut Threads<'_>,
    ) -> Option<usize> {
        let mut narrow = self.follower.fresh();
        narrow.restart(self.at, self.pasts, threads);
        let first = loop {
            let from = narrow.at;
            narrow.fuel = TRIAL_STEPS;
            match narrow.run(automaton, text, threads, Rivals::Spared) {
                Halt::OutOfFuel if narrow.at - from < SPARSE_BYTES * TRIAL_STEPS => break None,
                Halt::OutOfFuel => {}
                Halt::EndOfText | Halt::Match(_) => break Some(narrow.first_open(threads)),
            }
        };
        threads.open_all();
        self.follower.restart(self.at, self.pasts, threads);
        first
    }
}
