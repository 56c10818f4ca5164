//! Patterns within the limits on which a careless stage takes exponential or quadratic time.

use prex_automata::expr::Lengths;
use prex_automata::options::{Form, Options};
use prex_automata::plan::{Plan, Planner};
use prex_compiler::syntax::parse;

fn plan(pattern: &str) -> Plan {
    let options = Options::default();
    Planner::new(&options, Form::Code).plan(&parse(pattern, &options).unwrap()).unwrap()
}

#[test]
fn repeats_nested_deeply_still_get_a_prefilter() {
    for close in [")+", ")+c?"] {
        let plan = plan(&("(?:".repeat(60) + "q|z" + &close.repeat(60)));
        assert!(plan.taken().contains(&"prefix") && plan.simulations().is_empty());
    }
}

#[test]
fn a_body_that_is_never_written_out_is_not_measured_for_each_round() {
    let plan = plan(&format!("(?:(?:{}){{0}}a){{30000}}", "b".repeat(50_000)));
    assert_eq!(plan.facts.lengths, Lengths { min: 30_000, max: Some(30_000) });
}

#[test]
fn thousands_of_classes_are_told_apart() {
    let class = |bits: u32| {
        let members = (0..13).filter(|bit| bits >> bit & 1 == 1).map(|bit| 0x4E00 + 2 * bit);
        format!("[я{}]", members.filter_map(char::from_u32).collect::<String>())
    };
    let plan = plan(&(0..1 << 13).map(class).collect::<String>().repeat(2));
    assert_eq!(plan.machine.alphabet().sets.len(), 1 << 13);
}
