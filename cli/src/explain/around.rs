//! What `explain` says of a pattern with look-around.

use std::collections::VecDeque;

use prex_automata::alphabet::{Alphabet, ClassId};
use prex_automata::around::AroundPlan;
use prex_automata::dfa::{Dfa, TaggedDfa};
use prex_automata::nfa::Step;
use prex_automata::options::Text;

use super::starts;
use crate::compiled::Compiled;
use crate::expand::Contents;
use crate::show;

/// Its DFAs for searches, by name.
pub fn dfas(around: &AroundPlan) -> impl Iterator<Item = (&'static str, &Dfa)> {
    let named = [
        ("DFA", &around.attempts),
        ("tagged DFA", &around.groups),
        ("unanchored DFA", &around.unanchored),
    ];
    named.into_iter().filter_map(|(name, tagged)| Some((name, &tagged.as_ref()?.dfa)))
}

fn is_whole(tagged: &Option<TaggedDfa>) -> bool {
    tagged.as_ref().is_some_and(|tagged| tagged.dfa.complete)
}

/// How the look-arounds are decided.
pub fn conditions(around: &AroundPlan) -> Vec<String> {
    let mut sentences = vec![
        "Each look-around and atomic group is part of the automata's states, so nothing is tried twice."
            .to_owned(),
    ];
    sentences.push(
        match around.has_tails {
            true => "A match may be certain only well after its end, which a register then holds.",
            false => "The character after a match is enough to make it certain.",
        }
        .to_owned(),
    );
    let (pasts, how_far) = (around.automata.pasts().len(), around.automata.reach());
    if pasts > 1 {
        let how_far = how_far.map_or("any number of characters".to_owned(), |most| {
            format!("up to {}", show::count(most as usize, "character"))
        });
        sentences
            .push(format!("The text behind a start is one of {pasts} kinds, told by {how_far}."));
    }
    sentences
}

pub fn find(compiled: &Compiled, around: &AroundPlan, release: &Contents) -> Vec<String> {
    let mut sentences = vec![starts::describe(&compiled.plan)];
    if around.attempts.is_none() {
        sentences.push(format!("The NFA runs from there, because {}.", compiled.why_no_dfa()));
        return sentences;
    }
    sentences.push(format!("The DFA runs from there. {}", Contents::form(release.dfa_is_code)));
    let rest = match (is_whole(&around.attempts), around.needs_unanchored, &around.unanchored) {
        (false, ..) => "Only part of it fits the budget; the NFA takes over beyond that.",
        (_, true, Some(_)) => {
            "Where attempts read too much again, the unanchored DFA finds both ends."
        }
        (_, true, None) => "Where attempts read too much again, the NFA finishes in one pass.",
        (_, false, _) => "Failed attempts reread a bounded stretch at most, so this is linear.",
    };
    sentences.push(rest.to_owned());
    if around.searches_on_nfa() {
        sentences.push(
            "After a search that read far past its match, find_iter goes on with the NFA, which \
             remembers what that search learnt."
                .to_owned(),
        );
    }
    sentences
}

/// For a pattern with groups.
pub fn captures(around: &AroundPlan, release: &Contents) -> Vec<String> {
    let again = "reads the match again for its groups";
    vec![match &around.groups {
        None => format!("As find; then the NFA {again}."),
        Some(_) if !is_whole(&around.groups) => {
            format!("As find; then the tagged DFA {again}, and the NFA beyond the part that fits.")
        }
        Some(_) => format!(
            "As find; then the tagged DFA {again}. {}",
            Contents::form(release.tagged_is_code)
        ),
    }]
}

/// A text with the fewest symbols in which the pattern finds a match, if there is one.
pub fn shortest(compiled: &Compiled, around: &AroundPlan) -> Option<Vec<u8>> {
    let (nfa, alphabet) = (around.automata.existence(false), compiled.plan.machine.alphabet());
    let mut seen = vec![false; nfa.nodes.len()];
    // Texts share their beginnings: each entry is an earlier one and a symbol.
    let (mut texts, mut queue) =
        (Vec::<(Option<usize>, Vec<u8>)>::new(), VecDeque::from([(nfa.start, None)]));
    while let Some((id, text)) = queue.pop_front() {
        if std::mem::replace(&mut seen[id.0 as usize], true) {
            continue;
        }
        let node = nfa.nodes[id.0 as usize];
        match node.step {
            Step::Match(_) => {
                let chain =
                    Vec::from_iter(std::iter::successors(text, |&index: &usize| texts[index].0));
                return Some(
                    chain.iter().rev().flat_map(|&index| texts[index].1.clone()).collect(),
                );
            }
            Step::Read(set) => {
                if let Some(symbol) =
                    sample(alphabet, &alphabet.sets[set.0 as usize], compiled.plan.options.text)
                {
                    texts.push((text, symbol));
                    queue.push_back((node.next, Some(texts.len() - 1)));
                }
            }
            Step::Split(first) => {
                [node.next, first].into_iter().for_each(|way| queue.push_front((way, text)))
            }
            // The one assertion is the end of the text, and only the match follows it.
            _ => queue.push_front((node.next, text)),
        }
    }
    None
}

/// The most readable symbol of `classes`.
fn sample(alphabet: &Alphabet, classes: &[ClassId], text: Text) -> Option<Vec<u8>> {
    let bytes = classes.iter().flat_map(|class| alphabet.classes[class.0 as usize].bytes.bytes());
    let byte = bytes.min_by_key(|byte| {
        (!byte.is_ascii_lowercase(), !byte.is_ascii_alphanumeric(), byte.is_ascii_control(), *byte)
    });
    let kind = alphabet.kind_classes.iter().position(|class| classes.contains(class));
    let wide = kind.and_then(|kind| char::from_u32(alphabet.wide.samples[kind]));
    let is_stray =
        text == Text::Bytes && alphabet.invalid().is_some_and(|class| classes.contains(&class));
    byte.map(|byte| vec![byte])
        .or(wide.map(|wide| wide.to_string().into_bytes()))
        .or(is_stray.then(|| vec![0xFF]))
}
