//! The two engines: a program read as data, and one compiled into its own functions.

use core::marker::PhantomData;

use super::{Attempts, Cursor};
use crate::engine::{Engine, Slot, Span};
use crate::program::Program;
use crate::walk::{self, Attempt};

impl Attempts for &Program {
    #[inline(always)]
    fn program(&self) -> &Program {
        self
    }

    #[inline(always)]
    fn plain<const EARLIEST: bool>(self, text: &[u8], start: usize) -> Attempt {
        match self.anchored {
            Some(dfa) if EARLIEST => walk::dfa::earliest(dfa, text, start),
            Some(dfa) => walk::dfa::longest(dfa, text, start),
            None => Attempt::quit(start),
        }
    }

    #[inline(always)]
    fn backwards<const EARLIEST: bool>(self, _: &[u8]) -> Attempt {
        Attempt::quit(0)
    }

    #[inline(always)]
    fn tagged(self, text: &[u8], start: usize, slots: &mut [Slot]) -> Attempt {
        match self.tagged {
            Some(tagged) => walk::tagged::attempt(tagged, text, start, slots),
            None => Attempt::quit(start),
        }
    }
}

impl Engine for Program {
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        super::is_match(self.existence.unwrap_or(self), text, at)
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        super::shortest(self, text, at)
    }

    fn find(&self, text: &[u8], at: usize, cursor: &mut Cursor) -> Option<Span> {
        super::find(self, text, at, cursor)
    }

    fn captures(
        &self,
        text: &[u8],
        at: usize,
        cursor: &mut Cursor,
        slots: &mut [Slot],
    ) -> Option<Span> {
        if self.has_groups {
            super::captures(self, text, at, cursor, slots)
        } else {
            self.find(text, at, cursor)
        }
    }

    fn is_full_match(&self, text: &[u8]) -> bool {
        super::is_full_match(self, text)
    }

    fn full_captures(&self, text: &[u8], slots: &mut [Slot]) -> bool {
        super::full_captures(self, text, slots)
    }
}

/// A pattern as a type. Generated code overrides the attempts whose automata are small.
pub trait Specialised: Sized + 'static {
    /// The pattern's tables.
    const PROGRAM: &'static Program;

    /// Whether a match starts at or after `at`. A simpler pattern may answer instead.
    #[inline(always)]
    fn is_match(text: &[u8], at: usize) -> bool {
        super::is_match(&Code::<Self>::ENGINE, text, at)
    }

    /// Matches from `start`, up to the first match or the preferred one.
    #[inline(always)]
    fn plain<const EARLIEST: bool>(text: &[u8], start: usize) -> Attempt {
        match Self::PROGRAM.anchored {
            Some(dfa) => walk::dfa::walk::<EARLIEST>(dfa, text, start, |_, _| {}),
            None => Attempt::quit(start),
        }
    }

    /// Runs the reverse DFA from `at`, the end of the text, to its first start or its last. Unless
    /// that is code, it quits, and the search walks the table.
    #[inline(always)]
    fn backwards<const EARLIEST: bool>(_text: &[u8], at: usize) -> Attempt {
        Attempt::quit(at)
    }

    /// Matches from `start`, and writes `slots` if there is a match.
    #[inline(always)]
    fn tagged(text: &[u8], start: usize, slots: &mut [Slot]) -> Attempt {
        Self::PROGRAM.tagged(text, start, slots)
    }
}

/// The engine of a [`Specialised`] pattern.
#[derive(Debug)]
pub struct Code<P>(PhantomData<fn() -> P>);

impl<P> Code<P> {
    /// The only value.
    pub const ENGINE: Code<P> = Code(PhantomData);
}

impl<P: Specialised> Attempts for &Code<P> {
    #[inline(always)]
    fn program(&self) -> &Program {
        P::PROGRAM
    }

    #[inline(always)]
    fn plain<const EARLIEST: bool>(self, text: &[u8], start: usize) -> Attempt {
        P::plain::<EARLIEST>(text, start)
    }

    #[inline(always)]
    fn backwards<const EARLIEST: bool>(self, text: &[u8]) -> Attempt {
        P::backwards::<EARLIEST>(text, text.len())
    }

    #[inline(always)]
    fn tagged(self, text: &[u8], start: usize, slots: &mut [Slot]) -> Attempt {
        P::tagged(text, start, slots)
    }
}

impl<P: Specialised> Engine for Code<P> {
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        P::is_match(text, at)
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        P::PROGRAM.shortest(text, at)
    }

    fn find(&self, text: &[u8], at: usize, cursor: &mut Cursor) -> Option<Span> {
        super::find(self, text, at, cursor)
    }

    fn captures(
        &self,
        text: &[u8],
        at: usize,
        cursor: &mut Cursor,
        slots: &mut [Slot],
    ) -> Option<Span> {
        if const { P::PROGRAM.has_groups } {
            super::captures(self, text, at, cursor, slots)
        } else {
            self.find(text, at, cursor)
        }
    }

    fn is_full_match(&self, text: &[u8]) -> bool {
        P::PROGRAM.is_full_match(text)
    }

    fn full_captures(&self, text: &[u8], slots: &mut [Slot]) -> bool {
        P::PROGRAM.full_captures(text, slots)
    }
}
