//! Which bytes of a block are in a set, and how far a run of them goes.

use super::scan::{ALL, block, in_a_copy, part};
use super::vector::{Kernel, Vector};
use super::window::{BLOCK, Window};
use super::{isa, probes::Probe};
use crate::program::{Nibbles, nibbles_hold};

/// Up to this many bytes are quicker to test one by one.
const FEW_BYTES: usize = 6;

/// A bit for each of the 64 bytes from `at` on that is in the text and in `set`.
#[inline(never)]
pub fn members(set: &'static Nibbles, text: &[u8], at: usize) -> u64 {
    isa::dispatch(Members(set), text, at)
}

/// The first offset from `at` up to `end` whose byte is not in `set`, or else `end`.
#[inline]
pub fn run_end(set: &'static Nibbles, text: &[u8], mut at: usize, end: usize) -> usize {
    if end <= at + FEW_BYTES {
        while at < end && nibbles_hold(set, text[at]) {
            at += 1;
        }
        return at;
    }
    while at < end && nibbles_hold(set, text[at]) {
        at += members(set, text, at).trailing_ones() as usize;
    }
    at.min(end)
}

/// The lowest offset, from `floor` up, from which the bytes before `end` are all in `set`.
#[inline]
pub fn run_start(set: &'static Nibbles, text: &[u8], floor: usize, mut end: usize) -> usize {
    while end > floor && nibbles_hold(set, text[end - 1]) {
        let len = (end - floor).min(BLOCK);
        end -= (members(set, text, end - len) << (BLOCK - len)).leading_ones() as usize;
    }
    end
}

#[derive(Clone, Copy)]
struct Members(&'static Nibbles);

/// For each high nibble, its bit in a column for ASCII, and in one for the rest.
const ASCII_ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
const OTHER_ROWS: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128];

impl Probe for Members {
    const SHUFFLES: bool = true;
    const UNTESTED: u8 = 0xFF;

    #[inline(always)]
    fn offset(&self) -> usize {
        0
    }
    #[inline(always)]
    fn all_pass(probes: &[Self], text: &[u8], at: usize) -> bool {
        nibbles_hold(probes[0].0, text[at])
    }
    fn scan_without_vectors(probes: &'static [Self], text: &[u8], at: usize) -> Window {
        (at..text.len())
            .find(|&at| Self::all_pass(probes, text, at))
            .map_or(Window::EMPTY, Window::only)
    }
    #[inline(always)]
    unsafe fn add<V: Vector>(&self, _: V, bytes: V) -> V {
        let halves = self.0.as_chunks().0;
        // SAFETY: the caller vouches for the instructions.
        unsafe {
            let ascii = bytes.by_low_nibble(&halves[0]).and(bytes.by_high_nibble(&ASCII_ROWS));
            ascii.or(bytes.by_low_nibble(&halves[1]).and(bytes.by_high_nibble(&OTHER_ROWS)))
        }
    }
    #[inline(always)]
    unsafe fn either<V: Vector>(one: V, other: V) -> V {
        // SAFETY: the caller vouches for the instructions.
        unsafe { one.or(other) }
    }
    #[inline(always)]
    unsafe fn passed<V: Vector>(verdict: V) -> u64 {
        // SAFETY: the caller vouches for the instructions.
        unsafe { verdict.nonzeros() }
    }
}

impl Kernel for Members {
    type Output = u64;
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn with_vectors<V: Vector>(self, text: &[u8], at: usize) -> u64 {
        // SAFETY: the probe's offset is 0, and each call has the positions that it needs.
        unsafe {
            match text.len().saturating_sub(at) {
                0 => 0,
                BLOCK.. => block::<V, _, 1, false>(&[self], text, at, ALL),
                _ if V::MASKED && !V::can_mask(text) => in_a_copy(self, &text[at..]),
                _ => part::<V, _, 1>(&[self], text, at, text.len()),
            }
        }
    }

    #[inline(always)]
    fn without_vectors(self, text: &[u8], at: usize) -> u64 {
        let bytes = text.get(at..).unwrap_or_default().iter().take(BLOCK);
        bytes.rev().fold(0, |bits, &byte| 2 * bits + nibbles_hold(self.0, byte) as u64)
    }
}
