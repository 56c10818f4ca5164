//! A [`Listing`] as a function.

use prex_automata::backtrack::code::{Line, Listing, Scan};
use prex_automata::program::{Around, Enclosure, NibblesId, Op, OpId, SymbolRun, Truth};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literal::{expression, number};
use super::writer::{label, passes, tables};

/// The function `backtrack`, of type `Backtrack`. The constant `OPS` must hold the table of the same operations.
pub(super) fn function(listing: &Listing) -> TokenStream {
    let mut arms = TokenStream::new();
    for line in listing.lines.iter().filter(|line| line.is_entered) {
        let (id, block) = (number(line.id.0 as usize), label("op", line.id.0 as usize));
        arms.extend(quote!(#id => break #block,));
    }
    let mut code = quote!(match state { #arms _ => return path.interpret(OpId(state), at, slots) });
    let has_block = Vec::from_iter(listing.lines.iter().map(|line| line.is_entered));
    let mut printer = Printer { listing, line: &listing.lines[0], has_block, falls_through: false };
    for line in listing.lines.iter().rev() {
        let is_reached = std::mem::take(&mut printer.falls_through);
        if printer.has_block[line.id.0 as usize] {
            let block = label("op", line.id.0 as usize);
            code = quote!(#block: { #code });
        } else if !is_reached {
            continue;
        }
        printer.line = line;
        code.extend(printer.line());
    }
    let (tables, start) = (tables(&listing.tables), number(listing.start.0 as usize));
    quote! {
        fn backtrack(path: &mut Backtracker<'_>, text: &[u8], mut at: usize, slots: &mut [Slot]) -> Attempt {
            #tables
            let mut state: u32 = #start;
            'dispatch: loop {
                'fail: { #code }
                match path.back(at, slots) {
                    Some(past) => (OpId(state), at) = past,
                    None => return path.failure(),
                }
            }
        }
    }
}

struct Printer<'a> {
    listing: &'a Listing,
    line: &'a Line,
    /// For each operation, whether some line breaks out of a block to come to it.
    has_block: Vec<bool>,
    /// Whether this line goes on into the next.
    falls_through: bool,
}

impl Printer<'_> {
    fn line(&mut self) -> TokenStream {
        let (line, id) = (self.line, self.id());
        let require = |condition: TokenStream| quote!(if !(#condition) { break 'fail; });
        let move_to = |place: TokenStream| quote!(match #place { Some(end) => at = end, None => break 'fail });
        let code = match line.op {
            Op::Literal { value, fold, len } => {
                let live = |word: u64| Literal::u64_unsuffixed(word & u64::MAX >> (64 - 8 * len));
                let (value, fold, len) = (live(value), live(fold), number(len as usize));
                let test = require(quote!(spells_folded::<#len>(text, at, #value, #fold)));
                quote!(#test at += #len;)
            }
            Op::Byte(set) => {
                let test = require(self.holds(set, quote!(at)));
                quote!(#test at += 1;)
            }
            Op::Possessive(run, min) => {
                let extent = self.extent(run, min);
                quote!({ #extent })
            }
            Op::Greedy(run, min) => {
                let (extent, follows) = (self.extent(run, min), self.may_follow(run.follow));
                let (min, max, key) = (count(min), count(run.max), run.key);
                let is_whole =
                    if run.max == u32::MAX { quote!(true) } else { quote!(len < saturated(#max)) };
                let choice = require(
                    quote!(path.greedy(#id, #key, at - len + saturated(#min), at, #is_whole, #follows)),
                );
                quote!(if path.has_failed(#id, #key, at) { break 'fail; } { #extent #choice })
            }
            Op::Lazy(run, passed) => {
                let (scan, follows, max) =
                    (self.scan(passed, run), self.may_follow(run.follow), count(run.max));
                let key = run.key;
                let choice = require(quote!(path.lazy(#id, past, at, #max, #follows)));
                quote!(if path.has_failed(#id, #key, at) { break 'fail; } { let past = at; at = #scan; #choice })
            }
            Op::Split(first, own, other) => {
                let (own, other, first) =
                    (self.may_follow(own), self.may_follow(other), self.jump(first));
                let (choice, rest) =
                    (require(quote!(!(#other) || path.split(#id, at))), require(other));
                quote!(if #own { #choice #first } #rest)
            }
            Op::Switch(depth, _) => return self.switch(depth),
            Op::Save(slot, undo) => {
                let slot = number(slot as usize);
                require(quote!(path.save(#id, slots, #slot, #undo, at)))
            }
            Op::Look(Truth(rows)) => require(quote!(path.looks(Truth([#(#rows),*]), at))),
            Op::Peek(set, Around { behind, negated }) => {
                let holds =
                    self.holds(set, if behind { quote!(at.wrapping_sub(1)) } else { quote!(at) });
                require(quote!((#holds) != #negated))
            }
            Op::Enter(body, _) => {
                let (enter, body) = (require(quote!(path.enter(#id, at))), self.go_on(body));
                return quote!(#enter #body);
            }
            Op::Back(min, max) => move_to(quote!(path.step_back(#id, #min, #max))),
            Op::Exit(Enclosure::Atomic) => move_to(quote!(path.exit(Enclosure::Atomic, at))),
            Op::Exit(Enclosure::Around(Around { behind, negated })) => move_to(
                quote!(path.exit(Enclosure::Around(Around { behind: #behind, negated: #negated }), at)),
            ),
            Op::Match => {
                return quote!(if let Some(end) = path.accept(at) {
                    return end;
                });
            }
        };
        let next = self.go_on(line.next);
        quote!(#code #next)
    }

    fn id(&self) -> TokenStream {
        let id = number(self.line.id.0 as usize);
        quote!(OpId(#id))
    }

    /// Statements that move `at` over a run of at least `min` symbols, and leave its length in `len`.
    fn extent(&self, run: SymbolRun, min: u32) -> TokenStream {
        let (id, scan, max) = (self.id(), self.scan(run.bytes, run), count(run.max));
        let mut code = quote!(let end = #scan; let len = end - at;);
        if run.wide.is_some() {
            code.extend(quote!(if end < text.len() && text[end] >= 0x80 { return path.interpret(#id, at, slots); }));
        }
        if run.leads {
            code.extend(quote!(if len < saturated(#max) { path.lead(at, end); }));
        }
        let min = count(min);
        quote!(#code at = end; if len < saturated(#min) { break 'fail; })
    }

    /// An expression for where the bytes of `set` from `at` on end, within the bound of `run`.
    fn scan(&self, set: NibblesId, run: SymbolRun) -> TokenStream {
        let (max, index) = (count(run.max), number(set.0 as usize));
        let text = if run.max == u32::MAX { quote!(text) } else { quote!(up_to(text, at, #max)) };
        let scan = match self.line.scan {
            Scan::Loop => {
                let test = passes(self.listing.test(set), &quote!(ahead[end]));
                quote!(let mut end = at; while end < ahead.len() && #test { end += 1; } end)
            }
            Scan::Ranges(accelerator) => {
                let stops = expression(&accelerator);
                quote!(skip(&#stops, ahead, at))
            }
            Scan::Kernel => quote!(set_run_end(&OPS.sets[#index], ahead, at, ahead.len())),
        };
        quote!({ let ahead = #text; #scan })
    }

    fn switch(&mut self, depth: u32) -> TokenStream {
        let (targets, mut arms) = (&self.line.targets, TokenStream::new());
        for (index, &target) in targets.iter().enumerate().rev() {
            if !targets[..index].contains(&target) {
                let ways = (index..targets.len()).filter(|&way| targets[way] == target).map(number);
                let ways = if index == 0 { quote!(_) } else { quote!(#(#ways)|*) };
                let jump = self.jump(target);
                arms.extend(quote!(#ways => { #jump }));
            }
        }
        let depth = number(depth as usize);
        quote!(match Op::target(text, at + #depth) { #arms })
    }

    fn holds(&self, set: NibblesId, offset: TokenStream) -> TokenStream {
        let test = passes(self.listing.test(set), &quote!(text[#offset]));
        quote!(#offset < text.len() && #test)
    }

    fn may_follow(&self, set: NibblesId) -> TokenStream {
        let test = passes(self.listing.test(set), &quote!(text[at]));
        quote!(at >= text.len() || #test)
    }

    /// As [`Printer::jump`], at the end of the line, where the next one needs no jump.
    fn go_on(&mut self, target: OpId) -> TokenStream {
        self.falls_through = target.0 + 1 == self.line.id.0;
        if self.falls_through { TokenStream::new() } else { self.jump(target) }
    }

    fn jump(&mut self, target: OpId) -> TokenStream {
        let (state, block) = (number(target.0 as usize), label("op", target.0 as usize));
        if target.0 > self.line.id.0 {
            return quote!(path.charge(1); state = #state; continue 'dispatch;);
        }
        self.has_block[target.0 as usize] = true;
        quote!(break #block;)
    }
}

fn count(bound: u32) -> Literal {
    Literal::u32_unsuffixed(bound)
}
