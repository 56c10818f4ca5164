//! What parsers and POSIX searches must answer, worked out from the derivative parser's values.

use std::ops::Range;

use prex::Parser;

use crate::derivatives::{Place, Re, Regex, Value, longest, mkeps, nullable};
use crate::syntax;

type Submatches = Vec<Option<Range<usize>>>;

/// The right answers for one pattern and one text.
pub struct Answers<'a> {
    text: &'a str,
    /// The value of the whole text.
    pub whole: Option<Value>,
    /// Each group's rounds in that value.
    rounds: Vec<Vec<Range<usize>>>,
    whole_submatches: Option<Submatches>,
    /// The successive matches of a search.
    matches: Vec<Submatches>,
}

impl<'a> Answers<'a> {
    pub fn new(pattern: &str, text: &'a str) -> Answers<'a> {
        let (r, groups) = syntax::read(pattern);
        let submatches = |value: &Value, start: usize| {
            let mut found = vec![None; groups];
            visit(&r, value, start, Some(text), &mut |group, span| found[group] = Some(span));
            found
        };
        let whole = longest(&r, text, 0).filter(|value| value.len() == text.len());
        let mut rounds = vec![Vec::new(); groups];
        if let Some(value) = &whole {
            visit(&r, value, 0, None, &mut |group, span| rounds[group].push(span));
        }
        let (mut matches, mut last_end) = (Vec::new(), None);
        for start in (0..=text.len()).filter(|&start| text.is_char_boundary(start)) {
            // Matches do not overlap, and an empty one may not touch the one before.
            if Some(start) >= last_end
                && let Some(value) = longest(&r, text, start)
                && Some(start + value.len()) != last_end
            {
                matches.push(submatches(&value, start));
                last_end = Some(start + value.len());
            }
        }
        let whole_submatches = whole.as_ref().map(|value| submatches(value, 0));
        Answers { text, whole, rounds, whole_submatches, matches }
    }

    pub fn check_parser(&self, parser: &Parser, how: &str) {
        let case = format_args!("{parser:?} on {:?}, {how}", self.text);
        let (tree, value) = (parser.parse(self.text), self.whole.as_ref());
        let printed = tree.as_ref().map(|tree| (format!("{tree}"), format!("{tree:?}")));
        assert_eq!(printed, value.map(|value| (value.show(None), value.show(Some(0)))), "{case}");
        if let Some(tree) = tree {
            let groups = (0..).map_while(|group| tree.rounds(group));
            let spans = groups.map(|rounds| rounds.map(|round| round.span()).collect());
            assert_eq!(spans.collect::<Vec<Vec<_>>>(), self.rounds, "rounds of {case}");
        }
    }

    pub fn check_regex(&self, regex: &prex::Regex, how: &str) {
        let (text, case) = (self.text, format_args!("{regex:?} on {:?}, {how}", self.text));
        let spans = |found: prex::Captures<'_>| -> Submatches {
            found.iter().map(|group| group.map(|group| group.range())).collect()
        };
        assert_eq!(regex.captures(text).map(spans).as_ref(), self.matches.first(), "{case}");
        assert_eq!(Vec::from_iter(regex.captures_iter(text).map(spans)), self.matches, "{case}");
        assert_eq!(
            Vec::from_iter(regex.find_iter(text).map(|found| Some(found.range()))),
            Vec::from_iter(self.matches.iter().map(|groups| groups[0].clone())),
            "find_iter of {case}"
        );
        assert_eq!(regex.full_captures(text).map(spans), self.whole_submatches, "all of {case}");
        assert_eq!(regex.is_full_match(text), self.whole.is_some(), "all of {case}");
    }
}

/// Reports each match of a group in `value`, which starts at `at`.
///
/// Given `posix_text`, it reports as `regexec` does: only the last round of a repeat counts, and a
/// repeat with no round has an empty one if it can, since an empty match beats none.
fn visit(
    r: &Re,
    value: &Value,
    mut at: usize,
    posix_text: Option<&str>,
    report: &mut dyn FnMut(usize, Range<usize>),
) {
    match (&**r, value) {
        (Regex::Group(number, inner), _) => {
            report(*number, at..at + value.len());
            visit(inner, value, at, posix_text, report);
        }
        (Regex::Alt(r, _), Value::Left(v)) | (Regex::Alt(_, r), Value::Right(v)) => {
            visit(r, v, at, posix_text, report);
        }
        (Regex::Cat(r1, r2), Value::Seq(v1, v2)) => {
            visit(r1, v1, at, posix_text, report);
            visit(r2, v2, at + v1.len(), posix_text, report);
        }
        (Regex::Repeat(r, _, max), Value::Stars(rounds)) => {
            if let Some(place) = posix_text.map(|text| Place::new(text, at))
                && rounds.is_empty()
                && *max != Some(0)
                && nullable(r, place)
            {
                visit(r, &mkeps(r, place), at, posix_text, report);
            }
            for (index, round) in rounds.iter().enumerate() {
                if posix_text.is_none() || index + 1 == rounds.len() {
                    visit(r, round, at, posix_text, report);
                }
                at += round.len();
            }
        }
        (Regex::One | Regex::Look(_), Value::Empty) | (Regex::Set(..), Value::Char(_)) => {}
        _ => panic!("{value:?} is no value of {r:?}"),
    }
}
