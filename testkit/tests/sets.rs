//! Random sets, run on tables that were just built.

use prex_automata::limits::Budget;
use prex_automata::options::{Engine, Options, Text};
use prex_automata::set::SetPlan;
use prex_compiler::{link, syntax};
use prex_testkit::several::{SetSearch, check_set};
use prex_testkit::{Pattern, round_rng, set_search};

type Search = Box<dyn Fn(&[u8], usize) -> (bool, Vec<usize>)>;

fn plan(sources: &[&str], options: Options, budget: Budget) -> SetPlan {
    let parse = |source: &&str| syntax::parse(source, &options).unwrap();
    SetPlan::new(&sources.iter().map(parse).collect::<Vec<_>>(), &options, budget).unwrap()
}

fn search(plan: &SetPlan) -> Search {
    if !plan.table.aligned {
        let set = link::bytes_set_of(plan);
        Box::new(move |text, at| set_search!(bytes, set)(text, at))
    } else {
        let set = link::set_of(plan);
        Box::new(move |text, at| set_search!(text, set)(text, at))
    }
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
        if plans[0].table.union.is_some() {
            plans.push(SetPlan { members: Vec::new(), ..plan(&sources, options, Budget::DEFAULT) });
            unions += 1;
        }
        let searches: Vec<Search> = plans.iter().map(search).collect();
        let searches: Vec<SetSearch> = searches.iter().map(|search| &**search).collect();
        check_set(rng, &sources, bytes, &searches, 16);
    }
    assert!(unions > rounds / 3, "only {unions} sets had one DFA");
}

#[test]
fn a_long_list_of_words_is_one_dfa() {
    let rng = &mut round_rng(9, 0);
    let mut words = vec![String::new(); 2_000];
    words.iter_mut().for_each(|word| word.extend((0..8).map(|_| rng.lowercase())));
    let sources: Vec<&str> = words.iter().map(String::as_str).collect();
    let plan = plan(&sources, Options::default(), Budget::DEFAULT);
    assert!(plan.table.union.is_some() && plan.members.is_empty());
    let text = format!("{} {}x{}", words[1_999], &words[5][..7], words[1]);
    assert_eq!(search(&plan)(text.as_bytes(), 0), (true, vec![1, 1_999]));
}

#[test]
fn a_set_at_the_limit_works_and_one_past_it_is_refused() {
    let (options, most) = (Options::default(), prex_automata::limits::SET_PATTERNS);
    let patterns = vec![syntax::parse("a", &options).unwrap(); most + 1];
    let full = SetPlan::new(&patterns[1..], &options, Budget::DEFAULT).unwrap();
    assert_eq!(search(&full)(b"a", 0), (true, Vec::from_iter(0..most)));
    let fault = SetPlan::new(&patterns, &options, Budget::DEFAULT).err().unwrap();
    assert_eq!(fault.error.message(), "the set has 2049 patterns, over the limit of 2048");
}
