//! The `sets` and `lexers` commands.

use std::path::Path;
use std::process::Command;

use prex_bench_data::{Case, Result, Suite};

use crate::generated::{Package, Profile, dependency};

const PATTERNS: usize = 30;
const SAMPLES: usize = 8;

/// Times sets of real patterns, each spread evenly over the file, beside the regex crate's.
pub fn sets(shared: &Path) -> Result<bool> {
    let mut cases = Suite::RealWorld.read(shared)?;
    cases.retain(|case| !case.is_bytes());
    let step = cases.len() / PATTERNS;
    let mut sets = String::new();
    for sample in 0..SAMPLES {
        let chosen = cases.iter().skip(sample * step / SAMPLES).step_by(step).take(PATTERNS);
        sets += &format!("prex::regex_set!{:?},\n", Vec::from_iter(chosen.map(Case::pattern)));
    }
    run("sets", &format!("fn main() -> Outcome {{ sets(&[{sets}]) }}"), shared)
}

/// Times the lexer for Veryl, and that for JSON, beside logos.
pub fn lexers(shared: &Path) -> Result<bool> {
    let rules = std::fs::read_to_string(shared.join("bench/veryl-tokens.txt"))?;
    let rules: Vec<String> = rules.lines().map(for_both).collect();
    let (mut own, mut peer) = (String::new(), String::new());
    for (index, rule) in rules.iter().enumerate() {
        let priority = rules.len() - index;
        own += &format!("#[regex({rule:?})] R{index},\n");
        peer +=
            &format!("#[regex({rule:?}, priority = {priority}, allow_greedy = true)] R{index},\n");
    }
    let program = format!(
        "#[derive(prex::Lexer)] enum Own {{ {own} }}
        #[derive(logos::Logos)] enum Peer {{ {peer} }}
        fn main() -> Outcome {{ lexers(|token: Own| token as usize, |token: Peer| token as usize) }}"
    );
    run("lexers", &program, shared)
}

/// The rule without what logos lacks. The longest match already keeps a keyword out of a name.
fn for_both(rule: &str) -> String {
    rule.replace(r"\b", "").replace(r"/\*.*?\*/", r"/\*(?:[^*\n]|\*+[^*/\n])*\*+/")
}

fn run(name: &str, program: &str, shared: &Path) -> Result<bool> {
    let dependencies = dependency("prex", "..", &[])
        + &dependency("prex-bench-several", "several", &[])
        + "logos = \"0.16\"\n";
    let package = Package::new("several", &dependencies)?;
    package.write_program(name, &format!("use prex_bench_several::*;\n{program}"))?;
    package.build(Profile::Release, &[name])?;
    Ok(Command::new(package.program(Profile::Release, name)).arg(shared).status()?.success())
}
