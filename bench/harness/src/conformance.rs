//! Holds compiled patterns to the conformance suites.
//!
//! The `conformance` command generates programs that hold the patterns and call [`main`].

use crate::Result;
use crate::data::{Case, Groups, Suite, shared_folder};
pub use prex_testkit::Searcher;
pub use prex_testkit::cases;
use prex_testkit::compare::{answer_or_panic, compare};
pub use prex_testkit::linked::Effort;
use prex_testkit::oracle::Oracle;
use prex_testkit::{Answer, Method, Operation, Pattern};

/// A compiled pattern, with the indices of the cases that use it.
pub type Entry = (&'static [usize], &'static dyn Searcher);

type Verdict = std::result::Result<(), String>;

/// Prints `ok INDEX` or `failed INDEX WHY` for each case. The one argument is the shared folder.
pub fn main(suite: Suite, entries: &[Entry]) -> Result<()> {
    let cases = suite.read(&shared_folder()?)?;
    for &(indices, regex) in entries {
        for &index in indices {
            let check = match suite {
                Suite::Rust => rust,
                Suite::RealWorld => real_world,
                Suite::Xsd => xsd,
                Suite::Posix => posix,
                Suite::LookAround => look_around,
            };
            match check(&cases[index], regex) {
                Ok(()) => println!("ok {index}"),
                Err(why) => println!("failed {index} {why}"),
            }
        }
    }
    Ok(())
}

fn rust(case: &Case, regex: &dyn Searcher) -> Verdict {
    let (text, matches) = (case.bytes("haystack"), case.matches("matches"));
    let limit = case.number("limit").map_or(usize::MAX, |limit| limit as usize);
    let whole_only = matches.iter().all(|groups| groups.len() == 1);
    expect_matches(regex, &text, &matches, &|answer| match answer {
        Answer::Spans(spans) => spans.truncate(limit),
        Answer::Matches(matches) => {
            matches.truncate(limit);
            matches.iter_mut().filter(|_| whole_only).for_each(|groups| groups.truncate(1));
        }
        _ => {}
    })
}

fn look_around(case: &Case, regex: &dyn Searcher) -> Verdict {
    case.parts("cases").iter().try_for_each(|part| rust(part, regex))
}

fn posix(case: &Case, regex: &dyn Searcher) -> Verdict {
    let first = case.groups("groups");
    expect_matches(regex, &case.bytes("haystack"), first.as_slice(), &|answer| match answer {
        Answer::Spans(spans) => spans.truncate(1),
        Answer::Matches(matches) => matches.truncate(1),
        _ => {}
    })
}

/// Checks every searching method. `trim` drops from an answer what the case does not list.
fn expect_matches(
    regex: &dyn Searcher,
    text: &[u8],
    matches: &[Groups],
    trim: &dyn Fn(&mut Answer),
) -> Verdict {
    let first = &matches[..matches.len().min(1)];
    let spans =
        |matches: &[Groups]| matches.iter().filter_map(|groups| groups[0].clone()).collect();
    let expectations = [
        (Method::IsMatch, Answer::Flag(!matches.is_empty())),
        (Method::Find, Answer::Spans(spans(first))),
        (Method::FindIter, Answer::Spans(spans(matches))),
        (Method::Captures, Answer::Matches(first.to_vec())),
        (Method::CapturesIter, Answer::Matches(matches.to_vec())),
    ];
    expectations.iter().try_for_each(|(method, answer)| expect(regex, *method, text, answer, trim))
}

fn xsd(case: &Case, regex: &dyn Searcher) -> Verdict {
    for (field, valid) in [("matches", true), ("rejects", false)] {
        for text in case.strings(field) {
            for method in [Method::IsMatch, Method::IsFullMatch] {
                expect(regex, method, text.as_bytes(), &Answer::Flag(valid), &|_| {})?;
            }
        }
    }
    Ok(())
}

fn expect(
    regex: &dyn Searcher,
    method: Method,
    text: &[u8],
    expected: &Answer,
    trim: &dyn Fn(&mut Answer),
) -> Verdict {
    let mut actual = answer_or_panic(|| regex.answer(method.into(), text));
    trim(&mut actual);
    if actual == *expected {
        return Ok(());
    }
    Err(format!("{method:?} on \"{}\": {actual:?}, expected {expected:?}", text.escape_ascii()))
}

fn real_world(case: &Case, regex: &dyn Searcher) -> Verdict {
    use Method::*;
    let pattern = Pattern { source: case.pattern().to_owned(), bytes: case.is_bytes() };
    let oracle = Oracle::new(&pattern).ok_or("the regex crate refuses it")?;
    let methods = [IsMatch, Find, FindIter, Captures, CapturesIter, IsFullMatch, FullCaptures];
    let operations: Vec<_> =
        methods.into_iter().chain(Method::WITHOUT_TEXT).map(Operation::from).collect();
    for input in case.strings("inputs") {
        if let Some(mismatch) = compare(&oracle, &[regex], &operations, input.as_bytes()).remove(0)
        {
            return Err(mismatch.to_string());
        }
    }
    Ok(())
}
