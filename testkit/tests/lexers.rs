//! Random lexers, run on tables that were just built.

use prex_automata::expr::ByteSet;
use prex_automata::lexer::{AtHighByte, Effect, LexerPlan, Operators, Rule, Words};
use prex_automata::limits::Budget;
use prex_automata::options::{Engine, Options, Policy};
use prex_automata::program::{LexerTable, link::Link};
use prex_compiler::syntax;
use prex_runtime::lexer::{Scanner, shortcuts};
use prex_testkit::several::{Lexeme, SlowLexer};
use prex_testkit::{Pattern, round_rng};

fn lex(rules: &'static LexerTable, text: &str) -> Vec<Lexeme> {
    let mut scanner = Scanner::START;
    let lexemes = std::iter::from_fn(|| {
        let rule = scanner.step(rules, text.as_bytes());
        scanner.lexeme(rule)
    });
    lexemes.map(|one| ((one.rule as usize).checked_sub(1), one.start..one.end)).collect()
}

fn rule(source: &str, first: bool, engine: Engine) -> Option<Rule> {
    let policy = Some(if first { Policy::First } else { Policy::Posix });
    let options = Options { policy, engine, ..Options::default() };
    Rule::new("a rule".into(), syntax::parse(source, &options).ok()?.expr, &options).ok()
}

#[test]
fn random_lexers_agree_with_trying_every_rule() {
    let (mut hidden, mut mixed) = (0, 0);
    for round in 0..60 {
        let rng = &mut round_rng(7, round);
        let mut written: Vec<(String, bool)> = Vec::new();
        while written.len() as u64 <= round % 6 {
            let (pattern, first) = (Pattern::random(rng), rng.bool());
            if !pattern.bytes && rule(&pattern.source, first, Engine::Auto).is_some() {
                written.push((pattern.source, first));
            }
        }
        let mut written: Vec<(&str, bool)> = written.iter().map(|one| (&*one.0, one.1)).collect();
        let build = |written: &[(&str, bool)], engines: [Engine; 2], budget| {
            let rules = written.iter().zip(engines.iter().cycle());
            let rules: Vec<_> =
                rules.flat_map(|(one, &engine)| rule(one.0, one.1, engine)).collect();
            LexerPlan::with_budget(&rules, budget)
        };
        // The oracle keeps the rules that were called hidden, so it notices if one wins.
        let (oracle, all) = (SlowLexer::new(&written), written.clone());
        let mut kept: Vec<usize> = (0..written.len()).collect();
        while let Err(fault) = build(&written, [Engine::Auto; 2], Budget::DEFAULT) {
            assert!(fault.error.message().contains("never win"), "{all:?}: {}", fault.error);
            written.remove(fault.index);
            kept.remove(fault.index);
            hidden += 1;
        }
        let plans = [
            build(&written, [Engine::Auto; 2], Budget::DEFAULT),
            build(&written, [Engine::Auto; 2], Budget::TINY),
            build(&written, [Engine::Nfa; 2], Budget::DEFAULT),
            build(&written, [Engine::Nfa, Engine::Auto], Budget::DEFAULT),
        ]
        .map(Result::unwrap);
        mixed += u32::from((1..written.len()).contains(&plans[1].nfa_rules.len()));
        let lexers = plans.map(|plan| plan.lower().link_ref());
        for _ in 0..8 {
            let text = oracle.random_text(rng);
            let expected = oracle.lex(&text);
            for (variant, rules) in lexers.iter().enumerate() {
                let mut found = lex(rules, &text);
                found.iter_mut().for_each(|one| one.0 = one.0.map(|rule| kept[rule]));
                assert_eq!(found, expected, "build {variant} of {all:?} on {text:?}");
            }
        }
    }
    assert!(hidden > 0 && mixed > 5, "{hidden} hidden rules, {mixed} lexers with both engines");
}

#[test]
fn the_memo_of_unclosed_tokens_changes_no_answer() {
    let written =
        [(r"/\*.*?\*/", true), (r#""[^"]*""#, false), (r"\[[^\]]*\]", false), ("[/*]", false)];
    let rules: Vec<_> = written.iter().flat_map(|one| rule(one.0, one.1, Engine::Auto)).collect();
    let (rules, oracle) =
        (LexerPlan::new(&rules).unwrap().lower().link_ref(), SlowLexer::new(&written));
    for piece in ["/* ", "[", "/* [ é", "[ \"x\" /* ", "/*[[\n"] {
        let text = piece.repeat(60);
        assert_eq!(lex(rules, &text), oracle.lex(&text), "{piece:?}");
    }
}

#[test]
fn blanks_are_passed_without_a_walk_only_where_that_changes_nothing() {
    for (skip, other, blanks) in [
        (r"\s+", r"\bb+|[^\s]", 6),
        ("[ a]+", "b a|b", 2),
        (" +", " +b", 0),
        ("[ ab]", "ab+", 2),
        (r"\b[ ab]", "[ ab]", 0),
        (r"[ a]+|b", "bb", 2),
        (" [ a]*", "a", 0),
        (r"[ a]+\b", "[ ab]", 0),
        (r"\B[ a]+", "[ ab]", 0),
    ] {
        let mut rules = [skip, other].map(|source| rule(source, false, Engine::Auto).unwrap());
        rules[0].effect = Effect::Skip;
        let plan = LexerPlan::new(&rules).unwrap();
        assert_eq!(plan.blanks.len(), blanks, "{skip:?}");
        let (rules, oracle) =
            (plan.lower().link_ref(), SlowLexer::new(&[(skip, false), (other, false)]));
        for round in 0..40 {
            let text = oracle.random_text(&mut round_rng(8, round));
            let mut both = [lex(rules, &text), oracle.lex(&text)];
            both.iter_mut().for_each(|lexemes| lexemes.retain(|one| one.0 != Some(0)));
            assert_eq!(both[0], both[1], "{skip:?} on {text:?}");
        }
    }
}

#[test]
fn shortcuts_agree_with_the_tables() {
    const NAMES: [&str; 5] =
        ["[a-c_][a-c_0]*", "[a-cA-C]+", r"\pL\w*", "[a-cA_][-a-cA_0$é]*", r"[a-c]+\b"];
    const SYMBOLS: [&str; 14] =
        ["a", "b", "c", "a", "A", "B", "_", "0", "é", "-", "$", "=", " ", "\0"];
    let (mut keywords_found, mut folded, mut operators_found) = (0, 0, 0);
    for round in 0..80 {
        let rng = &mut round_rng(9, round);
        let mut spell = |symbols: &[&str]| -> String {
            let longest = [2, 4, 18][rng.usize(..3)];
            (0..rng.usize(1..=longest)).map(|_| symbols[rng.usize(..symbols.len())]).collect()
        };
        let words = Vec::from_iter([3, 3, 3, 3, 8, 12].map(|symbols| spell(&SYMBOLS[..symbols])));
        let flag = if round % 3 == 0 { "(?i)" } else { "" };
        let sources = words.iter().map(|word| format!("{flag}{}", regex::escape(word)));
        let others = [NAMES[round as usize % NAMES.len()], "-=|=é", "[-=$]"].map(String::from);
        let mut rules =
            Vec::from_iter(sources.chain(others).flat_map(|one| rule(&one, false, Engine::Auto)));
        let plan = loop {
            match LexerPlan::new(&rules) {
                Ok(plan) => break plan,
                Err(hidden) => drop(rules.remove(hidden.index)),
            }
        };
        let (table, operators) = (plan.lower().link_ref(), Operators::new(&plan).table.link());
        let kinds = Words::all(&plan, plan.dfa.starts[0], ByteSet::ALL);
        for index in 0..200 {
            let word = &words[index % words.len()];
            let text = match index % 5 {
                0 => spell(&SYMBOLS),
                1 => word.to_uppercase(),
                2 => format!("{word} {}", spell(&SYMBOLS)),
                _ => word.clone() + &spell(&SYMBOLS),
            };
            let (first, bytes) = (lex(table, &text).remove(0), text.as_bytes());
            let check = |rule: u16, end| {
                assert_eq!((Some(usize::from(rule) - 1), 0..end), first, "{words:?} on {text:?}")
            };
            if let Some(offer) =
                operators.as_ref().and_then(|all| shortcuts::operator(all, bytes, 0))
            {
                check(offer.rule, offer.end);
                operators_found += 1;
            }
            for kind in kinds.iter().filter(|kind| kind.firsts.contains(bytes[0])) {
                let (end, name) =
                    (shortcuts::run_end(&kind.run.link(), bytes, 1), kind.rule.0 as u16);
                let rule = kind.keywords.link().map_or(name, |keywords| {
                    folded += u32::from(keywords.fold != 0);
                    shortcuts::keyword(&keywords, bytes, 0, end, name)
                });
                if kind.at_high_byte == AtHighByte::Ends || bytes.get(end).is_none_or(u8::is_ascii)
                {
                    check(rule, end);
                    keywords_found += u32::from(rule != name);
                }
            }
        }
    }
    let counts = [keywords_found, folded, operators_found];
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}
