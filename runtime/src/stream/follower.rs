//! The search that can stop at any byte and go on later: it follows every start at once.

use super::automaton::{Accept, Automaton, Rivals};
use super::behind::Pasts;
use super::first_bytes::FirstBytes;
use super::pattern::PatternRef;
use crate::program::Span;
use crate::search::OpenStarts;
use crate::walk::threads::Threads;
use crate::{steps, utf8};

/// How far ahead the next start is looked for byte by byte, or while a thread is alive whose match may
/// cover it.
const STINT: usize = 512;
/// Passing over this many bytes that begin no match costs about as much as a step of one thread.
const BYTES_PER_STEP: usize = 16;

/// Why [`Follower::run`] stopped.
pub(crate) enum Halt {
    /// No thread is left that could beat this match. With look-around, it ends there or earlier.
    Match(Span),
    EndOfText,
    OutOfFuel,
}

/// One search, apart from its threads.
pub(crate) struct Follower<'r> {
    /// The offset of the next symbol.
    pub at: usize,
    /// How much more work it may do, in steps of one thread on a DFA.
    pub fuel: usize,
    /// The best match so far. Once there is one, no more threads start.
    best: Option<Span>,
    /// Where the next thread starts, unless that is behind.
    next_start: Option<usize>,
    starts: Option<OpenStarts<'r>>,
    first_bytes: FirstBytes,
    pasts: Pasts<'r>,
}

impl<'r> Follower<'r> {
    #[inline]
    pub(crate) fn new(pattern: PatternRef<'r>) -> Follower<'r> {
        Follower {
            at: 0,
            fuel: usize::MAX,
            best: None,
            next_start: None,
            starts: pattern.compiled().map(OpenStarts::new),
            pasts: Pasts::new(pattern),
            first_bytes: FirstBytes::UNKNOWN,
        }
    }

    /// A follower like this one that knows nothing yet, for when other states are open.
    #[inline]
    pub(crate) fn fresh(&self) -> Follower<'r> {
        let starts = self.starts.as_ref().map(OpenStarts::fresh);
        Follower { starts, first_bytes: FirstBytes::UNKNOWN, ..*self }
    }

    /// Begins a new search.
    #[inline]
    pub(crate) fn restart(&mut self, at: usize, pasts: Pasts<'r>, threads: &mut Threads<'_>) {
        (self.at, self.best, self.next_start, self.pasts) = (at, None, None, pasts);
        threads.truncate(0);
    }

    /// Follows a text that has lost `dropped` bytes from its front.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn shift(&mut self, dropped: usize, threads: &mut Threads<'_>) {
        let shifted = |offset: usize| offset.saturating_sub(dropped);
        self.best = self.best.map(|one| Span { start: shifted(one.start), end: shifted(one.end) });
        (self.at, self.next_start) = (shifted(self.at), None);
        self.starts = self.starts.as_ref().map(OpenStarts::fresh);
        self.pasts.forget();
        threads.live_rows().iter_mut().for_each(|start| *start = shifted(*start));
    }

    /// The first start that has not been ruled out.
    #[inline]
    pub(crate) fn first_open(&self, threads: &Threads<'_>) -> usize {
        let alive = (!threads.is_idle()).then(|| threads.start(0));
        alive.or(self.best.map(|best| best.start)).unwrap_or(self.at)
    }

    /// Reads on in `text`, which does not end inside a symbol. If rivals are spared, matches go
    /// unnoticed, and each start is followed until its own attempt dies.
    pub(crate) fn run(
        &mut self,
        automaton: &impl Automaton,
        text: &[u8],
        threads: &mut Threads<'_>,
        rivals: Rivals,
    ) -> Halt {
        loop {
            let next_start = match self.best {
                Some(best) if threads.is_idle() => return Halt::Match(best),
                Some(_) => usize::MAX,
                None => self.next_start(automaton, text, threads),
            };
            match threads.live() {
                0 => self.at = next_start,
                1 if self.at < next_start => {
                    let until = next_start.min(text.len());
                    let (at, end) = automaton.hurry(threads, text, self.at, until);
                    let has_moved = core::mem::replace(&mut self.at, at) != at;
                    if let (Some(end), Rivals::Cut) = (end, rivals) {
                        self.best = Some(Span { start: threads.start(0), end });
                    }
                    if has_moved {
                        continue;
                    }
                }
                1 => {
                    let at = automaton.absorb(threads, text, self.at);
                    if core::mem::replace(&mut self.at, at) != at {
                        continue;
                    }
                }
                _ => {}
            }
            if self.at >= text.len() {
                return Halt::EndOfText;
            } else if self.fuel == 0 {
                return Halt::OutOfFuel;
            }
            if self.at == next_start {
                self.seed(automaton, text, threads);
            }
            let alive = threads.live();
            let (sight, len) = automaton.sight(text, self.at);
            let (accept, work) = automaton.step(threads, sight, rivals);
            if let (Some(accept), Rivals::Cut) = (accept, rivals) {
                self.best = Some(Span { start: accept.start, end: self.at });
            }
            self.at += len;
            // One thread of an NFA may visit many nodes. A pass that spares rivals has fuel only to tell
            // how dense its threads are.
            let work = if rivals == Rivals::Cut { alive.max(work) } else { alive };
            self.fuel = self.fuel.saturating_sub(work);
        }
    }

    #[inline]
    fn seed(&mut self, automaton: &impl Automaton, text: &[u8], threads: &mut Threads<'_>) {
        let state = automaton.entry(text, self.at, self.pasts.of(text, self.at));
        threads.seed_at(state, self.at);
    }

    /// An offset from here to the end of `text`, before which no match starts.
    #[inline]
    fn next_start(
        &mut self,
        automaton: &impl Automaton,
        text: &[u8],
        threads: &mut Threads<'_>,
    ) -> usize {
        if let Some(known) = self.next_start.filter(|&known| known >= self.at) {
            return known;
        }
        let until = if threads.is_idle() { text.len() } else { text.len().min(self.at + STINT) };
        let mut start = self.at;
        loop {
            let from = self.starts.as_mut().map_or(start, |starts| starts.next(text, start, until));
            // The prefilter is quicker, so it is soon asked again.
            let stint = &text[from..until.min(from + STINT)];
            let skipped = self.first_bytes.skip(stint, automaton, threads);
            steps::add(skipped);
            (start, self.fuel) =
                (from + skipped, self.fuel.saturating_sub(skipped / BYTES_PER_STEP));
            if skipped < STINT || self.fuel == 0 {
                break;
            }
        }
        let is_aligned = self.starts.as_ref().is_some_and(OpenStarts::is_aligned);
        while is_aligned && text.get(start).is_some_and(|&byte| utf8::is_continuation(byte)) {
            start += 1;
        }
        *self.next_start.insert(start)
    }

    /// After [`Halt::EndOfText`], the match that the search ends with whatever comes next, if there is
    /// one. `text` includes any part of a symbol that has arrived.
    pub(crate) fn foregone(
        &mut self,
        automaton: &impl Automaton,
        text: &[u8],
        threads: &mut Threads<'_>,
    ) -> Option<Span> {
        let (at, alive) = (self.at, threads.live());
        if self.best.is_none() {
            self.seed(automaton, text, threads);
        }
        let accept = common_end(automaton, text, at, threads, self.best.is_none());
        threads.truncate(alive);
        accept?.map(|accept| Span { start: accept.start, end: at }).or(self.best)
    }

    /// After [`Halt::EndOfText`], the first start with a thread that later input can still affect. One
    /// that is sure to match counts as such unless `ways_are_known`, since its groups may change.
    pub(crate) fn first_undecided(
        &self,
        automaton: &impl Automaton,
        text: &[u8],
        threads: &mut Threads<'_>,
        ways_are_known: bool,
    ) -> usize {
        for place in 0..threads.live() {
            let (node, start) = (threads.thread(place).0, threads.start(place));
            let end = threads.aside(|threads| {
                threads.seed_at(node, start);
                common_end(automaton, text, self.at, threads, false)
            });
            if end.is_none_or(|accept| accept.is_some() && !ways_are_known) {
                return start;
            }
        }
        self.at
    }
}

/// The match, or the lack of one, with which `threads` all end on the next symbol, whichever it is.
fn common_end(
    automaton: &impl Automaton,
    text: &[u8],
    at: usize,
    threads: &mut Threads<'_>,
    must_match: bool,
) -> Option<Option<Accept>> {
    let mut common = None;
    let is_common = automaton.all_sights(text, at, |sight| {
        let accept = automaton.step(threads, sight, Rivals::Cut).0;
        let agrees = (accept.is_some() || !must_match)
            && *common.get_or_insert(accept) == accept
            && !automaton.can_match(threads, sight);
        threads.undo_step();
        agrees
    });
    common.filter(|_| is_common)
}
