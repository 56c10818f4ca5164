//! Going through a plan for what it chose, and why.

use super::Plan;
use super::spans::searches_on_nfa;
use crate::choice::{Fate, Reason};
use crate::program::{Attempts, Engine, Fallback, Full, FullGroups, Groups, Owned, Simulation};

impl Plan {
    /// Whether the NFA may have to search for a span.
    pub fn searches_on_nfa(&self) -> bool {
        searches_on_nfa(&self.program.engine)
    }

    /// The NFA of each variant that has one.
    pub fn simulations(&self) -> Vec<&Simulation<Owned>> {
        let (program, mut all) = (&self.program, Vec::new());
        if let Engine::Dfa(attempts, ..) | Engine::Partial(attempts, _) = &*program.engine
            && let Attempts::Tails(_, nfa) = &**attempts
        {
            all.push(&**nfa);
        }
        match &*program.engine {
            Engine::Dfa(.., fallback) => match &**fallback {
                Fallback::OnePass(_, nfa) | Fallback::Nfa(nfa) => all.push(nfa),
                Fallback::None | Fallback::Stricter(_) | Fallback::TwoPasses(..) => {}
            },
            Engine::Partial(_, nfa) | Engine::Nfa(nfa, _) | Engine::Branches(nfa, _) => {
                all.push(nfa)
            }
        }
        if let Groups::Partial(_, nfa) | Groups::Nfa(nfa) | Groups::Backtracked(nfa) =
            &*program.groups
        {
            all.push(nfa);
        }
        if let Full::Nfa(nfa) = &*program.full {
            all.push(nfa);
        }
        if let FullGroups::Nfa(nfa) = &*program.full_groups {
            all.push(nfa);
        }
        all
    }

    /// Every decision, but for those in the plan for `is_match`.
    pub fn reasons(&self) -> Vec<&Reason> {
        let (program, code) = (&self.program, &self.code);
        let mut all = vec![&self.machine.reason, &program.starts.reason, &program.engine.reason];
        match &*program.engine {
            Engine::Dfa(attempts, _, fallback) => all.extend([&attempts.reason, &fallback.reason]),
            Engine::Partial(attempts, _) => all.push(&attempts.reason),
            Engine::Nfa(_, required) => all.push(&required.reason),
            Engine::Branches(..) => {}
        }
        all.extend(self.simulations().first().map(|nfa| &nfa.backtracker.reason));
        all.extend([&program.groups.reason, &program.full.reason, &program.full_groups.reason]);
        all.extend([&code.spans.reason, &code.groups.reason, &code.search_loop.reason]);
        all.extend([&code.backtracker.reason, &code.short.reason, &self.existence.reason]);
        all
    }

    /// The names of the candidates that were taken.
    pub fn taken(&self) -> Vec<&'static str> {
        let fates = self.reasons().into_iter().flat_map(|reason| &reason.0);
        fates.filter(|fate| matches!(fate.1, Fate::Taken(_))).map(|fate| fate.0).collect()
    }
}
