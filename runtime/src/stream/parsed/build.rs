//! Thompson's construction from regex-syntax's HIR, with paths in the order that regex-automata has.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use regex_automata::util::look::{self, LookMatcher};
use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use super::{OwnedNfa, Ranges};
use crate::program::{Context, LookId, NodeId, RuleId, SetId, Step};
use crate::stream::symbols::{Contexts, Positions, Unit};
use crate::walk::threads::Size;

impl OwnedNfa {
    /// The NFA of `hir`. `word` gives that of `\w`.
    #[inline]
    pub(crate) fn new(hir: &Hir, word: impl FnOnce() -> Hir, is_utf8: bool, line_end: u8) -> Self {
        let (properties, looks) = (hir.properties(), hir.properties().look_set());
        let terminator = Some(line_end)
            .filter(|byte| looks.contains_anchor_lf() && !matches!(byte, b'\n' | b'\r'));
        // A search of characters would miss an empty match inside one.
        let splits_chars = !is_utf8
            && properties.minimum_len().is_none_or(|len| len == 0)
            && (looks.contains_word_ascii() || terminator.is_some());
        let unit = match (has_raw_bytes(hir) || splits_chars, looks.contains_word_unicode()) {
            (false, _) => Unit::Char,
            (true, false) => Unit::Byte,
            (true, true) => Unit::ByteOfChar,
        };
        let mut builder = Builder {
            nodes: Vec::new(),
            sets: BTreeMap::new(),
            looks: looks.iter().collect(),
            unit,
        };
        let done = builder.add(Step::Match(RuleId(0)), NodeId(0));
        let start = NodeId(builder.hir(hir, done).0);
        let Builder { nodes, sets: numbered, looks: asked, .. } = builder;
        let mut sets = vec![Vec::new(); numbered.len()];
        numbered.into_iter().for_each(|(ranges, id)| sets[id.0 as usize] = ranges);
        let reads = nodes.iter().filter(|node| matches!(node.0, Step::Read(_))).count();
        let word = looks.contains_word_unicode().then(word);
        OwnedNfa {
            size: Size { nodes: nodes.len(), threads: reads + 1, forks: nodes.len() - reads },
            nodes,
            start,
            sets,
            looks: asked.into_iter().map(|look| truth(look, line_end)).collect(),
            word: word.map(|word| match word.kind() {
                HirKind::Class(class) => ranges_of(class),
                _ => Vec::new(),
            }),
            unit,
            terminator,
            is_utf8,
        }
    }
}

#[inline]
fn has_raw_bytes(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => str::from_utf8(&literal.0).is_err(),
        HirKind::Class(class) => !class.is_utf8(),
        other => other.subs().iter().any(has_raw_bytes),
    }
}

#[inline]
fn ranges_of(class: &Class) -> Ranges {
    match class {
        Class::Unicode(class) => {
            class.iter().map(|range| (range.start() as u32, range.end() as u32)).collect()
        }
        Class::Bytes(class) => {
            class.iter().map(|range| (range.start() as u32, range.end() as u32)).collect()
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
    let look = look::Look::from_repr(look.as_repr()).expect("both crates number assertions alike");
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

/// Makes nodes back to front, so that each is made knowing its successor.
struct Builder {
    nodes: Vec<(Step<LookId>, NodeId)>,
    sets: BTreeMap<Ranges, SetId>,
    looks: Vec<Look>,
    unit: Unit,
}

impl Builder {
    #[inline]
    fn add(&mut self, step: Step<LookId>, next: NodeId) -> NodeId {
        self.nodes.push((step, next));
        NodeId(self.nodes.len() as u32 - 1)
    }

    #[inline]
    fn read(&mut self, ranges: Ranges, next: NodeId) -> NodeId {
        let fresh = SetId(self.sets.len() as u32);
        let set = *self.sets.entry(ranges).or_insert(fresh);
        self.add(Step::Read(set), next)
    }

    /// Reads one symbol of each range in turn.
    #[inline]
    fn spell(
        &mut self,
        ranges: impl DoubleEndedIterator<Item = (u32, u32)>,
        next: NodeId,
    ) -> NodeId {
        ranges.rfold(next, |next, range| self.read(vec![range], next))
    }

    /// Tries `entries` in order.
    #[inline]
    fn choice(&mut self, entries: Vec<NodeId>) -> NodeId {
        let entry = entries.into_iter().rev().reduce(|rest, one| self.add(Step::Split(one), rest));
        entry.unwrap_or_else(|| self.read(Vec::new(), NodeId(0)))
    }

    #[inline]
    fn hir(&mut self, hir: &Hir, next: NodeId) -> NodeId {
        match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => match str::from_utf8(&literal.0) {
                Ok(text) if self.unit == Unit::Char => {
                    self.spell(text.chars().map(|c| (c as u32, c as u32)), next)
                }
                _ => self.spell(literal.0.iter().map(|&byte| (byte as u32, byte as u32)), next),
            },
            HirKind::Class(Class::Unicode(class)) if self.unit != Unit::Char => {
                let sequences =
                    class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
                let entries = Vec::from_iter(sequences.map(|sequence| {
                    let bytes = sequence.as_slice().iter();
                    self.spell(bytes.map(|range| (range.start as u32, range.end as u32)), next)
                }));
                self.choice(entries)
            }
            HirKind::Class(class) => self.read(ranges_of(class), next),
            HirKind::Look(look) => {
                let id = self.looks.iter().take_while(|known| *known != look).count();
                self.add(Step::Look(LookId(id as u32)), next)
            }
            HirKind::Capture(group) => self.hir(&group.sub, next),
            HirKind::Concat(parts) => parts.iter().rfold(next, |next, part| self.hir(part, next)),
            HirKind::Alternation(branches) => {
                let entries = Vec::from_iter(branches.iter().map(|branch| self.hir(branch, next)));
                self.choice(entries)
            }
            HirKind::Repetition(repeat) => self.repeat(repeat, next),
        }
    }

    /// Where a round can be empty, `x*` is `(?:x+)?`.
    #[inline]
    fn repeat(&mut self, repeat: &Repetition, exit: NodeId) -> NodeId {
        let fork = |again| match repeat.greedy {
            true => (Step::Split(again), exit),
            false => (Step::Split(exit), again),
        };
        let (mut entry, mut required) = (exit, repeat.min);
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let (step, next) = fork(self.hir(&repeat.sub, entry));
                entry = self.add(step, next);
            }
        } else {
            let end = self.add(Step::Split(exit), exit);
            entry = self.hir(&repeat.sub, end);
            let (step, next) = fork(entry);
            self.nodes[end.0 as usize] = (step, next);
            if required > 0 {
                required -= 1;
            } else if repeat.sub.properties().minimum_len() > Some(0) {
                entry = end;
            } else {
                entry = self.add(step, next);
            }
        }
        (0..required).fold(entry, |next, _| self.hir(&repeat.sub, next))
    }
}
