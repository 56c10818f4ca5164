//! Hard searches take steps in proportion to their text, and give the right answer on a small stack.

use prex::{Lexer, Regex, regex};
use prex_runtime::steps;
use prex_testkit::hostile::Hostile;

const STACK: usize = 128 * 1024;
const LENGTH: usize = 20_000;

static CASES: &[Hostile] = &prex_testkit::hostile_cases!();

/// Four times the text may take five times the steps, where quadratic time would take sixteen.
#[track_caller]
fn assert_linear(what: &str, work: impl Fn(usize)) -> u64 {
    let [short, long] = [2_000, 8_000].map(|length| steps::of(|| work(length)));
    // The backtracker may have sufficed for the short text alone. That step up comes only once.
    if long > 5 * short {
        let longer = steps::of(|| work(32_000));
        assert!(longer <= 5 * long, "{what}: {short} steps, then {long}, then {longer}");
    }
    long
}

#[test]
fn searches_are_linear() {
    for case in CASES {
        for (regex, engine) in case.engines.iter().zip(Hostile::ENGINES) {
            let mut total = 0;
            for matching in [false, true] {
                let (what, text) =
                    (format!("{regex} on {engine}, matching: {matching}"), |length| {
                        case.text(length, matching)
                    });
                total += assert_linear(&what, |length| _ = regex.is_match(&text(length)));
                total += assert_linear(&what, |length| _ = regex.shortest_match(&text(length)));
                total += assert_linear(&what, |length| _ = regex.find(&text(length)));
                total += assert_linear(&what, |length| _ = regex.captures(&text(length)));
                total += assert_linear(&what, |length| _ = regex.full_captures(&text(length)));
            }
            assert!(total >= 8_000, "{regex} on {engine}: steps are not being counted");
        }
    }
}

#[test]
fn iteration_is_linear_where_matches_are_settled_far_ahead() {
    let cases: [(&Regex, &str); 4] = [
        (regex!(".*[^A-Z]|[A-Z]"), "A"),
        (regex!("a[a-z]*0|a"), "a"),
        (regex!("(?:ab)+c|a"), "ab"),
        (regex!(r"\w+!|\w"), "é"),
    ];
    for (regex, unit) in cases {
        let count =
            |length: usize| assert_eq!(regex.find_iter(&unit.repeat(length)).count(), length);
        assert!(assert_linear(regex.as_str(), count) >= 8_000);
    }
}

#[test]
fn iteration_is_linear_where_look_around_reaches_far() {
    macro_rules! cases {
        ($(($pattern:literal, $unit:literal),)+) => {
            [$(([regex!($pattern), regex!($pattern, engine = nfa)], $unit)),+]
        };
    }
    let cases = cases![
        ("a(?=.*b)", "a"),
        ("(a)(?!.*c)", "a"),
        (r"(?=.*b)\w(?<!b)", "é"),
        ("a(?=(?:aaa)*b)", "aaa"),
        ("a(?=.*c)|x", "ax"),
        (".*c|a(?=[ab])", "a"),
        ("x.*c|a(?![c])", "xa"),
        ("(?<=^a*)(a)", "a"),
    ];
    for (engines, unit) in cases {
        for regex in engines {
            let text = |length: usize| unit.repeat(length) + "b";
            let count =
                |length: usize| assert!(regex.find_iter(&text(length)).count() >= length - 1);
            assert!(assert_linear(regex.as_str(), count) >= 8_000);
        }
    }
}

#[test]
fn iteration_with_groups_is_linear_where_each_look_ahead_is_short() {
    let cases =
        [regex!(r"(\w)(?=\w\w)", engine = nfa), regex!(r"(?<=a{1,3})(?>(a)|ab)", engine = nfa)];
    for regex in cases {
        let count =
            |length: usize| assert!(regex.captures_iter(&"a".repeat(length)).count() >= length - 2);
        assert!(assert_linear(regex.as_str(), count) >= 8_000);
    }
}

#[test]
fn fuel_does_not_grow_with_the_states_that_look_around_makes() {
    let regex = prex::bytes::regex!(r"(?!(?:(?:\s+|\W.+|(?-u:\x80)){2,}a){1,3})", engine = nfa);
    let text = [b' '; 100];
    let steps = steps::of(|| assert!(regex.is_match(&text)));
    assert!(steps < 200_000, "{steps} steps");
}

#[test]
fn lexers_do_not_read_unclosed_tokens_again_and_again() {
    #[derive(Lexer)]
    enum Token {
        #[regex(r"/\*.*?\*/")]
        Comment,
        #[regex(r"\[[^\]]*\]")]
        Brackets,
        #[regex("[/* ]")]
        Other,
    }
    for unit in ["/* ", "[", "/* [ é"] {
        let count = |length: usize| {
            assert_eq!(Token::lex(&unit.repeat(length)).count(), length * unit.chars().count())
        };
        assert!(assert_linear(unit, count) >= 8_000);
    }
}

fn search_on_a_small_stack(engine: usize) {
    let search = move || {
        for case in CASES {
            let regex = case.engines[engine];
            for matching in [false, true] {
                let text = case.text(LENGTH, matching);
                let whole = matching.then_some(0..text.len());
                let what = format!("{regex} on {}, matching: {matching}", Hostile::ENGINES[engine]);
                assert_eq!(regex.is_match(&text), matching, "{what}");
                assert_eq!(regex.is_full_match(&text), matching, "{what}");
                assert_eq!(regex.find(&text).map(|found| found.range()), whole, "{what}");
                let captured = regex.captures(&text).map(|found| found.get_match().range());
                assert_eq!(captured, whole, "{what}");
            }
        }
    };
    std::thread::Builder::new().stack_size(STACK).spawn(search).unwrap().join().unwrap();
}

#[test]
fn the_default_engine_needs_little_stack() {
    search_on_a_small_stack(0);
}

#[test]
fn the_nfa_needs_little_stack() {
    search_on_a_small_stack(1);
}

/// Each pattern's NFA takes nearly all the memory that it may have on the stack.
#[test]
fn the_largest_fallback_on_the_stack_stays_under_the_documented_bound() {
    let search = || {
        let text = "ab".repeat(400) + "xaay";
        let forced = prex::regex!(r"([\s\S]{0,200})(x)([\s\S]{0,200})y(a)?(b)?", engine = nfa);
        assert_eq!(forced.captures(&text).unwrap().get(1).unwrap().range(), 600..800);
        let outgrown = prex::regex!(r"([\s\S]{0,500})(x)([\s\S]{0,60})y(a)?(b)?");
        assert_eq!(outgrown.captures(&text).unwrap().get(1).unwrap().range(), 300..800);
    };
    std::thread::Builder::new().stack_size(80 * 1024).spawn(search).unwrap().join().unwrap();
}
