//! What each stage makes of a few small patterns.
//!
//! `INSTA_UPDATE=always cargo test -p prex-automata` records the snapshots anew. Read the difference.

mod show;

use prex_automata::dfa::Goal;
use prex_automata::expr::Expr;
use prex_automata::lexer::{LexerPlan, Rule};
use prex_automata::limits::Budget;
use prex_automata::options::{Form, Options, Policy};
use prex_automata::plan::{Plan, Planner};
use prex_automata::program::render::Renderer;
use prex_compiler::syntax::parse;

fn plan_with(source: &str, policy: Policy, budget: Budget) -> Plan {
    let options = Options { policy: Some(policy), ..Options::default() };
    let planner = Planner { budget, ..Planner::new(&options, Form::Tables) };
    planner.plan(&parse(source, &options).unwrap()).unwrap()
}

fn plan(source: &str) -> Plan {
    plan_with(source, Policy::First, Budget::DEFAULT)
}

fn tree(source: &str) -> Expr {
    parse(source, &Options::default()).unwrap().expr
}

fn snapshot(name: &str, sources: &[&str], show: impl Fn(&str) -> String) {
    let sections =
        sources.iter().map(|source| format!("## {source}\n{}\n", show(source).trim_end()));
    insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!(name, Vec::from_iter(sections).join("\n"));
    });
}

#[test]
fn trimming_keeps_what_a_text_must_hold() {
    snapshot("trim", &[".*merge.*", r"[a-z]+@[a-z]{2,}", "(?:a*b|c+)d?"], |source| {
        let front = tree(source).front_trimmed().unwrap();
        format!(
            "front: {}\nboth: {}",
            show::expr(&front),
            show::expr(&front.back_trimmed().unwrap())
        )
    });
}

#[test]
fn factoring_shares_first_characters() {
    snapshot("factor", &["car|cat|do|dog|dot|a|an|ant|(bee)"], |source| {
        let mut expr = tree(source);
        expr.factor();
        show::expr(&expr)
    });
}

#[test]
fn alphabets_tell_apart_only_what_the_pattern_does() {
    snapshot("alphabet", &["[a-c]x|[b-d]", "é", r"\d\b", "(?m)a$"], |source| {
        show::alphabet(plan(source).machine.alphabet())
    });
}

#[test]
fn nfas_keep_the_order_of_preference() {
    let shown = |plan: Plan| show::nfa(&plan.machine.nfa, plan.machine.alphabet());
    snapshot("nfa", &["a(b|c)*", "a+?b{1,2}$"], |source| shown(plan(source)));
    snapshot("nfa_posix", &["(a|ab)(b?)"], |source| {
        shown(plan_with(source, Policy::Posix, Budget::DEFAULT))
    });
}

#[test]
fn determinization_and_minimization() {
    let shown = |plan: &Plan, goal| {
        show::dfa(&plan.machine.spans(goal).build(None), plan.machine.alphabet())
    };
    snapshot("dfa", &["ab|cb", "a|ab", "(?-u)a\\b"], |source| shown(&plan(source), Goal::Anchored));
    snapshot("dfa_unanchored", &["aab"], |source| shown(&plan(source), Goal::Unanchored));
    snapshot("dfa_partial", &["[ab]*a[ab]{3}"], |source| {
        shown(&plan_with(source, Policy::First, Budget::TINY), Goal::Anchored)
    });
    snapshot("dfa_reverse", &["ab+"], |source| {
        let machine = plan(source).machine;
        show::dfa(&machine.reverse(Budget::DEFAULT).unwrap(), machine.alphabet())
    });
}

#[test]
fn tags_become_moves() {
    let shown = |plan: Plan| {
        let tagged = plan.machine.group_dfa(plan.facts.tags.unwrap()).unwrap();
        show::tagged(&tagged, plan.machine.alphabet())
    };
    snapshot("tags", &["^(a+)b", "^(a*)aab"], |source| shown(plan(source)));
    snapshot("tags_posix", &["^(a|ab)(b?)"], |source| {
        shown(plan_with(source, Policy::Posix, Budget::DEFAULT))
    });
}

#[test]
fn restart_proofs_mark_edges() {
    snapshot("restarts", &["[a-z]+@", "aab", "ab[a-z]*0", "a[a-z]*0|a"], |source| {
        let machine = plan(source).machine;
        let mut dfa = machine.spans(Goal::Anchored).build(None);
        let restarts = dfa.prove_restarts(&machine.first_states(&dfa));
        format!("{restarts:?}\n{}", show::dfa(&dfa, machine.alphabet()))
    });
}

#[test]
fn prefilters_look_for_what_is_rare() {
    let sources = [
        "Sherlock Holmes",
        "(?i)watchdog",
        "cat|dog|bird",
        "[a-z]{12}",
        "[a-z]+@x",
        "(?m)^ab",
        "^a",
        "a+$",
        "a*",
        r"(?-u)\w{5}\s+\w{5}\s+\w{5}",
        "Mozilla.{1,200}Quill@Q",
    ];
    snapshot("prefilter", &sources, |source| show::starts(&plan(source).program.starts));
}

#[test]
fn a_plan_takes_the_cheapest_legal_candidates() {
    let sources =
        [r"\w+", "(a+)b", "Mozilla.{1,200}Safari", "a|ab", "a(?=.*b)", r"^(\w{30,50})\.(.*)"];
    snapshot("plan", &sources, |source| {
        let pattern = parse(source, &Options::default()).unwrap();
        Planner::new(&Options::default(), Form::Code).plan(&pattern).unwrap().taken().join("\n")
    });
}

#[test]
fn a_lexer_is_the_product_of_its_rules() {
    snapshot("lexer", &["if , [a-z]+ , [0-9]+"], |sources| {
        let rule =
            |source: &str| Rule::new(source.to_owned(), tree(source), &Options::default()).unwrap();
        let plan = LexerPlan::new(&Vec::from_iter(sources.split(" , ").map(rule))).unwrap();
        show::labelled(&plan.dfa, plan.machine.alphabet(), &|label| format!("rule {}", label.0))
    });
}

#[test]
fn lowering_shares_tables() {
    snapshot("lower", &["^ab*"], |source| {
        // The classes of bytes are mostly 0, in runs too long to read.
        show::tokens(&Renderer::constant("PROGRAM", &plan(source).program))
            .replace(&r"\x00".repeat(16), "…")
    });
}
