//! Expressions with the same matches and groups that make cheaper parts.

use crate::expr::{ByteSet, CharSet, Expr, Kind, Repeat};

/// `leaf`, whose `set` has `few` characters beyond ASCII, as a choice with a literal for each.
pub(super) fn spelled_out(leaf: &Expr, set: &CharSet, few: &[char]) -> Expr {
    let mut branches = Vec::new();
    if !set.ascii().is_empty() {
        branches.push(Expr { kind: Kind::Bytes(set.ascii()), span: leaf.span });
    }
    for &one in few {
        branches.push(Expr { kind: Kind::Chars(CharSet::single(one)), span: leaf.span });
    }
    Expr { kind: Kind::Choice(branches), span: leaf.span }
}

/// `a|b|c` as `[abc]`, if each branch is one character of ASCII.
pub(super) fn as_one_set(choice: &Expr) -> Option<Expr> {
    let mut all = ByteSet::EMPTY;
    for branch in choice.children() {
        match &branch.kind {
            Kind::Chars(set) if set.wide_ranges().is_empty() => all = all.union(set.ascii()),
            _ => return None,
        }
    }
    Some(Expr { kind: Kind::Bytes(all), span: choice.span })
}

/// `(?:[^\\]|\\.)*` as `[^\\]*(?:\\.[^\\]*)*`, which takes a round for each escape, not for each
/// character. No other branch may begin with a character of the set.
pub(super) fn unrolled(star: Repeat, inner: &Expr) -> Option<Expr> {
    let Kind::Choice(branches) = &inner.kind else { return None };
    let place = branches
        .iter()
        .position(|branch| matches!(&branch.kind, Kind::Chars(set) if !set.ascii().is_empty()))?;
    let mut others = branches.clone();
    let common = others.remove(place);
    for mut first in &others {
        while let Kind::Concat(_) | Kind::Group(..) = first.kind {
            first = &first.children()[0];
        }
        if !matches!(first.kind, Kind::Chars(_))
            || !first.bytes().intersection(common.bytes()).is_empty()
        {
            return None;
        }
    }
    let node = |kind: Kind| Expr { kind, span: inner.span };
    let run = node(Kind::Repeat(star, Box::new(common)));
    let round = node(Kind::Concat(vec![node(Kind::Choice(others)), run.clone()]));
    Some(node(Kind::Concat(vec![run, node(Kind::Repeat(star, Box::new(round)))])))
}
