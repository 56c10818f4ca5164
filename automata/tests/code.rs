//! What a DFA weighs as code.

use prex_automata::code::{Origin, Routine};
use prex_automata::lexer::{LexerPlan, Rule};
use prex_automata::limits::ROUTINE_STATES;
use prex_automata::options::Options;
use prex_compiler::syntax::parse;

fn weight(pattern: &str) -> Option<usize> {
    let options = Options::default();
    let rule = Rule::new(pattern.into(), parse(pattern, &options).unwrap().expr, &options).unwrap();
    let plan = LexerPlan::new(&[rule]).unwrap();
    let routine = Routine::new(&plan.dfa, plan.machine.alphabet(), plan.text, Origin::Anywhere);
    routine.map(|routine| routine.weight())
}

#[test]
fn a_chain_weighs_one_state_and_a_share_for_each_test() {
    // Each also has the state that accepts.
    assert_eq!(weight("abcdefghijkl"), Some(2));
    assert_eq!(weight("[0-9]{12}"), Some(5));
    assert_eq!(weight("a{40}"), Some(3));
}

#[test]
fn the_deepest_nesting_fits_a_small_stack_and_no_deeper_is_tried() {
    let nested = |states: usize| weight(&format!("[0-9]{{1,{}}}", states - 1));
    assert_eq!(nested(ROUTINE_STATES), Some(ROUTINE_STATES));
    assert_eq!(nested(ROUTINE_STATES + 1), None);
}
