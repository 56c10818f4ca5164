//! The choices that a macro call or a command line makes about one pattern.

/// Everything besides the pattern that decides what gets built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// What the pattern searches.
    pub text: Text,
    /// The dialect of the pattern.
    pub syntax: Syntax,
    /// The policy asked for; `None` leaves it to the dialect.
    pub policy: Option<Policy>,
    /// The automata allowed.
    pub engine: Engine,
    /// Whether letters match their other cases.
    pub ignore_case: bool,
}

impl Options {
    /// The policy in force.
    pub fn policy(&self) -> Policy {
        self.policy.unwrap_or(match self.syntax {
            Syntax::Ere => Policy::Posix,
            Syntax::Rust | Syntax::Xsd => Policy::First,
        })
    }
}

/// The kind of text searched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Text {
    /// Valid UTF-8; matches never split a character.
    #[default]
    Str,
    /// Any bytes.
    Bytes,
}

/// A dialect.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    /// The regex crate's.
    #[default]
    Rust,
    /// The pattern facet of XML Schema 1.1.
    Xsd,
    /// POSIX extended regular expressions.
    Ere,
}

/// Which of the matches at the leftmost start wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// The one that a backtracker finds first.
    First,
    /// The longest, with POSIX submatches.
    Posix,
}

/// The automata that may serve a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// DFAs where they fit, the NFA elsewhere.
    #[default]
    Auto,
    /// DFAs only; one that does not fit is an error.
    Dfa,
    /// The NFA only.
    Nfa,
}
