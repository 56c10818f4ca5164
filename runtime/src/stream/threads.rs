//! Lists of threads, in memory that someone else owns.

/// In place of the last step that reached a state: none may.
const CLOSED: u32 = u32::MAX;

/// A state of a DFA, or a node of an NFA.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct State(pub u32);

/// An attempt that is still alive.
#[derive(Clone, Copy)]
pub(crate) struct Thread {
    pub state: State,
    /// The offset at which it began.
    pub start: usize,
}

/// How much memory the threads of an automaton take.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub states: usize,
    /// The most threads alive at once.
    pub threads: usize,
    /// The most paths that can wait to be followed.
    pub forks: usize,
}

impl Size {
    /// The current list, the one before it, and one that has been set aside.
    pub(crate) const LISTS: usize = 3;

    #[inline]
    pub(crate) fn words(self) -> usize {
        self.states + self.forks + self.offsets()
    }

    #[inline]
    pub(crate) fn offsets(self) -> usize {
        Size::LISTS * self.threads
    }
}

#[derive(Clone, Copy)]
struct List {
    first: usize,
    len: usize,
}

/// Where the lists lie in their memory. Keep it to go on with the same threads later.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    size: Size,
    current: List,
    previous: List,
    aside: List,
    step: u32,
}

impl Layout {
    /// No threads, in zeroed memory.
    #[inline]
    pub(crate) fn new(size: Size) -> Layout {
        let [current, previous, aside] =
            [0, 1, 2].map(|index| List { first: index * size.threads, len: 0 });
        Layout { size, current, previous, aside, step: 0 }
    }
}

/// Threads in order of preference, and so by their starts.
pub(crate) struct Threads<'a> {
    pub layout: Layout,
    /// How many times the last step came to a state.
    pub visits: usize,
    /// For each state, the last step that reached it.
    seen: &'a mut [u32],
    /// The nodes of the paths that wait.
    pub stack: &'a mut [u32],
    states: &'a mut [u32],
    /// Empty if starts do not matter.
    starts: &'a mut [usize],
}

impl<'a> Threads<'a> {
    #[inline]
    pub(crate) fn new(layout: Layout, words: &'a mut [u32], starts: &'a mut [usize]) -> Self {
        let (seen, rest) = words.split_at_mut(layout.size.states);
        let (stack, states) = rest.split_at_mut(layout.size.forks);
        Threads { layout, visits: 0, seen, stack, states, starts }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.layout.current.len
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.layout.current.len = len;
    }

    /// Adds a thread that is preferred least.
    #[inline(always)]
    pub(crate) fn push(&mut self, thread: Thread) {
        let index = self.layout.current.first + self.len();
        self.states[index] = thread.state.0;
        if let Some(start) = self.starts.get_mut(index) {
            *start = thread.start;
        }
        self.layout.current.len += 1;
    }

    #[inline(always)]
    fn at(&self, index: usize) -> Thread {
        Thread { state: State(self.states[index]), start: *self.starts.get(index).unwrap_or(&0) }
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<Thread> {
        (index < self.len()).then(|| self.at(self.layout.current.first + index))
    }

    #[inline]
    pub(crate) fn states(&self) -> impl Iterator<Item = State> {
        self.states[self.layout.current.first..][..self.len()].iter().map(|&state| State(state))
    }

    /// Starts an empty list, and tells how many threads the one before it has.
    #[inline(always)]
    pub(crate) fn begin_step(&mut self) -> usize {
        if self.layout.step == CLOSED - 1 {
            self.seen.fill(0);
            self.layout.step = 0;
        }
        (self.layout.step, self.visits) = (self.layout.step + 1, 0);
        self.undo_step();
        self.truncate(0);
        self.layout.previous.len
    }

    #[inline(always)]
    pub(crate) fn undo_step(&mut self) {
        core::mem::swap(&mut self.layout.current, &mut self.layout.previous);
    }

    /// A thread as it was before this step.
    #[inline(always)]
    pub(crate) fn previous(&self, index: usize) -> Thread {
        self.at(self.layout.previous.first + index)
    }

    /// Whether `state` is open, and this is the first time that this step comes to it.
    #[inline(always)]
    pub(crate) fn visit(&mut self, state: State) -> bool {
        self.visits += 1;
        let (seen, step) = (&mut self.seen[state.0 as usize], self.layout.step);
        core::mem::replace(seen, step.max(*seen)) < step
    }

    /// Keeps threads out of every state but those that they are in.
    #[inline]
    pub(crate) fn close_all_but_current(&mut self) {
        self.seen.fill(CLOSED);
        for index in 0..self.len() {
            self.open(self.at(self.layout.current.first + index).state);
        }
    }

    #[inline(always)]
    pub(crate) fn is_closed(&self, state: State) -> bool {
        self.seen[state.0 as usize] == CLOSED
    }

    #[inline(always)]
    pub(crate) fn open(&mut self, state: State) {
        self.seen[state.0 as usize] = 0;
    }

    #[inline]
    pub(crate) fn open_all(&mut self) {
        self.seen.fill(0);
    }

    /// Runs `work` with no threads, and then brings these back.
    #[inline]
    pub(crate) fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        core::mem::swap(&mut self.layout.current, &mut self.layout.aside);
        self.truncate(0);
        let result = work(self);
        core::mem::swap(&mut self.layout.current, &mut self.layout.aside);
        result
    }

    /// Follows a text that has lost `dropped` bytes from its front.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn shift(&mut self, dropped: usize) {
        let List { first, len } = self.layout.current;
        for start in &mut self.starts[first..first + len] {
            *start = start.saturating_sub(dropped);
        }
    }
}
