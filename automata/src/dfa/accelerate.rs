//! Accelerated states: those that loop on so many bytes that vectors should pass over a run.

use super::{Dfa, Label, StateId};
use crate::alphabet::Alphabet;
use crate::costs::code::{WIDE_RUN, WORD_RUN};
use crate::expr::ByteSet;
use crate::options::Text;
use crate::program::Accelerator;

impl ByteSet {
    /// The accelerator for a run of these bytes, if it is worth one in any text.
    pub fn accelerator(self) -> Option<Accelerator> {
        self.accelerator_from(WIDE_RUN)
    }

    /// The accelerator for a run that spans words. It is slower than a loop whose end the processor
    /// predicts, and faster than one whose end it does not.
    pub fn word_accelerator(self) -> Option<Accelerator> {
        self.accelerator_from(WORD_RUN)
    }

    fn accelerator_from(self, fewest_bytes: u32) -> Option<Accelerator> {
        if self.minus(ByteSet::HIGH).len() < fewest_bytes { None } else { self.ranged() }
    }

    /// The accelerator for a run of these bytes, if they or the others lie in few enough ranges.
    pub fn ranged(self) -> Option<Accelerator> {
        let stops = ByteSet::ALL.minus(self).ranges();
        let stop_inside = stops.len() <= Accelerator::RANGES;
        let ranges = if stop_inside { stops } else { self.ranges() };
        (ranges.len() <= Accelerator::RANGES).then(|| Accelerator::new(&ranges, stop_inside))
    }
}

impl Dfa {
    /// Whether a match ends at `state` whatever comes next.
    pub fn always_accepts(&self, state: StateId) -> bool {
        self.row(state).iter().all(|edge| edge.accepts)
    }

    /// The bytes that `state` can pass over with nothing to record.
    pub fn run_bytes(&self, state: StateId, alphabet: &Alphabet, text: Text) -> ByteSet {
        let (row, classes): (_, &[_]) = (self.row(state), &alphabet.classes);
        let (mut run, mut class) = (ByteSet::EMPTY, 0);
        let mut all_wide = text == Text::Str && alphabet.invalid().is_some();
        while class < classes.len() {
            let edge = &row[class];
            if edge.target.0 == state.0
                && edge.label == Label::NONE
                && (!edge.accepts || self.always_accepts(state))
            {
                run = run.union(classes[class].bytes);
            } else if classes[class].has_wide {
                all_wide = false;
            }
            class += 1;
        }
        // In valid text such a run can only end at ASCII, so it never splits a character.
        if all_wide { run.union(ByteSet::HIGH) } else { run }
    }
}
