//! A plan as its tables.

use std::rc::Rc;

use super::{Full, Plan};
use crate::backtrack::Writer;
use crate::dfa::{Dfa, TaggedDfa};
use crate::limits;
use crate::literals::leading_choice;
use crate::options::Policy;
use crate::program::{Alternation, BacktrackTable, Fallback, Info, Owned, Program};

/// What the Pike VM spends on each byte besides its nodes, in steps of the backtracker.
const FEWEST_STEPS: usize = 8;
/// From this share of offsets on, attempts take about as long as the scan for them.
const OFTEN_RATE: f32 = 0.005;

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
        let tagged = self.tagged.as_ref().map(with_tags);
        let anchored = self.anchored.as_ref().map(|dfa| match (&self.tagged, &tagged) {
            _ if self.needs_plain_table(dfa) => Rc::new(lowering.labelled(dfa, &[]).0),
            // With as many states it is the same DFA, and a program then holds its cells once.
            (Some(twin), Some(twin_table))
                if self.keeps_tagged_table()
                    && twin.dfa.complete
                    && twin.dfa.rows() == dfa.rows() =>
            {
                Rc::new(lowering.without_labels(&twin_table.dfa))
            }
            _ => table(dfa),
        });
        let nfa = self.fallback().filter(|_| self.around.is_none()).map(|_| {
            Rc::new(match machine.budget.is_realistic {
                true => lowering.backtracking_nfa(&machine.nfa, self.groups.tags()),
                false => lowering.nfa(&machine.nfa, self.groups.tags()),
            })
        });
        let (backtracker, alternation) =
            if nfa.is_some() && self.backtracks { self.backtracker() } else { (None, None) };
        let program = Program {
            min_len: self.lengths.min as usize,
            max_len: self.lengths.max.map_or(usize::MAX, |max| max as usize),
            ends_at_end: self.ends_at_end,
            aligned: self.aligned(),
            has_groups: self.has_groups(),
            tags_first: self.tags_first(),
            overshoots: self.restarts.overshoots,
            nests: self.restarts.nests,
            is_complete: self.attempts().is_some_and(|dfa| dfa.complete),
            full_has_dead_ends: matches!(self.full, Full::Shared)
                && self.anchored.as_ref().is_some_and(Dfa::accepts_only_before_symbols),
            starts: self.starts.clone(),
            reverse: self.reverse.as_ref().map(table),
            fallback: match (&self.unanchored, alternation, &self.required) {
                (Some(forward), ..) => Some(Fallback::Dfa(Rc::new(lowering.unanchored(forward)))),
                (_, Some(alternation), _) => Some(Fallback::Alternation(Rc::new(alternation))),
                (.., Some(required)) => Some(Fallback::NfaIfPresent(required.clone())),
                _ if self.searches_on_nfa() => Some(Fallback::Nfa),
                _ => self.stricter.clone().map(Fallback::Prefilter),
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
            backtracker: backtracker.map(Rc::new),
            around: None,
        };
        self.with_around(program, &lowering)
    }

    /// Whether the walk that remembers reads `dfa`, or many attempts may: in a debug build, or in any if it is
    /// too large for code.
    fn needs_plain_table(&self, dfa: &Dfa) -> bool {
        let is_hot =
            self.fire_rate > OFTEN_RATE || !self.has_groups() && self.prefilter().is_some();
        self.restarts.overshoots
            || self.expects_many_matches()
            || is_hot && dfa.live_states() > limits::CODE_STATES
    }

    fn backtracker(&self) -> (Option<BacktrackTable<Owned>>, Option<Alternation<Owned>>) {
        let (machine, expr) = (&self.machine, &self.machine.spelling.rules[0]);
        let choice = self.branches.as_ref().and_then(|_| leading_choice(expr));
        let mut writer = Writer::new(
            expr,
            machine.alphabet(),
            self.options.text,
            choice.as_ref().map(|choice| choice.0),
        );
        let alternation = self
            .branches
            .as_ref()
            .zip(choice)
            .and_then(|(branches, choice)| branches.lower(&mut writer, choice.2));
        // The Pike VM may visit every node at every byte, so the backtracker may too before it gives way.
        let steps_per_byte =
            if machine.budget.is_realistic { FEWEST_STEPS + machine.nfa.nodes.len() } else { 1 };
        let table = writer.finish(self.options.policy() == Policy::First, steps_per_byte);
        let fits = table.is_some();
        (table, alternation.filter(|_| fits))
    }
}
