//! The `speed` command. Only the chosen patterns are compiled, so a narrow run builds quickly.

use harness::Result;
use harness::data::{Case, read_cases};
use pico_args::Arguments;

use crate::arguments::some_of;
use crate::generated::{dependency, harness};
use crate::timed::{Timed, holding, hyperscan};

/// In the order that they run: `start` needs patterns that nothing has touched yet.
const REAL_WORLD_ROWS: &[&str] =
    &["start", "is-match", "captures", "full-match", "full-captures", "lines", "scan", "threads"];

const AROUND_ROWS: &[&str] = &["around-is-match", "around-captures", "around-scan", "tokenizers"];

/// Their peers are PCRE2 and fancy-regex, as are those of the rows for look-around.
const GROUP_ROWS: &[&str] = &["fields", "grok"];

/// Each file of cases, its folder, and the rows that run on it.
const FILES: [(&str, &str, &[&str]); 6] = [
    ("rebar", "bench", &["rebar"]),
    ("hard", "bench", &["hard"]),
    ("real-world", "conformance", REAL_WORLD_ROWS),
    ("look-around", "conformance", AROUND_ROWS),
    ("lines", "bench", &["fields"]),
    ("grok", "bench/rules", &["grok"]),
];

pub fn run(mut arguments: Arguments) -> Result<bool> {
    let mut rows = some_of(&mut arguments, "--row", &FILES.map(|(.., rows)| rows).concat())?;
    let names: Vec<String> = arguments.values_from_str("--name")?;
    let quarter: usize = arguments.opt_value_from_str("--quarter")?.unwrap_or(0);
    if quarter > 3 {
        return Err("--quarter takes 0 to 3".into());
    }
    let mut features = vec!["timing"];
    let needs_fancy = |row: &&str| AROUND_ROWS.contains(row) || GROUP_ROWS.contains(row);
    if arguments.contains("--regex-only") {
        rows.retain(|row| !needs_fancy(row));
    } else {
        features.extend(rows.iter().any(needs_fancy).then_some("around"));
        features.extend(["pcre2"].into_iter().chain(hyperscan()));
    }
    let mut timed = Timed::new(arguments, usize::MAX)?;
    let package = timed.package("speed", &(dependency("prex", "..", &[]) + &harness(&features)))?;
    for (name, folder, own_rows) in FILES {
        let own_rows = rows.iter().filter(|row| own_rows.contains(row));
        timed.settings.chosen = own_rows.map(|&row| row.to_owned()).collect();
        let mut cases = read_cases(&timed.settings.shared.join(format!("{folder}/{name}.jsonl")))?;
        let (module, options) = match name {
            "look-around" => ("around", ", syntax = fancy"),
            "lines" => ("groups", ""),
            "grok" => ("groups", ", syntax = fancy"),
            _ => ("speed", ""),
        };
        cases.retain(|case| module != "around" || case.name().starts_with("real/"));
        if name == "grok" {
            cases.iter_mut().for_each(Case::translate_oniguruma);
        }
        let mut name = name.to_owned();
        if name == "real-world" {
            cases.retain(|case| case.index % 4 == quarter);
            name += &format!("-{quarter}");
        }
        let whole = cases.len();
        cases.retain(|case| case.is_named(&names));
        let cases = Vec::from_iter(cases.into_iter().step_by(timed.every));
        if cases.len() < whole {
            // A program of its own keeps a narrow run from undoing the build of a full one.
            name += "-some";
        }
        if !timed.settings.chosen.is_empty() && !cases.is_empty() {
            timed.write_cases(&package, &name, &cases)?;
            timed.run(&package, &name, &holding(module, &cases, options))?;
        }
    }
    timed.finish()
}
