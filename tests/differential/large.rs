//! The ways in which larger patterns are searched, with the budgets and prices that users get.

use prex_automata::options::{Form, Options};
use prex_automata::plan::{Plan, Planner};
use prex_automata::program::{Attempts, Engine, Groups, Owned, Prefilter, Starts};
use prex_testkit::cases;
use prex_testkit::linked::Effort;

cases! {
    text r"\w{4,} secrets|[a-z]{8} while|\S+ Zhu|told (?:kiss|Jack)|(and)/(\d+)",
    text r"(?:Google|Apache|Postman|Go-http|scalaj|http%20|Python|HttpMon|TLSProber|WinHTTP|JNLP|okhttp|aihttp|reqwest|axios|unirest|curl|Wget|libwww|lwp-|fetch|rest-|java|Ruby|node)/?",
    text r"(?i)(about|after|again|asked|before|could|every|first|found|house|just|kind|know|like|little|look|made|might|more|most|much|never|other|over|said|should|some|still|such|take|than|that|them|then|there|these|they|think|this|those|time|under|very|well|were|what|when|which|will|with|would|the|and|she|was|his|her|not|ask|sea|one)\W+(\w)",
    text r"^[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?(?:\.[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?)*$",
    text r"(?s:.){1,50}?говорили(?s:.){5,200}?",
    text r"Gecko/(\d+) (Lightning)/(\d+)\.(\d+)",
    text r".* (--crate-name [^ ]+).* (-C ?extra-filename=[^ ]+).*",
}

fn plan(index: usize) -> Plan {
    let options = Options::default();
    let parsed = prex_compiler::syntax::parse(CASES[index].source, &options).unwrap();
    Planner::new(&options, Form::Code).plan(&parsed).unwrap()
}

fn prefilter(plan: &Plan) -> &Prefilter<Owned> {
    match &*plan.program.starts {
        Starts::Prefix(prefilter) => prefilter,
        Starts::Inner(inner) => &inner.prefilter,
        _ => panic!("it has no prefilter"),
    }
}

#[test]
fn they_get_the_answers_of_the_regex_crate() {
    for case in CASES {
        case.check(1, Effort { texts: 40, longest: 500 }).unwrap();
    }
}

#[test]
fn an_alternation_with_common_first_bytes_is_found_by_its_literals() {
    let Engine::Branches(_, table) = plan(0).program.engine.value else { panic!("it has a DFA") };
    assert!(table.rest.is_none() && !table.index.masks.is_empty());
}

#[test]
fn a_few_dozen_words_get_teddies_in_front_of_their_index() {
    assert!(matches!(prefilter(&plan(1)), Prefilter::Literals(index) if !index.masks.is_empty()));
}

#[test]
fn a_gap_after_the_start_gets_a_dfa_if_that_is_small() {
    assert!(plan(3).simulations().is_empty());
}

#[test]
fn a_literal_after_a_gap_is_compared_whole() {
    assert!(matches!(prefilter(&plan(4)), Prefilter::Bytes(probes) if probes.len() == 16));
}

#[test]
fn the_tables_of_a_rule_are_packed_and_share_their_cells() {
    let program = plan(5).program;
    let (Engine::Dfa(attempts, ..), Groups::WithSpan(Some(tagged))) =
        (&*program.engine, &*program.groups)
    else {
        panic!("it has no tables")
    };
    let Attempts::Packed(anchored) = &**attempts else { panic!("it is not packed") };
    assert!(anchored.packing.is_packed && anchored.packing.is_narrow);
    assert_eq!(anchored.cells, tagged.dfa.cells);
}

#[test]
fn the_groups_of_a_rule_go_to_the_backtracker_if_their_dfa_is_large() {
    let program = plan(6).program;
    assert!(matches!((&*program.engine, &*program.groups), (Engine::Dfa(..), Groups::Nfa(_))));
}
