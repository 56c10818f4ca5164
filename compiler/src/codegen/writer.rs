//! A DFA as the body of a function.
//!
//! Rust has no `goto`, and `loop { match state }` costs an indirect jump for each byte. So a state
//! with one way in is written where that edge is taken, and the others follow nested labelled
//! blocks, in an order that makes most edges a `break`. Only a jump back to an earlier block goes
//! through a `match`. States that each test one byte share a single bounds check.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::automaton::Automaton;
use super::byte_test::ByteTests;
use super::literal::{bytes, expression, number};
use super::origin::Origin;
use super::state::{Branch, Reading, State};
use prex_automata::dfa::{Edge, Label, StateId};
use prex_automata::expr::{ByteSet, Context};

/// The most byte tests that share a bounds check.
const LONGEST_CHAIN: usize = 32;
/// Chains seldom fold more states than this into each that is written, so a larger DFA is not tried.
const STATES_PER_STEP: usize = 6;
/// This many tests of a chain take rustc as long as a state.
const TESTS_PER_STATE: isize = 4;

impl Automaton<'_> {
    /// Statements that walk `text: &[u8]` from `mut at: usize` and return an `Attempt`, unless
    /// more than `most` states would have to be written. A DFA with entries needs `past` too.
    pub fn code(self, most: usize) -> Option<TokenStream> {
        if self.dfa.live_states() > STATES_PER_STEP * most {
            return None;
        }
        let ids = (0..self.dfa.rows() as u32).map(StateId);
        let states: Vec<State> = ids.map(|id| State::new(&self, id)).collect();
        let mut writer = Writer {
            automaton: self,
            states: &states,
            ways_in: vec![0; states.len()],
            blocks: Vec::new(),
            block: 0,
            entered: Vec::new(),
            exits: Vec::new(),
            tests: ByteTests::default(),
            room: most as isize,
        };
        let body = writer.function();
        (writer.room >= 0).then_some(body)
    }
}

struct Writer<'a> {
    automaton: Automaton<'a>,
    states: &'a [State],
    /// For each state, how many edges from other states lead to it. A start counts twice.
    ways_in: Vec<u32>,
    /// The states with several ways in, in reverse postorder.
    blocks: Vec<StateId>,
    /// The index of the block being written.
    block: usize,
    /// The blocks that the `match` at the top must reach.
    entered: Vec<StateId>,
    /// The labelled edges that end the walk; each is written once, at the end.
    exits: Vec<Edge>,
    tests: ByteTests,
    /// How many more states may be written.
    room: isize,
}

fn label(kind: &str, number: usize) -> TokenStream {
    let quote = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    let name = proc_macro2::Ident::new(&format!("{kind}{number}"), Span::call_site());
    quote!(#quote #name)
}

impl Writer<'_> {
    fn function(&mut self) -> TokenStream {
        let Automaton { dfa, origin, .. } = self.automaton;
        let starts = if origin == Origin::Anywhere { dfa.starts } else { [dfa.starts[0]; 7] };
        let mut postorder = Vec::new();
        for &start in starts.iter().chain(&dfa.entries) {
            if !self.entered.contains(&start) {
                self.entered.push(start);
                self.visit(start, &mut postorder);
                self.ways_in[start.index()] += 1;
            }
        }
        self.blocks =
            postorder.into_iter().rev().filter(|state| self.ways_in[state.index()] > 1).collect();
        let mut bodies = Vec::new();
        for block in 0..self.blocks.len() {
            self.block = block;
            bodies.push(self.state(self.blocks[block]));
        }

        let first = if !dfa.entries.is_empty() {
            let entries = dfa.entries.iter().map(|entry| number(entry.index()));
            quote!([#(#entries),*][past.0 as usize])
        } else if starts == [starts[0]; 7] {
            let first = number(starts[0].index());
            quote!(#first)
        } else {
            let starts = Context::ALL.map(|context| number(starts[context as usize].index()));
            quote!([#(#starts),*][ALPHABET.before(text, at) as usize])
        };
        let mut arms = Vec::new();
        for (index, &state) in self.entered.iter().enumerate() {
            let (id, block) = (number(state.index()), label("state", state.index()));
            let pattern = if index + 1 == self.entered.len() { quote!(_) } else { quote!(#id) };
            let go = if state.stops() { stop(state) } else { quote!(break #block) };
            arms.push(quote!(#pattern => #go,));
        }
        let mut code = quote!(match state { #(#arms)* });
        for (state, body) in self.blocks.iter().zip(bodies) {
            let block = label("state", state.index());
            code = quote!(#block: { #code } #body);
        }
        code = quote!('dispatch: loop { #code });
        for (index, exit) in self.exits.iter().enumerate() {
            let (block, action, stop) =
                (label("exit", index), (self.automaton.action)(exit.label), stop(exit.target));
            code = quote!(#block: { #code } #action #stop;);
        }
        let tables = self.tests.tables();
        quote! {
            #tables
            let mut end = Verdict::FAILED;
            let mut state: u16 = #first;
            #code
        }
    }

    fn visit(&mut self, id: StateId, postorder: &mut Vec<StateId>) {
        self.ways_in[id.index()] += 1;
        if id.stops() || self.ways_in[id.index()] > 1 {
            return;
        }
        for branch in
            self.states[id.index()].branches.iter().filter(|branch| branch.edge.target != id)
        {
            self.visit(branch.edge.target, postorder);
        }
        postorder.push(id);
    }

    /// Code that never falls through.
    fn state(&mut self, id: StateId) -> TokenStream {
        self.room -= 1;
        if self.room < 0 {
            return TokenStream::new();
        }
        let state = &self.states[id.index()];
        let body = match state.only_step() {
            Some(step) if step.edge.target != id => self.chain(id, step),
            _ => self.decision(id),
        };
        let loops = state.branches.iter().any(|branch| branch.edge.target == id);
        if loops || self.ways_in[id.index()] > 1 {
            let again = label("again", id.index());
            quote!(#again: loop { #body })
        } else {
            body
        }
    }

    fn decision(&mut self, id: StateId) -> TokenStream {
        let state = &self.states[id.index()];
        let mut code = if state.accepts { self.early_exit() } else { TokenStream::new() };
        code.extend(self.run(id));
        if state.accepts {
            code.extend(quote!(end = Verdict(at);));
        }
        let at_end = self.edge(id, state.at_end, &TokenStream::new());
        let Some((last, tested)) =
            state.branches.split_last().filter(|_| state.reading != Reading::Nothing)
        else {
            return quote!(#code #at_end);
        };
        let origin = self.automaton.origin;
        let (is_over, byte) =
            (origin.pick(quote!(at >= text.len()), quote!(at == 0)), origin.next_byte());
        code.extend(quote!(if #is_over { #at_end }));
        let len = |branch: &Branch| match state.reading {
            Reading::Class => quote!(len),
            Reading::Lead if branch.bytes.contains(0xFF) => quote!(char_len(byte)),
            _ => quote!(1),
        };
        if state.reading == Reading::Class {
            let mut arms = TokenStream::new();
            for branch in tested {
                let classes = branch.classes.iter().map(|class| number(class.0 as usize));
                let edge = self.edge(id, branch.edge, &len(branch));
                arms.extend(quote!(#(#classes)|* => { #edge }));
            }
            let otherwise = self.edge(id, last.edge, &len(last));
            let forwards =
                if self.expects_other_scripts(id) { quote!(read) } else { quote!(read_compactly) };
            let read = origin.pick(forwards, quote!(read_back));
            return quote! {
                #code
                let (class, len) = ALPHABET.#read(text, at);
                match class.0 { #arms _ => { #otherwise } }
            };
        }
        code.extend(quote!(let byte = #byte;));
        for branch in tested {
            let test = self.tests.test(branch.bytes, &quote!(byte));
            let edge = self.edge(id, branch.edge, &len(branch));
            code.extend(quote!(if #test { #edge }));
        }
        code.extend(self.edge(id, last.edge, &len(last)));
        code
    }

    /// Whether a state reads on over letters beyond ASCII, in a DFA so small that decoding them in
    /// place is worth the code.
    fn expects_other_scripts(&self, id: StateId) -> bool {
        const SMALL_DFA: usize = 16;
        let Automaton { dfa, alphabet, .. } = self.automaton;
        let reads = |letter: char| {
            let class = alphabet.kind_classes.get(alphabet.wide.kind(letter as u32));
            class.is_some_and(|class| !dfa.row(id)[class.0 as usize].target.stops())
        };
        dfa.live_states() <= SMALL_DFA && ['é', 'α', 'я', 'Я', 'א', 'ع'].into_iter().any(reads)
    }

    /// Passes over the bytes on which the state loops.
    fn run(&mut self, id: StateId) -> TokenStream {
        let state = &self.states[id.index()];
        if state.run.is_empty() {
            return TokenStream::new();
        }
        let origin = self.automaton.origin;
        let (has_more, byte) = (origin.has_more(), origin.next_byte());
        let mut code = TokenStream::new();
        if let Some(skip) = state.run.accelerator() {
            let skip = expression(&skip);
            code = origin.pick(
                quote!(at = skip(&#skip, text, at);),
                quote!(at = skip_back(&#skip, &text[..at]);),
            );
        } else {
            if let Some(skip) = state.run.word_accelerator().filter(|_| origin == Origin::Anywhere)
            {
                let skip = expression(&skip);
                code = quote!(at = skip_word(&#skip, text, at););
            }
            let (test, advance) = (self.tests.test(state.run, &byte), origin.advance(&quote!(1)));
            code.extend(quote!(while #has_more && #test { #advance }));
        }
        // In another script the state comes back here for each character. High bytes that belong
        // to the run have no branch, so a run with any must not be passed over.
        if state.reading == Reading::Class
            && state.run.intersection(ByteSet::HIGH).is_empty()
            && state.branches.iter().any(|branch| branch.edge.target == id)
        {
            code = quote!(if #has_more && #byte < 0x80 { #code });
        }
        code
    }

    /// Tests the bytes of `first` and of the states after it that are as simple.
    fn chain(&mut self, first: StateId, step: &Branch) -> TokenStream {
        let (mut steps, mut all_die) = (vec![step], self.states[first.index()].all_die());
        let mut next = step.edge.target;
        while steps.len() < LONGEST_CHAIN && self.ways_in[next.index()] == 1 {
            let state = &self.states[next.index()];
            let Some(step) = state.only_step().filter(|step| step.edge.target != next) else {
                break;
            };
            steps.push(step);
            all_die &= state.all_die();
            next = step.edge.target;
        }
        let origin = self.automaton.origin;
        let mut sets: Vec<ByteSet> = steps.iter().map(|step| step.bytes).collect();
        if origin == Origin::TextEnd {
            sets.reverse();
        }
        let (mut tests, mut offset) = (Vec::new(), 0);
        for alike in sets.chunk_by(|one, other| one.len() == 1 && other.len() == 1) {
            let index = number(offset);
            tests.push(if let [set] = alike {
                self.tests.test(*set, &quote!(ahead[#index]))
            } else {
                let literal =
                    bytes(&alike.iter().filter_map(|set| set.first()).collect::<Vec<u8>>());
                quote!(spells(ahead, #index, #literal))
            });
            offset += alike.len();
        }
        self.room -= tests.len() as isize / TESTS_PER_STATE;
        let (count, fail) =
            (number(steps.len()), stop(if all_die { StateId::ALL_DEAD } else { StateId::DEAD }));
        let peek = origin.pick(quote!(peek), quote!(peek_back));
        let mut code = quote! {
            let Some(ahead) = #peek::<#count>(text, at) else { #fail };
            if !(#(#tests)&&*) { #fail }
        };
        for between in steps.chunk_by(|_, later| later.edge.label == Label::NONE) {
            let (action, count) =
                ((self.automaton.action)(between[0].edge.label), number(between.len()));
            code.extend(action);
            code.extend(origin.advance(&quote!(#count)));
        }
        code.extend(self.go(first, next));
        code
    }

    fn early_exit(&self) -> TokenStream {
        if self.automaton.may_stop_early {
            quote!(if earliest {
                return Attempt::found(at);
            })
        } else {
            TokenStream::new()
        }
    }

    fn edge(&mut self, from: StateId, edge: Edge, len: &TokenStream) -> TokenStream {
        let mut code = TokenStream::new();
        if edge.accepts {
            code = self.early_exit();
            code.extend(quote!(end = Verdict(at);));
        }
        if !edge.target.stops() {
            let (action, go) = ((self.automaton.action)(edge.label), self.go(from, edge.target));
            let advance = self.automaton.origin.advance(len);
            return quote!(#code #action #advance #go);
        }
        let exit = Edge { accepts: false, ..edge };
        let go = if edge.label == Label::NONE {
            stop(edge.target)
        } else {
            let index = self.exits.iter().position(|&known| known == exit).unwrap_or_else(|| {
                self.exits.push(exit);
                self.exits.len() - 1
            });
            let block = label("exit", index);
            quote!(break #block)
        };
        quote!(#code #go;)
    }

    fn go(&mut self, from: StateId, to: StateId) -> TokenStream {
        if to == from || to == self.blocks[self.block] {
            let again = label("again", to.index());
            quote!(continue #again;)
        } else if self.ways_in[to.index()] == 1 {
            self.state(to)
        } else if self.blocks[self.block..].contains(&to) {
            let block = label("state", to.index());
            quote!(break #block;)
        } else {
            if !self.entered.contains(&to) {
                self.entered.push(to);
            }
            let id = number(to.index());
            quote!(state = #id; continue 'dispatch;)
        }
    }
}

fn stop(state: StateId) -> TokenStream {
    match state {
        StateId::DEAD => quote!(return Attempt::dead(end, at)),
        StateId::ALL_DEAD => quote!(return Attempt::all_dead(end, at)),
        _ => quote!(return Attempt::quit(at)),
    }
}
