//! A pattern, taken through the macro's own pipeline.

use prex_automata::Error;
use prex_automata::expr::{Expr, Pattern, Span};
use prex_automata::nfa::Truth;
use prex_automata::options::{Form, Options};
use prex_automata::plan::{Plan, Planner};
use prex_automata::program::link::Link;
use prex_automata::program::{AlphabetTable, ContextId};
use prex_compiler::link;
use prex_runtime::bytes::Regex;

use crate::show;

/// The most columns of a part of the pattern that a label quotes.
const EXCERPT_COLUMNS: usize = 32;

pub struct Compiled {
    /// The tree, with the anchors that the dialect implies.
    pub expr: Expr,
    pub pattern: Pattern,
    /// The plan of a debug build. That of a release build has the same automata.
    pub plan: Plan,
    /// The plan's tables on the runtime's walkers. Engines read bytes, so this serves `str` too.
    pub matcher: Regex,
    alphabet: &'static AlphabetTable,
}

impl Compiled {
    #[cfg(test)]
    pub fn new(source: &str, options: &Options) -> Result<Compiled, Error> {
        Compiled::of(&prex_compiler::syntax::parse(source, options)?, options)
    }

    pub fn of(pattern: &Pattern, options: &Options) -> Result<Compiled, Error> {
        let plan = Planner::new(options, Form::Tables).plan(pattern)?;
        let matcher = link::bytes_regex_of(&pattern.info(), &plan);
        let alphabet = plan.machine.lowering().table.link();
        Ok(Compiled { alphabet, expr: pattern.searched(), pattern: pattern.clone(), plan, matcher })
    }

    /// The plan that a build of `form` gets.
    pub fn plan_as(&self, form: Form) -> Plan {
        let plan = Planner::new(&self.plan.facts.options, form).plan(&self.pattern);
        plan.expect("no form refuses a pattern that another takes")
    }

    /// What the automata's assertions see on each side of `at`.
    pub fn contexts(&self, text: &[u8], at: usize) -> (ContextId, ContextId) {
        (self.alphabet.before(text, at), self.alphabet.after(text, at))
    }

    /// The part of the pattern at `span`, fit to print.
    pub fn excerpt(&self, span: Span) -> String {
        show::clipped(&self.pattern.source[span.start..span.end], EXCERPT_COLUMNS)
    }

    /// How to write the assertion of an NFA node. Implied anchors have no text of their own.
    pub fn assertion(&self, truth: Truth, span: Span) -> String {
        let is = |rule: fn(ContextId, ContextId) -> bool| {
            let agrees = |behind| {
                ContextId::ALL.map(|ahead| truth.holds(behind, ahead) == rule(behind, ahead))
            };
            ContextId::ALL.map(agrees) == [[true; 7]; 7]
        };
        if is(|behind, _| behind == ContextId::Edge) {
            r"\A".to_owned()
        } else if is(|_, ahead| ahead == ContextId::Edge) {
            r"\z".to_owned()
        } else {
            self.excerpt(span)
        }
    }

    /// Why the plan has no DFA, for when it has none.
    pub fn why_no_dfa(&self) -> &'static str {
        let machine = &self.plan.machine;
        match machine.spelling.no_dfa {
            Some(cause) => cause,
            None if machine.allows_dfa() => "a DFA would be large and no quicker",
            None => "the engine is set to nfa",
        }
    }
}
