//! What a comparison found.

use std::fmt;

use crate::Pattern;
use crate::compare::Mismatch;
use crate::setup::Setup;

/// A pattern on which one setup and the regex crate differ.
#[derive(Clone, Debug)]
pub struct Finding {
    /// The pattern.
    pub pattern: Pattern,
    /// The setup.
    pub setup: Setup,
    /// How they differ.
    pub fault: Fault,
}

/// How prex and the regex crate differ.
#[derive(Clone, Debug)]
pub enum Fault {
    /// prex does not compile the pattern, for this reason.
    Refused(String),
    /// The answers differ.
    Mismatch(Box<Mismatch>),
    /// An answer with `policy = posix` is wrong in this way.
    Posix(String),
    /// An answer on input in pieces is wrong in this way.
    Stream(String),
}

impl Finding {
    /// Whether the fault is prex's.
    pub fn is_ours(&self) -> bool {
        match &self.fault {
            Fault::Refused(_) | Fault::Posix(_) | Fault::Stream(_) => true,
            Fault::Mismatch(mismatch) => mismatch.is_ours(),
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", self.pattern, self.setup)?;
        match &self.fault {
            Fault::Refused(reason) => write!(f, ": not compiled: {}", reason.escape_debug()),
            Fault::Posix(why) => write!(f, ", posix: {why}"),
            Fault::Stream(why) => write!(f, ", in pieces {why}"),
            Fault::Mismatch(mismatch) => {
                let linked = self.setup.link(&self.pattern);
                let taken = linked.map(|linked| linked.taken).unwrap_or_default();
                write!(f, " [{}]: {mismatch}", taken.join(", "))
            }
        }
    }
}
