//! The commands that only build and run a file of `programs/`.

use std::path::Path;

use harness::Result;
use harness::data::{Case, Suite};

use crate::generated::{Package, Profile, calling, dependency, harness};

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
    let source = calling("sets", &format!("&[{sets}]"));
    run("sets", "regex = \"1\"\n", &source, Some(shared))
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
    let source = format!(
        "#[derive(prex::Lexer)] enum Own {{ {own} }}\n#[derive(logos::Logos)] enum Peer {{ {peer} }}\n{}",
        calling("lexers", "|token: Own| token as usize, |token: Peer| token as usize")
    );
    run("lexers", "logos = \"0.16\"\nserde_json = \"1\"\n", &source, Some(shared))
}

/// The rule without what logos lacks. The longest match already keeps a keyword out of a name.
fn for_both(rule: &str) -> String {
    rule.replace(r"\b", "").replace(r"/\*.*?\*/", r"/\*(?:[^*\n]|\*+[^*/\n])*\*+/")
}

/// Shows how the time of a search grows with the text.
pub fn linear() -> Result<bool> {
    run("linear", &dependency("prex-testkit", "../testkit", &[]), &calling("linear", ""), None)
}

/// Shows how the cost of a parse tree grows with the text.
pub fn trees() -> Result<bool> {
    run("trees", "cpu-time = \"1\"\npeak_alloc = \"0.3\"\n", &calling("trees", ""), None)
}

/// Times the compiler, unoptimised as in a macro.
pub fn expansions(shared: &Path) -> Result<bool> {
    let dependencies = dependency("prex-automata", "../automata", &[])
        + &dependency("prex-compiler", "../compiler", &[])
        + &harness(&[]);
    let package = Package::new("expansions", &dependencies)?;
    package.write_program("expansions", &calling("expansions", ""))?;
    Ok(package.command(Profile::Debug, "expansions")?.arg(shared).status()?.success())
}

/// Runs `source` in release, with prex, the harness and `dependencies`.
fn run(name: &str, dependencies: &str, source: &str, shared: Option<&Path>) -> Result<bool> {
    let dependencies = dependency("prex", "..", &[]) + &harness(&[]) + dependencies;
    let package = Package::new(name, &dependencies)?;
    package.write_program(name, source)?;
    Ok(package.command(Profile::Release, name)?.args(shared).status()?.success())
}
