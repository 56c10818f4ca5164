//! Testing whether a byte is in a set, as cheaply as the set allows.

use crate::expr::ByteSet;

/// A test of one byte.
#[derive(Clone, Copy)]
pub enum ByteTest {
    /// Any byte passes.
    Any,
    /// Only this one does.
    Is(u8),
    /// All others do.
    IsNot(u8),
    /// Those from the first to the second do.
    Within(u8, u8),
    /// Those do that are in this range once the bit of lower case is set.
    FoldedWithin(u8, u8),
    /// Those do that have a bit set in a table.
    Marked {
        /// The number of the table.
        table: usize,
        /// The bit.
        mask: u8,
    },
}

/// Chooses tests, and collects the sets that need a table: eight share the 256 bytes of one.
#[derive(Default)]
pub(crate) struct ByteTests {
    tabled: Vec<ByteSet>,
}

impl ByteTests {
    /// The test that the bytes of `set` pass.
    pub fn of(&mut self, set: ByteSet) -> ByteTest {
        match (&set.ranges()[..], &ByteSet::ALL.minus(set).ranges()[..]) {
            (_, []) => ByteTest::Any,
            (&[(only, last)], _) if only == last => ByteTest::Is(only),
            (_, &[(only, last)]) if only == last => ByteTest::IsNot(only),
            (&[(first, last)], _) => ByteTest::Within(first, last),
            (&[(upper, upper_last), (lower, lower_last)], _)
                if upper | 0x20 == lower
                    && upper_last | 0x20 == lower_last
                    && upper >> 5 == upper_last >> 5 =>
            {
                ByteTest::FoldedWithin(lower, lower_last)
            }
            _ => {
                let index = super::layout::place_of(set, &mut self.tabled);
                ByteTest::Marked { table: index / 8, mask: 1 << (index % 8) }
            }
        }
    }

    /// The tables that the tests read.
    pub fn tables(&self) -> Vec<[u8; 256]> {
        let mut tables = vec![[0; 256]; self.tabled.len().div_ceil(8)];
        for (index, set) in self.tabled.iter().enumerate() {
            for byte in set.bytes() {
                tables[index / 8][byte as usize] |= 1 << (index % 8);
            }
        }
        tables
    }
}
