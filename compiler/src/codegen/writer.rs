//! A [`Routine`] as the body of a function.

use prex_automata::code::{
    Body, ByteTest, Chain, ChainTest, Decoding, First, Fork, Jump, Node, Origin, Outcome, Routine,
    Scan, Skip, Switch, Way, Width,
};
use prex_automata::dfa::{Label, StateId};
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream};
use quote::quote;

use super::literal::{bytes, expression, number};

/// Statements that walk `text: &[u8]` from `mut at: usize` and return an `Attempt`.
///
/// The constant `ALPHABET` must hold the DFA's classes, and a DFA with entries needs `past` too.
/// `action` gives the statements for a label, in which `at` is the offset of the edge's symbol.
/// With `may_stop_early`, a flag `earliest` must be in scope, which asks for the first match.
pub(super) fn print(
    routine: &Routine,
    action: &dyn Fn(Label) -> TokenStream,
    may_stop_early: bool,
) -> TokenStream {
    let is_backwards = routine.origin == Origin::TextEnd;
    let mut writer = Writer { action, may_stop_early, is_backwards, nodes: Vec::new() };
    for node in &routine.nodes {
        let code = writer.node(node);
        writer.nodes.push(code);
    }
    let mut code = dispatch(&routine.entered);
    for id in &routine.blocks {
        let (block, body) =
            (label("state", routine.nodes[id.0].state.index()), &writer.nodes[id.0]);
        code = quote!(#block: { #code } #body);
    }
    code = quote!('dispatch: loop { #code });
    for (index, &(exit, target)) in routine.exits.iter().enumerate() {
        let (block, action, stop) = (label("exit", index), action(exit), stop(target));
        code = quote!(#block: { #code } #action #stop;);
    }
    let tables = tables(&routine.tables);
    let first = first_state(&routine.first);
    quote! {
        #tables
        let mut end = Verdict::FAILED;
        let mut state: u16 = #first;
        #code
    }
}

/// The constant `SETS`, which byte tests read, if there are any `tables`.
pub(super) fn tables(tables: &[[u8; 256]]) -> Option<TokenStream> {
    let (count, each) = (number(tables.len()), tables.iter().map(|one| bytes(one)));
    (!tables.is_empty()).then(|| quote!(const SETS: [&[u8; 256]; #count] = [#(#each),*];))
}

fn first_state(first: &First) -> TokenStream {
    let listed = |states: &[StateId]| {
        let states = states.iter().map(|state| number(state.index()));
        quote!([#(#states),*])
    };
    let (list, index) = match first {
        First::Fixed(state) => {
            let state = number(state.index());
            return quote!(#state);
        }
        First::ByContext(starts) => (listed(starts), quote!(ALPHABET.before(text, at))),
        First::ByPast(entries) => (listed(entries), quote!(past.0)),
    };
    quote!(#list[#index as usize])
}

/// The `match` that goes to the block of `state`.
fn dispatch(entered: &[StateId]) -> TokenStream {
    let mut arms = TokenStream::new();
    for (index, &state) in entered.iter().enumerate() {
        let (id, block) = (number(state.index()), label("state", state.index()));
        let pattern = if index + 1 == entered.len() { quote!(_) } else { quote!(#id) };
        let go = if state.stops() { stop(state) } else { quote!(break #block) };
        arms.extend(quote!(#pattern => #go,));
    }
    quote!(match state { #arms })
}

struct Writer<'a> {
    action: &'a dyn Fn(Label) -> TokenStream,
    may_stop_early: bool,
    is_backwards: bool,
    /// The code of the nodes so far.
    nodes: Vec<TokenStream>,
}

impl Writer<'_> {
    fn node(&mut self, node: &Node) -> TokenStream {
        let body = match &node.body {
            Body::Chain(chain) => self.chain(chain),
            Body::Fork(fork) => self.fork(fork),
        };
        if !node.is_loop {
            return body;
        }
        let again = label("again", node.state.index());
        quote!(#again: loop { #body })
    }

    fn chain(&mut self, chain: &Chain) -> TokenStream {
        let tests = chain.tests.iter().map(|(offset, test)| {
            let offset = number(*offset);
            match test {
                ChainTest::Byte(test) => passes(*test, &quote!(ahead[#offset])),
                ChainTest::Literal(literal) => {
                    let literal = bytes(literal);
                    quote!(spells(ahead, #offset, #literal))
                }
            }
        });
        let count = number(chain.strides.iter().map(|stride| stride.1).sum());
        let peek = if self.is_backwards { quote!(peek_back) } else { quote!(peek) };
        let fail = stop(chain.failure);
        let mut code = quote! {
            let Some(ahead) = #peek::<#count>(text, at) else { #fail };
            if !(#(#tests)&&*) { #fail }
        };
        for &(label, len) in &chain.strides {
            let len = number(len);
            code.extend([(self.action)(label), self.advance(&quote!(#len))]);
        }
        code.extend(self.jump(chain.next));
        code
    }

    fn fork(&mut self, fork: &Fork) -> TokenStream {
        let mut code = fork.skip.as_ref().map_or_else(TokenStream::new, |skip| self.skip(skip));
        if fork.accepts {
            code = self.accept(code);
        }
        let at_end = self.way(fork.at_end);
        let mut switch = TokenStream::new();
        match &fork.switch {
            Switch::None => return quote!(#code #at_end),
            Switch::Byte(tested, otherwise) => {
                let byte = self.next_byte();
                switch = quote!(let byte = #byte;);
                for &(test, way) in tested {
                    let (test, way) = (passes(test, &quote!(byte)), self.way(way));
                    switch.extend(quote!(if #test { #way }));
                }
                switch.extend(self.way(*otherwise));
            }
            Switch::Class(decoding, tested, otherwise) => {
                for (classes, way) in tested {
                    let classes = classes.iter().map(|class| number(class.0 as usize));
                    let way = self.way(*way);
                    switch.extend(quote!(#(#classes)|* => { #way }));
                }
                let read = match decoding {
                    Decoding::InPlace => quote!(read),
                    Decoding::Called => quote!(read_compactly),
                    Decoding::Backwards => quote!(read_back),
                };
                let otherwise = self.way(*otherwise);
                switch = quote! {
                    let (class, len) = ALPHABET.#read(text, at);
                    match class.0 { #switch _ => { #otherwise } }
                };
            }
        }
        let is_over = if self.is_backwards { quote!(at == 0) } else { quote!(at >= text.len()) };
        quote!(#code if #is_over { #at_end } #switch)
    }

    fn skip(&self, skip: &Skip) -> TokenStream {
        let has_more = if self.is_backwards { quote!(at > 0) } else { quote!(at < text.len()) };
        let byte = self.next_byte();
        let code = match &skip.scan {
            Scan::Vectors(accelerator) => match expression(accelerator) {
                stops if self.is_backwards => quote!(at = skip_back(&#stops, &text[..at]);),
                stops => quote!(at = skip(&#stops, text, at);),
            },
            Scan::Loop(accelerator, test) => {
                let stops = accelerator.iter().map(|accelerator| expression(accelerator));
                let (test, advance) = (passes(*test, &byte), self.advance(&quote!(1)));
                quote!(#(at = skip_word(&#stops, text, at);)* while #has_more && #test { #advance })
            }
        };
        if skip.only_at_ascii { quote!(if #has_more && #byte < 0x80 { #code }) } else { code }
    }

    /// Records a match that ends after `skip`. The earliest one ends before it.
    fn accept(&self, skip: TokenStream) -> TokenStream {
        let early = self.may_stop_early.then(|| {
            quote!(if earliest {
                return Attempt::found(at);
            })
        });
        quote!(#early #skip end = Verdict(at);)
    }

    fn way(&mut self, way: Way) -> TokenStream {
        let accept = way.accepts.then(|| self.accept(TokenStream::new()));
        match way.outcome {
            Outcome::Onward(label, width, jump) => {
                let advance = self.advance(&match width {
                    Width::Byte => quote!(1),
                    Width::ByLead => quote!(char_len(byte)),
                    Width::Decoded => quote!(len),
                });
                let (action, jump) = ((self.action)(label), self.jump(jump));
                quote!(#accept #action #advance #jump)
            }
            Outcome::Stop(state) => {
                let stop = stop(state);
                quote!(#accept #stop;)
            }
            Outcome::Exit(index) => {
                let block = label("exit", index);
                quote!(#accept break #block;)
            }
        }
    }

    fn jump(&mut self, jump: Jump) -> TokenStream {
        match jump {
            Jump::Nested(id) => std::mem::take(&mut self.nodes[id.0]),
            Jump::Again(state) => {
                let again = label("again", state.index());
                quote!(continue #again;)
            }
            Jump::Ahead(state) => {
                let block = label("state", state.index());
                quote!(break #block;)
            }
            Jump::Dispatch(state) => {
                let state = number(state.index());
                quote!(state = #state; continue 'dispatch;)
            }
        }
    }

    fn next_byte(&self) -> TokenStream {
        if self.is_backwards { quote!(text[at - 1]) } else { quote!(text[at]) }
    }

    fn advance(&self, len: &TokenStream) -> TokenStream {
        if self.is_backwards { quote!(at -= #len;) } else { quote!(at += #len;) }
    }
}

/// An expression that is true if `byte`, a place or a variable, passes `test`.
pub(super) fn passes(test: ByteTest, byte: &TokenStream) -> TokenStream {
    let literal = Literal::byte_character;
    match test {
        ByteTest::Any => quote!(true),
        ByteTest::Is(only) => {
            let only = literal(only);
            quote!(#byte == #only)
        }
        ByteTest::IsNot(only) => {
            let only = literal(only);
            quote!(#byte != #only)
        }
        ByteTest::Within(first, last) => {
            let (first, last) = (literal(first), literal(last));
            quote!(within(#byte, #first, #last))
        }
        ByteTest::FoldedWithin(first, last) => {
            passes(ByteTest::Within(first, last), &quote!(#byte | 0x20))
        }
        ByteTest::Marked { table, mask } => {
            let (table, mask) = (number(table), number(mask as usize));
            quote!(marked(SETS[#table], #byte, #mask))
        }
    }
}

pub(super) fn label(kind: &str, number: usize) -> TokenStream {
    let quote = Punct::new('\'', Spacing::Joint);
    let name = Ident::new(&format!("{kind}{number}"), Span::call_site());
    quote!(#quote #name)
}

fn stop(state: StateId) -> TokenStream {
    match state {
        StateId::DEAD => quote!(return Attempt::dead(end, at)),
        StateId::ALL_DEAD => quote!(return Attempt::all_dead(end, at)),
        _ => quote!(return Attempt::quit(at)),
    }
}
