//! Sets of bytes.

use crate::program::{Nibbles, place_in_nibbles};

/// A set of bytes, a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    /// No byte.
    pub const EMPTY: ByteSet = ByteSet { ascii: 0, high: 0 };
    /// Every byte.
    pub const ALL: ByteSet = ByteSet { ascii: !0, high: !0 };
    /// The bytes above ASCII.
    pub const HIGH: ByteSet = ByteSet { ascii: 0, high: !0 };

    /// The word characters of ASCII.
    pub const WORD: ByteSet = ByteSet { ascii: 0x07FF_FFFE_87FF_FFFE_03FF_0000_0000_0000, high: 0 };
    /// The bytes that continue a character.
    pub const CONTINUATIONS: ByteSet = ByteSet { ascii: 0, high: u64::MAX as u128 };

    /// The set as the runtime tests it.
    pub fn nibbles(self) -> Nibbles {
        let (mut columns, mut row) = ([0; 32], 0);
        while row < 16 {
            let mut low = self.row(row);
            while low != 0 {
                let (column, bit) = place_in_nibbles(16 * row + low.trailing_zeros() as u8);
                columns[column] |= bit;
                low &= low - 1;
            }
            row += 1;
        }
        columns
    }

    /// The bytes from `first` to `last`, both included.
    pub fn range(first: u8, last: u8) -> ByteSet {
        ByteSet::below(last as u32 + 1).minus(ByteSet::below(first as u32))
    }

    fn below(bound: u32) -> ByteSet {
        let ones = |count: u32| if count >= 128 { !0 } else { (1 << count) - 1 };
        ByteSet { ascii: ones(bound), high: ones(bound.saturating_sub(128)) }
    }

    /// Adds `byte`.
    pub fn insert(&mut self, byte: u8) {
        if byte < 128 {
            self.ascii |= 1 << byte;
        } else {
            self.high |= 1 << (byte - 128);
        }
    }

    /// Whether the set holds `byte`.
    pub fn contains(self, byte: u8) -> bool {
        let half = if byte < 128 { self.ascii } else { self.high };
        half >> (byte & 127) & 1 == 1
    }

    /// The bytes in either set.
    pub fn union(self, other: ByteSet) -> ByteSet {
        ByteSet { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }

    /// The bytes that are not in `other`.
    pub fn minus(self, other: ByteSet) -> ByteSet {
        ByteSet { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    /// How many bytes the set holds.
    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    /// Whether the set holds no byte.
    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    /// The lowest byte.
    pub fn first(self) -> Option<u8> {
        if self.ascii != 0 {
            Some(self.ascii.trailing_zeros() as u8)
        } else if self.high != 0 {
            Some(128 + self.high.trailing_zeros() as u8)
        } else {
            None
        }
    }

    /// Which bytes from `16 * row` on are in the set, a bit for each low nibble.
    pub fn row(self, row: u8) -> u16 {
        let half = if row < 8 { self.ascii } else { self.high };
        (half >> (16 * (row & 7))) as u16
    }

    /// The bytes whose high nibble has its bit in `rows`, and whose low nibble has its in `low`.
    pub fn from_rows(rows: u16, low: u16) -> ByteSet {
        let (mut halves, mut row) = ([0_u128; 2], 0);
        while row < 16 {
            if rows >> row & 1 == 1 {
                halves[row / 8] |= (low as u128) << (16 * (row % 8));
            }
            row += 1;
        }
        ByteSet { ascii: halves[0], high: halves[1] }
    }

    /// The set as four words, lowest bytes first.
    pub fn words(self) -> [u64; 4] {
        [self.ascii as u64, (self.ascii >> 64) as u64, self.high as u64, (self.high >> 64) as u64]
    }

    /// The bytes in both sets.
    pub fn intersection(self, other: ByteSet) -> ByteSet {
        ByteSet { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }

    /// The set of one byte.
    pub fn single(byte: u8) -> ByteSet {
        let mut set = ByteSet::EMPTY;
        set.insert(byte);
        set
    }

    /// The inclusive ranges of the set, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// The bytes, in order.
    pub fn bytes(self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.len() as usize);
        let mut base = 0;
        for mut word in self.words() {
            while word != 0 {
                bytes.push((base + word.trailing_zeros()) as u8);
                word &= word - 1;
            }
            base += 64;
        }
        bytes
    }
}
