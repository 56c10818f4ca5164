//! A plan as its tables.

use std::rc::Rc;

use super::{Full, Plan};
use crate::dfa::{Dfa, TaggedDfa};
use crate::program::{Info, Owned, Program, Unanchored};

impl Plan {
    /// What the pattern says of itself.
    pub fn info(&self) -> Info<Owned> {
        Info {
            pattern: self.source.clone(),
            names: self.groups.names.clone(),
            static_captures_len: self.groups.static_len,
        }
    }

    /// The tables of the searches.
    pub fn lower(&self) -> Program<Owned> {
        Program {
            existence: self.existence.as_ref().map(|simpler| Rc::new(simpler.lower())),
            ..self.lower_alone()
        }
    }

    /// The same, without those of the simpler pattern for `is_match`.
    pub fn lower_alone(&self) -> Program<Owned> {
        let (machine, lowering) = (&self.machine, self.machine.lowering());
        let table = |dfa: &Dfa| Rc::new(lowering.dfa(dfa));
        let with_tags = |tagged: &TaggedDfa| Rc::new(lowering.tagged(tagged));
        let (anchored, tagged) =
            (self.anchored.as_ref().map(table), self.tagged.as_ref().map(with_tags));
        let nfa = self.fallback().map(|_| {
            Rc::new(match machine.budget.room_to_backtrack {
                true => lowering.backtracking_nfa(&machine.nfa, self.groups.tags()),
                false => lowering.nfa(&machine.nfa, self.groups.tags()),
            })
        });
        Program {
            min_len: self.lengths.min as usize,
            max_len: self.lengths.max.map_or(usize::MAX, |max| max as usize),
            ends_at_end: self.ends_at_end,
            aligned: self.aligned(),
            has_groups: self.has_groups(),
            tags_first: self.tags_first(),
            overshoots: self.restarts.overshoots,
            nests: self.restarts.nests,
            existence: None,
            starts: self.starts.clone(),
            reverse: self.reverse.as_ref().map(table),
            unanchored: match &self.unanchored {
                Some(forward) => Some(Unanchored::Dfa(Rc::new(lowering.unanchored(forward)))),
                None => nfa.clone().filter(|_| self.searches_on_nfa()).map(Unanchored::Nfa),
            },
            full: match &self.full {
                Full::Shared => anchored.clone(),
                own => own.or_shared(&None).map(table),
            },
            full_tagged: match &self.full_tagged {
                Full::Shared => tagged.clone(),
                own => own.or_shared(&None).map(with_tags),
            },
            anchored,
            tagged,
            nfa,
        }
    }
}
