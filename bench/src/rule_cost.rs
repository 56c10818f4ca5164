//! The `rule-cost` command: what a whole list of rules adds to a build, and to a program.

use harness::Result;
use harness::data::RuleList;
use harness::race::verdict;
use pico_args::Arguments;

use crate::arguments::{chosen_or, every, shared_folder, some_of};
use crate::cost::{self, Build, COUNT_GROUPS, array_searches, print_beside, program};
use crate::generated::{Package, Profile, dependency};

const MOST_KILOBYTES_A_RULE: f64 = 5.0;

pub fn run(mut arguments: Arguments) -> Result<bool> {
    let lists = chosen_or(arguments.values_from_str("--list")?, &RuleList::ALL);
    let forms = some_of(&mut arguments, "--as", &["calls", "set"])?;
    let profiles = some_of(&mut arguments, "--profile", &["debug", "release"])?;
    let prex_only = arguments.contains("--prex-only");
    let every = every(&mut arguments)?;
    let shared = shared_folder(arguments)?;
    let package = cost::package("cost-rules", &dependency("prex", "..", &[]))?;

    println!("CPU time of the program's own crate, beside a clean build of the regex crate");
    for (profile, title, target) in
        [(Profile::Debug, "debug rebuild", 0.25), (Profile::Release, "release build", 1.0)]
    {
        if !profiles.contains(&profile.name()) {
            continue;
        }
        let peer = if prex_only { None } else { Some(clean_regex_build(profile)?) };
        for &list in &lists {
            let patterns = Vec::from_iter(list.read(&shared)?.into_iter().step_by(every));
            for &form in &forms {
                let name = format!("{}-as-{form}", list.name());
                let searches = match form {
                    "set" => set_searches(&package.write_set(&name, &patterns)?),
                    _ => array_searches("prex", &patterns),
                };
                let own = own_crate(&package, profile, &name, &searches)?;
                let title = format!("{} {} as {form}, {title}", patterns.len(), list.name());
                match peer {
                    Some(peer) => print_beside(&title, "s", [own, peer], target),
                    None => println!("{title:<40} {own:>8.2} s"),
                }
                if profile == Profile::Release {
                    let size = cost::added_kilobytes(&package, &name)? / patterns.len() as f64;
                    let verdict = verdict(size <= MOST_KILOBYTES_A_RULE);
                    let title = "  added for each rule, stripped";
                    println!(
                        "{title:<40} {size:>8.2} kB  target {MOST_KILOBYTES_A_RULE} kB {verdict}"
                    );
                }
            }
        }
    }
    Ok(true)
}

fn clean_regex_build(profile: Profile) -> Result<f64> {
    Ok(Build::clean(&cost::package("cost-regex", cost::REGEX)?, profile, "none")?.cpu_seconds)
}

/// The CPU time to build a program again after an edit, once its dependencies are built.
fn own_crate(package: &Package, profile: Profile, name: &str, searches: &str) -> Result<f64> {
    // A release build is not incremental, so it gains nothing from a first build of the rules.
    let before = if profile == Profile::Debug { searches } else { "total += text.len();" };
    package.write_program(name, &program(before, 0))?;
    Build::of(package, profile, name)?;
    package.write_program(name, &program(searches, 1))?;
    Ok(Build::of(package, profile, name)?.cpu_seconds)
}

fn set_searches(set: &str) -> String {
    format!(
        "let set = std::hint::black_box({set});\n    \
         for regex in set.matches(text).iter().filter_map(|rule| set.get(rule)) {{\n        {COUNT_GROUPS}\n    }}"
    )
}
