//! Times each pattern on each ordinary text, in search of those on which prex is slow.

use super::contestant::{Compile, Contestant, Model, Work};
use super::measure::{Method, measure};
use super::report::{Line, Row, Target};
use crate::Result;
use crate::data::{corpus_text, lines, read_cases};
use crate::settings::Settings;

const TARGET: Target = Target { mean: None, floor: Some(0.8), rival: 0, ahead_of_all: false };

/// Runs a program of the `hunt` command. `own` holds prex's form of each case.
pub fn main(own: &[&dyn Contestant], regex: Compile) -> Result<()> {
    let settings = Settings::read()?;
    let texts = settings.chosen.iter().map(|name| corpus_text(&settings.shared, name));
    let texts = texts.collect::<Result<Vec<_>>>()?;
    let mut works = Vec::new();
    for (name, text) in settings.chosen.iter().zip(&texts) {
        let text = text.as_bytes();
        works.push((format!("{name} find_iter"), Work::new(Model::Count, vec![text], true)?));
        works.push((format!("{name} is_match"), Work::new(Model::IsMatch, lines(text), true)?));
    }
    let method = Method { budget: settings.budget(1), threads: 1 };
    let mut lines = Vec::new();
    for (case, &prex) in read_cases(&settings.cases)?.iter().zip(own) {
        let peers = [Some(regex(case.pattern(), case.is_bytes())), None, None];
        for (label, work) in &works {
            let line = Line::new(case, work, measure(prex, &peers, work, None, method));
            lines.push(line.labelled(label));
        }
    }
    let name = settings.cases.file_stem().unwrap_or_default().to_string_lossy();
    let row = Row { name: &name, title: "find_iter, and is_match on lines", target: TARGET, lines };
    if row.print(settings.listed) { Ok(()) } else { Err("some answers are wrong".into()) }
}
