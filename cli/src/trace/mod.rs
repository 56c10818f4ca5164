//! Following a pattern through a text.

pub mod ending;
pub mod rows;
pub mod table;

use std::ops::Range;

use prex_automata::alphabet::{ClassId, Symbols};
use prex_automata::dfa::Dfa;
use prex_automata::options::Text;
use prex_automata::plan::Job;
use prex_automata::program::{Full, utf8};

use crate::compiled::Compiled;
use crate::output::Failure;

/// The span of each group of a match, group 0 first.
pub type Groups = Vec<Option<Range<usize>>>;

/// A search, or a full match.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub compiled: &'a Compiled,
    pub text: &'a [u8],
    pub full: bool,
}

impl<'a> Question<'a> {
    pub fn new(compiled: &'a Compiled, text: &'a [u8], full: bool) -> Result<Self, Failure> {
        match (compiled.plan.facts.options.text, str::from_utf8(text)) {
            (Text::Str, Err(error)) => Err(Failure::Refused(format!(
                "the text is not UTF-8 at offset {}\nhint: pass --bytes to search any bytes",
                error.valid_up_to()
            ))),
            _ => Ok(Question { compiled, text, full }),
        }
    }

    /// What the compiled matcher says.
    pub fn answer(self) -> Option<Groups> {
        let matcher = &self.compiled.matcher;
        let found =
            if self.full { matcher.full_captures(self.text) } else { matcher.captures(self.text) };
        Some(found?.iter().map(|group| Some(group?.range())).collect())
    }

    /// The plan's DFA for this question, which runs from the start of a match.
    pub fn dfa(self) -> Option<&'a Dfa> {
        let plan = &self.compiled.plan;
        match *plan.program.full {
            Full::Dfa(_) | Full::Nfa(_) if self.full => plan.dfa(Job::Full),
            _ => plan.dfa(Job::Attempts),
        }
    }

    /// The class and length of the symbol at `at`.
    pub fn symbol(self, at: usize) -> Option<(ClassId, usize)> {
        let (alphabet, text) = (self.compiled.plan.machine.alphabet(), self.text);
        let byte = *text.get(at)?;
        Some(match utf8::decode(text, at) {
            Some((wide @ 0x80.., len)) if alphabet.symbols == Symbols::Chars => {
                (alphabet.kind_classes[alphabet.wide.kind(wide)], len)
            }
            _ => (ClassId(alphabet.byte_classes[byte as usize].into()), 1),
        })
    }

    pub fn may_start_at(self, at: usize) -> bool {
        let splits = self.compiled.plan.facts.options.text == Text::Str
            && self.text.get(at).is_some_and(|&byte| utf8::is_continuation(byte));
        if self.full { at == 0 } else { !splits }
    }

    pub fn may_end_at(self, at: usize) -> bool {
        !self.full || at == self.text.len()
    }
}
