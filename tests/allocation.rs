//! Searches do not allocate, not even the first. This is a program of its own because it replaces
//! the allocator.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use prex::{bytes, regex};

thread_local! {
    /// Counted by thread, as other tests run alongside.
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes to the system allocator unchanged. The provided `realloc` and
// `alloc_zeroed` call `alloc`, so they are counted too.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System` in `alloc`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<T>(run: impl FnOnce() -> T) -> usize {
    let before = ALLOCATIONS.get();
    black_box(run());
    ALLOCATIONS.get() - before
}

/// Runs every search that needs no heap.
macro_rules! search {
    ($re:expr, $text:expr) => {{
        let (re, text) = ($re, black_box($text));
        let mut locs = re.capture_locations();
        black_box((re.is_match(text), re.is_match_at(text, 1), re.is_full_match(text)));
        black_box((re.find(text), re.find_at(text, 1), re.shortest_match(text)));
        black_box((re.captures(text), re.captures_at(text, 1), re.full_captures(text)));
        black_box((re.captures_read(&mut locs, text), locs.clone(), re.clone()));
        black_box((re.find_iter(text).last(), re.split(text).last(), re.splitn(text, 2).last()));
        for caps in re.captures_iter(text) {
            black_box((caps.iter().flatten().last(), caps.name("name")));
        }
        re.is_match(text)
    }};
}

/// Checks a pattern on each engine and kind of text: on `$sample`, which it matches, alone and
/// inside a long text, and on a text that it does not match.
macro_rules! assert_no_allocation {
    ($pattern:literal, $sample:expr) => {
        let filler = "· ".repeat(300);
        let long = format!("{filler}{}\n{filler}", $sample);
        for (text, matches) in [($sample, true), (&*long, true), (&*filler, false)] {
            let count = allocations(|| {
                assert_eq!(search!(regex!($pattern), text), matches);
                assert_eq!(search!(regex!($pattern, engine = nfa), text), matches);
                assert_eq!(search!(bytes::regex!($pattern), text.as_bytes()), matches);
            });
            assert_eq!(count, 0, "{} on {text:?}", $pattern);
        }
    };
}

#[test]
fn the_counter_counts() {
    assert_eq!(allocations(|| Box::new(1)), 1);
}

#[test]
fn searches_without_groups() {
    assert_no_allocation!("needle", "needle");
    assert_no_allocation!("(?i)north|south|east|west", "EAST");
    assert_no_allocation!(r"\b\w+\b", "слово");
    assert_no_allocation!(r"[\w.+-]+@[\w-]+\.[\w.-]+", "a.b@example.org");
}

#[test]
fn searches_with_up_to_16_groups() {
    assert_no_allocation!(r"(?<name>\w+)=(\d+)?", "k=12");
    assert_no_allocation!("(a*)(a|ab)(b*)(c)?(d)", "aabbd");
    assert_no_allocation!(r"(?<![a-z])(?=(\w+)!)(?>\w)", "go!");
    assert_no_allocation!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p+)", "abcdefghijklmnop");
}

#[test]
fn searches_whose_dfa_would_blow_up() {
    let sample = "xy".repeat(20);
    assert_no_allocation!("[xy]*x[xy]{24}", &*sample);
    assert_no_allocation!("([xy]*)x([xy]{24})", &*sample);
}

#[test]
fn more_groups_take_one_allocation_or_none_with_locations() {
    let re = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)");
    let text = "abcdefghijklmnopq";
    assert_eq!(allocations(|| re.captures(text).unwrap()), 1);
    assert_eq!(allocations(|| (re.find(text).unwrap(), re.captures_iter(text).count())), 0);
    let mut locs = re.capture_locations();
    assert_eq!(allocations(|| re.captures_read(&mut locs, text).unwrap()), 0);
}

#[test]
fn replacing_allocates_only_its_result() {
    let re = regex!(r"(\w)=(\w)");
    assert_eq!(allocations(|| re.replace_all("nothing here", "$2=$1")), 0);
    assert_eq!(allocations(|| re.replace_all("a=b c=d e=f", "$2=$1")), 1);
}

#[test]
fn sets_and_lexers() {
    #[derive(prex::Lexer)]
    #[skip(" +")]
    enum Token {
        #[regex("[0-9]+")]
        Number,
        #[regex("<[^>]*>|[xy]*x[xy]{24}", engine = nfa)]
        Other,
    }
    let text = "12 <a> ? xy ".repeat(40);
    let count = allocations(|| {
        assert_eq!(Token::lex(&text).flatten().count(), 80);
        for text in [&text, &text[..12]] {
            assert!(prex::regex_set![r"\d ", "z", "<.*>"].matches(text).iter().eq([0, 2]));
            assert!(prex::regex_set!["z", "y", engine = nfa].is_match(text));
        }
    });
    assert_eq!(count, 0);
}

#[test]
fn partial_input() {
    let text = "xy".repeat(300) + " é ";
    for re in [regex!(r"\b\w+\b"), regex!(r"\b\w+\b", engine = nfa), regex!("[xy]*x[xy]{24}y")] {
        let count = allocations(|| {
            let mut matcher = re.matcher();
            matcher.feed(&text[..600]);
            assert!(matcher.clone().is_match() && matcher.can_match());
            assert!(matches!(re.find_partial(&text, 0), prex::Partial::Match(_)));
        });
        assert_eq!(count, 0, "{re}");
    }
}
