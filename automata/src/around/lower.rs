//! A plan for look-around as its tables.

use std::rc::Rc;

use super::automata::Automata;
use super::plan::{AroundPlan, is_whole};
use crate::dfa::TaggedDfa;
use crate::lower::{Lowering, long_words, word};
use crate::nfa::Nfa;
use crate::program::{
    AroundTables, EnteredDfa, EnteredNfa, NfaTable, Owned, PastTable, ScratchSize, Static,
    TaggedTable, span_tag,
};

impl AroundPlan {
    /// The tables. `lowering` is that of the plan's machine, and `attempts` its NFA.
    pub fn lower(&self, lowering: &Lowering<'_>, attempts: &Nfa) -> AroundTables<Owned> {
        let tags = self.tags.unwrap_or(0);
        let dfa = |tagged: &Option<TaggedDfa>| {
            tagged.as_ref().map(|one| Rc::new(entered_dfa(lowering, one)))
        };
        let lacks_full = self.full.is_none() || (tags > 0 && !is_whole(&self.full_groups));
        AroundTables {
            pasts: past_table(&self.automata, lowering),
            has_tails: self.has_tails,
            attempts: dfa(&self.attempts),
            unanchored: dfa(&self.unanchored),
            groups: dfa(&self.groups),
            span_nfa: (self.searches_on_nfa() || (self.has_tails && self.tags.is_some()))
                .then(|| Rc::new(marking_nfa(lowering, attempts, span_tag::COUNT))),
            group_nfa: (tags > 0 && !is_whole(&self.groups)).then(|| {
                let nfa = self.automata.groups();
                Rc::new(entered_nfa(&nfa, lowering.nfa(&nfa, tags)))
            }),
            full_nfa: (self.tags.is_some() && lacks_full)
                .then(|| Rc::new(lowering.nfa(&self.automata.full(tags > 0), tags))),
        }
    }
}

/// The table that tells the past of an offset.
pub(super) fn past_table(automata: &Automata, lowering: &Lowering<'_>) -> PastTable<Owned> {
    let pasts = automata.pasts();
    let reset =
        |class| automata.reset(class).map_or(PastTable::<Static>::VARIES, |past| past as u16);
    PastTable {
        alphabet: lowering.alphabet_table(),
        next: pasts.iter().flatten().map(|&past| word(past as u16)).collect(),
        resets: (0..pasts[0].len()).map(reset).map(word).collect(),
        reach: automata.reach().map_or(usize::MAX, |reach| reach as usize),
    }
}

fn entered_dfa(lowering: &Lowering<'_>, tagged: &TaggedDfa) -> EnteredDfa<Owned> {
    let table = if tagged.registers == 0 {
        TaggedTable {
            dfa: lowering.dfa(&tagged.dfa),
            labels: Vec::new(),
            moves: Vec::new(),
            registers: 0,
        }
    } else {
        lowering.tagged(tagged)
    };
    EnteredDfa { table, entries: lowering.entries(&tagged.dfa) }
}

fn entered_nfa(nfa: &Nfa, table: NfaTable<Owned>) -> EnteredNfa<Owned> {
    let (entries, tails) =
        nfa.conditional.as_ref().map_or((&[][..], 0), |one| (&one.entries[..], one.tails));
    let varies = entries.iter().any(|entry| *entry != nfa.start);
    let entries = Vec::from_iter(entries.iter().filter(|_| varies).map(|entry| entry.0));
    EnteredNfa { table, entries: long_words(&entries), tails }
}

/// The table of an NFA whose threads need `width` offsets in one pass.
pub(super) fn marking_nfa(lowering: &Lowering<'_>, nfa: &Nfa, width: usize) -> EnteredNfa<Owned> {
    let table = lowering.nfa(nfa, 1);
    let offsets = width * table.group_scratch.offsets;
    let scratch = ScratchSize { offsets, offsets_on_stack: offsets, ..table.group_scratch };
    entered_nfa(nfa, NfaTable { span_scratch: scratch, group_scratch: scratch, ..table })
}
