//! The `hunt` command: many patterns on ordinary texts, and the worst ratios among them.

use harness::Result;
use harness::data::{CORPUS, Case, RuleList, Suite};
use pico_args::Arguments;

use crate::arguments::some_of;
use crate::generated::{calling, dependency, harness};
use crate::random_patterns::{KINDS, Vocabulary};
use crate::timed::{Timed, holding};

const REAL_SOURCES: [&str; 3] = ["real-world", "user-agents", "secrets"];
const LISTED: usize = 12;
const PATTERNS_OF_A_KIND: usize = 20;

pub fn run(mut arguments: Arguments) -> Result<bool> {
    let sources = [&REAL_SOURCES[..], &KINDS.map(|(name, _)| name)].concat();
    let sources = some_of(&mut arguments, "--source", &sources)?;
    let texts = some_of(&mut arguments, "--text", &CORPUS)?;
    let names: Vec<String> = arguments.values_from_str("--name")?;
    let seed = arguments.opt_value_from_str("--seed")?.unwrap_or(1);
    let count = arguments.opt_value_from_str("--count")?.unwrap_or(PATTERNS_OF_A_KIND);
    let linked = arguments.contains("--linked");
    let mut timed = Timed::new(arguments, LISTED)?;
    timed.settings.chosen = texts.into_iter().map(String::from).collect();
    let shared = timed.settings.shared.clone();

    let (name, prex) = if linked {
        let crates = dependency("prex-automata", "../automata", &[])
            + &dependency("prex-compiler", "../compiler", &["link"])
            + &dependency("prex-runtime", "../runtime", &["std"]);
        ("hunt-linked", crates)
    } else {
        ("hunt", dependency("prex", "..", &[]))
    };
    let package = timed.package(name, &(prex + &harness(&["timing"])))?;
    let vocabulary = Vocabulary::new(&shared)?;
    for source in sources {
        let mut cases = match KINDS.iter().find(|(name, _)| *name == source) {
            Some(&(_, kind)) => Case::numbered(vocabulary.patterns(kind, seed, count)),
            None if source == "real-world" => Suite::RealWorld.read(&shared)?,
            None => Case::numbered(source.parse::<RuleList>()?.read(&shared)?),
        };
        cases.retain(|case| case.is_named(&names));
        let cases = Vec::from_iter(cases.into_iter().step_by(timed.every));
        if cases.is_empty() {
            continue;
        }
        let file = timed.write_cases(&package, source, &cases)?;
        println!("\nThe patterns of {source} are in {}", file.display());
        if linked {
            timed.run(&package, name, &calling("linked", ""))?;
        } else {
            timed.run(&package, &format!("hunt-{source}"), &holding("hunt", &cases, ""))?;
        }
    }
    timed.finish()
}
