//! Determinization: subset construction, breadth first, within a budget.
//!
//! A state is a list of threads before their epsilon closure, since the closure depends on the next symbol.
//! If the budget runs out, the states nearest the start are kept: most text never leaves them, and
//! a walk that does falls back on the NFA.

use super::{Dfa, Edge, Label, StateId};
use crate::alphabet::{Alphabet, ClassId};
use crate::costs::shapes::COMPARED_THREADS;
use crate::interner::Interner;
use crate::limits::{self, Budget};
use crate::nfa::{Conditional, EpsilonClosure, Nfa, Order, RuleId, Step, Thread, Truth};
use crate::program::ContextId;

/// Which matches a DFA reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Those from the start of the walk.
    Anchored,
    /// Those from anywhere.
    Unanchored,
    /// Only the one from anywhere that ends first.
    Earliest,
    /// Only the one from the start that ends first.
    Shortest,
    /// Only one of the whole text.
    Whole,
}

/// Gives edges their labels, and states whatever they must remember for that.
pub trait Labeller {
    /// Begins the edges of a state that remembers `memory`. A first state remembers nothing.
    fn enter(&mut self, memory: &[u64]);

    /// Labels the edge along which these arrivals of `closure` survive, and appends what its
    /// target remembers to `memory`. Adds its effort to `work`.
    fn label(
        &mut self,
        closure: &EpsilonClosure,
        survivors: &[u32],
        memory: &mut Vec<u64>,
        work: &mut usize,
    ) -> Label;
}

/// What to build.
#[derive(Clone, Copy, Debug)]
pub struct Determinizer<'a> {
    /// The NFA.
    pub nfa: &'a Nfa,
    /// Its classes.
    pub alphabet: &'a Alphabet,
    /// Which matches count.
    pub goal: Goal,
    /// How much of the order among threads matters.
    pub order: Order,
    /// What may be spent.
    pub budget: Budget,
}

impl Determinizer<'_> {
    /// The minimal DFA, or as much of it as the budget covers.
    pub fn build(self, labeller: Option<&mut dyn Labeller>) -> Dfa {
        let built = Builder::new(self, labeller).run();
        let minimal = built.minimized();
        if minimal.rows() <= limits::TABLE_STATES {
            minimal
        } else {
            built.cut(usize::MAX).minimized()
        }
    }

    /// The minimal DFA, if the budget covers it.
    pub fn build_whole(self, labeller: Option<&mut dyn Labeller>) -> Option<Dfa> {
        let built = Builder::new(self, labeller).run();
        built.complete.then(|| built.minimized()).filter(|dfa| dfa.rows() <= limits::TABLE_STATES)
    }
}

impl Dfa {
    /// Keeps the first of the `explored` rows, and quits on the way to any other.
    fn cut(mut self, explored: usize) -> Dfa {
        let kept = explored.min(StateId::FIRST_LIVE + limits::PARTIAL_CELLS / self.stride);
        self.edges.truncate(kept * self.stride);
        let targets = self.edges.iter_mut().map(|edge| &mut edge.target);
        let firsts = self.starts.iter_mut().chain(&mut self.entries);
        for target in targets.chain(firsts).filter(|target| target.index() >= kept) {
            *target = StateId::QUIT;
        }
        Dfa { complete: false, ..self }
    }
}

/// The first word of a state's key. Its threads follow, and then what the labeller remembers.
#[derive(Clone, Copy)]
struct Header {
    threads: usize,
    /// Whether a new thread still starts at each offset.
    seeding: bool,
    /// What lies behind, if an assertion can ask. Otherwise it is `Edge`, so that states merge.
    behind: ContextId,
}

impl Header {
    #[inline(always)]
    fn pack(self) -> u64 {
        (self.threads as u64) << 32 | (self.seeding as u64) << 8 | self.behind as u64
    }

    #[inline(always)]
    fn unpack(word: u64) -> Header {
        Header {
            threads: (word >> 32) as usize,
            seeding: word >> 8 & 1 == 1,
            behind: ContextId::ALL[word as u8 as usize],
        }
    }
}

struct Builder<'a, 'l> {
    spec: Determinizer<'a>,
    labeller: Option<&'l mut dyn Labeller>,
    states: Interner,
    closure: EpsilonClosure,
    sees_look: Vec<bool>,
    /// For each context, the first that no assertion tells from it, behind and ahead.
    behind: [ContextId; 7],
    ahead: [ContextId; 7],
    /// For each class, the last link of the chain of arrivals that read it.
    chains: Vec<u32>,
    links: Vec<Link>,
    /// For each node, the last edge on which a thread came to it.
    taken: Vec<u32>,
    edge_number: u32,
    survivors: Vec<u32>,
    key: Vec<u64>,
    work: usize,
    pruned: bool,
}

/// Classes that the same arrivals read share a chain, so each distinct edge is made once.
#[derive(Clone, Copy)]
struct Link {
    earlier: u32,
    arrival: u32,
    /// The link that last extended this one.
    later: u32,
    /// The edge for this chain, and the context that it was made for.
    edge: Option<(ContextId, Edge)>,
}

/// For each context, the first that none of `truths` tells from it, on the side that `view` puts it.
pub(crate) fn alike(
    truths: &[Truth],
    view: fn(Truth, ContextId, ContextId) -> bool,
) -> [ContextId; 7] {
    if truths.is_empty() {
        return [ContextId::Edge; 7];
    }
    let answers = ContextId::ALL.map(|own| {
        let mut answers = Vec::new();
        for &truth in truths {
            answers.extend_from_slice(&ContextId::ALL.map(|other| view(truth, own, other)));
        }
        answers
    });
    ContextId::ALL.map(|own| {
        let first = answers.iter().position(|other| *other == answers[own as usize]);
        ContextId::ALL[first.unwrap_or(own as usize)]
    })
}

impl<'a, 'l> Builder<'a, 'l> {
    fn new(spec: Determinizer<'a>, labeller: Option<&'l mut dyn Labeller>) -> Self {
        let mut truths = Vec::new();
        for node in &spec.nfa.nodes {
            if let Step::Look(truth) = node.step
                && !truths.contains(&truth)
            {
                truths.push(truth);
            }
        }
        let nodes = spec.nfa.nodes.len();
        Builder {
            spec,
            labeller,
            states: Interner::default(),
            closure: EpsilonClosure::new(spec.nfa),
            sees_look: if truths.is_empty() {
                vec![false; nodes]
            } else {
                spec.nfa.reaches(|step| matches!(step, Step::Look(_)))
            },
            behind: alike(&truths, |truth, own, other| truth.holds(own, other)),
            ahead: alike(&truths, |truth, own, other| truth.holds(other, own)),
            chains: vec![0; spec.alphabet.classes.len()],
            links: Vec::new(),
            taken: vec![0; nodes],
            edge_number: 0,
            survivors: Vec::new(),
            key: Vec::new(),
            work: 0,
            pruned: false,
        }
    }

    fn run(mut self) -> Dfa {
        let Determinizer { nfa, alphabet, goal, budget, .. } = self.spec;
        let stride = alphabet.classes.len() + 1;
        let starts = ContextId::ALL.map(|context| {
            let seen = self.sees_look[nfa.start.0 as usize];
            let behind = if seen { self.behind[context as usize] } else { ContextId::Edge };
            let seeding = matches!(goal, Goal::Unanchored | Goal::Earliest);
            let header = Header { threads: !seeding as usize, seeding, behind };
            let number =
                self.states.intern(&[header.pack(), Thread::start(nfa).pack()][..=header.threads]);
            StateId((number + StateId::FIRST_LIVE) as u32)
        });
        let mut entries = Vec::new();
        for &node in nfa.conditional.iter().flat_map(|conditional| &conditional.entries) {
            let header = Header { threads: 1, seeding: false, behind: ContextId::Edge };
            let key = [header.pack(), Thread { node, ..Thread::start(nfa) }.pack()];
            entries.push(StateId((self.states.intern(&key) + StateId::FIRST_LIVE) as u32));
        }
        let (max_states, max_work) = budget.for_nodes(nfa.nodes.len());
        let max_states = max_states.min(limits::DFA_CELLS / stride);
        let mut edges = Dfa::stop_rows(stride);
        let mut threads = Vec::new();
        let mut explored = 0;
        while explored < self.states.count() && explored < max_states && self.work < max_work {
            edges.resize(edges.len() + stride, Edge::to(StateId::DEAD));
            self.explore(
                explored,
                &mut threads,
                &mut edges[(explored + StateId::FIRST_LIVE) * stride..],
            );
            explored += 1;
        }
        let dfa = Dfa {
            stride,
            edges,
            starts,
            entries,
            complete: true,
            pruned: self.pruned,
            built_states: explored,
        };
        if explored == self.states.count() { dfa } else { dfa.cut(explored + StateId::FIRST_LIVE) }
    }

    fn explore(&mut self, state: usize, threads: &mut Vec<Thread>, row: &mut [Edge]) {
        let Determinizer { nfa, alphabet, goal, order, .. } = self.spec;
        let key = self.states.get(state);
        let Header { threads: count, seeding, behind } = Header::unpack(key[0]);
        let (packed, memory) = key[1..].split_at(count);
        threads.clear();
        for &word in packed {
            threads.push(Thread::unpack(word));
        }
        if seeding {
            threads.push(Thread::start(nfa));
        }
        if let Some(labeller) = &mut self.labeller {
            labeller.enter(memory);
        }
        let mut looks = false;
        for thread in threads.iter() {
            looks |= self.sees_look[thread.node.0 as usize];
        }
        let classes: &[_] = &alphabet.classes;
        let views = if looks { self.ahead } else { [ContextId::Edge; 7] };
        let mut followed = None;
        for ahead in ContextId::ALL {
            let mut class = 0;
            while views[ahead as usize] as u8 == ahead as u8 && class < classes.len() {
                if views[classes[class].context as usize] as u8 == ahead as u8 {
                    if !matches!(followed, Some(done) if done as u8 == ahead as u8) {
                        self.closure.follow(
                            nfa,
                            threads,
                            (behind, ahead),
                            order,
                            goal != Goal::Whole,
                        );
                        self.pruned |= self.closure.pruned;
                        self.chain_arrivals();
                        followed = Some(ahead);
                    }
                    row[class] = self.edge_on(class, seeding);
                }
                class += 1;
            }
        }
        if followed != Some(ContextId::Edge) || goal == Goal::Whole {
            self.closure.follow(nfa, threads, (behind, ContextId::Edge), order, true);
        }
        self.survivors.clear();
        row[classes.len()] = self.edge(ContextId::Edge, false);
    }

    fn chain_arrivals(&mut self) {
        let sets: &[Vec<ClassId>] = &self.spec.alphabet.sets;
        let chains: &mut [u32] = &mut self.chains;
        chains.fill(0);
        self.links.clear();
        self.links.push(Link { earlier: 0, arrival: 0, later: 0, edge: None });
        self.work += self.closure.work + chains.len() / 4;
        for (arrival, reader) in (0..).zip(&self.closure.arrivals) {
            let (set, first_new): (&[ClassId], _) =
                (&sets[reader.set.0 as usize], self.links.len() as u32);
            let mut index = 0;
            while index < set.len() {
                let chain = &mut chains[set[index].0 as usize];
                let (earlier, fresh) = (*chain, self.links.len() as u32);
                let link = &mut self.links[earlier as usize];
                if link.later < first_new {
                    link.later = fresh;
                    *chain = fresh;
                    self.links.push(Link { earlier, arrival, later: 0, edge: None });
                } else {
                    *chain = link.later;
                }
                index += 1;
            }
            self.work += set.len();
        }
    }

    fn edge_on(&mut self, class: usize, seeding: bool) -> Edge {
        let alphabet = self.spec.alphabet;
        if seeding && alphabet.is_opaque(class) {
            // The walker starts afresh after such a byte, from what the text shows behind it.
            self.survivors.clear();
            return self.edge(ContextId::Edge, false);
        }
        let context = self.behind[alphabet.classes[class].context as usize];
        let chain = self.chains[class] as usize;
        if let Some((made_for, edge)) = self.links[chain].edge
            && made_for as u8 == context as u8
        {
            return edge;
        }
        self.survivors.clear();
        let mut link = chain;
        while link != 0 {
            let Link { earlier, arrival, .. } = self.links[link];
            self.survivors.push(arrival);
            link = earlier as usize;
        }
        self.survivors.reverse();
        let edge = match &self.spec.nfa.conditional {
            Some(conditional) => self.conditional_edge(conditional),
            None => self.edge(context, seeding),
        };
        self.links[chain].edge = Some((context, edge));
        edge
    }

    /// [`Builder::edge`] where the symbol may confirm a match, and conditions make threads useless.
    fn conditional_edge(&mut self, conditional: &Conditional) -> Edge {
        let (mut kept, mut confirmed) = (0, None);
        for index in 0..self.survivors.len() {
            let arrival = |index: usize| &self.closure.arrivals[self.survivors[index] as usize];
            let node = arrival(index).thread.node;
            if conditional.confirmed == Some(node) {
                confirmed = Some(arrival(index).path);
                if self.spec.order == Order::Ignored {
                    continue;
                }
                break;
            }
            let mut rival = if kept <= COMPARED_THREADS { 0 } else { kept };
            self.work += kept - rival;
            while rival < kept
                && !conditional.subsumption.subsumes(arrival(rival).thread.node, node)
            {
                rival += 1;
            }
            if rival == kept {
                self.survivors[kept] = self.survivors[index];
                kept += 1;
            }
        }
        self.survivors.truncate(kept);
        let others = self.closure.accepts.len();
        self.closure.accepts.splice(..0, confirmed.map(|path| (RuleId(0), path)));
        let edge = self.edge(ContextId::Edge, false);
        self.closure.accepts.drain(..self.closure.accepts.len() - others);
        edge
    }

    /// The edge along which `self.survivors` read a symbol of `context`.
    fn edge(&mut self, context: ContextId, seeding: bool) -> Edge {
        let accepts = !self.closure.accepts.is_empty();
        if accepts && matches!(self.spec.goal, Goal::Earliest | Goal::Shortest) {
            return Edge { accepts, ..Edge::to(StateId::DEAD) };
        }
        let seeding = seeding && !(accepts && self.spec.order != Order::Ignored);
        let mut looks = seeding && self.sees_look[self.spec.nfa.start.0 as usize];
        self.edge_number += 1;
        self.key.clear();
        self.key.push(0);
        let (arrivals, survivors): (&[_], &mut [u32]) =
            (&self.closure.arrivals, &mut self.survivors);
        let (mut index, mut kept, mut after_last) = (0, 0, 0);
        while index < survivors.len() {
            let arrival = survivors[index] as usize;
            let mut thread = arrivals[arrival].thread;
            index += 1;
            let taken = &mut self.taken[thread.node.0 as usize];
            if *taken == self.edge_number {
                continue;
            }
            *taken = self.edge_number;
            while thread.shared > 0 && after_last < arrival {
                thread.shared = thread.shared.min(arrivals[after_last].thread.shared);
                after_last += 1;
                self.work += 1;
            }
            after_last = arrival + 1;
            looks |= self.sees_look[thread.node.0 as usize];
            self.key.push(thread.pack());
            survivors[kept] = arrival as u32;
            kept += 1;
        }
        self.work += index + 1;
        if self.spec.order != Order::Exact && kept > 1 {
            sort_within_starts(&mut self.key[1..]);
        }
        let label = match &mut self.labeller {
            Some(labeller) => {
                labeller.label(&self.closure, &survivors[..kept], &mut self.key, &mut self.work)
            }
            None => Label::NONE,
        };
        if kept == 0 && !seeding {
            return Edge { target: StateId::DEAD, accepts, label };
        }
        let behind = if looks { context } else { ContextId::Edge };
        self.key[0] = Header { threads: kept, seeding, behind }.pack();
        let target = StateId((self.states.intern(&self.key) + StateId::FIRST_LIVE) as u32);
        Edge { target, accepts, label }
    }
}

/// Threads that started together are equals, so one order stands for all of theirs. At most one
/// part is open here: the whole match.
fn sort_within_starts(threads: &mut [u64]) {
    let is_later_start =
        |word: u64| matches!(Thread::unpack(word), Thread { depth: 1, shared: 0, .. });
    for together in threads.chunk_by_mut(|_, &next| !is_later_start(next)) {
        together.sort_unstable();
        let mut index = 0;
        while index < together.len() {
            let thread = Thread::unpack(together[index]);
            together[index] =
                Thread { shared: if index == 0 { 0 } else { thread.depth }, ..thread }.pack();
            index += 1;
        }
    }
}
