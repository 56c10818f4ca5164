//! Tokens of one byte, which a lookup tells apart where a jump would be mispredicted.

use std::rc::Rc;

use super::plan::LexerPlan;
use crate::costs::code::MOST_FOLLOWERS;
use crate::dfa::Edge;
use crate::expr::ByteSet;
use crate::program::{FollowerTable, OperatorTable, Owned};

/// The punctuation that is a token by itself, unless one of a few bytes follows.
pub struct Operators {
    /// The part of it that no byte goes on from.
    pub closed: ByteSet,
    /// Its rules and followers, if there is any.
    pub table: Option<OperatorTable<Owned>>,
}

impl Operators {
    /// The operators of `plan` that do not depend on the text before them.
    pub fn new(plan: &LexerPlan) -> Operators {
        let (dfa, alphabet) = (&plan.dfa, plan.machine.alphabet());
        let (mut bytes, mut open) = (ByteSet::EMPTY, ByteSet::EMPTY);
        let (mut rules, mut masks, mut sets) = (vec![[0; 2]; 256], [0; 256], [0; 256]);
        let mut known: Vec<ByteSet> = Vec::new();
        for byte in ByteSet::ALL.minus(ByteSet::HIGH).minus(plan.blanks).bytes() {
            let states = dfa.starts.map(|start| plan.after(start, byte));
            let row = dfa.row(states[0]);
            let alone: Edge = row[dfa.stride - 1];
            if byte.is_ascii_alphanumeric() || !alone.accepts || states != [states[0]; 7] {
                continue;
            }
            let mut followers = ByteSet::EMPTY;
            for (class, edge) in alphabet.classes.iter().zip(row) {
                if !(edge.target.stops() && edge.accepts && edge.label == alone.label) {
                    let is_high = class.has_wide || class.bytes.is_empty();
                    let high = if is_high { ByteSet::HIGH } else { ByteSet::EMPTY };
                    followers = followers.union(class.bytes).union(high);
                }
            }
            if followers.minus(ByteSet::HIGH).len() > MOST_FOLLOWERS {
                continue;
            }
            bytes.insert(byte);
            rules[byte as usize] = (alone.label.0 as u16).to_le_bytes();
            if !followers.is_empty() {
                if !known.contains(&followers) {
                    known.push(followers);
                }
                // Sets that share a bit only send more tokens the long way.
                let index = known.iter().take_while(|set| **set != followers).count();
                let bit = 1 << (index % u8::BITS as usize);
                masks[byte as usize] = bit;
                followers.bytes().into_iter().for_each(|next| sets[next as usize] |= bit);
                open.insert(byte);
            }
        }
        let followers = FollowerTable { masks: Rc::new(masks), sets: Rc::new(sets) };
        let followers = (!open.is_empty()).then_some(followers);
        let table = (!bytes.is_empty()).then_some(OperatorTable { rules, followers });
        Operators { closed: bytes.minus(open), table }
    }
}
