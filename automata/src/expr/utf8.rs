//! Lowering characters to their UTF-8 bytes.

use super::{ByteSet, CharSet, Expr, Kind, Span};

impl Expr {
    /// The same expression with every character beyond ASCII spelt in bytes.
    pub fn to_utf8(&self) -> Expr {
        let each = |parts: &[Expr]| parts.iter().map(Expr::to_utf8).collect();
        let kind = match &self.kind {
            Kind::Chars(set) if !set.wide_ranges().is_empty() => return spell(set, self.span),
            Kind::Concat(parts) => Kind::Concat(each(parts)),
            Kind::Choice(branches) => Kind::Choice(each(branches)),
            Kind::Repeat(repeat, inner) => Kind::Repeat(*repeat, Box::new(inner.to_utf8())),
            Kind::Group(id, inner) => Kind::Group(*id, Box::new(inner.to_utf8())),
            Kind::Around(around, inner) => Kind::Around(*around, Box::new(inner.to_utf8())),
            Kind::Atomic(inner) => Kind::Atomic(Box::new(inner.to_utf8())),
            leaf => leaf.clone(),
        };
        Expr { kind, span: self.span }
    }
}

/// The code points of each length, with the marker and the shift of their lead byte. The
/// surrogates have no spelling.
const LENGTHS: [(u32, u32, u8, u32); 4] = [
    (0x80, 0x7FF, 0xC0, 6),
    (0x800, 0xD7FF, 0xE0, 12),
    (0xE000, 0xFFFF, 0xE0, 12),
    (0x1_0000, 0x10_FFFF, 0xF0, 18),
];

fn spell(set: &CharSet, span: Span) -> Expr {
    let mut branches = Vec::new();
    if !set.ascii().is_empty() {
        branches.push(Expr { kind: Kind::Bytes(set.ascii()), span });
    }
    for (lowest, highest, marker, shift) in LENGTHS {
        let mut within = Vec::new();
        for &(first, last) in set.wide_ranges() {
            within.push((first.max(lowest), last.min(highest)));
        }
        add_branches(&within, marker, shift, span, &mut branches);
    }
    choice(branches, span)
}

/// Spells `ranges` from the byte that holds their six bits from `shift` up. They agree above those.
fn add_branches(
    ranges: &[(u32, u32)],
    marker: u8,
    shift: u32,
    span: Span,
    branches: &mut Vec<Expr>,
) {
    let below = (1 << shift) - 1;
    // The bytes after which anything may follow, and for each other byte, what may.
    let mut whole = ByteSet::EMPTY;
    let mut parts: Vec<(u8, Vec<(u32, u32)>)> = Vec::new();
    for &(mut first, last) in ranges {
        while first <= last {
            let (byte, end) = (marker | (first >> shift) as u8 & 0x3F, last.min(first | below));
            match parts.last_mut() {
                _ if end - first == below => whole.insert(byte),
                Some((known, rest)) if *known == byte => rest.push((first, end)),
                _ => parts.push((byte, vec![(first, end)])),
            }
            first = end + 1;
        }
    }
    let bytes = |set: ByteSet| Expr { kind: Kind::Bytes(set), span };
    if !whole.is_empty() {
        let mut sequence = vec![bytes(whole)];
        sequence.resize(1 + shift as usize / 6, bytes(ByteSet::range(0x80, 0xBF)));
        branches.push(if shift == 0 {
            bytes(whole)
        } else {
            Expr { kind: Kind::Concat(sequence), span }
        });
    }
    for (byte, rest) in parts {
        let mut tails = Vec::new();
        add_branches(&rest, 0x80, shift - 6, span, &mut tails);
        branches.push(Expr {
            kind: Kind::Concat(vec![bytes(ByteSet::single(byte)), choice(tails, span)]),
            span,
        });
    }
}

fn choice(mut branches: Vec<Expr>, span: Span) -> Expr {
    match branches.len() {
        0 => Expr { kind: Kind::Bytes(ByteSet::EMPTY), span },
        1 => branches.swap_remove(0),
        _ => Expr { kind: Kind::Choice(branches), span },
    }
}
