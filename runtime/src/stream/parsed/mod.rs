//! The NFA of a pattern that was compiled at run time.
//!
//! It is regex-automata's, but that reads bytes, and so could not tell whether a Unicode word boundary
//! can ever hold. This one reads characters where the compiler's would. It is made when a stream first
//! needs it.

mod build;

use alloc::vec::Vec;

use super::graph::{Graph, Symbol};
use super::symbols::{Coming, Contexts, Positions, Unit};
use crate::program::{Context, LookId, NodeId, PastId, SetId, Step};
use crate::utf8;
use crate::walk::threads::Size;

/// The symbol of a byte that is no part of a character, where symbols are characters.
const INVALID: Symbol = Symbol(u32::MAX);
/// Where symbols are characters, these are all.
const CHARS: &[(u32, u32)] = &[(0, char::MAX as u32)];

/// Code points or bytes, as inclusive ranges in order.
type Ranges = Vec<(u32, u32)>;

/// An NFA on the heap.
pub struct OwnedNfa {
    /// The first is the start.
    nodes: Vec<(Step<LookId>, NodeId)>,
    size: Size,
    sets: Vec<Ranges>,
    /// Where each assertion holds.
    looks: Vec<Positions>,
    /// The word characters, if an assertion asks for those beyond ASCII.
    word: Option<Ranges>,
    unit: Unit,
    /// The byte that ends lines, unless it has a [`Context`] already.
    terminator: Option<u8>,
    is_utf8: bool,
}

/// The part of `ranges` from the first that reaches `point`.
#[inline]
fn from(ranges: &[(u32, u32)], point: u32) -> &[(u32, u32)] {
    &ranges[ranges.partition_point(|range| range.1 < point)..]
}

#[inline]
fn contains(ranges: &[(u32, u32)], point: u32) -> bool {
    from(ranges, point).first().is_some_and(|range| range.0 <= point)
}

impl OwnedNfa {
    /// The context of one side of a position, given its nearest byte and its character.
    #[inline]
    fn side(&self, byte: u8, decode: impl FnOnce() -> Option<(u32, usize)>) -> Contexts {
        let context = match &self.word {
            Some(word) if !byte.is_ascii() => match decode() {
                Some((point, _)) if contains(word, point) => Context::UnicodeWord,
                Some(_) => Context::Other,
                None => Context::Invalid,
            },
            _ => Context::of_byte(byte),
        };
        match self.terminator == Some(byte) {
            false => Contexts::only(context),
            true if byte.is_ascii() => Contexts::TERMINATOR,
            true => Contexts::TERMINATOR.with(Contexts::only(context)),
        }
    }

    /// The contexts of the symbols from `first` to `last`, which are beyond ASCII.
    #[inline]
    fn high_contexts(&self, first: u32, last: u32) -> Contexts {
        let (other, word) = (Contexts::only(Context::Other), Contexts::only(Context::UnicodeWord));
        let contexts = match self.word.as_ref().and_then(|word| from(word, first).first()) {
            _ if self.unit == Unit::ByteOfChar => Contexts::PART_OF_CHAR,
            Some(range) if range.0 <= first && last <= range.1 => word,
            Some(range) if range.0 <= last => word.with(other),
            _ => other,
        };
        contexts.with(if self.has_high_terminator() {
            Contexts::TERMINATOR
        } else {
            Contexts::NONE
        })
    }

    /// Whether a line can end inside a character, which then has two contexts at once.
    #[inline]
    fn has_high_terminator(&self) -> bool {
        self.terminator.is_some_and(|byte| !byte.is_ascii())
    }
}

impl Graph for &OwnedNfa {
    #[inline]
    fn size(&self) -> Size {
        self.size
    }

    #[inline]
    fn unit(&self) -> Unit {
        self.unit
    }

    #[inline]
    fn start(&self) -> Option<NodeId> {
        Some(NodeId(0))
    }

    #[inline]
    fn entry(&self, _: PastId) -> NodeId {
        NodeId(0)
    }

    #[inline]
    fn has_tails(&self) -> bool {
        false
    }

    #[inline]
    fn node(&self, id: NodeId) -> (Step<LookId>, NodeId) {
        self.nodes[id.0 as usize]
    }

    #[inline]
    fn prefers_longest(&self) -> bool {
        false
    }

    #[inline]
    fn has_looks(&self) -> bool {
        !self.looks.is_empty()
    }

    /// The search for a way to a match takes one context at a time.
    #[inline]
    fn has_dead_ends(&self) -> bool {
        (self.has_looks() || self.sets.iter().any(Vec::is_empty)) && !self.has_high_terminator()
    }

    #[inline]
    fn truth(&self, look: LookId) -> Positions {
        self.looks[look.0 as usize]
    }

    #[inline]
    fn before(&self, text: &[u8], at: usize) -> Contexts {
        let decode = || utf8::decode(&text[..at], utf8::lead_before(text, at));
        text[..at].last().map_or(Contexts::EDGE, |&byte| self.side(byte, decode))
    }

    #[inline]
    fn after(&self, text: &[u8], at: usize) -> Contexts {
        text.get(at).map_or(Contexts::EDGE, |&byte| self.side(byte, || utf8::decode(text, at)))
    }

    #[inline]
    fn read(&self, text: &[u8], at: usize) -> (Symbol, usize) {
        if text[at].is_ascii() || self.unit != Unit::Char {
            return (Symbol(text[at] as u32), 1);
        }
        utf8::decode(text, at).map_or((INVALID, 1), |(point, len)| (Symbol(point), len))
    }

    #[inline]
    fn holds(&self, set: SetId, symbol: Symbol) -> bool {
        contains(&self.sets[set.0 as usize], symbol.0)
    }

    #[inline]
    fn contexts(&self, set: Option<SetId>, coming: Coming) -> Contexts {
        let (lowest, highest) = match (coming, self.unit) {
            (Coming::Anything, Unit::Char) => CHARS[0],
            (Coming::Anything, _) => (0, 0xFF),
            (Coming::Char { first, last, .. }, Unit::Char) => (first, last),
            (Coming::Char { lead, .. }, _) => (lead as u32, lead as u32),
        };
        let has_invalid = set.is_none() && !self.is_utf8 && self.unit == Unit::Char;
        let mut found = if has_invalid { Contexts::only(Context::Invalid) } else { Contexts::NONE };
        let ranges = from(set.map_or(CHARS, |set| &self.sets[set.0 as usize]), lowest);
        for range in ranges.iter().take_while(|range| range.0 <= highest) {
            let (first, last) = (range.0.max(lowest), range.1.min(highest));
            for ascii in first..=last.min(0x7F) {
                found = found.with(self.side(ascii as u8, || None));
            }
            if last > 0x7F {
                found = found.with(self.high_contexts(first.max(0x80), last));
            }
        }
        found
    }
}
