//! Cuts a finding down to a short pattern and a short text that still show it.

use std::ops::Range;

use crate::compare::{Mismatch, compare};
use crate::finding::{Fault, Finding};
use crate::oracle::Oracle;
use crate::{Operation, Pattern, Searcher};

/// How many smaller patterns one finding may compile. Each leaks its tables.
const COMPILATIONS: usize = 1_500;

/// A finding with the same setup, method and side at fault, from which no cut was found.
pub fn shrink(mut finding: Finding) -> Finding {
    let mut compilations = COMPILATIONS;
    loop {
        shrink_text(&mut finding);
        let before = finding.pattern.source.len();
        shrink_pattern(&mut finding, &mut compilations);
        if finding.pattern.source.len() == before {
            return finding;
        }
    }
}

fn shrink_pattern(finding: &mut Finding, compilations: &mut usize) {
    let mut attempt = |finding: &mut Finding, cuts: &[Range<usize>]| {
        let kept = |(index, _): &(usize, char)| !cuts.iter().any(|cut| cut.contains(index));
        let source = finding.pattern.source.char_indices().filter(kept).map(|(_, c)| c).collect();
        let pattern = Pattern { source, bytes: finding.pattern.bytes };
        if *compilations == 0 || pattern == finding.pattern || pattern.parse().is_none() {
            return false;
        }
        *compilations -= 1;
        let Some(fault) = retry(finding, &pattern) else { return false };
        *finding = Finding { pattern, setup: finding.setup.clone(), fault };
        true
    };
    for width in widths(finding.pattern.source.len()) {
        let mut start = 0;
        while start + width <= finding.pattern.source.len() {
            if !attempt(finding, std::slice::from_ref(&(start..start + width))) {
                start += width / 16 + 1;
            }
        }
    }
    // No single cut takes away both parentheses of a group.
    while parentheses(&finding.pattern.source).iter().any(|cuts| attempt(finding, cuts)) {}
}

/// The two ends of each group. Escapes are not told apart: a wrong guess fails to parse.
fn parentheses(source: &str) -> Vec<[Range<usize>; 2]> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (index, character) in source.char_indices() {
        if character == '(' {
            let rest = &source[index..];
            let header = rest.find([':', '>', ')']).filter(|_| rest.starts_with("(?"));
            open.push(index..index + header.unwrap_or(0) + 1);
        } else if character == ')' {
            pairs.extend(open.pop().map(|header| [header, index..index + 1]));
        }
    }
    pairs
}

/// The widths of the cuts to try, widest first.
fn widths(length: usize) -> impl Iterator<Item = usize> {
    let narrower = |&width: &usize| Some(if width > 16 { width * 2 / 3 } else { width.max(1) - 1 });
    std::iter::successors(Some(length), narrower).take_while(|&width| width > 0)
}

fn retry(finding: &Finding, pattern: &Pattern) -> Option<Fault> {
    let oracle = Oracle::new(pattern)?;
    match (&finding.fault, finding.setup.link(pattern)) {
        (Fault::Refused(_), Err(why)) => Some(Fault::Refused(why)),
        (Fault::Mismatch(old), Ok(linked)) => {
            recur(old, &oracle, &*linked.searcher, old.operation, &old.text).map(Fault::Mismatch)
        }
        _ => None,
    }
}

fn recur(
    old: &Mismatch,
    oracle: &Oracle,
    searcher: &dyn Searcher,
    operation: Operation,
    text: &[u8],
) -> Option<Box<Mismatch>> {
    let new = compare(oracle, &[searcher], &[operation], text).remove(0)?;
    (new.is_ours() == old.is_ours()).then(|| Box::new(new))
}

fn shrink_text(finding: &mut Finding) {
    let Finding { pattern, setup, fault: Fault::Mismatch(mismatch) } = finding else { return };
    let (Some(oracle), Ok(linked)) = (Oracle::new(pattern), setup.link(pattern)) else {
        return;
    };
    for width in widths(mismatch.text.len()) {
        let mut start = 0;
        while start + width <= mismatch.text.len() {
            let text = [&mismatch.text[..start], &mismatch.text[start + width..]].concat();
            let at = mismatch.operation.at.map(|at| at - at.saturating_sub(start).min(width));
            let operation = Operation { at, ..mismatch.operation };
            let readable = pattern.bytes || str::from_utf8(&text).is_ok();
            let smaller = readable
                .then(|| recur(mismatch, &oracle, &*linked.searcher, operation, &text))
                .flatten();
            match smaller {
                Some(smaller) => *mismatch = smaller,
                None if !readable => start += 1,
                None => start += width.div_ceil(2),
            }
        }
    }
}
