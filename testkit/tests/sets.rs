//! Random sets, run on tables that were just built.

use prex_automata::costs::Costs;
use prex_automata::limits::Budget;
use prex_automata::options::{Engine, Form, Options, Text};
use prex_automata::plan::Planner;
use prex_automata::set::SetPlan;
use prex_compiler::{link, syntax};
use prex_testkit::several::{SetSearch, check_set};
use prex_testkit::{Pattern, round_rng, set_search};

type BoxedSetSearch = Box<dyn Fn(&[u8], usize) -> (bool, Vec<usize>)>;

fn plan(sources: &[&str], options: Options, budget: Budget) -> SetPlan {
    let parse = |source: &&str| syntax::parse(source, &options).unwrap();
    let skew = if budget == Budget::TINY { "index of literals, tiny budget" } else { "" };
    let planner = Planner::new(&options, Form::Tables).skewed(skew);
    SetPlan::new(&sources.iter().map(parse).collect::<Vec<_>>(), &planner).unwrap()
}

/// Also holds `first_match` and `get` to what `matches` says.
fn search(plan: &SetPlan) -> BoxedSetSearch {
    macro_rules! checked {
        ($kind:ident, $set:expr, $text:expr) => {{
            let set = $set;
            Box::new(move |bytes, at| {
                let text = $text(bytes);
                let all = Vec::from_iter(set.matches(text));
                assert_eq!(set.first_match(text), all.first().copied(), "{set:?} on {text:?}");
                let own =
                    (0..set.len()).filter(|&index| set.get(index).unwrap().find(text).is_some());
                assert_eq!(Vec::from_iter(own), all, "{set:?} on {text:?}");
                set_search!($kind, set)(bytes, at)
            })
        }};
    }
    if plan.table.aligned {
        checked!(text, link::set_of(plan), |bytes| str::from_utf8(bytes).unwrap())
    } else {
        checked!(bytes, link::bytes_set_of(plan), std::convert::identity)
    }
}

#[test]
fn lists_of_rules_agree_with_the_regex_crate() {
    for (round, count) in [(0, 45), (1, 70)] {
        let (rng, bytes) = (&mut round_rng(10, round), round == 1);
        let rules = std::iter::repeat_with(|| Pattern::rule(rng).source)
            .filter(|rule| rule.len() < 60 && !rule.contains(r"\w"));
        let rules = Vec::from_iter(rules.take(count));
        let sources = Vec::from_iter(rules.iter().map(String::as_str));
        let text = if bytes { Text::Bytes } else { Text::Str };
        let plan = plan(&sources, Options { text, ..Options::default() }, Budget::DEFAULT);
        assert!(plan.table.literals.is_some());
        check_set(rng, &sources, bytes, &[&*search(&plan)], 25);
    }
}

#[test]
fn sets_tied_to_one_end_agree_with_the_regex_crate() {
    let mut from_end = [0, 0];
    for round in 0..24 {
        let (rng, bytes) = (&mut round_rng(11, round), round % 3 == 0);
        let bounded = |one: &Pattern| {
            !one.bytes
                && one.parse().unwrap().properties().maximum_len().is_some_and(|len| len < 40)
        };
        let parts =
            Vec::from_iter(std::iter::repeat_with(|| Pattern::random(rng)).filter(bounded).take(5));
        let tie = |part: &Pattern| {
            if round % 2 == 0 {
                format!("^(?:{})", part.source)
            } else {
                format!("(?:{})$", part.source)
            }
        };
        let mut rules = Vec::from_iter(parts[1..].iter().map(tie));
        rules.insert(2, parts[0].source.clone());
        let sources = Vec::from_iter(rules.iter().map(String::as_str));
        let text = if bytes { Text::Bytes } else { Text::Str };
        let plan = plan(&sources, Options { text, ..Options::default() }, Budget::DEFAULT);
        from_end[plan.table.from_end as usize] += plan.table.anchored.len();
        check_set(rng, &sources, bytes, &[&*search(&plan)], 16);
    }
    assert!(
        from_end[0] > 5 && from_end[1] > 5,
        "{from_end:?} DFAs from the start and from the end"
    );
}

#[test]
fn a_pattern_too_large_for_a_regex_still_serves_in_a_set() {
    let set = link::set_of(&plan(&["b", "a.{0,1000000}"], Options::default(), Budget::DEFAULT));
    assert_eq!(set.first_match("-a-"), Some(1));
    assert!(set.get(0).is_some() && set.get(1).is_none() && set.get(2).is_none());
}

#[test]
fn random_sets_agree_with_the_regex_crate() {
    let (rounds, mut unions) = (70, 0);
    for round in 0..rounds {
        let rng = &mut round_rng(6, round);
        let (bytes, count) = (round % 3 == 0, if round % 40 == 7 { 40 } else { 1 + round % 5 });
        let patterns = std::iter::repeat_with(|| Pattern::random(rng));
        let patterns: Vec<_> =
            patterns.filter(|one| bytes || !one.bytes).take(count as _).collect();
        let sources: Vec<&str> = patterns.iter().map(|one| one.source.as_str()).collect();
        let text = if bytes { Text::Bytes } else { Text::Str };
        let options = Options { text, ..Options::default() };
        let mut plans = vec![
            plan(&sources, options, Budget::DEFAULT),
            plan(&sources, options, Budget::TINY),
            plan(&sources, Options { engine: Engine::Nfa, ..options }, Budget::DEFAULT),
        ];
        let parsed =
            Vec::from_iter(sources.iter().map(|one| syntax::parse(one, &options).unwrap()));
        plans.push(
            SetPlan::new(
                &parsed,
                &Planner { costs: Costs::Random(round), ..Planner::new(&options, Form::Tables) },
            )
            .unwrap(),
        );
        if plans[0].table.union.is_some() {
            let mut alone = plan(&sources, options, Budget::DEFAULT);
            alone.table.prefilters.clear();
            plans.push(alone);
            unions += 1;
        }
        let searches: Vec<BoxedSetSearch> = plans.iter().map(search).collect();
        let searches: Vec<SetSearch> = searches.iter().map(|search| &**search).collect();
        check_set(rng, &sources, bytes, &searches, 16);
    }
    assert!(unions > rounds / 3, "only {unions} sets had one DFA");
}

#[test]
fn a_long_list_of_words_is_found_by_its_literals() {
    let rng = &mut round_rng(9, 0);
    let mut words = vec![String::new(); 2_000];
    words.iter_mut().for_each(|word| word.extend((0..8).map(|_| rng.lowercase())));
    let sources: Vec<&str> = words.iter().map(String::as_str).collect();
    let plan = plan(&sources, Options::default(), Budget::DEFAULT);
    assert!(plan.table.literals.is_some() && plan.table.prefilters.is_empty());
    let text = format!("{} {}x{}", words[1_999], &words[5][..7], words[1]);
    assert_eq!(search(&plan)(text.as_bytes(), 0), (true, vec![1, 1_999]));
}

#[test]
fn a_set_at_the_limit_works_and_one_past_it_is_refused() {
    let (options, most) = (Options::default(), prex_automata::limits::SET_PATTERNS);
    let patterns = vec![syntax::parse("a", &options).unwrap(); most + 1];
    let full = SetPlan::new(&patterns[1..], &Planner::new(&options, Form::Tables)).unwrap();
    assert_eq!(search(&full)(b"a", 0), (true, Vec::from_iter(0..most)));
    let fault = SetPlan::new(&patterns, &Planner::new(&options, Form::Tables)).err().unwrap();
    assert_eq!(fault.error.message(), "the set has 2049 patterns, over the limit of 2048");
}
