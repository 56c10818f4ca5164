//! The rows of the `speed` command for look-around: which work each does, and its target.

use super::contestant::{Compile, Contestant, Model, Work};
use super::measure::{Method, measure};
use super::report::{Line, Row, Target};
use super::{fancy, pcre2};
use crate::Result;
use crate::data::{Case, corpus_text, haystack_file, read_cases};
use crate::settings::Settings;

/// Each peer, and how many times faster than it prex should be.
const PEERS: [(&str, Option<f64>); 3] =
    [("fancy", Some(10.0)), ("PCRE2-JIT", Some(1.5)), ("resharp", None)];

/// Enough tokens to defeat the branch predictor, in a pass so short that some escape the rest of the machine.
const SPLIT_BYTES: usize = 256 << 10;

const LANGUAGES: [(&str, &str); 3] =
    [("English", "en-sampled.txt"), ("Russian", "ru-sampled.txt"), ("Chinese", "zh-sampled.txt")];

/// Runs a program of the `speed` command. `own` holds prex's form of each case.
pub fn main(own: &[&dyn Contestant], _: Compile) -> Result<()> {
    if fancy::serve_probe()? {
        return Ok(());
    }
    let settings = Settings::read()?;
    let cases = read_cases(&settings.cases)?;
    let method = Method { budget: settings.budget(10), threads: 1 };
    let line = |case: &Case, prex: &dyn Contestant, model: Model, texts: Vec<&[u8]>| {
        let (pattern, work) = (case.pattern(), Work::new(model, texts, true)?);
        let peers = [
            Some(fancy::fancy_regex(pattern)),
            Some(pcre2::compile(pattern)),
            fancy::resharp(pattern, &work),
        ];
        Result::Ok(Line::new(case, &work, measure(prex, &peers, &work, None, method)))
    };
    let (prose, mut all_right) = (corpus_text(&settings.shared, "prose")?, true);
    for name in &settings.chosen {
        let (title, model) = match name.as_str() {
            "around-is-match" => ("look-around, is_match on own inputs", Model::IsMatch),
            "around-captures" => ("look-around, captures on own inputs", Model::Captures),
            "around-scan" => ("look-around, find_iter over English", Model::Count),
            "tokenizers" => ("tiktoken's patterns, find_iter", Model::Count),
            _ => return Err(format!("no row is called {name}").into()),
        };
        let mut lines = Vec::new();
        for (case, &prex) in cases.iter().zip(own) {
            if model != Model::Count {
                let inputs =
                    Vec::from_iter(case.parts("cases").iter().map(|part| part.bytes("haystack")));
                lines.push(line(case, prex, model, inputs.iter().map(Vec::as_slice).collect())?);
            } else if name != "tokenizers" {
                lines.push(line(case, prex, model, vec![prose.as_bytes()])?);
            } else if case.name().contains("openai/tiktoken") {
                for (language, file) in LANGUAGES {
                    let mut text = haystack_file(&settings.shared, file)?;
                    text.truncate(SPLIT_BYTES);
                    text.truncate(text.iter().rposition(|&byte| byte == b'\n').unwrap_or(0));
                    lines.push(line(case, prex, model, vec![&text])?.labelled(language));
                }
            }
        }
        let target = Target { mean: None, floor: None, rival: 0, ahead_of_all: false };
        all_right &= Row { name, title, target, lines }.print_beside(PEERS, settings.listed);
    }
    if all_right { Ok(()) } else { Err("some answers are wrong".into()) }
}
