//! The right answers: the regex crate's, with its Pike VM as the referee.
//!
//! The Pike VM takes none of the crate's shortcuts. It also answers what the crate does not: full
//! matches, and the earliest end of a match, where `shortest_match` promises only some end.

use std::cell::OnceCell;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::{captures::Captures, iter};
use regex_automata::{Input, PatternID};
use regex_syntax::hir::{Hir, Look};

use crate::searcher::{Groups, REPLACEMENT};
use crate::{Answer, Method, Operation, Pattern, Searcher};

/// The regex crate's forms of one pattern.
pub struct Oracle {
    /// The parsed pattern.
    pub hir: Hir,
    bytes: bool,
    regex: Box<dyn Searcher>,
    plain: OnceCell<PikeVM>,
    full: OnceCell<PikeVM>,
    earliest: OnceCell<PikeVM>,
}

impl Oracle {
    /// The oracle of a pattern, unless the regex crate refuses it.
    pub fn new(pattern: &Pattern) -> Option<Oracle> {
        let hir = pattern.parse()?;
        let regex: Box<dyn Searcher> = if pattern.bytes {
            Box::new(regex::bytes::Regex::new(&pattern.source).ok()?)
        } else {
            Box::new(regex::Regex::new(&pattern.source).ok()?)
        };
        let [plain, full, earliest] = Default::default();
        Some(Oracle { hir, bytes: pattern.bytes, regex, plain, full, earliest })
    }

    /// The answer that prex should give.
    pub fn expected(&self, operation: Operation, text: &[u8]) -> Answer {
        match operation.method {
            Method::ShortestMatch | Method::IsFullMatch | Method::FullCaptures => {
                self.referee(operation, text)
            }
            _ => self.regex.answer(operation, text),
        }
    }

    /// Whether the regex crate finds a match in `text`.
    pub fn is_match(&self, text: &[u8]) -> bool {
        self.regex.answer(Method::IsMatch.into(), text) == Answer::Flag(true)
    }

    /// The Pike VM's answer.
    pub fn referee(&self, operation: Operation, text: &[u8]) -> Answer {
        let input = Input::new(text).range(operation.at.unwrap_or(0)..);
        let first = || search(self.plain(), &input);
        let spans = |matches: &[Captures]| Answer::Spans(matches.iter().map(whole).collect());
        let matches = |matches: &[Captures]| Answer::Matches(matches.iter().map(groups).collect());
        match operation.method {
            Method::IsMatch => Answer::Flag(first().is_some()),
            Method::Find => spans(first().as_slice()),
            Method::Captures => matches(first().as_slice()),
            Method::CapturesRead => {
                let read = |found| [vec![Some(whole(found))], groups(found)].concat();
                Answer::Matches(first().iter().map(read).collect())
            }
            Method::ShortestMatch => {
                let found = search(self.earliest(), &input.clone().earliest(true));
                Answer::Number(found.map(|found| whole(&found).end))
            }
            Method::FindIter => spans(&self.all(text)),
            Method::CapturesIter => matches(&self.all(text)),
            Method::Split => Answer::pieces(gaps(text, &self.all(text))),
            Method::ReplaceAll => {
                let all = self.all(text);
                let mut replaced = Vec::new();
                for (index, gap) in gaps(text, &all).into_iter().enumerate() {
                    replaced.extend(gap);
                    if let Some(found) = all.get(index) {
                        found.interpolate_bytes_into(text, REPLACEMENT.as_bytes(), &mut replaced);
                    }
                }
                Answer::pieces([replaced])
            }
            Method::IsFullMatch => Answer::Flag(search(self.full(), &input).is_some()),
            Method::FullCaptures => matches(search(self.full(), &input).as_slice()),
            Method::CapturesLen | Method::CaptureNames | Method::StaticCapturesLen => {
                self.regex.answer(operation, text)
            }
        }
    }

    fn all(&self, text: &[u8]) -> Vec<Captures> {
        let vm = self.plain();
        let mut cache = vm.create_cache();
        let step = |input: &Input<'_>, found: &mut Captures| {
            vm.search(&mut cache, input, found);
            Ok(())
        };
        let searcher = iter::Searcher::new(Input::new(text));
        searcher.into_captures_iter(vm.create_captures(), step).infallible().collect()
    }

    fn plain(&self) -> &PikeVM {
        self.plain.get_or_init(|| self.build(vec![self.hir.clone()]))
    }

    fn full(&self) -> &PikeVM {
        let parts = || vec![Hir::look(Look::Start), self.hir.clone(), Hir::look(Look::End)];
        self.full.get_or_init(|| self.build(parts()))
    }

    fn earliest(&self) -> &PikeVM {
        if self.bytes {
            return self.plain();
        }
        // Left to itself, the VM stops at an empty match inside a character, starts again one byte
        // on, and so loses a longer match under way. `\b|\B` holds only between characters.
        let either = || [Look::WordUnicode, Look::WordUnicodeNegate].map(Hir::look).to_vec();
        self.earliest.get_or_init(|| self.build(vec![self.hir.clone(), Hir::alternation(either())]))
    }

    fn build(&self, parts: Vec<Hir>) -> PikeVM {
        let nfa = thompson::Compiler::new()
            .configure(thompson::Config::new().utf8(!self.bytes))
            .build_from_hir(&Hir::concat(parts))
            .expect("the regex crate built this pattern");
        PikeVM::new_from_nfa(nfa).expect("Unicode word data is compiled in")
    }
}

fn search(vm: &PikeVM, input: &Input<'_>) -> Option<Captures> {
    let mut found = vm.create_captures();
    vm.search(&mut vm.create_cache(), input, &mut found);
    found.is_match().then_some(found)
}

fn whole(found: &Captures) -> std::ops::Range<usize> {
    found.get_match().expect("only matches are kept").range()
}

fn groups(found: &Captures) -> Groups {
    let count = found.group_info().group_len(PatternID::ZERO);
    (0..count).map(|index| found.get_group(index).map(|span| span.range())).collect()
}

/// The text before, between and after the matches.
fn gaps<'t>(text: &'t [u8], matches: &[Captures]) -> Vec<&'t [u8]> {
    let starts = [0].into_iter().chain(matches.iter().map(|found| whole(found).end));
    let ends = matches.iter().map(|found| whole(found).start).chain([text.len()]);
    starts.zip(ends).map(|(start, end)| &text[start..end]).collect()
}
