//! The choices that a macro call or a command line makes about one pattern.

use std::fmt;
use std::str::FromStr;

use crate::Error;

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
            Syntax::Rust | Syntax::Xsd | Syntax::Fancy => Policy::First,
        })
    }

    /// Gives `setting` the value that a user wrote.
    pub fn set(&mut self, setting: Setting, value: &str) -> Result<(), Error> {
        match setting {
            Setting::Engine => self.engine = value.parse()?,
            Setting::Syntax => self.syntax = value.parse()?,
            Setting::Policy => self.policy = Some(value.parse()?),
            Setting::IgnoreCase => {
                self.ignore_case = position(value, setting.values(), "value")? == 0;
            }
        }
        Ok(())
    }
}

/// An option that users can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// Sets [`Options::engine`].
    Engine,
    /// Sets [`Options::syntax`].
    Syntax,
    /// Sets the policy.
    Policy,
    /// Sets [`Options::ignore_case`].
    IgnoreCase,
}

impl Setting {
    /// The values that the option takes.
    pub fn values(self) -> &'static [&'static str] {
        match self {
            Setting::Engine => Engine::WORDS,
            Setting::Syntax => Syntax::WORDS,
            Setting::Policy => Policy::WORDS,
            Setting::IgnoreCase => &["true", "false"],
        }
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
    /// That of fancy-regex.
    Fancy,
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

/// What a pattern becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Only data, which the runtime's walkers read. It is the quickest to build.
    Tables,
    /// Also functions of its own, with small automata as code. It is the quickest to run.
    Code,
}

/// Gives an enum the words that users write for it.
macro_rules! spelled {
    ($type:ident, $what:literal, $($word:literal => $variant:ident),+) => {
        impl $type {
            /// How each value is written.
            pub const WORDS: &[&str] = &[$($word),+];
        }

        impl FromStr for $type {
            type Err = Error;

            fn from_str(word: &str) -> Result<$type, Error> {
                Ok([$($type::$variant),+][position(word, $type::WORDS, $what)?])
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(match self {
                    $($type::$variant => $word),+
                })
            }
        }
    };
}

spelled!(
    Setting, "option",
    "engine" => Engine, "syntax" => Syntax, "policy" => Policy, "ignore_case" => IgnoreCase
);
spelled!(Engine, "engine", "auto" => Auto, "dfa" => Dfa, "nfa" => Nfa);
spelled!(Syntax, "syntax", "rust" => Rust, "xsd" => Xsd, "ere" => Ere, "fancy" => Fancy);
spelled!(Policy, "policy", "first" => First, "posix" => Posix);

/// `words` as alternatives in a sentence.
pub fn one_of(words: &[&str]) -> String {
    match words {
        [rest @ .., last] if !rest.is_empty() => format!("`{}` or `{last}`", rest.join("`, `")),
        _ => format!("`{}`", words.concat()),
    }
}

fn position(word: &str, known: &[&str], what: &str) -> Result<usize, Error> {
    let unknown = || Error::new(format!("unknown {what} `{word}`; expected {}", one_of(known)));
    known.iter().position(|known| *known == word).ok_or_else(unknown)
}
