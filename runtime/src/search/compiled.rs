//! A compiled pattern, as tables or as a type of its own.

use core::panic::RefUnwindSafe;

use crate::program::Program;
use crate::walk::{self, Attempt, Slot};

/// A pattern's tables and its anchored attempts. Generated code overrides those whose automata are
/// small, and gives a constant as the program.
pub trait Compiled: Sync + RefUnwindSafe + Sized {
    /// False if there are no groups, so that the search for them is not even compiled.
    const MAY_HAVE_GROUPS: bool = true;

    /// The tables.
    fn program(&self) -> &Program;

    /// Whether a match starts at or after `at`, if a simpler pattern can tell.
    #[inline(always)]
    fn existence(&self, _text: &[u8], _at: usize) -> Option<bool> {
        None
    }

    /// Matches from `start`, up to the first match or the preferred one.
    #[inline(always)]
    fn forwards<const EARLIEST: bool>(&self, text: &[u8], start: usize) -> Attempt {
        match self.program().anchored {
            Some(dfa) => walk::dfa::attempt::<EARLIEST>(dfa, text, start),
            None => Attempt::quit(start),
        }
    }

    /// Runs the reverse DFA from `at`, the end of the text, to its first start or its last. Unless
    /// that is code, it quits, and the search walks the table.
    #[inline(always)]
    fn backwards<const EARLIEST: bool>(&self, _text: &[u8], at: usize) -> Attempt {
        Attempt::quit(at)
    }

    /// Matches from `start`, and writes `slots` if there is a match.
    #[inline(always)]
    fn tagged(&self, text: &[u8], start: usize, slots: &mut [Slot]) -> Attempt {
        match self.program().tagged {
            Some(tagged) => walk::tagged::attempt(tagged, text, start, slots),
            None => Attempt::quit(start),
        }
    }
}
