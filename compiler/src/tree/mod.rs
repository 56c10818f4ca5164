//! Parsers: what it takes to give the POSIX parse tree of a text.
//!
//! The POSIX NFA already orders its paths as Sulzmann and Lu's derivatives order trees. Here its
//! marks name each branch and round that a path enters, and the runtime replays the marks of the
//! winning path over the pattern's written shape.

mod output;
mod shape;
mod trails;

pub use shape::Shapes;
pub use trails::Trails;

use crate::limits::{self, Budget};
use crate::nfa::Direction;
use crate::options::{Engine, Options, Policy, Text};
use crate::plan::Machine;
use crate::{Error, syntax};

/// Everything that is built for one `parser!`.
#[derive(Debug)]
pub struct ParserPlan {
    /// The pattern as written.
    pub source: String,
    /// The name of each group, group 0 first.
    pub names: Vec<Option<String>>,
    /// The pattern's written shape.
    pub shapes: Shapes,
    /// Its classes, and the NFA whose marks are shapes.
    pub machine: Machine,
    /// The DFA that stands in for the NFA, if it is allowed and fits.
    pub trails: Option<Trails>,
}

impl ParserPlan {
    /// The plan for `source`. The policy is POSIX and the text `str`, whatever `options` say.
    pub fn new(source: &str, options: &Options, budget: Budget) -> Result<ParserPlan, Error> {
        let options = Options { policy: Some(Policy::Posix), text: Text::Str, ..*options };
        let pattern = syntax::parse(source, &options).map_err(|error| {
            // Lazy repeats are all that the other policy adds, and the usual hint suggests it.
            let first = Options { policy: Some(Policy::First), ..options };
            match (error.span(), syntax::parse(source, &first)) {
                (Some(span), Ok(_)) => Error::at(span, "a lazy repeat has no POSIX parse tree")
                    .with_hint("each part takes the longest text it can; make the repeat greedy"),
                _ => error,
            }
        })?;
        let (shapes, marked) = Shapes::new(&pattern);
        let machine = Machine::reading(Direction::Parse, vec![marked], &options, budget)?;
        let trails = if machine.allows_dfa() { Trails::new(&machine) } else { None };
        if trails.is_none() && options.engine == Engine::Dfa {
            let steps = limits::TRAIL_WORK;
            let missing = format!("the DFA takes over {steps} steps to record its paths, or");
            return Err(machine.refusal(&missing));
        }
        Ok(ParserPlan { source: pattern.source, names: pattern.names, shapes, machine, trails })
    }
}

/// 32-bit words, lowest byte first.
fn long_words(words: &[u32]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(4 * words.len());
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
    bytes
}
