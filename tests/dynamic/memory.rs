//! A regex gives all its memory back.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use prex::Regex;

thread_local! {
    /// Counted by thread, as other tests run alongside.
    static BYTES_HELD: Cell<isize> = const { Cell::new(0) };
}

struct Weighing;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Weighing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES_HELD.set(BYTES_HELD.get() + layout.size().cast_signed());
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES_HELD.set(BYTES_HELD.get() - layout.size().cast_signed());
        // SAFETY: `pointer` came from `System` in `alloc`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Weighing = Weighing;

#[test]
fn the_last_clone_frees_the_automata_and_the_last_captures_the_names() {
    let before = BYTES_HELD.get();
    let held = || BYTES_HELD.get() - before;
    let regex = Regex::new(r"(?<user>\w+)@\w+").unwrap();
    let (clone, captures) = (regex.clone(), regex.full_captures("ann@host").unwrap());
    drop(regex);
    assert!(clone.is_match("a@b") && held() > 10_000, "{}", held());
    drop(clone);
    assert!(&captures["user"] == "ann" && held() < 200, "{}", held());
    drop(captures);
    assert_eq!(held(), 0);
}
