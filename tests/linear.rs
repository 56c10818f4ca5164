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
