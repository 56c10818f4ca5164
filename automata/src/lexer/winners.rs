//! Finding a rule that can never win, and an example of why.

use super::Rule;
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, Product, StateId, Transition};
use crate::{Error, Fault};

/// Fails at the first rule among `parts` that wins on no text.
pub(super) fn check(
    product: &Product,
    parts: &[Option<Dfa>],
    rules: &[Rule],
    alphabet: &Alphabet,
) -> Result<(), Fault> {
    let (dfa, wins) = (&product.dfa, winners(&product.dfa, alphabet, rules.len()));
    let Some(index) = (0..rules.len()).find(|&rule| parts[rule].is_some() && !wins[rule]) else {
        return Ok(());
    };
    let name = &rules[index].name;
    let Some(cell) = product.first_matches[index] else {
        let error = Error::new(format!("{name} can never win: it matches nothing"));
        return Err(Fault { index, error });
    };
    let (mut example, edge) =
        (spelling(product, cell.state, alphabet), dfa.row(cell.state)[cell.class]);
    let (mut winner, mut why) = (edge.label.0 as usize - 1, "matches too, and comes first");
    let mut hint = "of two matches of one length, the rule written first wins; move this one up, \
                    narrow the other, or remove one";
    if winner == index {
        example.append(&mut sample(alphabet, cell.class));
        winner = (dfa.row(edge.target)[dfa.stride - 1].label.0 as usize).max(1) - 1;
        (why, hint) = ("matches more", "the longest match wins; narrow the other, or remove one");
    } else if rules[winner].skipped {
        hint = "a skip rule wins ties; narrow it, or remove one";
    }
    let (example, winner) = (String::from_utf8_lossy(&example), &rules[winner].name);
    let message =
        format!("{name} can never win: it is hidden by {winner}, which on {example:?} {why}");
    Err(Fault { index, error: Error::new(message).with_hint(hint) })
}

/// For each rule, whether some walk ends with its match as the last.
fn winners(dfa: &Dfa, alphabet: &Alphabet, rules: usize) -> Vec<bool> {
    let mut in_text = vec![true; dfa.stride];
    for (class, one) in alphabet.classes.iter().enumerate() {
        in_text[class] = one.has_wide || !one.bytes.is_empty();
    }
    let (mut wins, mut may_fail) = (vec![false; rules], vec![false; dfa.rows()]);
    may_fail[..StateId::FIRST_LIVE].fill(true);
    let mut changed = true;
    while changed {
        changed = false;
        for state in (StateId::FIRST_LIVE..dfa.rows()).rev() {
            let (row, mut class) = (dfa.row(StateId(state as u32)), 0);
            let (in_text, may_fail): (&[bool], &mut [bool]) = (&in_text, &mut may_fail);
            while class < row.len() {
                let edge = row[class];
                if in_text[class] && may_fail[edge.target.index()] {
                    if edge.accepts {
                        wins[edge.label.0 as usize - 1] = true;
                    } else if !may_fail[state] {
                        (may_fail[state], changed) = (true, true);
                    }
                }
                class += 1;
            }
        }
    }
    wins
}

/// A shortest text that leads to `state`.
fn spelling(product: &Product, mut state: StateId, alphabet: &Alphabet) -> Vec<u8> {
    let mut symbols = Vec::new();
    while let Some(Transition { state: parent, class }) = product.parents[state.index()] {
        symbols.push(sample(alphabet, class));
        state = parent;
    }
    symbols.reverse();
    symbols.concat()
}

/// A symbol of `class`, legible if it can be.
fn sample(alphabet: &Alphabet, class: usize) -> Vec<u8> {
    let bytes = alphabet.classes[class].bytes.bytes();
    let legible = bytes.iter().find(|byte| (b' '..=b'~').contains(byte));
    if let Some(&byte) = legible.or(bytes.first()) {
        return vec![byte];
    }
    let kind = alphabet.kind_classes.iter().position(|own| own.0 as usize == class);
    let character = kind.and_then(|kind| char::from_u32(alphabet.wide.samples[kind]));
    character.unwrap_or(char::REPLACEMENT_CHARACTER).to_string().into_bytes()
}
