//! A set of bytes as one comparison.

use crate::expr::ByteSet;

/// The bytes that are `value` once the bits of `fold` are set.
#[derive(Clone, Copy)]
pub struct MaskedByte {
    pub value: u8,
    pub fold: u8,
}

impl MaskedByte {
    /// The strictest comparison that all of `set` passes.
    pub fn covering(set: ByteSet) -> MaskedByte {
        let (first, mut fold) = (set.first().unwrap_or(0), 0);
        if set.len() > 1 {
            fold = set.bytes().into_iter().fold(0, |fold, byte| fold | (byte ^ first));
        }
        MaskedByte { value: first | fold, fold }
    }

    /// The bytes that pass.
    pub fn bytes(self) -> ByteSet {
        let (mut all, mut varied) = (ByteSet::single(self.value), self.fold);
        while varied != 0 {
            all.insert(self.value ^ varied);
            varied = (varied - 1) & self.fold;
        }
        all
    }
}
