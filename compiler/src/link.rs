//! Running a plan at once, on the runtime's walkers, with no rustc between.
//!
//! The tables are leaked, since the runtime wants them `'static`. That suits tests and a command
//! that compiles one pattern.

use prex_runtime::engine::Info;
use prex_runtime::program::{self as rt, words};
use prex_runtime::walk::scratch::{self, Provider};

use crate::dfa::{Dfa, Skip, TaggedDfa};
use crate::options::{Options, Text};
use crate::plan::filter::{Filter, Inner, SetProbe, StepBack};
use crate::plan::{Machine, Plan, Starts, Sweep};
use crate::tables::{AlphabetTable, DfaTable, NfaTable, Scratch, TaggedTable, UnanchoredTable};
use crate::{Error, limits, syntax};

// Neither the automata nor the runtime depends on the other, so each states these for itself.
const _: () = {
    assert!(limits::REGISTERS == rt::Tagged::MAX_REGISTERS);
    assert!(limits::SCRATCH_BYTES == scratch::STACK_BYTES);
    assert!(
        char::MAX_LEN_UTF8 * limits::WASTED_SYMBOLS as usize == prex_runtime::search::NESTING_REACH
    );
};

/// Compiles a pattern for `str`.
pub fn regex(source: &str, options: &Options) -> Result<prex_runtime::Regex, Error> {
    let options = &Options { text: Text::Str, ..*options };
    Ok(regex_of(&Plan::new(&syntax::parse(source, options)?, options)?))
}

/// Runs a plan that was made for `str`.
pub fn regex_of(plan: &Plan) -> prex_runtime::Regex {
    prex_runtime::Regex::from_parts(info(plan), program(plan))
}

/// Runs a plan that was made for bytes.
pub fn bytes_regex_of(plan: &Plan) -> prex_runtime::bytes::Regex {
    prex_runtime::bytes::Regex::from_parts(info(plan), program(plan))
}

/// Keeps `value` for ever.
pub fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

pub(crate) fn keep_all<T>(values: impl Iterator<Item = T>) -> &'static [T] {
    Vec::from_iter(values).leak()
}

fn info(plan: &Plan) -> &'static Info {
    keep(Info {
        pattern: plan.source.clone().leak(),
        names: keep_all(plan.groups.names.iter().map(|name| Some(&*name.clone()?.leak()))),
        static_captures_len: plan.groups.static_len,
    })
}

/// The plan as the runtime's data.
pub fn program(plan: &Plan) -> &'static rt::Program {
    let linker = Linker::new(&plan.machine, plan.options.text);
    let nfa = plan.nfa_table().map(|table| linker.nfa_from(table));
    keep(rt::Program {
        min_len: plan.lengths.min as usize,
        max_len: plan.lengths.max.map_or(usize::MAX, |max| max as usize),
        ends_at_end: plan.ends_at_end,
        aligned: plan.aligned(),
        has_groups: plan.has_groups(),
        tags_first: plan.tags_first(),
        overshoots: plan.restarts.overshoots,
        nests: plan.restarts.nests,
        existence: plan.existence.as_deref().map(program),
        starts: match &plan.starts {
            Starts::TextStart => rt::Starts::TextStart,
            Starts::Everywhere => rt::Starts::Everywhere,
            Starts::Prefix(own) => rt::Starts::Prefix(keep(filter(own))),
            Starts::AfterByte(own) => rt::Starts::AfterByte(keep(filter(own))),
            Starts::Inner(own) => rt::Starts::Inner(inner(own)),
            Starts::FromEnd(reverse) => rt::Starts::FromEnd(linker.dfa(reverse)),
        },
        anchored: plan.anchored.as_ref().map(|dfa| linker.dfa(dfa)),
        tagged: plan.tagged.as_ref().map(|tagged| linker.tagged(tagged)),
        sweep: match &plan.sweep {
            Sweep::None => None,
            Sweep::Dfa { forward, reverse } => Some(rt::Sweep::Dfa {
                forward: linker.unanchored(forward),
                reverse: linker.dfa(reverse),
            }),
            Sweep::Nfa => nfa.map(rt::Sweep::Nfa),
        },
        full: plan.full.or_shared(&plan.anchored).map(|dfa| linker.dfa(dfa)),
        full_tagged: plan.full_tagged.or_shared(&plan.tagged).map(|tagged| linker.tagged(tagged)),
        nfa,
    })
}

/// Turns the automata of one machine into the runtime's data.
#[derive(Debug)]
pub struct Linker<'a> {
    machine: &'a Machine,
    text: Text,
    alphabet: &'static rt::Alphabet,
}

impl<'a> Linker<'a> {
    /// A linker for automata over the alphabet of `machine`.
    pub fn new(machine: &'a Machine, text: Text) -> Linker<'a> {
        let table = keep(AlphabetTable::new(machine.alphabet()));
        let wide = keep(rt::Wide {
            near: &table.near,
            pages: words(&table.pages),
            ranges: words(&table.ranges),
        });
        let alphabet = keep(rt::Alphabet {
            bytes: &table.bytes,
            wide: table.kind_classes.as_deref().map(|classes| (wide, words(classes))),
            word: table.kind_is_word.as_deref().map(|is_word| (wide, is_word)),
        });
        Linker { machine, text, alphabet }
    }

    /// A DFA.
    pub fn dfa(&self, dfa: &Dfa) -> &'static rt::Dfa {
        self.table(DfaTable::new(dfa, self.machine.alphabet(), self.text))
    }

    /// A DFA from its tables.
    pub fn table(&self, table: DfaTable) -> &'static rt::Dfa {
        keep(rt::Dfa {
            alphabet: self.alphabet,
            stride: table.stride,
            starts: table.starts,
            looks_behind: table.looks_behind,
            skips: keep_all(table.skips.iter().map(skip)),
            edges: words(table.edges.leak()),
        })
    }

    fn unanchored(&self, dfa: &Dfa) -> &'static rt::Unanchored {
        let table = UnanchoredTable::new(dfa, self.machine.alphabet(), self.text);
        keep(rt::Unanchored {
            alphabet: self.alphabet,
            end_class: table.end_class,
            starts: table.starts,
            first_plain: table.first_plain,
            skips: keep_all(table.skips.iter().map(skip)),
            edges: words(table.edges.leak()),
        })
    }

    fn tagged(&self, tagged: &TaggedDfa) -> &'static rt::Tagged {
        let table = TaggedTable::new(tagged, self.machine.alphabet(), self.text);
        keep(rt::Tagged {
            dfa: self.table(table.dfa),
            labels: words(table.labels.leak()),
            moves: words(table.moves.leak()),
            registers: table.registers,
        })
    }

    /// The machine's NFA, with memory for `slots` offsets in each thread.
    pub fn nfa(&self, slots: usize) -> &'static rt::Nfa {
        self.nfa_from(NfaTable::new(&self.machine.nfa, self.machine.alphabet(), slots))
    }

    fn nfa_from(&self, table: NfaTable) -> &'static rt::Nfa {
        let provider = |size: Scratch| Provider::Heap(scratch::heap, size.words, size.offsets);
        keep(rt::Nfa {
            alphabet: self.alphabet,
            nodes: words(table.nodes.leak()),
            bits: table.bits.leak(),
            start: table.start,
            threads: table.threads,
            forks: table.forks,
            marks: table.marks,
            depth: table.depth,
            span_scratch: provider(table.span_scratch),
            group_scratch: provider(table.group_scratch),
        })
    }
}

fn skip(skip: &Skip) -> rt::Skip {
    rt::Skip::new(&skip.ranges, skip.stop_inside)
}

fn filter(filter: &Filter) -> rt::Filter {
    let set =
        |probe: &SetProbe| rt::SetProbe { offset: probe.offset, low: probe.low, high: probe.high };
    match filter {
        Filter::Bytes(probes) => rt::Filter::Bytes(keep_all(probes.iter().map(|probe| {
            rt::ByteProbe { offset: probe.offset, fold: probe.fold, value: probe.value }
        }))),
        Filter::Sets(probes) => rt::Filter::Sets(keep_all(probes.iter().map(set))),
        Filter::Run(probe, len) => rt::Filter::Run(keep(set(probe)), *len),
        Filter::Prefixes(own) => rt::Filter::Prefixes(keep(rt::Prefixes {
            len: own.len,
            any_wide: own.any_wide,
            table: &words(own.table.clone().leak())[0],
        })),
    }
}

fn inner(inner: &Inner) -> &'static rt::Inner {
    keep(rt::Inner {
        filter: filter(&inner.filter),
        min_before: inner.min_before as usize,
        steps: keep_all(inner.steps.iter().map(|step| match step {
            StepBack::Bounded(most) => rt::StepBack::Bounded(*most as usize),
            StepBack::Unbounded => rt::StepBack::Unbounded,
            StepBack::Far(run) => rt::StepBack::Far(skip(run)),
        })),
        pieces: keep(inner.pieces),
        prefix: inner.prefix.as_ref().map(filter),
    })
}
