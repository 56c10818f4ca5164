//! The ways in which a test compiles a pattern.

use std::collections::{BTreeSet, VecDeque};
use std::fmt;

use prex_automata::expr;
use prex_automata::options::{Engine, Form, Options, Policy, Text};
use prex_automata::plan::{Plan, Planner};
use prex_compiler::{link, syntax};

use crate::compare::catch;
use crate::{Pattern, Searcher};

/// A budget so small that short patterns and texts reach the fallbacks.
const TINY: &str = "tiny budget";

/// A way to compile a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    /// The option.
    pub engine: Engine,
    /// The words for [`Planner::skewed`].
    pub skew: String,
}

/// A compiled pattern. Its tables are never freed.
pub struct Linked {
    /// The regex.
    pub searcher: Box<dyn Searcher>,
    /// The candidates that its plan took.
    pub taken: Vec<&'static str>,
}

impl Setup {
    /// As the macro does by default.
    pub const AUTO: Setup = Setup { engine: Engine::Auto, skew: String::new() };
    /// `engine = nfa`.
    pub const NFA: Setup = Setup { engine: Engine::Nfa, skew: String::new() };

    /// As the macro does with these words for the planner.
    pub fn skewed(skew: impl Into<String>) -> Setup {
        Setup { engine: Engine::Auto, skew: skew.into() }
    }

    /// Setups that between them take every candidate that is legal for `pattern` and fits, and then two with
    /// random prices. The first is [`Setup::NFA`], and the second [`Setup::AUTO`].
    ///
    /// Forcing one candidate makes others legal, so this goes on from each plan that it finds.
    pub fn forcing_each(
        pattern: &expr::Pattern,
        options: Options,
        form: Form,
        seed: u64,
    ) -> Vec<Setup> {
        let mut pending = VecDeque::from([Setup::NFA, Setup::AUTO, Setup::skewed(TINY)]);
        let (mut setups, mut known, mut taken) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
        while let Some(setup) = pending.pop_front() {
            // Whoever links it reports a refusal.
            let plan = catch(|| setup.plan(pattern, options, form)).ok().and_then(Result::ok);
            let is_new =
                plan.iter().flat_map(Plan::taken).filter(|&name| taken.insert(name)).count() > 0;
            for (name, _) in plan.iter().flat_map(Plan::reasons).flat_map(|reason| &reason.0) {
                if setup.engine == Engine::Auto && !taken.contains(name) && known.insert(*name) {
                    pending.push_back(Setup::skewed(format!("{name}, {}", setup.skew)));
                }
            }
            if is_new || plan.is_none() || setups.len() < 3 {
                setups.push(setup);
            }
        }
        setups
            .extend([format!("seed {seed}"), format!("seed {}, {TINY}", !seed)].map(Setup::skewed));
        setups
    }

    /// The same, for tables of a random pattern.
    pub fn all_for(pattern: &Pattern, policy: Policy, seed: u64) -> Vec<Setup> {
        let options = options_for(pattern, policy);
        match catch(|| syntax::parse(&pattern.source, &options)) {
            Ok(Ok(parsed)) => Setup::forcing_each(&parsed, options, Form::Tables, seed),
            _ => vec![Setup::NFA, Setup::AUTO],
        }
    }

    /// `options`, with this setup's engine.
    pub fn options(&self, options: Options) -> Options {
        Options { engine: self.engine, ..options }
    }

    /// The plan, or the compiler's error.
    pub fn plan(
        &self,
        pattern: &expr::Pattern,
        options: Options,
        form: Form,
    ) -> Result<Plan, String> {
        let planner = Planner::new(&self.options(options), form).skewed(&self.skew);
        planner.plan(pattern).map_err(|error| error.message().to_owned())
    }

    /// Compiles `pattern`, or gives the compiler's error or its panic.
    pub fn link(&self, pattern: &Pattern) -> Result<Linked, String> {
        self.link_source(&pattern.source, options_for(pattern, Policy::First))
    }

    /// The same for any options but the engine.
    pub fn link_source(&self, source: &str, options: Options) -> Result<Linked, String> {
        let link = || {
            let parsed =
                syntax::parse(source, &options).map_err(|error| error.message().to_owned())?;
            let plan = self.plan(&parsed, options, Form::Tables)?;
            let searcher: Box<dyn Searcher> = match options.text {
                Text::Bytes => Box::new(link::bytes_regex_of(&parsed.info(), &plan)),
                Text::Str => Box::new(link::regex_of(&parsed.info(), &plan)),
            };
            Ok(Linked { searcher, taken: plan.taken() })
        };
        catch(link).unwrap_or_else(|message| Err(format!("panic: {message}")))
    }
}

impl fmt::Display for Setup {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "engine = {}, skewed by {:?}", self.engine, self.skew)
    }
}

/// The options for a random pattern.
pub fn options_for(pattern: &Pattern, policy: Policy) -> Options {
    let text = if pattern.bytes { Text::Bytes } else { Text::Str };
    Options { policy: Some(policy), text, ..Options::default() }
}
