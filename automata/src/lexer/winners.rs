//! Finding a rule that can never win, and an example of why.

use super::rule::{Effect, Rule};
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, Product, StateId, Transition};
use crate::options::Text;
use crate::{Error, Fault};

/// Fails at the first rule among `parts` that wins on no text.
pub(super) fn check(
    product: &Product,
    parts: &[Option<Dfa>],
    rules: &[Rule],
    alphabet: &Alphabet,
    endings: &Endings,
) -> Result<(), Fault> {
    let (dfa, wins) = (&product.dfa, &endings.winners);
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
                    give it a higher `priority`, narrow the other, or remove one";
    if winner == index {
        example.append(&mut sample(alphabet, cell.class));
        winner = (dfa.row(edge.target)[dfa.stride - 1].label.0 as usize).max(1) - 1;
        (why, hint) = ("matches more", "the longest match wins; narrow the other, or remove one");
    } else if rules[winner].priority != rules[index].priority {
        why = "matches too, and has a higher priority";
        hint = "change a priority, narrow the other, or remove one";
    } else if rules[winner].effect != Effect::Token {
        hint = "a skip rule wins ties; give it a lower `priority`, narrow it, or remove one";
    }
    let (example, winner) = (String::from_utf8_lossy(&example), &rules[winner].name);
    let message =
        format!("{name} can never win: it is hidden by {winner}, which on {example:?} {why}");
    Err(Fault { index, error: Error::new(message).with_hint(hint) })
}

/// Where walks have their last match.
pub(super) struct Endings {
    /// For each rule, whether some walk ends with its match as the last.
    winners: Vec<bool>,
    /// The cells in which a skip rule has such a match, nearest the start first, with that rule.
    pub skips: Vec<(Transition, usize)>,
}

impl Endings {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, rules: &[Rule]) -> Endings {
        let mut in_text = vec![true; dfa.stride];
        for (class, one) in alphabet.classes.iter().enumerate() {
            in_text[class] = one.has_wide || !one.bytes.is_empty();
        }
        if let Some(invalid) = alphabet.invalid() {
            in_text[invalid.0 as usize] |= rules.iter().any(|rule| rule.text == Text::Bytes);
        }
        let (mut winners, mut may_fail) = (vec![false; rules.len()], vec![false; dfa.rows()]);
        may_fail[..StateId::FIRST_LIVE].fill(true);
        let (mut skips, mut changed) = (Vec::new(), true);
        while changed {
            changed = false;
            skips.clear();
            for state in (StateId::FIRST_LIVE..dfa.rows()).rev() {
                let id = StateId(state as u32);
                let (row, mut class) = (dfa.row(id), 0);
                let (in_text, may_fail): (&[bool], &mut [bool]) = (&in_text, &mut may_fail);
                while class < row.len() {
                    let edge = row[class];
                    if in_text[class] && may_fail[edge.target.index()] {
                        if edge.accepts {
                            let rule = edge.label.0 as usize - 1;
                            winners[rule] = true;
                            if !matches!(rules[rule].effect, Effect::Token) {
                                skips.push((Transition { state: id, class }, rule));
                            }
                        } else if !may_fail[state] {
                            (may_fail[state], changed) = (true, true);
                        }
                    }
                    class += 1;
                }
            }
        }
        skips.reverse();
        Endings { winners, skips }
    }
}

/// A shortest text that leads to `state`.
pub(super) fn spelling(product: &Product, mut state: StateId, alphabet: &Alphabet) -> Vec<u8> {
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
