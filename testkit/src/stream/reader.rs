//! A reader that gives a text in chosen pieces.

use std::cell::Cell;
use std::io::{self, Read};

use fastrand::Rng;

use crate::below;

/// A text of up to this many bytes is cut at every offset.
const SHORT: usize = 24;
/// One of up to this many is also read a byte at a time.
pub(super) const MIDDLING: usize = 300;

/// The ways to cut a text of `len` bytes. Each lists the ends of its pieces.
pub(super) fn cuttings(rng: &mut Rng, len: usize) -> Vec<Vec<usize>> {
    let cuts = if len <= SHORT { (1..len).collect() } else { vec![1 + below(rng, len - 1)] };
    let mut cuttings = Vec::from_iter(cuts.into_iter().map(|cut| vec![cut, len]));
    cuttings.push(vec![len]);
    let longest = 2 << below(rng, 9);
    let ends = std::iter::successors(Some(0), |end| Some(end + 1 + below(rng, longest)));
    cuttings.push(ends.skip(1).take_while(|&end| end < len).chain([len]).collect());
    if len <= MIDDLING {
        cuttings.push((1..=len).collect());
    }
    cuttings
}

/// Gives `text` in pieces that end at `ends`.
pub struct Pieces<'a> {
    /// All of the input.
    pub text: &'a [u8],
    /// The end of each piece, in order.
    pub ends: &'a [usize],
    /// How much has been given, or one more than all once the end has been told.
    pub given: &'a Cell<usize>,
}

impl Read for Pieces<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let given = self.given.get();
        assert!(given <= self.text.len(), "a read after the end");
        let next = self.ends.partition_point(|&end| end <= given);
        let count = self.ends.get(next).map_or(0, |end| room.len().min(end - given));
        room[..count].copy_from_slice(&self.text[given..given + count]);
        self.given.set(given + count.max(1));
        Ok(count)
    }
}
