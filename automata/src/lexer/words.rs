//! Tokens that are one run of bytes, such as names, and the keywords among them.
//!
//! The states that spell `if` and `in` beside `[a-z]+` all end a token at the same bytes, and differ
//! only in its rule. So the run can be measured first, and then looked up. This is read off the DFA,
//! and so holds however the rules were written.

use super::plan::LexerPlan;
use super::{keywords, runs};
use crate::alphabet::ClassId;
use crate::dfa::{Label, StateId};
use crate::expr::ByteSet;
use crate::limits;
use crate::program::{KEY_BYTES, KeywordTable, Owned, RunTable};

/// The bit by which the cases of an ASCII letter differ.
const LOWER_CASE: u8 = 0x20;

/// The tokens that are a first byte and then a run of ASCII.
pub struct Words {
    /// Their first bytes.
    pub firsts: ByteSet,
    /// The bytes after the first.
    pub run: RunTable<Owned>,
    /// The rule of a word that is no keyword.
    pub rule: Label,
    /// The others.
    pub keywords: Option<KeywordTable<Owned>>,
    /// What holds where the run ends at a high byte.
    pub at_high_byte: AtHighByte,
}

/// What a byte beyond ASCII means for the word before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AtHighByte {
    /// The word ends, as at any other byte.
    Ends,
    /// Unless it is a keyword, the walk goes on from `state`.
    GoesOn {
        /// The state in which all other words are.
        state: StateId,
        /// The classes that may go on into a keyword, as the Kelvin sign does for `(?i)k`. Only a
        /// walk from the word's start can tell for them.
        except: Vec<ClassId>,
    },
}

impl Words {
    /// Each kind of word that begins with some of `candidates`, from the state `start`.
    pub fn all(plan: &LexerPlan, start: StateId, mut candidates: ByteSet) -> Vec<Words> {
        let mut all = Vec::new();
        for state in (StateId::FIRST_LIVE as u32..plan.dfa.rows() as u32).map(StateId) {
            let run = plan.dfa.run_bytes(state, plan.machine.alphabet(), plan.text);
            if all.len() == limits::WORD_KINDS
                || run.is_empty()
                || run.intersection(ByteSet::HIGH) != ByteSet::EMPTY
            {
                continue;
            }
            let Some(tail) = Tail::new(plan, state, run) else { continue };
            let exact = tail.words(start, candidates, 0);
            let folded = tail.can_fold().then(|| tail.words(start, candidates, LOWER_CASE));
            let best = [folded.flatten(), exact].into_iter().flatten();
            if let Some(words) = best.max_by_key(|words| words.firsts.len()) {
                candidates = candidates.minus(words.firsts);
                all.push(words);
            }
        }
        all
    }
}

/// A state that loops on a run and ends its token at any other ASCII.
struct Tail<'a> {
    plan: &'a LexerPlan,
    state: StateId,
    run: ByteSet,
    rule: Label,
    /// The classes that hold bytes of the run, with those bytes.
    inside: Vec<(usize, Vec<u8>)>,
    /// The columns of other ASCII, and that of the end.
    outside: Vec<usize>,
    /// The columns of anything beyond ASCII.
    high: Vec<usize>,
}

/// What has been found on the ways to the tail.
struct Spellings {
    fold: u8,
    keywords: Vec<(Vec<u8>, Label)>,
    /// The states passed, each with the rule of a word that ends there.
    states: Vec<(StateId, Label)>,
    /// How many more states may be passed.
    room: usize,
}

impl<'a> Tail<'a> {
    fn new(plan: &'a LexerPlan, state: StateId, run: ByteSet) -> Option<Tail<'a>> {
        let (mut inside, mut outside, mut high) = (vec![], vec![plan.dfa.stride - 1], vec![]);
        for (index, class) in plan.machine.alphabet().classes.iter().enumerate() {
            let ascii = class.bytes.minus(ByteSet::HIGH);
            match ascii.first() {
                Some(byte) if run.contains(byte) => inside.push((index, ascii.bytes())),
                Some(_) => outside.push(index),
                None => {}
            }
            if class.has_wide || ascii.is_empty() || ascii != class.bytes {
                high.push(index);
            }
        }
        let tail = Tail { plan, state, run, rule: Label::NONE, inside, outside, high };
        Some(Tail { rule: tail.ending(state, &tail.outside)?, ..tail })
    }

    /// The rule with which `state` ends its token in each of `columns`, if it does.
    fn ending(&self, state: StateId, columns: &[usize]) -> Option<Label> {
        let row = self.plan.dfa.row(state);
        let rule = row[row.len() - 1].label;
        let ends = |&column: &usize| row[column].target.stops() && row[column].label == rule;
        (rule != Label::NONE && columns.iter().all(ends)).then_some(rule)
    }

    /// Whether setting the bit of lower case merges the cases of letters, and no other bytes.
    fn can_fold(&self) -> bool {
        let folds = |byte: u8| self.run.contains(byte ^ LOWER_CASE) == byte.is_ascii_alphabetic();
        self.run.bytes().into_iter().all(folds)
    }

    fn words(&self, start: StateId, candidates: ByteSet, fold: u8) -> Option<Words> {
        let mut found = Spellings { fold, keywords: Vec::new(), states: Vec::new(), room: 0 };
        let mut firsts = ByteSet::EMPTY;
        for first in candidates.minus(ByteSet::HIGH).bytes() {
            let (state, twin) = (self.plan.after(start, first), first ^ fold);
            // Two first bytes that fold to one key must be alike.
            let is_alike = candidates.contains(twin) && self.plan.after(start, twin) == state;
            if first == 0 || (!is_alike && firsts.contains(twin)) {
                continue;
            }
            let known = (found.keywords.len(), found.states.len());
            found.room = limits::KEYWORD_STATES;
            if (is_alike && firsts.contains(twin))
                || (self.spell(state, &mut vec![first | fold], &mut found).is_some()
                    && found.keywords.len() <= limits::KEYWORDS)
            {
                firsts.insert(first);
            } else {
                found.keywords.truncate(known.0);
                found.states.truncate(known.1);
            }
        }
        let keywords = match &found.keywords[..] {
            _ if firsts.is_empty() => return None,
            [] => None,
            // A zero would look like the end of the key.
            _ if self.run.contains(0) => return None,
            keywords => Some(keywords::table(keywords, fold)?),
        };
        let (run, at_high_byte) = (runs::table(self.run), self.at_high_byte(&found.states));
        Some(Words { firsts, run, rule: self.rule, keywords, at_high_byte })
    }

    /// Lists the keywords that begin with `word`, which leads to `state`. Fails unless every way
    /// on comes to the tail within the length of a key.
    fn spell(&self, state: StateId, word: &mut Vec<u8>, found: &mut Spellings) -> Option<()> {
        if state == self.state {
            return Some(());
        }
        found.room = found.room.checked_sub(1).filter(|_| word.len() < KEY_BYTES)?;
        let rule = self.ending(state, &self.outside)?;
        found.states.push((state, rule));
        if rule != self.rule {
            found.keywords.push((word.clone(), rule));
        }
        let row = self.plan.dfa.row(state);
        for (class, bytes) in self.inside.iter().filter(|one| row[one.0].target != self.state) {
            let next = row[*class].target;
            for &byte in bytes {
                if found.fold != 0 && byte.is_ascii_alphabetic() {
                    (self.plan.after(state, byte ^ LOWER_CASE) == next).then_some(())?;
                    if byte.is_ascii_uppercase() {
                        continue;
                    }
                }
                word.push(byte | found.fold);
                self.spell(next, word, found)?;
                word.pop();
            }
        }
        Some(())
    }

    fn at_high_byte(&self, states: &[(StateId, Label)]) -> AtHighByte {
        let ends = |state: StateId| self.ending(state, &self.high).is_some();
        if ends(self.state) && states.iter().all(|&(state, _)| ends(state)) {
            return AtHighByte::Ends;
        }
        let (dfa, tail) = (&self.plan.dfa, self.plan.dfa.row(self.state));
        let mut names = Vec::from_iter(
            states.iter().filter(|one| one.1 == self.rule).map(|one| one.0.0 as u64),
        );
        names.sort_unstable();
        names.dedup();
        let differs = |&&high: &&usize| {
            names.iter().any(|&name| dfa.row(StateId(name as u32))[high] != tail[high])
        };
        let except = self.high.iter().filter(differs).map(|&high| ClassId(high as u16)).collect();
        AtHighByte::GoesOn { state: self.state, except }
    }
}
