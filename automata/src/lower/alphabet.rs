//! The tables that classify symbols.

use std::rc::Rc;

use super::word;
use crate::alphabet::{Alphabet, Symbols, Wide};
use crate::costs::shapes::{NEAR_RANGES, PAGED_RANGES};
use crate::program::{AlphabetTable, Kinds, Owned, Static, WideMap, WideTable};

const NEAR_END: u32 = WideTable::<Static>::NEAR_END;

pub(super) fn table(alphabet: &Alphabet) -> AlphabetTable<Owned> {
    let kinds = if alphabet.wide.is_common {
        Kinds::Common
    } else {
        Kinds::Own(Rc::new(wide_table(&alphabet.wide)))
    };
    let map = |values| WideMap { kinds: kinds.clone(), values };
    let classes = || map(alphabet.kind_classes.iter().map(|class| word(class.0)).collect());
    AlphabetTable {
        bytes: Rc::new(alphabet.byte_classes),
        wide: (alphabet.symbols == Symbols::Chars).then(classes),
        contexts: alphabet.own_contexts().map(|own| Rc::new(*own)),
        wide_contexts: (alphabet.kind_contexts.as_ref())
            .map(|all| map(all.iter().map(|&one| word(one as u16)).collect())),
    }
}

/// The table of `wide`.
pub fn wide_table(wide: &Wide) -> WideTable<Owned> {
    let mut far: &[(u32, u16)] = &wide.ranges;
    let below = far.partition_point(|range| range.0 < NEAR_END);
    let mut near = Vec::new();
    if below >= NEAR_RANGES && wide.samples.len() <= 256 {
        for &(last, kind) in &far[..=below] {
            near.extend_from_slice(&vec![
                kind as u8;
                (last + 1).min(NEAR_END) as usize - near.len()
            ]);
        }
        far = &far[below..];
    }
    let mut pages = Vec::new();
    if (PAGED_RANGES..=u16::MAX as usize).contains(&far.len()) {
        let mut first = 0;
        for page in 0..WideTable::<Static>::PAGES as u32 {
            while far[first].0 < page << 8 {
                first += 1;
            }
            pages.push(word(first as u16));
        }
    }
    let mut ranges = vec![[0; 4]; far.len()];
    let (out, mut index): (&mut [[u8; 4]], _) = (&mut ranges, 0);
    while index < far.len() {
        let range = far[index].0 << WideTable::<Static>::KIND_BITS | far[index].1 as u32;
        out[index] = [range as u8, (range >> 8) as u8, (range >> 16) as u8, (range >> 24) as u8];
        index += 1;
    }
    WideTable { near, pages, ranges }
}
