//! From the graph to an ordinary NFA, with a node for each state that a thread can be in.
//!
//! A state is a point, the condition that the thread still owes, and as much of the past as it may yet
//! ask about. Once the thread has finished, only the condition is left: that is its *tail*.
//!
//! A look-ahead with groups cannot be a mere condition, since its path matters. A state then has
//! further *cursors*, which read the same symbols. They pass their choices as an atomic group does, so
//! on any text just one way through them works out, and the order of threads stays that of the
//! pattern's own choices.

use super::formulas::{Cases, Formula, Formulas, LOOKUP_WORK};
use super::graph::{Graph, Op, Point, PointId};
use super::meaning::{Goal, Meaning, Past};
use crate::alphabet::{Alphabet, ClassId, SetId};
use crate::expr::{Expr, Look, Span};
use crate::interner::Interner;
use crate::nfa::{Mark, Node, NodeId, RuleId, Step, Truth};
use crate::{Error, limits};

/// The tag that marks where a match starts.
pub(super) const START_TAG: u32 = u32::MAX - 1;
/// The tag that marks where it ends.
pub(super) const END_TAG: u32 = u32::MAX;

/// The node from which nothing matches.
pub(super) const FAIL: NodeId = NodeId(0);
/// The match.
pub(super) const MATCH: NodeId = NodeId(1);
/// The match that the symbol just read has made certain.
pub(super) const CONFIRMED: NodeId = NodeId(2);
/// The match, if the text ends here.
pub(super) const AT_END: NodeId = NodeId(3);

/// Making a state costs as much as this many cases do.
const STATE_WORK: usize = 6 * LOOKUP_WORK;

/// What a thread at a node has yet to do.
#[derive(Clone, Copy, Debug)]
pub(super) struct Debt {
    /// Whether it has finished, and only waits for its condition.
    pub in_tail: bool,
    /// The one point from which it must finish, where that and `owed` say it all.
    pub point: Option<PointId>,
    /// A condition without which it fails.
    pub owed: Cases,
    /// Whether the node begins a state, and is not one of the ways out of it.
    pub is_state: bool,
}

impl Debt {
    const UNKNOWN: Debt = Debt { in_tail: false, point: None, owed: Cases::TRUE, is_state: false };
}

/// The NFA of a pattern with look-around, with every tag and every way in.
pub(super) struct Expansion {
    pub nodes: Vec<Node>,
    pub spans: Vec<Span>,
    pub debts: Vec<Debt>,
    /// For each past that a start can have, the first node. The start of the text has the first.
    pub entries: Vec<NodeId>,
    /// For each of those, a node that starts a thread here and at each later offset.
    pub seeders: Vec<NodeId>,
    /// For each of those, the one after each class.
    pub pasts: Vec<Vec<usize>>,
}

/// A path through the pattern, or through a look-ahead with groups.
#[derive(Clone, Copy)]
struct Cursor {
    point: PointId,
    /// The number of the list of groups that a later path has set, and this one must leave alone.
    yielded: u32,
}

#[derive(Clone)]
struct State {
    /// In the order in which a backtracker would run them, so the pattern's own is last.
    cursors: Vec<Cursor>,
    owed: Cases,
    past: Past,
}

struct Expander<'a> {
    graph: &'a Graph,
    meaning: Meaning<'a>,
    out: Expansion,
    keys: Interner,
    /// Each state, until it is written, and its node.
    states: Vec<(Option<State>, NodeId)>,
    group_lists: Interner,
    class_lists: Interner,
    /// The set for each of `class_lists`.
    sets: Vec<SetId>,
}

impl Expansion {
    /// The expansion of `expr`, and the formulas that its debts name. `alphabet` gains sets.
    pub fn new(
        expr: &Expr,
        alphabet: &mut Alphabet,
        with_groups: bool,
    ) -> Result<(Expansion, Formulas), Error> {
        let graph = Graph::new(expr, alphabet, with_groups)?;
        let allowance = limits::AROUND_WORK + limits::AROUND_WORK_PER_NODE * graph.points.len();
        let mut expander = Expander {
            graph: &graph,
            meaning: Meaning::new(&graph, alphabet, allowance),
            out: Expansion {
                nodes: Vec::new(),
                spans: Vec::new(),
                debts: Vec::new(),
                entries: Vec::new(),
                seeders: Vec::new(),
                pasts: Vec::new(),
            },
            keys: Interner::default(),
            states: Vec::new(),
            group_lists: Interner::default(),
            class_lists: Interner::default(),
            sets: Vec::new(),
        };
        expander.group_lists.intern(&[]);
        expander.add_ends(graph.point(PointId(0)).span);
        expander.add_entries(expr.span);
        let mut written = 0;
        while written < expander.states.len() && !expander.is_over_limit() {
            if let (Some(state), id) =
                (expander.states[written].0.take(), expander.states[written].1)
            {
                expander.out.nodes[id.0 as usize] = expander.node_of(state, id);
            }
            written += 1;
        }
        if expander.is_over_limit() {
            let message = format!(
                "the pattern is too large: its look-arounds and atomic groups can be undecided in \
                 more ways than fit the limit of {allowance} steps of construction"
            );
            return Err(Error::at(expr.first_around().unwrap_or(expr).span, message).with_hint(
                "a fixed count after a repeat, as in `(?=.*a.{20})`, or each further `(?=.*…)` \
                 doubles the ways; test such a part with a pattern of its own",
            ));
        }
        Ok((expander.out, expander.meaning.formulas))
    }
}

impl Expander<'_> {
    fn is_over_limit(&self) -> bool {
        self.meaning.formulas.is_exhausted()
            || self.out.nodes.len() as u64 > limits::NFA_NODES
            || self.out.pasts.len() > limits::TABLE_STATES
    }

    fn add(&mut self, node: Node, span: Span, debt: Debt) -> NodeId {
        self.meaning.formulas.work += LOOKUP_WORK;
        self.out.nodes.push(node);
        self.out.spans.push(span);
        self.out.debts.push(debt);
        NodeId(self.out.nodes.len() as u32 - 1)
    }

    fn add_ends(&mut self, span: Span) {
        let (done, at_end) = (Step::Match(RuleId(0)), Step::Look(Look::End.truth()));
        let never = Step::Look(Truth([0; 7]));
        for (step, next) in [(never, FAIL), (done, MATCH), (done, CONFIRMED), (at_end, MATCH)] {
            self.add(Node { step, next }, span, Debt { in_tail: true, ..Debt::UNKNOWN });
        }
    }

    fn add_entries(&mut self, span: Span) {
        let (start, mut pasts) = (self.graph.start, Interner::default());
        let needs = self.graph.point(start).needs;
        let first = self.meaning.first_past();
        pasts.intern(&[self.meaning.narrowed(first, needs).0 as u64]);
        while self.out.pasts.len() < pasts.count() && !self.is_over_limit() {
            let past = Past(pasts.get(self.out.pasts.len())[0] as u32);
            let mut row = Vec::new();
            for class in 0..self.meaning.alphabet.classes.len() {
                let after = self.meaning.after(past, class);
                row.push(pasts.intern(&[self.meaning.narrowed(after, needs).0 as u64]));
            }
            self.out.pasts.push(row);
            let cursors = vec![Cursor { point: start, yielded: 0 }];
            let entry = self.enter(State { cursors, owed: Cases::TRUE, past });
            self.out.entries.push(entry);
            let seeder = self.add(self.out.nodes[FAIL.0 as usize], span, Debt::UNKNOWN);
            self.out.seeders.push(seeder);
        }
        for number in 0..self.out.seeders.len() {
            if self.is_over_limit() {
                return;
            }
            let (seeder, mut ways) = (self.out.seeders[number], Vec::new());
            for (class, &past) in self.out.pasts[number].iter().enumerate() {
                add_way(&mut ways, self.out.seeders[past], ClassId(class as u16));
            }
            let step = Step::Mark(Mark::Set(START_TAG));
            let here = Node { step, next: self.out.entries[number] };
            self.out.nodes[seeder.0 as usize] = self.reading(Some(here), ways, seeder);
        }
    }

    /// The index of the first cursor that has something to do before the next symbol is read.
    fn active(&self, state: &State) -> Option<usize> {
        let mut index = 0;
        while index < state.cursors.len() {
            if !matches!(self.graph.point(state.cursors[index].point).op, Op::Read(_)) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// The node for `state`, after the steps that need none.
    fn enter(&mut self, mut state: State) -> NodeId {
        let mut span = self.out.spans[MATCH.0 as usize];
        while let Some(index) = self.active(&state).filter(|_| state.owed != Cases::FALSE) {
            let cursor = state.cursors[index];
            let Point { op, next, .. } = *self.graph.point(cursor.point);
            match op {
                Op::Mark(tag) if self.has_yielded(cursor, tag) => state.cursors[index].point = next,
                Op::Split(_) | Op::Mark(_) | Op::Finish => break,
                Op::Accept => _ = state.cursors.remove(index),
                Op::Capture(body) => {
                    state.cursors[index].point = next;
                    state.cursors.insert(index, Cursor { point: body, ..cursor });
                }
                _ => {
                    state.owed = self.meaning.passing(op, state.past, state.owed);
                    state.cursors[index].point = next;
                }
            }
        }
        if state.owed == Cases::FALSE || (state.owed == Cases::TRUE && state.cursors.is_empty()) {
            return if state.owed == Cases::TRUE { MATCH } else { FAIL };
        }
        let (mut needs, mut key) = (self.meaning.formulas.needs(state.owed), vec![0]);
        let mut index = state.cursors.len();
        while index > 0 {
            index -= 1;
            let Cursor { point, yielded } = state.cursors[index];
            // Paths that meet go on alike, and the later one's groups count.
            if state.cursors[index + 1..].iter().any(|later| later.point == point) {
                state.cursors.remove(index);
                continue;
            }
            (needs, span) =
                (needs.and(self.graph.point(point).needs), self.graph.point(point).span);
            key.push((point.0 as u64) << 32 | yielded as u64);
        }
        state.past = self.meaning.narrowed(state.past, needs);
        key[0] = (state.owed.0 as u64) << 32 | state.past.0 as u64;
        self.meaning.formulas.work += LOOKUP_WORK * key.len();
        let number = self.keys.intern(&key);
        if number == self.states.len() {
            let point = match state.cursors[..] {
                [Cursor { point, yielded: 0 }] => Some(point),
                _ => None,
            };
            let in_tail = state.cursors.is_empty();
            let debt = Debt { in_tail, point, owed: state.owed, is_state: true };
            let id = self.add(self.out.nodes[FAIL.0 as usize], span, debt);
            self.states.push((Some(state), id));
        }
        self.states[number].1
    }

    fn has_yielded(&self, cursor: Cursor, tag: u32) -> bool {
        self.group_lists.get(cursor.yielded as usize).contains(&(tag as u64 & !1))
    }

    fn node_of(&mut self, mut state: State, id: NodeId) -> Node {
        self.meaning.formulas.work += STATE_WORK;
        let Some(index) = self.active(&state) else { return self.read(&state, id) };
        let Point { op, next, level, .. } = *self.graph.point(state.cursors[index].point);
        state.cursors[index].point = next;
        let step = match op {
            Op::Split(first) => {
                let mut preferred = state.clone();
                preferred.cursors[index].point = first;
                if level > 0 {
                    let commits = self.meaning.reaches(first, Goal(level), state.past);
                    state.owed = self.meaning.formulas.only_if(commits, true, state.owed);
                }
                Step::Split(self.enter(preferred))
            }
            Op::Mark(tag) => {
                if index > 0 && self.graph.contested.contains(&tag) {
                    for earlier in &mut state.cursors[..index] {
                        let mut list = self.group_lists.get(earlier.yielded as usize).to_vec();
                        if let Err(place) = list.binary_search(&(tag as u64)) {
                            list.insert(place, tag as u64);
                        }
                        earlier.yielded = self.group_lists.intern(&list) as u32;
                    }
                }
                Step::Mark(Mark::Set(tag))
            }
            _ => {
                state.cursors.remove(index);
                Step::Mark(Mark::Set(END_TAG))
            }
        };
        Node { step, next: self.enter(state) }
    }

    /// The node for a state whose cursors all wait for a symbol.
    fn read(&mut self, state: &State, id: NodeId) -> Node {
        let (mut moved, classes) = (state.clone(), self.meaning.alphabet.classes.len());
        let (mut needs, mut readable) = (self.meaning.formulas.needs(Cases::TRUE), None);
        for cursor in &mut moved.cursors {
            let Point { op: Op::Read(set), next, .. } = *self.graph.point(cursor.point) else {
                unreachable!("no cursor is active");
            };
            let set = &self.meaning.alphabet.sets[set.0 as usize];
            readable
                .get_or_insert_with(|| set.clone())
                .retain(|class| state.cursors.len() == 1 || set.binary_search(class).is_ok());
            (cursor.point, needs) = (next, needs.and(self.graph.point(next).needs));
        }
        let readable = readable.unwrap_or_else(|| (0..classes as u16).map(ClassId).collect());
        self.meaning.formulas.work += readable.len() * (1 + state.cursors.len());
        let (mut ways, mut seen) = (Vec::new(), Vec::<(Formula, Past, NodeId)>::new());
        for class in readable {
            let owed = Formula(self.meaning.formulas.list(state.owed)[class.0 as usize] as u32);
            let past = self.meaning.after(state.past, class.0 as usize);
            let past =
                self.meaning.narrowed(past, needs.and(self.meaning.formulas.decision(owed).needs));
            let mut index = 0;
            while index < seen.len() && (seen[index].0.0 != owed.0 || seen[index].1.0 != past.0) {
                index += 1;
            }
            self.meaning.formulas.work += index / LOOKUP_WORK;
            if index == seen.len() {
                let next = State { owed: self.meaning.by_cases(owed, past), past, ..moved.clone() };
                let target = self.enter(next);
                seen.push((owed, past, if target == MATCH { CONFIRMED } else { target }));
            }
            add_way(&mut ways, seen[index].2, class);
        }
        let holds_at_end =
            self.meaning.formulas.list(state.owed)[classes] == Formula::TRUE.0 as u64;
        let at_end = self.out.nodes[AT_END.0 as usize];
        self.reading((holds_at_end && state.cursors.is_empty()).then_some(at_end), ways, id)
    }

    /// The node that tries `first`, and then reads along one of `ways`, on behalf of `owner`.
    fn reading(&mut self, first: Option<Node>, ways: Vec<Way>, owner: NodeId) -> Node {
        let mut options = Vec::from_iter(first);
        for (next, classes) in ways {
            self.meaning.formulas.work += LOOKUP_WORK + classes.len();
            let number = self.class_lists.intern(&classes);
            if number == self.sets.len() {
                let sets = &mut self.meaning.alphabet.sets;
                self.sets.push(SetId(sets.len() as u32));
                sets.push(classes.iter().map(|&class| ClassId(class as u16)).collect());
            }
            options.push(Node { step: Step::Read(self.sets[number]), next });
        }
        let span = self.out.spans[owner.0 as usize];
        let debt = Debt { point: None, is_state: false, ..self.out.debts[owner.0 as usize] };
        let mut rest = options.pop().unwrap_or(self.out.nodes[FAIL.0 as usize]);
        while let Some(option) = options.pop() {
            let (first, next) = (self.add(option, span, debt), self.add(rest, span, debt));
            rest = Node { step: Step::Split(first), next };
        }
        rest
    }
}

/// A node, and the classes that lead to it.
type Way = (NodeId, Vec<u64>);

fn add_way(ways: &mut Vec<Way>, target: NodeId, class: ClassId) {
    let mut index = 0;
    while index < ways.len() && ways[index].0.0 != target.0 {
        index += 1;
    }
    if index < ways.len() {
        ways[index].1.push(class.0 as u64);
    } else if target != FAIL {
        ways.push((target, vec![class.0 as u64]));
    }
}
