//! A plan as its tables.

use std::rc::Rc;

use super::{Full, Plan};
use crate::dfa::{Dfa, TaggedDfa};
use crate::program::{Fallback, Info, Owned, Program};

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
        let (machine, lowering) = (&self.machine, self.machine.lowering());
        let table = |dfa: &Dfa| Rc::new(lowering.dfa(dfa));
        let with_tags = |tagged: &TaggedDfa| Rc::new(lowering.tagged(tagged));
        let (anchored, tagged) =
            (self.anchored.as_ref().map(table), self.tagged.as_ref().map(with_tags));
        let nfa = self.fallback().filter(|_| self.around.is_none()).map(|_| {
            Rc::new(match machine.budget.room_to_backtrack {
                true => lowering.backtracking_nfa(&machine.nfa, self.groups.tags()),
                false => lowering.nfa(&machine.nfa, self.groups.tags()),
            })
        });
        let program = Program {
            min_len: self.lengths.min as usize,
            max_len: self.lengths.max.map_or(usize::MAX, |max| max as usize),
            ends_at_end: self.ends_at_end,
            aligned: self.aligned(),
            has_groups: self.has_groups(),
            tags_first: self.tags_first(),
            overshoots: self.restarts.overshoots,
            nests: self.restarts.nests,
            starts: self.starts.clone(),
            reverse: self.reverse.as_ref().map(table),
            fallback: match &self.unanchored {
                Some(forward) => Some(Fallback::Dfa(Rc::new(lowering.unanchored(forward)))),
                None => self.searches_on_nfa().then_some(Fallback::Nfa),
            },
            full: match &self.full {
                Full::Shared => anchored.clone(),
                own => own.or_shared(&None).map(table),
            },
            full_is_anchored: matches!(self.full, Full::Shared),
            full_tagged: self.full_tagged.or_shared(&None).map(with_tags),
            full_is_tagged: matches!(self.full_tagged, Full::Shared),
            anchored,
            tagged,
            nfa,
            around: None,
        };
        self.with_around(program, &lowering)
    }
}
