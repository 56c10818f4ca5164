//! Matching the whole of an input that comes in pieces.

use core::fmt;

use super::automaton::{Automaton, Rivals};
use super::dfa::Dfa;
use super::graph::Graph;
use super::machine::{Certain, Machine};
use super::nfa::Nfa;
use super::pattern::PatternRef;
use super::state_set::StateSet;
use super::symbols::{Coming, Contexts, Unit, all_symbols};
use super::{liveness, scratch};
use crate::program::{Full, PastId, StateId};
use crate::walk::threads::{Layout, Threads};

/// The most bytes of a character.
const CHAR_BYTES: usize = 4;
/// The NFA reads copies of the input this long, so that it need not know where the pieces meet.
const WINDOW: usize = 128;

/// Tells whether all the input so far matches a pattern, and whether it still could. It comes from
/// [`Regex::matcher`](crate::Regex::matcher).
///
/// It keeps no text, so a clone is cheap: try each way to go on with a clone of its own.
///
/// ```
/// let mut typed = prex::regex!(r"\d{4}-\d\d").matcher();
/// typed.feed(b"2031-");
/// assert!(!typed.is_match() && typed.can_match());
///
/// let mut wrong = typed.clone();
/// wrong.feed(b"x");
/// assert!(!wrong.can_match());
///
/// typed.feed(b"07");
/// assert!(typed.is_match());
/// ```
///
/// `ROOM` matters only to a very large pattern where there is no heap: see
/// [`Regex::matcher_with_room`](crate::Regex::matcher_with_room).
#[derive(Clone)]
pub struct Matcher<'r, const ROOM: usize = 128> {
    machine: Machine<'r>,
    /// Whether a DFA has states that can match only before the end.
    has_dead_ends: bool,
    progress: Progress<ROOM>,
    edge: Edge,
}

#[derive(Clone)]
enum Progress<const ROOM: usize> {
    Dfa(StateId),
    Nfa(StateSet<ROOM>),
}

/// The last bytes: those that an assertion may look back at, and then part of a character.
#[derive(Clone, Copy, Default)]
struct Edge {
    bytes: [u8; 2 * CHAR_BYTES],
    /// How many the automaton has read.
    read: u8,
    len: u8,
}

impl Edge {
    #[inline]
    fn text(&self) -> &[u8] {
        &self.bytes[..self.len as usize]
    }
}

/// `$on_dfa` or `$on_nfa`, for the automaton of `$matcher` and its `$progress`.
macro_rules! by_kind {
    ($matcher:ident, $progress:expr, $on_dfa:ident, $on_nfa:ident, $($argument:expr),*) => {
        match (&$matcher.machine, $progress) {
            (Machine::Dfa(dfa), Progress::Dfa(state)) => $on_dfa(dfa, state, $($argument),*),
            (Machine::Nfa(nfa), Progress::Nfa(set)) => $on_nfa(nfa, set, $($argument),*),
            #[cfg(feature = "dynamic")]
            (Machine::Parsed(nfa), Progress::Nfa(set)) => $on_nfa(nfa, set, $($argument),*),
            _ => unreachable!("the progress was made for the machine"),
        }
    };
}

impl<'r, const ROOM: usize> Matcher<'r, ROOM> {
    pub(crate) fn new(pattern: PatternRef<'r>) -> Self {
        fn first<const ROOM: usize>(nfa: &impl Automaton) -> Progress<ROOM> {
            Progress::Nfa(StateSet::new(
                [nfa.entry(&[], 0, PastId::FIRST)].into_iter(),
                1,
                nfa.size().nodes,
            ))
        }
        let machine = Machine::new(pattern, Certain::FullMatch);
        let progress = match &machine {
            Machine::Dfa(dfa) => Progress::Dfa(dfa.table.start(&[], 0)),
            Machine::Nfa(nfa) => first(nfa),
            #[cfg(feature = "dynamic")]
            Machine::Parsed(nfa) => first(nfa),
        };
        let has_dead_ends =
            pattern.compiled().is_some_and(|one| matches!(one.program.full, Full::Shared(true)));
        Matcher { machine, has_dead_ends, progress, edge: Edge::default() }
    }

    /// Takes the next piece of the input: a string, or bytes that may end inside a character.
    #[inline]
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) {
        by_kind!(self, &mut self.progress, feed_dfa, feed_nfa, &mut self.edge, piece.as_ref());
    }

    /// Whether the input so far is a match, as [`is_full_match`](crate::Regex::is_full_match) would
    /// say.
    #[inline]
    pub fn is_match(&self) -> bool {
        by_kind!(self, &self.progress, dfa_matches, nfa_matches, &self.edge)
    }

    /// Whether the input so far, or some input that begins with it, is a match. For a pattern on `str`
    /// that input must be UTF-8.
    #[inline]
    pub fn can_match(&self) -> bool {
        by_kind!(self, &self.progress, dfa_can_match, nfa_can_match, &self.edge, self.has_dead_ends)
    }
}

impl<const ROOM: usize> fmt::Debug for Matcher<'_, ROOM> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher")
            .field("is_match", &self.is_match())
            .field("can_match", &self.can_match())
            .finish()
    }
}

#[inline]
fn feed_dfa(dfa: &Dfa, state: &mut StateId, edge: &mut Edge, piece: &[u8]) {
    let (table, reads_bytes, mut current) = (&dfa.table, dfa.unit() != Unit::Char, *state);
    for &byte in piece {
        if current.stops() {
            break;
        } else if reads_bytes || (byte.is_ascii() && edge.len == 0) {
            current = table.edge(current, dfa.sight(&[byte], 0).0).target();
            continue;
        }
        edge.bytes[edge.len as usize] = byte;
        edge.len += 1;
        if Coming::after(edge.text()).is_none() {
            // Invalid UTF-8 ends every thread, so the bytes after the first do not matter.
            current = table.edge(current, dfa.sight(edge.text(), 0).0).target();
            edge.len = 0;
        }
    }
    *state = current;
}

#[inline]
fn dfa_matches(dfa: &Dfa, state: &StateId, edge: &Edge) -> bool {
    edge.len == 0 && dfa.table.edge(*state, dfa.table.end_class()).accepts()
}

#[inline]
fn dfa_can_match(dfa: &Dfa, state: &StateId, edge: &Edge, has_dead_ends: bool) -> bool {
    let is_live =
        |state: StateId| !state.stops() && (!has_dead_ends || dfa.can_match_at_end(state));
    let Some(coming @ Coming::Char { .. }) = Coming::after(edge.text()) else {
        return is_live(*state);
    };
    // Neighbouring characters mostly lead to the same state.
    let mut last = StateId::DEAD;
    !all_symbols(dfa.table.alphabet, coming, |class, _| {
        let next = dfa.table.edge(*state, class).target();
        core::mem::replace(&mut last, next) == next || !is_live(next)
    })
}

fn with_threads<const ROOM: usize, T: Default>(
    nfa: &impl Automaton,
    set: &StateSet<ROOM>,
    mut work: impl FnMut(&mut Threads<'_>) -> T,
) -> T {
    scratch::lend::<0, _>(nfa.size().words(), |words, _| {
        let threads = &mut Threads::resume((), Layout::new(nfa.size()), words, &mut [], 0);
        set.load(threads);
        work(threads)
    })
}

/// Moves `threads` over the symbols of `text` from `at` on.
fn read(nfa: &impl Automaton, threads: &mut Threads<'_>, text: &[u8], mut at: usize) {
    while at < text.len() && !threads.is_idle() {
        let (sight, len) = nfa.sight(text, at);
        nfa.step(threads, sight, Rivals::Spared);
        at += len;
    }
}

fn feed_nfa<const ROOM: usize>(
    nfa: &impl Automaton,
    set: &mut StateSet<ROOM>,
    edge: &mut Edge,
    piece: &[u8],
) {
    let next = with_threads(nfa, set, |threads| {
        for part in piece.chunks(WINDOW - edge.bytes.len()) {
            if threads.is_idle() {
                break;
            }
            let (mut window, known) = ([0; WINDOW], edge.text().len());
            window[..known].copy_from_slice(edge.text());
            window[known..][..part.len()].copy_from_slice(part);
            let text = &window[..known + part.len()];
            let readable = nfa.unit().readable(text);
            read(nfa, threads, &text[..readable], edge.read as usize);
            let kept = &text[readable.saturating_sub(CHAR_BYTES)..];
            edge.bytes[..kept.len()].copy_from_slice(kept);
            (edge.read, edge.len) = (readable.min(CHAR_BYTES) as u8, kept.len() as u8);
        }
        Some(StateSet::new(threads.nodes(), threads.live(), nfa.size().nodes))
    });
    if let Some(next) = next {
        *set = next;
    }
}

fn nfa_matches<const ROOM: usize>(
    nfa: &Nfa<impl Graph>,
    set: &StateSet<ROOM>,
    edge: &Edge,
) -> bool {
    with_threads(nfa, set, |threads| {
        read(nfa, threads, edge.text(), edge.read as usize);
        nfa.step(threads, nfa.at_end(edge.text()), Rivals::Spared).0.is_some()
    })
}

fn nfa_can_match<const ROOM: usize>(
    nfa: &Nfa<impl Graph>,
    set: &StateSet<ROOM>,
    edge: &Edge,
    _: bool,
) -> bool {
    let (text, at) = (edge.text(), edge.read as usize);
    let is_live = |threads: &Threads<'_>, behind| {
        liveness::can_match(&nfa.0, threads, behind, Contexts::EDGE)
    };
    with_threads(nfa, set, |threads| {
        if at == text.len() {
            return is_live(threads, nfa.0.before(text, at));
        }
        !nfa.all_sights(text, at, |sight| {
            threads.truncate(0);
            set.load(threads);
            nfa.step(threads, sight, Rivals::Spared);
            if nfa.unit() == Unit::Char {
                return !is_live(threads, sight.once_read());
            }
            read(nfa, threads, text, at + 1);
            !is_live(threads, nfa.0.before(text, text.len()))
        })
    })
}
