//! Translating regex-automata's NFA: the same paths in the same order, with each character's bytes
//! joined into one symbol where the pattern allows.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use regex_automata::nfa::thompson::{NFA, State, Transition};
use regex_automata::util::look::{Look, LookMatcher};
use regex_automata::util::primitives::StateID;
use regex_automata::util::syntax;

use super::{OwnedNfa, Ranges};
use crate::program::{Context, LookId, Mark, NodeId, RuleId, SetId, Step};
use crate::stream::Unparsed;
use crate::stream::symbols::{Contexts, Positions, Unit};
use crate::walk::threads::Size;

/// A step, and its successor.
type Node = (Step<LookId>, NodeId);

/// A step that does nothing, as streams record no marks.
const JUMP: Step<LookId> = Step::Mark(Mark::Set(0));

impl OwnedNfa {
    #[inline]
    pub(crate) fn new(Unparsed { pattern, syntax, compile, .. }: Unparsed<'_>) -> Self {
        let (hir, nfa) = compile(pattern, syntax);
        let (properties, looks) = (hir.properties(), nfa.look_set_any());
        let (is_utf8, line_end) = (syntax.get_utf8(), syntax.get_line_terminator());
        let terminator = Some(line_end)
            .filter(|byte| looks.contains_anchor_lf() && !matches!(byte, b'\n' | b'\r'));
        // A search of characters would miss an empty match inside one.
        let splits_chars = !is_utf8
            && properties.minimum_len().is_none_or(|len| len == 0)
            && (looks.contains_word_ascii() || terminator.is_some());
        let unit = match (!properties.is_utf8() || splits_chars, looks.contains_word_unicode()) {
            (false, _) => Unit::Char,
            (true, false) => Unit::Byte,
            (true, true) => Unit::ByteOfChar,
        };
        let (nodes, sets) = translate(&nfa, unit);
        let reads = nodes.iter().filter(|node| matches!(node.0, Step::Read(_))).count();
        let word = || translate(&compile(r"\w", &syntax::Config::new()).1, Unit::Char).1.concat();
        OwnedNfa {
            size: Size { nodes: nodes.len(), threads: reads + 1, forks: nodes.len() - reads },
            nodes,
            sets,
            looks: looks.iter().map(|look| truth(look, line_end)).collect(),
            word: looks.contains_word_unicode().then(word),
            unit,
            terminator,
            is_utf8,
        }
    }
}

/// The nodes, from the start on, and the sets that they read.
#[inline]
fn translate(nfa: &NFA, unit: Unit) -> (Vec<Node>, Vec<Ranges>) {
    let (mut nodes, mut sets) = (vec![(JUMP, NodeId(0))], BTreeMap::new());
    let mut ids = vec![None; nfa.states().len()];
    ids[nfa.start_anchored()] = Some(NodeId(0));
    let mut pending = vec![(nfa.start_anchored(), NodeId(0))];
    while let Some((state, id)) = pending.pop() {
        // What may happen in the state, in order of preference. A way with no successor names the state.
        let ways = match *nfa.state(state) {
            State::Match { .. } => vec![(Step::Match(RuleId(0)), state)],
            State::Capture { next, .. } => vec![(JUMP, next)],
            State::BinaryUnion { alt1, alt2 } => vec![(JUMP, alt1), (JUMP, alt2)],
            State::Union { ref alternates } => alternates.iter().map(|&to| (JUMP, to)).collect(),
            State::Look { look, next } => {
                let id = nfa.look_set_any().iter().take_while(|&known| known != look).count();
                vec![(Step::Look(LookId(id as u32)), next)]
            }
            State::ByteRange { .. } | State::Sparse(_) | State::Dense(_) | State::Fail => {
                let mut targets = BTreeMap::new();
                collect_symbols(nfa, state, (0, 0), 0, unit, &mut targets);
                if targets.is_empty() {
                    targets.insert(state, Ranges::new());
                }
                Vec::from_iter(targets.into_iter().map(|(target, ranges)| {
                    let fresh = SetId(sets.len() as u32);
                    (Step::Read(*sets.entry(ranges).or_insert(fresh)), target)
                }))
            }
        };
        let ways = Vec::from_iter(ways.into_iter().map(|(step, target)| {
            let id = ids[target].get_or_insert_with(|| {
                let id = add(&mut nodes, (JUMP, NodeId(0)));
                pending.push((target, id));
                id
            });
            (step, *id)
        }));
        let choice = ways.into_iter().rev().reduce(|rest, way| {
            let [first, second] = [way, rest].map(|node| match node {
                (Step::Mark(_), target) => target,
                _ => add(&mut nodes, node),
            });
            (Step::Split(first), second)
        });
        nodes[id.0 as usize] = choice.expect("a union has alternates");
    }
    let mut by_id = vec![Ranges::new(); sets.len()];
    sets.into_iter().for_each(|(ranges, id)| by_id[id.0 as usize] = ranges);
    (nodes, by_id)
}

#[inline]
fn add(nodes: &mut Vec<Node>, node: Node) -> NodeId {
    nodes.push(node);
    NodeId(nodes.len() as u32 - 1)
}

/// Sorts the symbols that can be read from `state` on by the state that they lead to. They begin with
/// bits in the range `known`, and lack `missing` bytes, or are yet to begin if that is 0.
///
/// A path through the bytes of a character stands for one range of code points, and has no fork but by
/// the next byte.
#[inline]
fn collect_symbols(
    nfa: &NFA,
    state: StateID,
    known: (u32, u32),
    missing: u32,
    unit: Unit,
    targets: &mut BTreeMap<StateID, Ranges>,
) {
    let transitions = match nfa.state(state) {
        State::ByteRange { trans } => vec![*trans],
        State::Sparse(sparse) => sparse.transitions.to_vec(),
        State::Dense(dense) => {
            let on =
                |byte| Some(Transition { start: byte, end: byte, next: dense.matches_byte(byte)? });
            (0..=u8::MAX).filter_map(on).collect()
        }
        State::Fail => Vec::new(),
        _ => unreachable!("only a byte comes between the bytes of a character"),
    };
    for Transition { start, end, next } in transitions {
        let ones = if unit == Unit::Char { start.leading_ones() } else { 0 };
        let with = |bits: u32, byte: u8| bits << 6 | (byte & (0xFF >> ones)) as u32;
        let (first, last) = (with(known.0, start), with(known.1, end));
        if missing.max(ones) > 1 {
            collect_symbols(nfa, next, (first, last), missing.max(ones) - 1, unit, targets);
            continue;
        }
        let ranges = targets.entry(next).or_default();
        match ranges.last_mut() {
            Some(range) if range.1 + 1 == first => range.1 = last,
            _ => ranges.push((first, last)),
        }
    }
}

/// Where `look` holds, as regex-automata answers between a sample of each pair of contexts.
#[inline]
fn truth(look: Look, line_end: u8) -> Positions {
    let unless_line_end = |byte: u8, other: u8| if byte == line_end { other } else { byte };
    let (letter, blank) = ([unless_line_end(b'a', b'b')], [unless_line_end(b' ', b'-')]);
    let invalid = [unless_line_end(0xFF, 0xFE)];
    let wide = if "é".as_bytes().contains(&line_end) { "я" } else { "é" };
    let mut samples = Vec::from(Context::ALL.map(|context| {
        let sample: &[u8] = match context {
            Context::Edge => b"",
            Context::LineFeed => b"\n",
            Context::Return => b"\r",
            Context::AsciiWord => &letter,
            Context::UnicodeWord => wide.as_bytes(),
            Context::Other => &blank,
            Context::Invalid => &invalid,
        };
        (Contexts::only(context), sample)
    }));
    // A high terminator has a second context, which answers for all but line ends.
    if line_end.is_ascii() || matches!(look, Look::StartLF | Look::EndLF) {
        samples.push((Contexts::TERMINATOR, core::slice::from_ref(&line_end)));
    }
    let mut matcher = LookMatcher::new();
    matcher.set_line_terminator(line_end);
    let mut truth = Positions(0);
    for &(behind, before) in &samples {
        for &(ahead, after) in &samples {
            if matcher.matches(look, &[before, after].concat(), before.len()) {
                truth.0 |= Positions::between(behind, ahead).0;
            }
        }
    }
    truth
}
