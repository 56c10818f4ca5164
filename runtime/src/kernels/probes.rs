//! The two kinds of probe, for a vector of positions at once.

use super::vector::Vector;
use super::window::Window;
use super::{naive, words};
use crate::program::{ByteProbe, Prefilter, TeddyMask};

/// A test of one byte near a position. The vectors made from it are hoisted out of a scan's loop.
pub(super) trait Probe: Sized + 'static {
    const SHUFFLES: bool;
    /// The byte of a verdict that no probe has yet added to.
    const UNTESTED: u8;

    fn offset(&self) -> usize;
    fn all_pass(probes: &[Self], text: &[u8], at: usize) -> bool;
    fn scan_without_vectors(probes: &'static [Self], text: &[u8], at: usize) -> Window;

    /// Adds what this probe says of `bytes` to the verdict of the others. Needs `V`'s instructions,
    /// as do the next two.
    unsafe fn add<V: Vector>(&self, verdict: V, bytes: V) -> V;
    /// A verdict that passes wherever one of these does.
    unsafe fn either<V: Vector>(one: V, other: V) -> V;
    /// A bit for each position that passes.
    unsafe fn passed<V: Vector>(verdict: V) -> u64;
}

/// A verdict holds the bits that differ from those wanted.
impl Probe for ByteProbe {
    const SHUFFLES: bool = false;
    const UNTESTED: u8 = 0;

    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset as usize
    }
    #[inline(always)]
    fn all_pass(probes: &[Self], text: &[u8], at: usize) -> bool {
        naive::bytes_pass(probes, text, at)
    }
    #[inline(always)]
    fn scan_without_vectors(probes: &'static [Self], text: &[u8], at: usize) -> Window {
        words::scan(probes, text, at)
    }
    #[inline(always)]
    unsafe fn add<V: Vector>(&self, verdict: V, bytes: V) -> V {
        // SAFETY: the caller vouches for the instructions.
        unsafe { verdict.or(bytes.or(V::splat(self.fold)).xor(V::splat(self.value))) }
    }
    #[inline(always)]
    unsafe fn either<V: Vector>(one: V, other: V) -> V {
        // SAFETY: the caller vouches for the instructions.
        unsafe { one.min(other) }
    }
    #[inline(always)]
    unsafe fn passed<V: Vector>(verdict: V) -> u64 {
        // SAFETY: the caller vouches for the instructions.
        unsafe { verdict.zeros() }
    }
}

/// A verdict holds the buckets that are still possible.
impl Probe for TeddyMask {
    const SHUFFLES: bool = true;
    const UNTESTED: u8 = 0xFF;

    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset as usize
    }
    #[inline(always)]
    fn all_pass(probes: &[Self], text: &[u8], at: usize) -> bool {
        naive::sets_pass(probes, text, at)
    }
    #[inline(always)]
    fn scan_without_vectors(probes: &'static [Self], text: &[u8], at: usize) -> Window {
        naive::scan(&Prefilter::Teddy(probes), text, at)
    }
    #[inline(always)]
    unsafe fn add<V: Vector>(&self, verdict: V, bytes: V) -> V {
        // SAFETY: the caller vouches for the instructions.
        unsafe { verdict.and(bytes.by_low_nibble(&self.low)).and(bytes.by_high_nibble(&self.high)) }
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
