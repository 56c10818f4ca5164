//! The bytes with which an attempt may begin, each worked out when it is first met.

use super::automaton::Automaton;
use crate::walk::threads::Threads;

/// What is known of a byte. Only `NO` is zero, so that one test does for several bytes.
const NO: u8 = 0;
const YES: u8 = 1;
const UNKNOWN: u8 = 2;
/// How many bytes share a test.
const GROUP: usize = 8;

pub(super) struct FirstBytes([u8; 256]);

impl FirstBytes {
    pub(super) const UNKNOWN: FirstBytes = FirstBytes([UNKNOWN; 256]);

    /// How many of `bytes` come before the first with which an attempt may begin.
    #[inline]
    pub(super) fn skip(
        &mut self,
        bytes: &[u8],
        automaton: &impl Automaton,
        threads: &mut Threads<'_>,
    ) -> usize {
        let mut at = 0;
        while let Some(&byte) = bytes.get(at) {
            let known = &mut self.0[byte as usize];
            if *known == UNKNOWN {
                *known = if automaton.may_begin_with(byte, threads) { YES } else { NO };
            }
            if *known == YES {
                break;
            }
            at += 1;
            while at % GROUP == 0
                && let Some(group) = bytes[at..].first_chunk::<GROUP>()
                && group.iter().fold(NO, |all, &byte| all | self.0[byte as usize]) == NO
            {
                at += GROUP;
            }
        }
        at
    }
}
