//! Each kernel, one byte at a time: the definition, and the path for the last few bytes.

use super::window::Window;
use crate::program::{Accelerator, ByteProbe, Prefilter, TeddyMask};

#[inline]
pub(super) fn bytes_pass(probes: &[ByteProbe], text: &[u8], at: usize) -> bool {
    probes.iter().all(|probe| {
        text.get(at + probe.offset as usize).is_some_and(|byte| byte | probe.fold == probe.value)
    })
}

#[inline]
pub(super) fn sets_pass(probes: &[TeddyMask], text: &[u8], at: usize) -> bool {
    let mut buckets = 0xFF;
    probes.iter().all(|probe| {
        buckets &= text.get(at + probe.offset as usize).map_or(0, |&byte| buckets_of(probe, byte));
        buckets != 0
    })
}

#[inline]
fn buckets_of(probe: &TeddyMask, byte: u8) -> u8 {
    probe.low[byte as usize & 15] & probe.high[byte as usize >> 4]
}

/// The first offset from `at` on at which `prefilter` fires.
pub(super) fn scan(prefilter: &Prefilter, text: &[u8], at: usize) -> Window {
    let first = match *prefilter {
        Prefilter::Bytes(probes) => (at..text.len()).find(|&at| bytes_pass(probes, text, at)),
        Prefilter::Teddy(probes) => (at..text.len()).find(|&at| sets_pass(probes, text, at)),
        Prefilter::Literals(index) => {
            (at..text.len()).find(|&at| index.numbers_at(text, at).next().is_some())
        }
        // Its kernel may also fire where a sequence goes on past what it looks at.
        Prefilter::Sequence(_) => (at < text.len()).then_some(at),
        Prefilter::Run(probe, len) => {
            let mut run = 0;
            let last = (at..text.len()).find(|&at| {
                run = if buckets_of(probe, text[at]) == 0 { 0 } else { run + 1 };
                run >= len.max(1)
            });
            last.map(|last| last + 1 - run as usize)
        }
    };
    first.map_or(Window::EMPTY, |base| Window { base, bits: 1 })
}

/// The first offset from `at` on whose byte ends the run, or else the length of the text.
#[inline(always)]
pub(super) fn skip(run: &Accelerator, text: &[u8], mut at: usize) -> usize {
    while at < text.len() && !run.stops_at(text[at]) {
        at += 1;
    }
    at
}

/// The offset after the last byte of `text` that ends the run, or else 0.
#[inline(always)]
pub(super) fn skip_back(run: &Accelerator, text: &[u8]) -> usize {
    text.iter().rposition(|&byte| run.stops_at(byte)).map_or(0, |stop| stop + 1)
}
