//! Const matching. An assertion in a `const` block is checked by the build.

use prex::{bytes, is_full_match, is_match};

#[test]
fn each_kind_of_automaton_runs_in_a_constant() {
    macro_rules! on_each_engine {
        ($($check:ident!($pattern:expr, $yes:expr, $no:expr $(, $name:ident = $value:tt)*);)*) => {$(
            const {
                assert!($check!($pattern, $yes $(, $name = $value)*));
                assert!(!$check!($pattern, $no $(, $name = $value)*));
                assert!($check!($pattern, $yes, engine = nfa $(, $name = $value)*));
                assert!(!$check!($pattern, $no, engine = nfa $(, $name = $value)*));
            }
        )*};
    }
    use bytes::is_match as in_bytes;
    on_each_engine! {
        is_full_match!(r"\d+\.\d+", "1.٩5", "1.95a");
        is_full_match!("(?:x|xy)?", "xy", "y");
        is_full_match!("", "", "a");
        is_match!("^ab", "abc", "cab");
        is_match!(r"\bé\w*$", "à été", "bébé");
        is_match!("(?mR)^b$", "a\r\nb\r\n", "a\r\nbc");
        is_match!(r"(?-u:\B)", "aéé", "aéa");
        is_match!("[xy]*x[xy]{24}z", "yxyyyyyyyyyyyyyyyyyyyyyyyyz", "xyyyyyyyyyyyyyyyyyyyyyyyyyz");
        is_match!("[a-z-[aeiou]]+", "xyz", "xyz!", syntax = xsd);
        is_match!(r"(a|[\]){2}", r"-a\", "a-a", syntax = ere);
        is_full_match!("(a|ab)(c|bcd)*", "ABCD", "ABD", policy = posix, ignore_case = true);
        in_bytes!(r"\bb\b", b"a\xFFb", b"a\x80b");
        in_bytes!(r"\bé(?-u:\xFF)", b" \xC3\xA9\xFF", b"a\xC3\xA9\xFF");
    }
}

const fn repeated<const N: usize>(byte: u8) -> [u8; N] {
    [byte; N]
}

#[test]
fn a_constant_text_may_be_long() {
    // A walker that took five times the documented steps would trip rustc's lint.
    const { assert!(!bytes::is_match!(r"\w+ing\d", &repeated::<400_000>(b'a'))) }
    const { assert!(bytes::is_full_match!("[a-z]+", &repeated::<50_000>(b'a'), engine = nfa)) }
}

#[test]
fn engine_dfa_needs_only_the_one_automaton() {
    // The reverse DFA of the first is huge, and so is the second's once it reads past a match.
    assert!(is_full_match!("[xy]{24}x[xy]*", &"x".repeat(25), engine = dfa));
    assert!(is_match!("x|[xy]*x[xy]{24}", "yx", engine = dfa));
}

#[test]
fn a_large_nfa_fits_a_small_stack() {
    let search =
        || [600, 599].map(|len| is_full_match!("(a?){600}a{600}", &"a".repeat(len), engine = nfa));
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(search).unwrap();
    assert_eq!(thread.join().unwrap(), [true, false]);
}

#[test]
fn the_text_is_any_expression_of_the_caller_evaluated_once() {
    fn first<A, B>(first: A, _: B) -> A {
        first
    }
    const ALPHABET: &str = "abc";
    const AUTOMATON: &[u8] = b"abc";
    let (text, words, mut calls) = (String::from("abc"), vec![b'b'], 0);
    assert!(is_match!("b", ALPHABET) && bytes::is_match!("b", AUTOMATON));
    assert!(is_match!("b", &text) && bytes::is_match!("b", &words));
    assert!(is_match!("B", first::<&str, u8>("b", 0), ignore_case = true,));
    assert!(is_match!("B", ignore_case = true, if calls < 1 { "b" } else { "" }, engine = nfa));
    assert!(is_match!("b", {
        calls += 1;
        &text
    }));
    assert_eq!(calls, 1);
}
