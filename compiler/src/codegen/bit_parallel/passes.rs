//! The pass backwards through a pattern, and the walk forwards.
//!
//! Each variable of the pass holds the positions from which the rest of the pattern matches.

use prex_automata::bit_parallel::{BitParallel, ClassIndex, Literal, Part, RepeatedClass};
use prex_automata::expr::{Look, Repeat};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::classes::variable;
use crate::codegen::literal::{bytes, number};

pub(super) struct Passes {
    /// Statements that make the variables.
    pub backwards: TokenStream,
    /// The one for the whole pattern.
    pub starts: Ident,
    /// Statements that move `at` from the start of a match to its end, and fill `slots`.
    pub forwards: TokenStream,
}

impl Passes {
    pub fn of(plan: &BitParallel) -> Passes {
        let continuations = plan.continuations.map(variable);
        let whole = continuations.as_ref().map(|inside| quote!(.without(#inside)));
        let mut writer =
            Writer { continuations, backwards: Vec::new(), masks: Vec::new(), loops: 0 };
        let (starts, forwards) = writer.part(&plan.root, &format_ident!("__m0"));
        let Writer { backwards, masks, .. } = writer;
        let backwards = quote! {
            #(let mut #masks;)*
            let __m0 = __reach.ends(text) #whole;
            #(#backwards)*
        };
        Passes { backwards, starts, forwards }
    }
}

struct Writer {
    /// The mask of the bytes that continue a character, if there is one.
    continuations: Option<Ident>,
    /// The statements of the pass backwards.
    backwards: Vec<TokenStream>,
    masks: Vec<Ident>,
    loops: usize,
}

impl Writer {
    /// A new variable that holds `value`.
    fn mask(&mut self, value: TokenStream) -> Ident {
        let name = format_ident!("__m{}", self.masks.len() + 1);
        self.backwards.push(quote!(#name = #value;));
        self.masks.push(name.clone());
        name
    }

    /// Writes the way back over `part` from the mask `after`. Gives the mask before it, and the
    /// statements that move `at` from a position of that mask to the preferred one of `after`.
    fn part(&mut self, part: &Part, after: &Ident) -> (Ident, TokenStream) {
        match part {
            Part::Run(run) => self.run(run, after),
            Part::Literal(literal) => self.literal(literal, after),
            Part::Look(look, classes) => {
                // Saying so lets the optimiser drop the way there.
                let forwards = (*look == Look::End).then(|| quote!(at = text.len();));
                let holds = assertion(*look, classes);
                (self.mask(quote!(#after.#holds)), forwards.unwrap_or_default())
            }
            Part::Concat(parts) => {
                let (mut mask, mut forwards) = (after.clone(), Vec::new());
                for part in parts.iter().rev() {
                    let own;
                    (mask, own) = self.part(part, &mask);
                    forwards.push(own);
                }
                (mask, forwards.into_iter().rev().collect())
            }
            Part::Choice(branches) => self.choice(branches, after),
            Part::Loop(repeat, inner) => self.rounds(*repeat, inner, after),
            Part::Group(id, inner) => {
                let ((mask, own), slot) = (self.part(inner, after), 2 * (id.0 as usize - 1));
                let (open, close) = (number(slot), number(slot + 1));
                let forwards = quote! {
                    Slot::set(slots, #open, at, __taken);
                    #own
                    Slot::set(slots, #close, at, __taken);
                };
                (mask, forwards)
            }
        }
    }

    fn rounds(&mut self, repeat: Repeat, inner: &Part, after: &Ident) -> (Ident, TokenStream) {
        // The last round adds nothing, so the masks inside it allow for any number more.
        let between = self.mask(quote!(#after));
        self.loops += 1;
        let outer = self.backwards.len();
        let (round, own) = self.part(inner, &between);
        let body = self.backwards.split_off(outer);
        self.backwards.push(quote!(loop {
            #(#body)*
            if !#round.without(#between).any() { break; }
            #between = #between.or(#round);
        }));
        let again = if repeat.greedy { quote!(#round.has(at)) } else { quote!(!#after.has(at)) };
        if repeat.min == 0 {
            (between, quote!(while #again { #own }))
        } else {
            (round, quote!(loop { #own if !(#again) { break; } }))
        }
    }

    /// Which branch is taken cannot be predicted. So the walk takes each, and keeps what the right one
    /// did, unless it has a loop, which would not end on the wrong way.
    fn choice(&mut self, branches: &[Part], after: &Ident) -> (Ident, TokenStream) {
        let loops = self.loops;
        let (masks, ways): (Vec<Ident>, Vec<TokenStream>) =
            branches.iter().map(|branch| self.part(branch, after)).unzip();
        let steps = ways.iter().zip(&masks).enumerate().map(|(index, (own, mask))| {
            let is_last = index + 1 == masks.len();
            let possible = if is_last { quote!(true) } else { quote!(#mask.has(__from)) };
            let step = if self.loops > loops {
                quote!(if __taken { #own })
            } else {
                quote!(at = pick(__taken, { let mut at = __from; #own at }, at);)
            };
            quote!(let __taken = __open & #possible; __open ^= __taken; #step)
        });
        let forwards = quote!({ let (__from, mut __open) = (at, __taken); #(#steps)* });
        (self.mask(quote!(Mask::EMPTY #(.or(#masks))*)), forwards)
    }

    fn run(&mut self, run: &RepeatedClass, after: &Ident) -> (Ident, TokenStream) {
        let (class, Repeat { min, max, greedy, .. }) = (variable(run.class), run.repeat);
        let count = proc_macro2::Literal::u32_unsuffixed;
        let symbols = match &self.continuations {
            Some(inside) if run.wide => quote!(Chars(#class, #inside)),
            _ => quote!(Octets(#class)),
        };
        let (optional, required) = match max {
            None if min == 0 => (quote!(#symbols.back_some(#after).or(#after)), 0),
            None => (quote!(#symbols.back_some(#after)), min - 1),
            Some(max) if max == min => (quote!(#after), min),
            Some(max) => {
                let spare = count(max - min);
                (quote!(#symbols.back_up_to(#after, #spare)), min)
            }
        };
        // The general form has a loop, which takes the optimiser time to remove.
        let back = match (required, count(required)) {
            (0, _) => optional,
            (1, one) if !run.wide => quote!(#optional.back(#one).and(#class)),
            (_, required) => quote!(#symbols.back(#optional, #required)),
        };
        let least = count(min);
        let end = match max.map(count) {
            _ if max == Some(min) && !(run.wide && run.is_delimited) => {
                quote!(#symbols.on(at, #least))
            }
            _ if run.is_delimited => quote!(#after.first_from(Octets(#class).on(at, #least))),
            _ if !greedy => quote!(#after.first_from(#symbols.on(at, #least))),
            None => quote!(#after.last_up_to(#class.run_end(at))),
            Some(most) => quote!(#after.last_up_to(#class.run_end_by(at, #symbols.on(at, #most)))),
        };
        (self.mask(back), quote!(at = #end;))
    }

    fn literal(&mut self, literal: &Literal, after: &Ident) -> (Ident, TokenStream) {
        let len = number(literal.bytes.len());
        let offsets = literal.probes.iter().map(|probe| number(probe.0));
        let classes = literal.probes.iter().map(|probe| variable(probe.1));
        let comparison = literal.compared.then(|| {
            let (bytes, folds) = (bytes(&literal.bytes), bytes(&literal.folds));
            quote!(.spelling(text, #bytes, #folds))
        });
        let back = quote!(#after.back(#len) #(.and(#classes.back(#offsets)))* #comparison);
        (self.mask(back), quote!(at = at.wrapping_add(#len);))
    }
}

/// The call that keeps the positions at which `look` holds.
fn assertion(look: Look, classes: &[ClassIndex]) -> TokenStream {
    let class = |place: usize| classes.get(place).copied().map(variable);
    // A mask has the positions before its bytes, and `on` moves them to those after.
    let (next, returns) = (class(0), class(1));
    match look {
        Look::Start => quote!(and(Mask::START)),
        Look::End => quote!(and(Mask::end(text))),
        Look::LineStart => quote!(and(Mask::START.or(#next.on()))),
        Look::LineEnd => quote!(and(Mask::end(text).or(#next))),
        Look::CrlfLineStart => {
            quote!(and(Mask::START.or(#next.on()).or(#returns.on())).without(#next.and(#returns.on())))
        }
        Look::CrlfLineEnd => {
            quote!(and(Mask::end(text).or(#next).or(#returns)).without(#next.and(#returns.on())))
        }
        Look::Boundary { .. } => quote!(and(#next.xor(#next.on()))),
        Look::NoBoundary { .. } => quote!(without(#next.xor(#next.on()))),
        Look::WordStart { .. } => quote!(and(#next).without(#next.on())),
        Look::WordEnd { .. } => quote!(and(#next.on()).without(#next)),
        Look::WordStartHalf { .. } => quote!(without(#next.on())),
        Look::WordEndHalf { .. } => quote!(without(#next)),
    }
}
