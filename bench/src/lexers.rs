//! The `lexers` command: the speed of three lexers beside logos, and what they cost to build.

use std::fs::read_to_string;

use harness::Result;
use pico_args::Arguments;

use crate::arguments::shared_folder;
use crate::cost::{self, Build, added_kilobytes, program};
use crate::generated::{Profile, bench_folder, calling, dependency};
use crate::programs;

const LOGOS: &str = "logos = \"0.16\"\n";
const REBUILDS: usize = 3;

/// The lexers of one crate, as source.
struct Side {
    name: &'static str,
    dependency: String,
    /// The enum for Veryl, and an expression for its tokens in `text`.
    veryl: (String, &'static str),
    /// The module with the lexers of `examples/script`.
    script: String,
}

/// Prints the measures. Says whether the two crates gave the same tokens.
pub fn run(mut arguments: Arguments) -> Result<bool> {
    let speed_only = arguments.contains("--speed-only");
    let shared = shared_folder(arguments)?;
    let (mut own, mut peer) = (String::new(), String::new());
    let rules = read_to_string(shared.join("bench/veryl-tokens.txt"))?;
    let count = rules.lines().count();
    for (index, rule) in rules.lines().map(for_both).enumerate() {
        let priority = count - index;
        own += &format!("#[regex({rule:?})] R{index},\n");
        peer +=
            &format!("#[regex({rule:?}, priority = {priority}, allow_greedy = true)] R{index},\n");
    }
    let own = Side {
        name: "prex",
        dependency: dependency("prex", "..", &[]),
        veryl: (format!("#[derive(prex::Lexer)] enum Own {{ {own} }}\n"), "Own::lex(text)"),
        script: read_to_string(bench_folder().join("../examples/script/tokens.rs"))?,
    };
    let peer = Side {
        name: "logos",
        dependency: LOGOS.to_owned(),
        veryl: (
            format!("#[derive(logos::Logos)] enum Peer {{ {peer} }}\n"),
            "<Peer as logos::Logos>::lexer(text).spanned()",
        ),
        script: read_to_string(bench_folder().join("programs/lexers/peer_script.rs"))?,
    };
    let main = calling("lexers/mod", "|token: Own| token as usize, |token: Peer| token as usize");
    let source = format!("{}{}{main}", own.veryl.0, peer.veryl.0);
    let dependencies = format!("{LOGOS}fastrand = \"2\"\nserde_json = \"1\"\n");
    let agree = programs::run("lexers", &dependencies, &source, Some(&shared))?;
    if !speed_only {
        for ((name, unit, own), (.., peer)) in own.costs()?.into_iter().zip(peer.costs()?) {
            let ratio = own / peer;
            println!("  {name:36} prex {own:6.2} {unit:2}  logos {peer:6.2} {unit:2} {ratio:5.2}x");
        }
    }
    Ok(agree)
}

/// The rule without what logos lacks. The longest match already keeps a keyword out of a name.
fn for_both(rule: &str) -> String {
    rule.replace(r"\b", "").replace(r"/\*.*?\*/", r"/\*(?:[^*\n]|\*+[^*/\n])*\*+/")
}

impl Side {
    /// The name, the unit and the value of each measure. Times are those of the CPU.
    fn costs(&self) -> Result<Vec<(String, &'static str, f64)>> {
        let package = cost::package(&format!("lexers-{}", self.name), &self.dependency)?;
        let count = "|token| total += size_of_val(std::hint::black_box(&token))";
        let veryl = format!("{}.for_each({count});", self.veryl.1);
        let script = format!("script::scan(text, |token, _, _| ({count})(token));");
        let module = format!("#[allow(dead_code)] mod script {{\n{}}}\n", self.script);
        let programs = [("Veryl", &self.veryl.0, veryl), ("Script", &module, script)];
        let mut costs = Vec::new();
        for profile in [Profile::Debug, Profile::Release] {
            for (index, (name, items, body)) in programs.iter().enumerate() {
                let file = name.to_lowercase();
                let write =
                    |edit| package.write_program(&file, &format!("{items}{}", program(body, edit)));
                write(0)?;
                if index == 0 {
                    let seconds = Build::clean(&package, profile, &file)?.cpu_seconds;
                    costs.push((format!("{name}, clean {} build", profile.name()), "s", seconds));
                }
                let mut best = f64::INFINITY;
                for edit in 1..=REBUILDS {
                    write(edit)?;
                    best = best.min(Build::of(&package, profile, &file)?.cpu_seconds);
                }
                costs.push((format!("{name}, {} rebuild", profile.name()), "s", best));
            }
        }
        for (name, ..) in programs {
            let added = added_kilobytes(&package, &name.to_lowercase())?;
            costs.push((format!("{name}, added to a stripped binary"), "kB", added));
        }
        Ok(costs)
    }
}
