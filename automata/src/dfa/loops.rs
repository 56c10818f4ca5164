//! States that loop, and how to get through them faster than a symbol at a time.

use super::{Dfa, Label, StateId};
use crate::alphabet::Alphabet;
use crate::expr::ByteSet;
use crate::options::Text;

/// A run's bytes as ranges that vectors can test.
#[derive(Clone, Debug)]
pub struct Skip {
    /// At most four inclusive ranges.
    pub ranges: Vec<(u8, u8)>,
    /// Whether the run ends at a byte in the ranges, or at one outside them.
    pub stop_inside: bool,
}

impl Skip {
    /// The skip over `run`, if it is worth one in any text: it then spans whole fields or lines.
    pub fn over(run: ByteSet) -> Option<Skip> {
        const WIDE_RUN: u32 = 80;
        Skip::over_any(run, WIDE_RUN)
    }

    /// The skip over a run that spans words. It is slower than a loop whose end the processor
    /// predicts, and faster than one whose end it does not.
    pub fn over_words(run: ByteSet) -> Option<Skip> {
        const LETTERS: u32 = 26;
        Skip::over_any(run, LETTERS)
    }

    fn over_any(run: ByteSet, fewest_bytes: u32) -> Option<Skip> {
        if run.minus(ByteSet::HIGH).len() < fewest_bytes {
            return None;
        }
        let stops = ByteSet::ALL.minus(run).ranges();
        let stop_inside = stops.len() <= 4;
        let ranges = if stop_inside { stops } else { run.ranges() };
        (ranges.len() <= 4).then_some(Skip { ranges, stop_inside })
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
