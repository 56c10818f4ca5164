//! What may come next where a text breaks off, perhaps inside a character.

use crate::program::{AlphabetTable, ClassId, Context, ContextId, Static, WideTable};
use crate::utf8;

/// What an automaton reads in one step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Byte,
    /// A character, or one byte that is not UTF-8.
    Char,
    /// A byte, though assertions look at whole characters.
    ByteOfChar,
}

impl Unit {
    #[inline]
    pub(crate) fn of(alphabet: &AlphabetTable) -> Unit {
        match (&alphabet.wide, &alphabet.wide_contexts) {
            (Some(_), _) => Unit::Char,
            (None, Some(_)) => Unit::ByteOfChar,
            (None, None) => Unit::Byte,
        }
    }

    /// How much of `text` reads the same whatever follows.
    #[inline]
    pub(crate) fn readable(self, text: &[u8]) -> usize {
        if self == Unit::Byte || text.last().is_none_or(u8::is_ascii) {
            return text.len();
        }
        let lead = utf8::lead_before(text, text.len());
        if Coming::after(&text[lead..]).is_some() { lead } else { text.len() }
    }
}

/// What the next symbol may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Coming {
    /// Any, or the end of the input.
    Anything,
    /// A character that has begun with `lead`, and lies in this range unless it turns out invalid.
    Char { lead: u8, first: u32, last: u32 },
}

impl Coming {
    /// What begins with `bytes`, unless they are all of a symbol, or more.
    #[inline]
    pub(crate) fn after(bytes: &[u8]) -> Option<Coming> {
        let Some((&lead, rest)) = bytes.split_first() else { return Some(Coming::Anything) };
        let len = utf8::char_len(lead);
        let continues = rest.iter().all(|&byte| utf8::is_continuation(byte));
        if !(0xC2..=0xF4).contains(&lead) || bytes.len() >= len || !continues {
            return None;
        }
        let known = rest
            .iter()
            .fold(lead as u32 & 0x7F >> len, |bits, &byte| bits << 6 | byte as u32 & 0x3F);
        let open_bits = 6 * (len - bytes.len());
        let first = (known << open_bits).max([0x80, 0x800, 0x1_0000][len - 2]);
        let last = match ((known + 1) << open_bits) - 1 {
            0xD800..0xE000 => 0xD7FF,
            last => last.min(char::MAX as u32),
        };
        (first <= last).then_some(Coming::Char { lead, first, last })
    }
}

/// A set of contexts: a bit for each [`ContextId`], then [`Contexts::TERMINATOR`] and
/// [`Contexts::PART_OF_CHAR`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Contexts(pub u16);

impl Contexts {
    pub(crate) const NONE: Contexts = Contexts(0);
    pub(crate) const EDGE: Contexts = Contexts::only(Context::Edge);
    pub(crate) const ALL: Contexts = Contexts(0x1FF);
    /// The byte that ends lines, where a builder has chosen one.
    #[cfg(feature = "dynamic")]
    pub(crate) const TERMINATOR: Contexts = Contexts(1 << 7);
    /// A high byte that is read alone. Its neighbours decide which of [`Contexts::HIGH`] it has.
    pub(crate) const PART_OF_CHAR: Contexts = Contexts(1 << 8);
    pub(crate) const HIGH: Contexts = Contexts::only(Context::UnicodeWord)
        .with(Contexts::only(Context::Other))
        .with(Contexts::only(Context::Invalid));

    #[inline(always)]
    pub(crate) const fn only(context: Context) -> Contexts {
        Contexts::numbered(context.id())
    }

    #[inline(always)]
    pub(crate) const fn numbered(context: ContextId) -> Contexts {
        Contexts(1 << context as u8)
    }

    #[inline(always)]
    pub(crate) const fn with(self, other: Contexts) -> Contexts {
        Contexts(self.0 | other.0)
    }

    #[inline(always)]
    pub(crate) const fn meets(self, other: Contexts) -> bool {
        self.0 & other.0 != 0
    }

    /// What assertions may see behind a symbol that has one of these contexts, if they saw one of
    /// `ahead` before it was read.
    #[inline]
    pub(crate) fn once_read(self, ahead: Contexts) -> Contexts {
        let is_part = self.meets(Contexts::PART_OF_CHAR) && ahead.meets(Contexts::HIGH);
        Contexts(self.0 & ahead.0 & 0xFF).with(if is_part {
            Contexts::HIGH
        } else {
            Contexts::NONE
        })
    }
}

/// A set of positions as assertions see them: for each context behind, a bit for each one ahead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Positions(pub u64);

impl Positions {
    pub(crate) const ALL: Positions = Positions(u64::MAX);

    #[inline]
    pub(crate) fn between(behind: Contexts, ahead: Contexts) -> Positions {
        let (mut rows, mut positions) = (behind.0 as u8, 0);
        while rows != 0 {
            positions |= (ahead.0 as u8 as u64) << (8 * rows.trailing_zeros());
            rows &= rows - 1;
        }
        Positions(positions)
    }

    /// What lies ahead of any of these.
    #[inline]
    pub(crate) fn ahead(self) -> Contexts {
        Contexts(self.0.to_le_bytes().into_iter().fold(0, |all, row| all | row as u16))
    }
}

/// Whether `holds` for the class and the context of each symbol that may come, invalid UTF-8 aside.
#[inline]
pub(crate) fn all_symbols(
    alphabet: &AlphabetTable,
    coming: Coming,
    mut holds: impl FnMut(ClassId, Contexts) -> bool,
) -> bool {
    let unit = Unit::of(alphabet);
    let mut bytes = match coming {
        Coming::Anything if unit == Unit::Char => 0..0x80,
        Coming::Anything => 0..0x100,
        Coming::Char { .. } if unit == Unit::Char => 0..0,
        Coming::Char { lead, .. } => lead as usize..lead as usize + 1,
    };
    let bytes_hold = bytes.all(|byte| {
        let context = match byte {
            0x80.. if unit == Unit::ByteOfChar => Contexts::PART_OF_CHAR,
            _ => Contexts::numbered(alphabet.context_of(byte as u8)),
        };
        holds(ClassId(alphabet.bytes[byte] as u16), context)
    });
    let Some(wide) = alphabet.wide.as_ref().filter(|_| bytes_hold) else { return bytes_hold };
    let kind_holds = |kind: usize| {
        let context = match &alphabet.wide_contexts {
            Some(own) => ContextId::of(own.values[kind][0]),
            None => alphabet.context_of(u8::MAX),
        };
        holds(ClassId(u16::from_le_bytes(wide.values[kind])), Contexts::numbered(context))
    };
    match coming {
        Coming::Anything => (0..wide.values.len()).all(kind_holds),
        Coming::Char { first, last, .. } => kinds_within(wide.kinds, first, last).all(kind_holds),
    }
}

/// The kinds of the characters from `first` to `last`, which all have one length.
#[inline]
fn kinds_within(table: &WideTable, first: u32, last: u32) -> impl Iterator<Item = usize> {
    const KIND_BITS: u32 = WideTable::<Static>::KIND_BITS;
    let near =
        (last < table.near.len() as u32).then(|| &table.near[first as usize..=last as usize]);
    let range_of = |code_point: u32| {
        table.ranges.partition_point(|&range| u32::from_le_bytes(range) >> KIND_BITS < code_point)
    };
    let far = if near.is_some() { &[] } else { &table.ranges[range_of(first)..=range_of(last)] };
    let far = far.iter().map(|&range| (u32::from_le_bytes(range) % (1 << KIND_BITS)) as usize);
    near.unwrap_or_default().iter().map(|&kind| kind as usize).chain(far)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::Coming;

    #[test]
    fn the_beginning_of_a_character_gives_the_range_of_its_completions() {
        let mut ranges = BTreeMap::new();
        for c in '\u{80}'..=char::MAX {
            let mut bytes = [0; 4];
            for len in 1..c.encode_utf8(&mut bytes).len() {
                bytes[c.len_utf8() - len] = 0;
                ranges.entry(bytes).or_insert((c as u32, 0)).1 = c as u32;
            }
        }
        for [_, lead, second, third] in (0xC0_0000..=0xFF_FFFF).map(u32::to_be_bytes) {
            let len = 1 + (second != 0 || third != 0) as usize + (third != 0) as usize;
            let range = ranges.get(&[lead, second, third, 0]).filter(|_| len < 2 || second != 0);
            let expected = range.map(|&(first, last)| Coming::Char { lead, first, last });
            let bytes = &[lead, second, third][..len];
            assert!(Coming::after(bytes) == expected, "{bytes:x?}");
        }
    }
}
