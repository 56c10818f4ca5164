//! Looking for single bytes a machine word at a time, where there are no vectors.

use super::naive;
use super::window::Window;
use crate::program::{Accelerator, ByteProbe, Prefilter};

const WORD: usize = size_of::<usize>();

#[inline(always)]
const fn splat(byte: u8) -> usize {
    usize::from_ne_bytes([byte; WORD])
}

/// Not zero exactly if some byte of `word` is zero: only there does a borrow begin.
#[inline(always)]
fn zero_bytes(word: usize) -> usize {
    word.wrapping_sub(splat(1)) & !word & splat(0x80)
}

/// Passes over the words of `text` from `at` on in which `hits` finds nothing.
#[inline(always)]
fn pass_words(text: &[u8], at: usize, hits: impl Fn(usize) -> usize) -> usize {
    let words = text.get(at..).unwrap_or_default().as_chunks::<WORD>().0;
    let hit = words.iter().position(|&word| hits(usize::from_ne_bytes(word)) != 0);
    at + WORD * hit.unwrap_or(words.len())
}

/// The first offset from `at` on that passes every probe. The first probe is the rarest.
pub(super) fn scan(probes: &'static [ByteProbe], text: &[u8], mut at: usize) -> Window {
    let Some(rarest) = probes.first() else {
        return naive::scan(&Prefilter::Bytes(probes), text, at);
    };
    let (fold, value) = (splat(rarest.fold), splat(rarest.value));
    let shifted = text.get(rarest.offset as usize..).unwrap_or_default();
    while at < shifted.len() {
        at = pass_words(shifted, at, |word| zero_bytes((word | fold) ^ value));
        for &byte in shifted[at..].iter().take(WORD) {
            if byte | rarest.fold == rarest.value && naive::bytes_pass(probes, text, at) {
                return Window::only(at);
            }
            at += 1;
        }
    }
    Window::EMPTY
}

/// The first offset from `at` on whose byte ends the run, or else the length of the text.
#[inline]
pub(super) fn skip(run: &Accelerator, text: &[u8], mut at: usize) -> usize {
    let stops =
        [0, 1, 2].map(|index| run.range(if index < run.count as usize { index } else { 0 }));
    if run.stop_inside && run.count <= 3 && stops.iter().all(|(first, last)| first == last) {
        let [one, two, three] = stops.map(|(byte, _)| splat(byte));
        at = pass_words(text, at, |word| {
            zero_bytes(word ^ one) | zero_bytes(word ^ two) | zero_bytes(word ^ three)
        });
    }
    naive::skip(run, text, at)
}
