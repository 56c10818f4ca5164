//! The kernels on other processors, where `memchr` brings NEON and wasm vectors.

use super::{Window, naive};
use crate::program::{Filter, Skip};

/// The next offsets from `at` on at which `filter` fires.
pub fn scan(filter: &Filter, text: &[u8], mut at: usize) -> Window {
    let Filter::Bytes(probes @ [rarest, ..]) = *filter else {
        return naive::scan(filter, text, at);
    };
    if rarest.fold.count_ones() > 1 {
        return naive::scan(filter, text, at);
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
pub fn skip(run: &Skip, text: &[u8], at: usize) -> usize {
    let used = &run.ranges[..run.ranges.len().min(run.count as usize)];
    match (text.get(at..), used) {
        (Some(rest), [first, ..])
            if run.stop_inside && used.len() <= 3 && used.iter().all(|stop| stop.0 == stop.1) =>
        {
            let byte = |index: usize| used.get(index).unwrap_or(first).0;
            at + memchr::memchr3(byte(0), byte(1), byte(2), rest).unwrap_or(rest.len())
        }
        _ => naive::skip(run, text, at),
    }
}
