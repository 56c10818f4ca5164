//! Finding where a match may start in a text that may go on.
//!
//! A prefilter is silent where a match is cut short by the end of the text. So it is believed only up
//! to a horizon, and taken to fire everywhere beyond, which a prefilter is always free to do.

use super::compiled::Compiled;
use super::starts::step_back;
use crate::program::limits::PREFILTER_REACH;
use crate::program::{Prefilter, Starts};
use crate::steps;

/// The starts of one pattern.
pub(crate) struct OpenStarts<'r> {
    compiled: &'r Compiled,
    /// An inner prefilter has allowed every start from the last one given up to here.
    allowed_until: usize,
}

impl<'r> OpenStarts<'r> {
    #[inline]
    pub(crate) fn new(compiled: &'r Compiled) -> OpenStarts<'r> {
        OpenStarts { compiled, allowed_until: 0 }
    }

    /// Whether a start inside a character must be passed over.
    #[inline]
    pub(crate) fn is_aligned(&self) -> bool {
        self.compiled.program.is_aligned()
    }

    /// The same starts, with nothing known of the text.
    #[inline]
    pub(crate) fn fresh(&self) -> OpenStarts<'r> {
        OpenStarts::new(self.compiled)
    }

    /// An offset from `at` to `until`, such that no match starts between `at` and it.
    #[inline]
    pub(crate) fn next(&mut self, text: &[u8], at: usize, until: usize) -> usize {
        let text = &text[..text.len().min(until + PREFILTER_REACH)];
        let horizon = text.len().saturating_sub(PREFILTER_REACH);
        let fire = |prefilter: &Prefilter, from: usize| {
            let Some(scan) = self.compiled.scan else { return from };
            let fired = scan(prefilter, text, from).first().map_or(horizon, |one| one.min(horizon));
            steps::add(fired - from);
            fired
        };
        match self.compiled.program.starts {
            Starts::TextStart if at > 0 => until,
            _ if at >= horizon => at,
            Starts::Prefix(prefilter) => fire(prefilter, at),
            Starts::AfterByte(prefilter) if at > 0 => horizon.min(fire(prefilter, at - 1) + 1),
            Starts::Inner(inner) if at >= self.allowed_until => {
                let fired = fire(&inner.prefilter, at);
                self.allowed_until = fired + 1;
                let mut before = &text[at..fired];
                for (index, step) in inner.steps.iter().enumerate() {
                    let holds = |byte: u8| inner.pieces[byte as usize] >> index & 1 == 1;
                    before = step_back(step, before, holds);
                }
                at + before.len()
            }
            _ => at,
        }
    }
}
