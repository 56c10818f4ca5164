//! The rows of the `speed` command that take lines apart: which work each does, and its target.

use regex::Regex;

use super::contestant::{Compile, Contestant, Model, Work};
use super::inputs::{Inputs, parse};
use super::measure::{Method, measure};
use super::report::{Line, Row, Target};
use super::{fancy, pcre2};
use crate::Result;
use crate::data::{Case, haystack_file, lines, read_cases, rust_sources};
use crate::settings::Settings;

/// The most lines of one text that a rule gets. There are hundreds of rules, and some peers are slow.
const RULE_LINES: usize = 500;
/// The column of PCRE2-JIT.
const RIVAL: usize = 1;

/// Runs a program of the `speed` command. `own` holds prex's form of each case.
pub fn main(own: &[&dyn Contestant], _: Compile) -> Result<()> {
    let settings = Settings::read()?;
    let cases = read_cases(&settings.cases)?;
    let line = |case: &Case, prex: &dyn Contestant, texts: Vec<&[u8]>, millis| {
        let work = Work::new(Model::Captures, texts, true)?;
        let peers = [fancy::fancy_regex, pcre2::compile].map(|peer| Some(peer(case.pattern())));
        let ([first, second], budget) = (peers, settings.budget(millis));
        let timing =
            measure(prex, &[first, second, None], &work, None, Method { budget, threads: 1 });
        Result::Ok(Line::new(case, &work, timing))
    };
    let mut all_right = true;
    for name in &settings.chosen {
        let mut report = Vec::new();
        let (title, mean, floor) = match name.as_str() {
            "fields" => {
                for (case, &prex) in cases.iter().zip(own) {
                    report.push(line(case, prex, lines(&case.haystack(&settings.shared)?), 100)?);
                }
                ("captures on each line of a file", 3.0, 1.0)
            }
            "grok" => {
                let (log, code) = (haystack_file(&settings.shared, "access.log")?, rust_sources()?);
                for (case, &prex) in cases.iter().zip(own) {
                    let inputs =
                        Inputs::new(&parse(&without_conditions(case.pattern()))?, RULE_LINES);
                    let texts =
                        [("log", lines(&log)), ("code", lines(&code)), ("own", inputs.texts())];
                    for (label, mut texts) in texts {
                        texts.truncate(RULE_LINES);
                        if let dropped @ 1.. = fancy::drop_hostile(case.pattern(), &mut texts)? {
                            println!(
                                "left out: {dropped} {label} lines that stall fancy-regex on {}",
                                case.name()
                            );
                        }
                        if !texts.is_empty() {
                            report.push(line(case, prex, texts, 4)?.labelled(label));
                        }
                    }
                }
                ("captures of each grok rule on a log, on code and on its own inputs", 2.0, 0.2)
            }
            _ => return Err(format!("no row is called {name}").into()),
        };
        let target = Target { mean: None, floor: Some(floor), rival: RIVAL, ahead_of_all: false };
        let peers = [("fancy", None), ("PCRE2-JIT", Some(mean)), ("", None)];
        all_right &=
            Row { name, title, target, lines: report }.print_beside(peers, settings.listed);
    }
    if all_right { Ok(()) } else { Err("some answers are wrong".into()) }
}

/// A pattern of the regex crate that matches about the same: look-around matches nothing, and other groups are plain.
fn without_conditions(pattern: &str) -> String {
    let opening = Regex::new(r"\\.|\(\?(?:(?<around><?[=!])|(?<plain>>|<[^>]*>))|\{[^0-9]");
    let replace = |found: &regex::Captures<'_>| match (found.name("around"), found.name("plain")) {
        (Some(_), _) => r"(?:|[a&&b]".to_owned(),
        (_, Some(_)) => "(?:".to_owned(),
        _ if found[0].starts_with('{') => format!(r"\{}", &found[0]),
        _ if &found[0] == r"\h" => "[[:xdigit:]]".to_owned(),
        _ => found[0].to_owned(),
    };
    opening.expect("the pattern is valid").replace_all(pattern, replace).into_owned()
}
