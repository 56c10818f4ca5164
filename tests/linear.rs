//! Hard searches end, with the right answer, on a small stack. Quadratic time on texts of this
//! length would take minutes; the benchmark in `bench/` measures the growth.

use prex_testkit::hostile::Hostile;

const STACK: usize = 128 * 1024;
const LENGTH: usize = 50_000;

static CASES: &[Hostile] = &prex_testkit::hostile_cases!();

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
