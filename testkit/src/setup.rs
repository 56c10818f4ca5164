//! The ways in which a test compiles a pattern.

use prex_automata::limits::Budget;
use prex_automata::options::{self, Options, Policy, Text};
use prex_automata::regex::Plan;
use prex_compiler::{link, syntax};

use crate::compare::catch;
use crate::{Pattern, Searcher};

/// A way to compile a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setup {
    /// As the macro does by default.
    Auto,
    /// The same on a budget so small that short patterns reach the fallbacks.
    Tiny,
    /// `engine = nfa`.
    Nfa,
}

/// A compiled pattern. Its tables are never freed.
pub struct Linked {
    /// The regex.
    pub searcher: Box<dyn Searcher>,
    /// The techniques that it uses.
    pub techniques: Vec<&'static str>,
}

impl Setup {
    /// Every setup.
    pub const ALL: [Setup; 3] = [Setup::Auto, Setup::Tiny, Setup::Nfa];

    /// Compiles `pattern`, or gives the compiler's error.
    pub fn link(self, pattern: &Pattern) -> Result<Linked, String> {
        self.link_with(Policy::First, pattern)
    }

    /// The same for either policy.
    pub fn link_with(self, policy: Policy, pattern: &Pattern) -> Result<Linked, String> {
        let text = if pattern.bytes { Text::Bytes } else { Text::Str };
        self.link_source(
            &pattern.source,
            Options { policy: Some(policy), text, ..Options::default() },
        )
    }

    /// `options`, with this setup's engine.
    pub fn options(self, options: Options) -> Options {
        let engine = if self == Setup::Nfa { options::Engine::Nfa } else { options::Engine::Auto };
        Options { engine, ..options }
    }

    /// The same for any options but the engine.
    pub fn link_source(self, source: &str, options: Options) -> Result<Linked, String> {
        let options = self.options(options);
        let budget = if self == Setup::Tiny { Budget::TINY } else { Budget::DEFAULT };
        let plan = syntax::parse(source, &options)
            .and_then(|parsed| Plan::with_budget(&parsed, &options, budget))
            .map_err(|error| error.message().to_owned())?;
        let searcher: Box<dyn Searcher> = if options.text == Text::Bytes {
            Box::new(link::bytes_regex_of(&plan))
        } else {
            Box::new(link::regex_of(&plan))
        };
        Ok(Linked { searcher, techniques: plan.techniques() })
    }

    /// The same, with a panic of the compiler as one more error.
    pub(crate) fn try_link(self, pattern: &Pattern) -> Result<Linked, String> {
        catch(|| self.link(pattern)).unwrap_or_else(|message| Err(format!("panic: {message}")))
    }
}
