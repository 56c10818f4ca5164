//! Running tables at once on the runtime, with no rustc between. They are never freed.

use prex_automata::Error;
use prex_automata::limits;
use prex_automata::options::{Form, Options, Text};
use prex_automata::plan::{Plan, Planner};
use prex_automata::program::link::Link;
use prex_automata::program::{Info, Owned};
use prex_automata::recognizer::{Recognizer, Table};
use prex_automata::set::{OwnSearch, SetPlan};
use prex_runtime::recognizer::{by_dfa, by_nfa};
use prex_runtime::search::{Code, Compiled, Searcher};
use prex_runtime::{Regex, RegexSet, bytes};

use crate::syntax;

/// Compiles a pattern for `str`.
pub fn regex(source: &str, options: &Options) -> Result<Regex, Error> {
    let options = &Options { text: Text::Str, ..*options };
    let pattern = syntax::parse(source, options)?;
    Ok(regex_of(&pattern.info(), &Planner::new(options, Form::Tables).plan(&pattern)?))
}

/// Runs a plan that was made for `str`, in the form of tables.
pub fn regex_of(info: &Info<Owned>, plan: &Plan) -> Regex {
    Regex::from_parts(info.link_ref(), searcher(plan))
}

/// The same for bytes.
pub fn bytes_regex_of(info: &Info<Owned>, plan: &Plan) -> bytes::Regex {
    bytes::Regex::from_parts(info.link_ref(), searcher(plan))
}

/// Runs a set that was made for `str`.
pub fn set_of(plan: &SetPlan) -> RegexSet {
    RegexSet::from_parts(plan.table.link_ref(), members(plan), regexes(plan, regex_of))
}

/// Runs a set that was made for bytes.
pub fn bytes_set_of(plan: &SetPlan) -> bytes::RegexSet {
    bytes::RegexSet::from_parts(plan.table.link_ref(), members(plan), regexes(plan, bytes_regex_of))
}

fn regexes<R>(plan: &SetPlan, link: fn(&Info<Owned>, &Plan) -> R) -> &'static [Option<&'static R>] {
    let leaked = |(info, plan): &(Info<Owned>, Plan)| &*Box::leak(Box::new(link(info, plan)));
    Vec::from_iter(plan.regexes.iter().map(|plan| plan.as_ref().map(leaked))).leak()
}

fn compiled(plan: &Plan) -> &'static Compiled {
    Box::leak(Box::new(Compiled::new(plan.program.link_ref(), Code::NONE)))
}

fn searcher(plan: &Plan) -> &'static Searcher {
    let own = compiled(plan);
    Box::leak(Box::new(Searcher::new(own, plan.existence.as_deref().map_or(own, compiled))))
}

fn members(plan: &SetPlan) -> &'static [Option<&'static Compiled>] {
    let member = |(search, regex): (&OwnSearch, &Option<(_, Plan)>)| match search {
        OwnSearch::Unneeded => None,
        OwnSearch::OfRegex => regex.as_ref().map(|(_, plan)| searcher(plan).existence),
        OwnSearch::Plan(plan) => Some(compiled(plan)),
    };
    Vec::from_iter(plan.searches.iter().zip(&plan.regexes).map(member)).leak()
}

/// A test of texts.
pub type Test = Box<dyn Fn(&[u8]) -> bool>;

/// Runs a recognizer.
pub fn recognizer_of(recognizer: &Recognizer) -> Test {
    const FEW_WORDS: usize = 64;
    const MOST_WORDS: usize = limits::NFA_NODES as usize / 32;
    let scope = recognizer.scope;
    match recognizer.lower() {
        Table::Dfa(dfa) => {
            let dfa = dfa.link();
            Box::new(move |text| by_dfa(&dfa, scope, text))
        }
        Table::Nfa(nfa) => {
            let nfa = nfa.link();
            let walk = if nfa.nodes.len() <= 64 * FEW_WORDS {
                by_nfa::<FEW_WORDS>
            } else {
                by_nfa::<MOST_WORDS>
            };
            Box::new(move |text| walk(&nfa, scope, text))
        }
    }
}
