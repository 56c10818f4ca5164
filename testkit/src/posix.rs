//! `policy = posix` on patterns and texts too large for the derivative parser in `tests/trees`.
//!
//! Both policies agree on where a match starts, and a Pike VM that keeps every thread finds the
//! longest match from there. Groups have no oracle here: the setups must agree on them.

use fastrand::Rng;
use prex_automata::options::Policy;
use prex_compiler::syntax;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Anchored, Input, MatchKind};

use crate::compare::{answer_or_panic, operations};
use crate::oracle::Oracle;
use crate::setup::{Setup, options_for};
use crate::{Answer, Method, Operation, Pattern, Searcher};

/// One pattern on every setup, with its oracles.
pub(crate) struct Posix<'a> {
    oracle: &'a Oracle,
    longest: PikeVM,
    pub setups: Vec<Setup>,
    searchers: Vec<Box<dyn Searcher>>,
}

impl<'a> Posix<'a> {
    /// `None` if the policy refuses the pattern, as it does a lazy repeat.
    pub fn new(pattern: &Pattern, oracle: &'a Oracle, seed: u64) -> Option<Posix<'a>> {
        let options = options_for(pattern, Policy::Posix);
        syntax::parse(&pattern.source, &options).ok()?;
        let setups = Setup::all_for(pattern, Policy::Posix, seed);
        let link = |setup: &Setup| {
            let linked = setup.link_source(&pattern.source, options);
            linked.unwrap_or_else(|why| panic!("{pattern} as POSIX, {setup}: {why}")).searcher
        };
        let searchers = setups.iter().map(link).collect();
        let nfa = thompson::Compiler::new()
            .configure(thompson::Config::new().utf8(!pattern.bytes))
            .build_from_hir(&oracle.hir);
        let longest = PikeVM::builder()
            .configure(PikeVM::config().match_kind(MatchKind::All))
            .build_from_nfa(nfa.expect("the regex crate built this pattern"))
            .expect("Unicode word data is compiled in");
        Some(Posix { oracle, longest, setups, searchers })
    }

    /// The first setup that is wrong on `text`, and how.
    pub fn check(&self, rng: &mut Rng, text: &[u8]) -> Result<(), (Setup, String)> {
        use Method::*;
        for operation in operations(rng, text.len(), 1) {
            let ask =
                |searcher: &dyn Searcher| answer_or_panic(|| searcher.answer(operation, text));
            let expected = match operation.method {
                Find => self.find(operation, text),
                IsMatch | ShortestMatch | IsFullMatch => self.oracle.referee(operation, text),
                FindIter | Captures | FullCaptures => ask(&*self.searchers[0]),
                _ => continue,
            };
            for (setup, searcher) in self.setups.iter().zip(&self.searchers) {
                let actual = ask(&**searcher);
                if actual != expected || matches!(actual, Answer::Panic(_)) {
                    let text = text.escape_ascii();
                    let why = format!("{operation} on \"{text}\": {actual:?}, not {expected:?}");
                    return Err((setup.clone(), why));
                }
            }
        }
        Ok(())
    }

    /// The pattern on each setup.
    pub fn searchers(&self) -> Vec<&dyn Searcher> {
        self.searchers.iter().map(Box::as_ref).collect()
    }

    fn find(&self, operation: Operation, text: &[u8]) -> Answer {
        let mut answer = self.oracle.referee(operation, text);
        if let Answer::Spans(spans) = &mut answer {
            for span in spans {
                let input = Input::new(text).range(span.start..).anchored(Anchored::Yes);
                let longest = self.longest.find(&mut self.longest.create_cache(), input);
                span.end = longest.expect("a match starts here").end();
            }
        }
        answer
    }
}
