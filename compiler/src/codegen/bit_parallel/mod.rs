//! A pattern's search of short texts, as straight code over masks of positions.

mod classes;
mod guard;
mod passes;

use prex_automata::bit_parallel::BitParallel;
use proc_macro2::TokenStream;
use quote::quote;

use self::passes::Passes;
use super::literal::number;

/// An expression of type `ShortSearch`, for a pattern whose matches have at least `min_len` bytes.
pub(super) fn print(plan: &BitParallel, min_len: u32) -> TokenStream {
    let (min_len, classes) = (number(min_len as usize), classes::statements(plan));
    let guard = plan.guard.as_ref().map(|guard| guard::items(guard, plan));
    let Passes { backwards, starts, forwards } = Passes::of(plan);
    let answer = if plan.finds_spans {
        quote! {
            let __start = __starts.first();
            let (mut at, __taken) = (__start, true);
            #forwards
            Answer::at(__start, at)
        }
    } else {
        quote!(Answer::UNKNOWN)
    };
    quote!({
        struct Short;
        impl BitParallel for Short {
            const MIN_LEN: usize = #min_len;
            #guard
            #[inline(always)]
            fn search(
                __block: impl Block,
                text: &[u8],
                __reach: Reach,
                slots: Option<&mut [Slot]>,
            ) -> Answer {
                #classes
                #backwards
                let __starts = __reach.starts().and(#starts);
                let Some(slots) = slots else { return Answer::whether(__starts.any()) };
                if !__starts.any() {
                    return Answer::NO;
                }
                #answer
            }
        }
        ShortSearch::of::<Short>()
    })
}
