//! The kernels on other processors, where `memchr` brings NEON and wasm vectors.

use super::{Window, naive, prefixes};
use crate::program::{Accelerator, Prefilter};

/// The next offsets from `at` on at which `prefilter` fires.
pub fn scan(prefilter: &Prefilter, text: &[u8], mut at: usize) -> Window {
    if let Prefilter::Hashed(table) = prefilter {
        return prefixes::scan(table, text, at);
    }
    let Prefilter::Bytes(probes @ [rarest, ..]) = *prefilter else {
        return naive::scan(prefilter, text, at);
    };
    if rarest.fold.count_ones() > 1 {
        return naive::scan(prefilter, text, at);
    }
    while let Some(rest) = text.get(at + rarest.offset as usize..) {
        let Some(distance) = memchr::memchr2(rarest.value, rarest.value & !rarest.fold, rest)
        else {
            break;
        };
        at += distance;
        if naive::bytes_pass(probes, text, at) {
            return Window { base: at, bits: 1 };
        }
        at += 1;
    }
    Window::EMPTY
}

/// The first offset from `at` on whose byte ends the run, or else the length of the text.
#[inline]
pub fn skip(run: &Accelerator, text: &[u8], at: usize) -> usize {
    let stop = |index: usize| run.range(if index < run.count as usize { index } else { 0 });
    let single_bytes = (0..3).all(|index| stop(index).0 == stop(index).1);
    match text.get(at..) {
        Some(rest) if run.stop_inside && (1..=3).contains(&run.count) && single_bytes => {
            at + memchr::memchr3(stop(0).0, stop(1).0, stop(2).0, rest).unwrap_or(rest.len())
        }
        _ => naive::skip(run, text, at),
    }
}

/// The offset after the last byte of `text` that ends the run, or else 0.
#[inline]
pub fn skip_back(run: &Accelerator, text: &[u8]) -> usize {
    naive::skip_back(run, text)
}
