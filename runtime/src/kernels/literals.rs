//! Scanning for the literals of an index. Every offset takes the same few instructions and no branch.

use super::isa;
use super::vector::{Kernel, Vector};
use super::window::{BLOCK, Window};
use crate::program::{LiteralIndex, word_at};

/// So many offsets are tested in a straight line.
const GROUP: usize = 8;

/// The next offsets from `at` on, and before `end`, at which a literal of `index` may begin.
#[inline(never)]
pub fn candidates(index: &LiteralIndex, text: &[u8], at: usize, end: usize) -> Window {
    isa::dispatch(Candidates(index, end.min(text.len())), text, at)
}

/// The next offsets from `at` on at which one does.
pub(super) fn scan(index: &LiteralIndex, text: &[u8], mut at: usize) -> Window {
    loop {
        let mut window = candidates(index, text, at, text.len());
        if window.bits == 0 {
            return Window::EMPTY;
        }
        for offset in window {
            window.bits ^=
                (index.numbers_at(text, offset).next().is_none() as u64) << (offset - window.base);
        }
        if window.bits != 0 {
            return window;
        }
        at = window.end();
    }
}

#[derive(Clone, Copy)]
struct Candidates<'a>(&'a LiteralIndex, usize);

/// This kernel has no vectors, but is much quicker with the shifts that come with AVX2.
impl Kernel for Candidates<'_> {
    type Output = Window;
    const SHUFFLES: bool = false;
    const WIDE: bool = false;

    #[inline(always)]
    unsafe fn with_vectors<V: Vector>(self, text: &[u8], at: usize) -> Window {
        self.without_vectors(text, at)
    }

    #[inline(always)]
    fn without_vectors(self, text: &[u8], mut at: usize) -> Window {
        let Candidates(index, end) = self;
        // This also proves every bucket to be in bounds.
        if index.fourths.is_empty() {
            return Window::EMPTY;
        }
        while at < end {
            let (len, mut bits, mut done) = ((end - at).min(BLOCK), 0, 0);
            while done < len
                && let Some(bytes) = text[at + done..].first_chunk::<{ GROUP + 3 }>()
            {
                let (mut group, mut offset) = (0, GROUP);
                while offset > 0 {
                    offset -= 1;
                    let word = u32::from_le_bytes([
                        bytes[offset],
                        bytes[offset + 1],
                        bytes[offset + 2],
                        bytes[offset + 3],
                    ]);
                    group = 2 * group + index.allows(word) as u64;
                }
                (bits, done) = (bits | group << done, done + GROUP);
            }
            while done < len {
                bits |= (index.allows(word_at(text, at + done) as u32) as u64) << done;
                done += 1;
            }
            bits &= u64::MAX >> (BLOCK - len);
            if bits != 0 {
                return Window { base: at, bits };
            }
            at += BLOCK;
        }
        Window::EMPTY
    }
}
