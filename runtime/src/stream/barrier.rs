//! Testing whether a thread can cross an offset and live to the end of a text.
//!
//! Put a thread in every state there. If all die before the end, so do the real ones. `\w+=\d+` passes
//! this test before any space, and `.*` before any line feed.
//!
//! `<[^>]*>|\w+` fails it throughout a text without `>`. But the survivors tell which threads matter:
//! only those from a `<`, and the follower can look for these alone, which is quick.

use super::automaton::{Automaton, Rivals};
use crate::program::NodeId;
use crate::steps;
use crate::walk::threads::Threads;

/// States are numbered roughly in the order of paths, so a few passes find all that lead somewhere.
const PASSES: usize = 8;

/// Runs a thread from every state at `at` to the end of `text`, and tells how many steps that took.
/// The survivors are left in `threads`, which must be empty.
pub(super) fn test(
    automaton: &impl Automaton,
    text: &[u8],
    mut at: usize,
    threads: &mut Threads<'_>,
) -> usize {
    let mut work = 0;
    automaton.fill(threads);
    while at < text.len() && !threads.is_idle() {
        work += threads.live();
        let (sight, len) = automaton.sight(text, at);
        automaton.step(threads, sight, Rivals::Spared);
        at += len;
        if threads.live() == 1 {
            at = automaton.hurry(threads, text, at, text.len()).0;
        }
    }
    work
}

/// Closes every state from which no path leads to one of `threads`, and says whether it could.
pub(super) fn close_others(automaton: &impl Automaton, threads: &mut Threads<'_>) -> bool {
    let count = automaton.size().nodes as u32;
    threads.close_all_but_current();
    for pass in 0..PASSES {
        let mut has_changed = false;
        for index in 0..count {
            let state = NodeId(if pass % 2 == 0 { index } else { count - 1 - index });
            if threads.is_closed(state)
                && automaton.any_successor(state, |next| !threads.is_closed(next))
            {
                threads.open(state);
                has_changed = true;
            }
        }
        steps::add(count as usize);
        if !has_changed {
            return true;
        }
    }
    threads.open_all();
    false
}
