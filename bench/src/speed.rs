//! The `speed` command. Only the chosen patterns are compiled, so a narrow run builds quickly.

use harness::Result;
use harness::data::read_cases;
use pico_args::Arguments;

use crate::arguments::some_of;
use crate::generated::{dependency, harness};
use crate::timed::{Timed, holding, hyperscan};

/// In the order that they run: `start` needs patterns that nothing has touched yet.
const REAL_WORLD_ROWS: &[&str] =
    &["start", "is-match", "captures", "full-match", "full-captures", "lines", "scan", "threads"];

const AROUND_ROWS: &[&str] = &["around-is-match", "around-captures", "around-scan", "tokenizers"];

/// Each file of cases, its folder, and the rows that run on it.
const FILES: [(&str, &str, &[&str]); 4] = [
    ("rebar", "bench", &["rebar"]),
    ("hard", "bench", &["hard"]),
    ("real-world", "conformance", REAL_WORLD_ROWS),
    ("look-around", "conformance", AROUND_ROWS),
];

pub fn run(mut arguments: Arguments) -> Result<bool> {
    let mut rows = some_of(&mut arguments, "--row", &FILES.map(|(.., rows)| rows).concat())?;
    let names: Vec<String> = arguments.values_from_str("--name")?;
    let quarter: usize = arguments.opt_value_from_str("--quarter")?.unwrap_or(0);
    if quarter > 3 {
        return Err("--quarter takes 0 to 3".into());
    }
    let mut features = vec!["timing"];
    if arguments.contains("--regex-only") {
        rows.retain(|row| !AROUND_ROWS.contains(row));
    } else {
        features.extend(rows.iter().any(|row| AROUND_ROWS.contains(row)).then_some("around"));
        features.extend(["pcre2"].into_iter().chain(hyperscan()));
    }
    let mut timed = Timed::new(arguments, usize::MAX)?;
    let package = timed.package("speed", &(dependency("prex", "..", &[]) + &harness(&features)))?;
    for (name, folder, own_rows) in FILES {
        let own_rows = rows.iter().filter(|row| own_rows.contains(row));
        timed.settings.chosen = own_rows.map(|&row| row.to_owned()).collect();
        let mut cases = read_cases(&timed.settings.shared.join(format!("{folder}/{name}.jsonl")))?;
        let module = if name == "look-around" { "around" } else { "speed" };
        cases.retain(|case| module == "speed" || case.name().starts_with("real/"));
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
            timed.run(&package, &name, &holding(module, &cases))?;
        }
    }
    timed.finish()
}
