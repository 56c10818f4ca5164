//! A plan as the constant `PROGRAM`.

use proc_macro2::TokenStream;
use quote::quote;

use super::Form;
use super::data::{self, bytes, number, option};
use crate::dfa::{Dfa, TaggedDfa};
use crate::plan::filter::{Filter, Inner, SetProbe, StepBack};
use crate::plan::{Full, Plan, Starts, Sweep};
use crate::tables::{DfaTable, TaggedTable, UnanchoredTable};

pub(super) fn items(plan: &Plan, form: Form) -> TokenStream {
    let (alphabet, text) = (plan.machine.alphabet(), plan.options.text);
    let table = |dfa: &Dfa| data::dfa(&DfaTable::new(dfa, alphabet, text));
    let with_tags = |tagged: &TaggedDfa| data::tagged(&TaggedTable::new(tagged, alphabet, text));

    let mut items = data::alphabet(alphabet);
    let mut share = |name: TokenStream, kind: TokenStream, value: Option<TokenStream>| {
        option(value.map(|value| {
            items.extend(quote!(const #name: &#kind = #value;));
            name
        }))
    };
    let anchored = share(quote!(ANCHORED), quote!(Dfa), plan.anchored.as_ref().map(table));
    let tagged = share(quote!(TAGGED), quote!(Tagged), plan.tagged.as_ref().map(with_tags));
    let nfa = plan.nfa_table().as_ref().map(data::nfa);
    let nfa = share(quote!(NFA), quote!(Nfa), nfa);

    let starts = match &plan.starts {
        Starts::TextStart => quote!(TextStart),
        Starts::Everywhere => quote!(Everywhere),
        Starts::Prefix(own) => call(quote!(Prefix), reference(filter(own))),
        Starts::AfterByte(own) => call(quote!(AfterByte), reference(filter(own))),
        Starts::Inner(own) => call(quote!(Inner), inner(own)),
        Starts::FromEnd(reverse) => call(quote!(FromEnd), table(reverse)),
    };
    let sweep = option(match &plan.sweep {
        Sweep::None => None,
        Sweep::Dfa { forward: unanchored, reverse } => {
            let unanchored = data::unanchored(&UnanchoredTable::new(unanchored, alphabet, text));
            let reverse = table(reverse);
            Some(quote!(Sweep::Dfa { forward: #unanchored, reverse: #reverse }))
        }
        Sweep::Nfa => Some(quote!(Sweep::Nfa(NFA))),
    });
    let full = match &plan.full {
        Full::Shared => anchored.clone(),
        own => option(own.or_shared(&None).map(table)),
    };
    let full_tagged = match &plan.full_tagged {
        Full::Shared => tagged.clone(),
        own => option(own.or_shared(&None).map(with_tags)),
    };
    let (min_len, max_len) = (number(plan.lengths.min as usize), bound(plan.lengths.max));
    let (ends_at_end, aligned, has_groups) = (plan.ends_at_end, plan.aligned(), plan.has_groups());
    let (overshoots, nests) = (plan.restarts.overshoots, plan.restarts.nests);
    // Code calls the simpler pattern's own type instead.
    let existence =
        option(plan.existence.as_deref().filter(|_| form == Form::Tables).map(|simpler| {
            let items = self::items(simpler, form);
            quote!({ #items PROGRAM })
        }));
    let tags_first = plan.tags_first();
    items.extend(quote! {
        const PROGRAM: &Program = &Program {
            min_len: #min_len,
            max_len: #max_len,
            ends_at_end: #ends_at_end,
            aligned: #aligned,
            has_groups: #has_groups,
            tags_first: #tags_first,
            overshoots: #overshoots,
            nests: #nests,
            existence: #existence,
            starts: Starts::#starts,
            anchored: #anchored,
            tagged: #tagged,
            sweep: #sweep,
            full: #full,
            full_tagged: #full_tagged,
            nfa: #nfa,
        };
    });
    items
}

fn call(name: TokenStream, argument: TokenStream) -> TokenStream {
    quote!(#name(#argument))
}

fn reference(value: TokenStream) -> TokenStream {
    quote!(&#value)
}

fn bound(max: Option<u32>) -> TokenStream {
    max.map(|max| number(max as usize)).map_or_else(|| quote!(UNBOUNDED), |max| quote!(#max))
}

fn filter(filter: &Filter) -> TokenStream {
    let set = |probe: &SetProbe| {
        let (offset, low, high) =
            (number(probe.offset as usize), bytes(&probe.low), bytes(&probe.high));
        quote!(SetProbe { offset: #offset, low: *#low, high: *#high })
    };
    match filter {
        Filter::Bytes(probes) => {
            let probes = probes.iter().map(|probe| {
                let [offset, fold, value] =
                    [probe.offset, probe.fold, probe.value].map(|byte| number(byte as usize));
                quote!(ByteProbe { offset: #offset, fold: #fold, value: #value })
            });
            quote!(Filter::Bytes(&[#(#probes),*]))
        }
        Filter::Sets(probes) => {
            let probes = probes.iter().map(set);
            quote!(Filter::Sets(&[#(#probes),*]))
        }
        Filter::Run(probe, len) => {
            let (probe, len) = (set(probe), number(*len as usize));
            quote!(Filter::Run(&#probe, #len))
        }
        Filter::Prefixes(own) => {
            let (len, any_wide, table) =
                (number(own.len as usize), own.any_wide, bytes(&own.table));
            quote!(Filter::Prefixes(&Prefixes { len: #len, any_wide: #any_wide, table: #table }))
        }
    }
}

fn inner(inner: &Inner) -> TokenStream {
    let prefix = option(inner.prefix.as_ref().map(filter));
    let (filter, min_before) = (filter(&inner.filter), number(inner.min_before as usize));
    let steps = inner.steps.iter().map(|step| match step {
        StepBack::Bounded(most) => call(quote!(StepBack::Bounded), bound(Some(*most))),
        StepBack::Unbounded => quote!(StepBack::Unbounded),
        StepBack::Far(run) => call(quote!(StepBack::Far), data::skip(run)),
    });
    let pieces = bytes(&inner.pieces);
    quote!(&Inner {
        filter: #filter,
        min_before: #min_before,
        steps: &[#(#steps),*],
        pieces: #pieces,
        prefix: #prefix,
    })
}
