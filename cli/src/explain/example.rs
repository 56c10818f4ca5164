//! A text with the fewest characters in which the pattern finds a match.
//!
//! The search goes breadth first through the tree. It carries what assertions see behind, and what
//! those passed since the last character allow ahead, so `\Ba` gets a letter before it.

use std::collections::{HashSet, VecDeque};
use std::ops::Range;

use prex_automata::around::Automata;
use prex_automata::expr::{ByteSet, CharSet, Context, Kind};
use prex_compiler::syntax;

use super::around;
use crate::evaluate::points::{Point, Points};
use crate::text;
use crate::tree::Tree;

#[derive(Debug, PartialEq, Eq)]
pub enum Example {
    Shortest(Found),
    /// Perhaps not the shortest.
    Some(Found),
    None,
    Unknown(&'static str),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Found {
    pub text: Vec<u8>,
    /// The part that the pattern reads. The rest is there for its assertions.
    pub read: Range<usize>,
    /// The length in samples.
    length: usize,
}

/// A character or raw byte, and what assertions see in it from before and from after.
#[derive(Clone)]
struct Sample {
    bytes: Vec<u8>,
    from_before: Context,
    from_after: Context,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    /// `None` once the text is complete.
    point: Option<Point>,
    behind: u8,
    /// A bit for each context that may come next.
    ahead: u8,
}

/// Why the search may be inconclusive.
pub const UNSURE: &str = "raw bytes meet a Unicode word boundary";

pub fn shortest(tree: &Tree<'_>) -> Example {
    if tree.compiled.plan.facts.has_look_around {
        let options = &tree.compiled.plan.facts.options;
        let Ok(automata) = Automata::new(&tree.compiled.expr, options, false) else {
            return Example::Unknown("its look-around has too many states to search");
        };
        let found = around::shortest(&automata, options.text).and_then(|text| {
            let read = tree.compiled.matcher.find(&text)?.range();
            Some(Found { read, length: text.len(), text })
        });
        return found.map_or(Example::None, Example::Shortest);
    }
    let has = |test: fn(&Kind) -> bool| tree.nodes.iter().any(|node| test(&node.expr.kind));
    if !has(|kind| matches!(kind, Kind::Bytes(_)))
        || !has(|kind| matches!(kind, Kind::Look(look, _) if look.needs_unicode()))
    {
        return search(tree, &[Context::Invalid]).map_or(Example::None, Example::Shortest);
    }
    // What a Unicode boundary sees in a raw byte depends on its neighbours. Letting it see
    // anything misses no text but may give a false one; then raw bytes are taken as strays.
    let anything = [Context::Invalid, Context::Other, Context::UnicodeWord];
    let Some(hopeful) = search(tree, &anything) else { return Example::None };
    let matches = |found: &Found| tree.compiled.matcher.is_match(&found.text);
    if matches(&hopeful) {
        return Example::Shortest(hopeful);
    }
    match search(tree, &[Context::Invalid]).filter(matches) {
        Some(found) if found.length == hopeful.length => Example::Shortest(found),
        Some(found) => Example::Some(found),
        None => Example::Unknown(UNSURE),
    }
}

/// A shortest text, if raw bytes can look like any of `raw`.
fn search(tree: &Tree<'_>, raw: &[Context]) -> Option<Found> {
    let (points, word) = (Points::new(tree), syntax::word_chars());
    let padding = char_samples(&CharSet::from_sorted(vec![(0, char::MAX as u32)]), &word);
    let samples = tree.nodes.iter().map(|node| match &node.expr.kind {
        Kind::Chars(set) => char_samples(set, &word),
        Kind::Bytes(set) => byte_samples(*set, raw),
        _ => Vec::new(),
    });
    let samples: Vec<Vec<Sample>> = samples.collect();
    let after = |point, behind: Context| State { point, behind: behind as u8, ahead: u8::MAX };
    // Texts share their beginnings: each entry is an earlier one and a sample.
    let mut texts: Vec<(Option<usize>, &Sample)> = padding.iter().map(|one| (None, one)).collect();
    let mut queue = VecDeque::from([(after(Some(Points::START), Context::Edge), None)]);
    for (index, sample) in padding.iter().enumerate() {
        queue.push_back((after(Some(Points::START), sample.from_after), Some(index)));
    }
    let mut seen = HashSet::new();
    while let Some((mut state, text)) = queue.pop_front() {
        let allows = move |context: Context| state.ahead >> context as u8 & 1 == 1;
        let Some(point) = state.point.filter(|&at| at != Point::End || !allows(Context::Edge))
        else {
            let chain = Vec::from_iter(std::iter::successors(text, |&index| texts[index].0));
            let bytes = |&index: &usize| &texts[index].1.bytes;
            let text: Vec<u8> = chain.iter().rev().flat_map(bytes).copied().collect();
            let before = chain.last().filter(|&&first| first < padding.len());
            let behind = chain.first().filter(|_| state.point.is_none());
            let [before, behind] =
                [before, behind].map(|pad| pad.map_or(0, |pad| bytes(pad).len()));
            return Some(Found { read: before..text.len() - behind, text, length: chain.len() });
        };
        if !seen.insert(state) {
            continue;
        }
        let (node, ways) = (points.node(point), points.ways(point));
        let entering = matches!(point, Point::Enter(_));
        if point == Point::End || (entering && node.reads()) {
            let choices = if entering { &samples[points.node_id(point).0] } else { &padding };
            for sample in choices.iter().filter(|sample| allows(sample.from_before)) {
                texts.push((text, sample));
                queue.push_back((after(ways[0], sample.from_after), Some(texts.len() - 1)));
            }
            continue;
        }
        if let (true, Kind::Look(look, _)) = (entering, &node.expr.kind) {
            let behind = Context::ALL[state.behind as usize];
            for ahead in Context::ALL.into_iter().filter(|&ahead| !look.holds(behind, ahead)) {
                state.ahead &= !(1 << ahead as u8);
            }
        }
        for way in ways.into_iter().rev().flatten() {
            queue.push_front((State { point: Some(way), ..state }, text));
        }
    }
    None
}

/// The most readable of `candidates` in each context.
fn distinct(candidates: impl Iterator<Item = char>) -> Vec<Sample> {
    let mut candidates: Vec<char> = candidates.collect();
    candidates.sort_by_key(|one| {
        let merits = [
            one.is_ascii_lowercase(),
            one.is_ascii_alphanumeric(),
            !one.is_control(),
            one.is_ascii(),
            one.is_alphanumeric(),
        ];
        merits.map(|merit| !merit)
    });
    let mut samples: Vec<Sample> = Vec::new();
    for candidate in candidates {
        let context = text::context(candidate as u32);
        if samples.iter().all(|known| known.from_after != context) {
            let bytes = candidate.to_string().into_bytes();
            samples.push(Sample { bytes, from_before: context, from_after: context });
        }
    }
    samples
}

fn char_samples(set: &CharSet, word: &CharSet) -> Vec<Sample> {
    let mut points: Vec<u32> = set.ascii().bytes().into_iter().map(u32::from).collect();
    if let Some(few) = set.few_wide() {
        points.extend(few.into_iter().map(u32::from));
    } else {
        // Membership and context change only at these points.
        let edges = word.wide_ranges().iter().flat_map(|&(first, last)| [first, last + 1]);
        let edges = edges.chain(set.wide_ranges().iter().map(|range| range.0));
        points.extend(edges.chain([0x80, 0xE000]).filter(|&point| set.contains(point)));
    }
    distinct(points.into_iter().filter_map(char::from_u32))
}

fn byte_samples(set: ByteSet, raw: &[Context]) -> Vec<Sample> {
    let mut samples = distinct(set.minus(ByteSet::HIGH).bytes().into_iter().map(char::from));
    // The highest byte is the likeliest to be part of no character.
    if let Some(&byte) = set.intersection(ByteSet::HIGH).bytes().last() {
        for &from_before in raw {
            let sample = |&from_after| Sample { bytes: vec![byte], from_before, from_after };
            samples.extend(raw.iter().map(sample));
        }
    }
    samples
}
