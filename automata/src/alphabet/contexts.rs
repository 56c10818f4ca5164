//! Assertions as questions about the classes on each side of an offset.
//!
//! `\b` asks whether those are word characters, and `(?<![0-9])` whether one is a digit. Classes of which
//! every assertion says the same make a *context*. A pattern has room for five besides the edge of the text and
//! invalid UTF-8, so that an assertion is a small table and a DFA has seven first states. Where look-around
//! needs more, it is worked into the states instead, as longer look-around always is.

use super::{Alphabet, ContextId, SetId};
use crate::expr::{Context, Expr, Kind, Look};
use crate::nfa::Truth;

/// The contexts of a pattern with look-around of one symbol.
#[derive(Clone, Debug)]
pub(super) struct Contexts {
    /// The sets that it asks about.
    sets: Vec<SetId>,
    /// For each context: what other assertions see there, and whether it lies in each of those sets.
    meanings: Vec<(Context, Vec<bool>)>,
    /// The context of each byte that is not decoded.
    of_bytes: [u8; 256],
}

impl Alphabet {
    /// Gives the classes contexts by which all look-around in `rules` is an assertion, if there are such.
    pub(super) fn deal_contexts(&mut self, rules: &[Expr]) -> Option<()> {
        let (mut sets, mut looks, mut is_short) = (Vec::new(), Vec::new(), true);
        for rule in rules {
            rule.walk(&mut |part| match &part.kind {
                Kind::Around(_, inner) if inner.as_leaf().is_some() => {
                    let set = self.set_of(&inner.kind);
                    sets.extend((!sets.contains(&set)).then_some(set));
                }
                Kind::Around(..) | Kind::Atomic(_) => is_short = false,
                Kind::Look(look, _) => looks.extend((!looks.contains(look)).then_some(*look)),
                _ => {}
            });
        }
        let outside = |context: Context| (context, vec![false; sets.len()]);
        let (mut meanings, mut ids) = (vec![outside(Context::Edge)], Vec::new());
        for (number, class) in self.classes.iter().enumerate().filter(|_| is_short) {
            let holds =
                |set: &SetId| self.sets[set.0 as usize].iter().any(|own| own.0 as usize == number);
            let seen = first_alike(&looks, Context::ALL[class.context as usize]);
            let meaning = (seen, Vec::from_iter(sets.iter().map(holds)));
            let known =
                meanings[1..].iter().position(|known| *known == meaning).map(|place| place + 1);
            ids.push(match known {
                _ if class.bytes.is_empty() && !class.has_wide => ContextId::Invalid,
                Some(known) => ContextId::ALL[known],
                None if meanings.len() == ContextId::Invalid as usize => return None,
                None => {
                    meanings.push(meaning);
                    ContextId::ALL[meanings.len() - 1]
                }
            });
        }
        is_short.then_some(())?;
        meanings.resize(ContextId::ALL.len(), outside(Context::Invalid));

        self.classes.iter_mut().zip(&ids).for_each(|(class, &id)| class.context = id);
        let of_kinds = Vec::from_iter(self.kind_classes.iter().map(|class| ids[class.0 as usize]));
        let mut of_bytes = self.byte_classes.map(|class| ids[class as usize] as u8);
        match &mut self.kind_contexts {
            Some(contexts) => *contexts = of_kinds,
            None => of_kinds.first().into_iter().for_each(|&all| of_bytes[0x80..].fill(all as u8)),
        }
        self.contexts = Some(Contexts { sets, meanings, of_bytes });
        Some(())
    }

    /// The context of each byte, if the pattern has contexts of its own.
    pub fn own_contexts(&self) -> Option<&[u8; 256]> {
        self.contexts.as_ref().map(|contexts| &contexts.of_bytes)
    }

    /// What assertions see in a byte that they do not decode.
    pub fn context_of(&self, byte: u8) -> ContextId {
        self.own_contexts()
            .map_or(Context::of_byte(byte).id(), |own| ContextId::of(own[byte as usize]))
    }

    /// Where an assertion of this alphabet's rules holds. With `reverse`, its sides change places.
    pub fn truth(&self, assertion: &Kind, reverse: bool) -> Truth {
        let holds = |behind: usize, ahead: usize| match (assertion, &self.contexts) {
            (Kind::Look(look, _), None) => look.holds(Context::ALL[behind], Context::ALL[ahead]),
            (Kind::Look(look, _), Some(own)) => {
                look.holds(own.meanings[behind].0, own.meanings[ahead].0)
            }
            (Kind::Around(around, inner), Some(own)) => {
                let (set, side) =
                    (self.set_of(&inner.kind), if around.behind { behind } else { ahead });
                let mut answers = own.sets.iter().zip(&own.meanings[side].1);
                answers.any(|(&known, &is_inside)| known == set && is_inside) != around.negated
            }
            _ => unreachable!("only an alphabet with contexts of its own takes look-around"),
        };
        let mut rows = [0; 7];
        for (behind, row) in rows.iter_mut().enumerate() {
            for ahead in 0..ContextId::ALL.len() {
                *row |= (if reverse { holds(ahead, behind) } else { holds(behind, ahead) } as u8)
                    << ahead;
            }
        }
        Truth(rows)
    }
}

/// The first context of a symbol that none of `looks` tells from `own`.
fn first_alike(looks: &[Look], own: Context) -> Context {
    let is_alike = |other: &Context| {
        looks.iter().all(|look| {
            Context::ALL.iter().all(|&side| {
                look.holds(own, side) == look.holds(*other, side)
                    && look.holds(side, own) == look.holds(side, *other)
            })
        })
    };
    Context::ALL[1..].iter().copied().find(is_alike).unwrap_or(own)
}
