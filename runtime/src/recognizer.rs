//! Whether a text matches, as `const fn`s over one automaton.
//!
//! In a constant, rustc counts each call and each round of a loop, and objects after two million.
//! Even `len` and `from_le_bytes` are calls there, so these loops read the tables by hand, and an
//! ASCII byte costs a DFA one step.

use crate::program::{NfaTable, PlainDfa, Scope, StateId, opcode};

/// The bytes of `text`. As an argument, a `&String` coerces.
#[inline(always)]
pub const fn bytes_of(text: &str) -> &[u8] {
    text.as_bytes()
}

/// Whether `dfa`, which is complete and was built for `scope`, ever accepts.
pub const fn by_dfa(plain: &PlainDfa, scope: Scope, text: &[u8]) -> bool {
    let (&PlainDfa { alphabet, stride, cells, .. }, dfa) = (plain, plain.table());
    let (end, by_bytes) = (text.len(), alphabet.wide.is_none());
    let mut state = dfa.start(text, 0).0 as usize;
    let mut at = 0;
    while at < end {
        let (class, len) = if text[at] < 0x80 || by_bytes {
            (alphabet.bytes[text[at] as usize] as usize, 1)
        } else {
            let (class, len) = alphabet.read_wide(text, at);
            (class.0 as usize, len)
        };
        let [low, high] = cells[state * stride + class];
        if low & 1 == 1 {
            return true;
        }
        state = (low as usize | (high as usize) << 8) >> 1;
        at += len;
        if state <= StateId::QUIT.0 as usize {
            if matches!(scope, Scope::Start | Scope::Whole) {
                return false;
            }
            // After invalid UTF-8, only the text can say what lies behind the next start.
            state = dfa.start(text, at).0 as usize;
        }
    }
    dfa.edge(StateId(state as u32), dfa.end_class()).accepts()
}

/// Whether `nfa`, which has at most `64 * WORDS` nodes, matches in `scope`.
///
/// The order of threads does not matter here, so sets of nodes are bits and the stack stays small.
/// A successor has a lower number, except around a loop, so one pass downwards finds the closure.
pub const fn by_nfa<const WORDS: usize>(nfa: &NfaTable, scope: Scope, text: &[u8]) -> bool {
    let NfaTable { alphabet, nodes, high_halves, sets, set_bytes, looks, .. } = *nfa;
    let (start, is_large) = (nfa.start as usize, !high_halves.is_empty());
    let (end, by_bytes) = (text.len(), alphabet.wide.is_none());
    let mut next = [0_u64; WORDS];
    // No word of `next` from this one up has a bit set.
    let mut next_top = 0;
    let mut at = 0;
    loop {
        let seeds = match scope {
            Scope::Anywhere => true,
            Scope::Aligned => at == end || text[at] & 0xC0 != 0x80,
            Scope::Start | Scope::Whole if at > 0 && next_top == 0 => return false,
            Scope::Start | Scope::Whole => at == 0,
        };
        let (class, len) = if at == end {
            (0, 0)
        } else if text[at] < 0x80 || by_bytes {
            (alphabet.bytes[text[at] as usize] as usize, 1)
        } else {
            let (class, len) = alphabet.read_wide(text, at);
            (class.0 as usize, len)
        };
        let (mut reached, mut top) = (next, next_top);
        let mut followed = [0_u64; WORDS];
        (next, next_top) = (followed, 0);
        // A macro, since a call would cost a step.
        macro_rules! add {
            ($set:ident, $top:ident, $node:expr) => {{
                $set[$node / 64] |= 1 << ($node % 64);
                if $node / 64 >= $top {
                    $top = $node / 64 + 1;
                }
            }};
        }
        if seeds {
            add!(reached, top, start);
        }
        let mut contexts = None;
        while top > 0 {
            let waiting = reached[top - 1] & !followed[top - 1];
            if waiting == 0 {
                top -= 1;
                continue;
            }
            let bit = 63 - waiting.leading_zeros() as usize;
            followed[top - 1] |= 1 << bit;
            let node = 64 * (top - 1) + bit;
            let [a, b, e, f] = nodes[node];
            let [c, d, g, _] = if is_large { high_halves[node] } else { [0; 4] };
            let argument = ((a as u32 | (b as u32) << 8 | (c as u32) << 16 | (d as u32) << 24)
                >> opcode::BITS) as usize;
            let successor = (e as u32 | (f as u32) << 8 | (g as u32) << 16) as usize;
            match a & opcode::MASK {
                opcode::READ
                    if len > 0
                        && sets[argument * set_bytes + class / 8] >> (class % 8) & 1 == 1 =>
                {
                    add!(next, next_top, successor);
                }
                opcode::SPLIT => {
                    add!(reached, top, argument);
                    add!(reached, top, successor);
                }
                opcode::LOOK => {
                    let (before, after) = match contexts {
                        Some(known) => known,
                        None => (alphabet.before(text, at), alphabet.after(text, at)),
                    };
                    contexts = Some((before, after));
                    if looks[argument][before as usize] >> after as u8 & 1 == 1 {
                        add!(reached, top, successor);
                    }
                }
                opcode::MATCH if at == end || !matches!(scope, Scope::Whole) => return true,
                _ => {}
            }
        }
        if at == end {
            return false;
        }
        at += len;
    }
}
