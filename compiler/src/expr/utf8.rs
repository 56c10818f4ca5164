//! Lowering characters to their UTF-8 bytes.

use regex_syntax::utf8::Utf8Sequences;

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
            leaf => leaf.clone(),
        };
        Expr { kind, span: self.span }
    }
}

fn spell(set: &CharSet, span: Span) -> Expr {
    let mut sequences: Vec<Vec<ByteSet>> = Vec::new();
    if !set.ascii().is_empty() {
        sequences.push(vec![set.ascii()]);
    }
    for &(first, last) in set.wide_ranges() {
        let first = char::from_u32(first.max(0x80)).unwrap_or('\u{E000}');
        let last = char::from_u32(last).unwrap_or('\u{D7FF}');
        if first > last {
            continue;
        }
        for sequence in Utf8Sequences::new(first, last) {
            let bytes: Vec<ByteSet> =
                sequence.as_slice().iter().map(|one| ByteSet::range(one.start, one.end)).collect();
            let end = bytes.len() - 1;
            match sequences.last_mut() {
                Some(known) if known.len() == bytes.len() && known[..end] == bytes[..end] => {
                    known[end] = known[end].union(bytes[end]);
                }
                _ => sequences.push(bytes),
            }
        }
    }
    trie(&sequences, 0, span)
}

/// Sorted sequences that agree before `depth`, with equal next bytes shared.
fn trie(sequences: &[Vec<ByteSet>], depth: usize, span: Span) -> Expr {
    let node = |kind: Kind| Expr { kind, span };
    let mut branches = Vec::new();
    for alike in sequences.chunk_by(|first, second| first[depth] == second[depth]) {
        let head = node(Kind::Bytes(alike[0][depth]));
        branches.push(if alike[0].len() == depth + 1 {
            head
        } else {
            node(Kind::Concat(vec![head, trie(alike, depth + 1, span)]))
        });
    }
    match branches.len() {
        0 => node(Kind::Bytes(ByteSet::EMPTY)),
        1 => branches.swap_remove(0),
        _ => node(Kind::Choice(branches)),
    }
}
