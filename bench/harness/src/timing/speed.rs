//! The rows of the `speed` command: which work each does, and its target.

use std::cell::OnceCell;
use std::time::Instant;

use super::contestant::{Compile, Contestant, Model, Peer, Work};
use super::inputs::{Inputs, parse};
use super::measure::{Method, Timing, measure};
use super::report::{Line, Row, Target};
use crate::Result;
use crate::data::{Case, first_lines, lines, read_cases, rust_sources};
use crate::settings::Settings;

/// The inputs of each real pattern, and the lines of text: more than a branch predictor learns.
const FRESH: usize = 20_000;

/// Runs a program of the `speed` command. `own` holds prex's form of each case.
pub fn main(own: &[&dyn Contestant], regex: Compile) -> Result<()> {
    let settings = Settings::read()?;
    let cases = read_cases(&settings.cases)?.into_iter().zip(own);
    let entries = cases.map(|(case, &prex)| Entry { case, prex, inputs: OnceCell::new() });
    let run = SpeedTrial { entries: entries.collect(), regex, settings };
    let mut all_right = true;
    for name in &run.settings.chosen {
        all_right &= run.row(name)?.print(run.settings.listed);
    }
    if all_right { Ok(()) } else { Err("some answers are wrong".into()) }
}

struct Entry<'a> {
    case: Case,
    prex: &'a dyn Contestant,
    inputs: OnceCell<Inputs>,
}

struct SpeedTrial<'a> {
    entries: Vec<Entry<'a>>,
    regex: Compile,
    settings: Settings,
}

/// What a real pattern searches.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Texts {
    Own,
    Lines,
    Joined,
}

impl SpeedTrial<'_> {
    fn row<'n>(&self, name: &'n str) -> Result<Row<'n>> {
        let own = |model| self.real_world(model, Texts::Own, 1);
        let source = |model, texts| self.real_world(model, texts, 1);
        let (title, lines) = match name {
            "rebar" => ("the rebar workloads", self.workloads()?),
            "hard" => ("large patterns, and texts that defeat a prefilter", self.workloads()?),
            "start" => ("from nothing to a first match", self.start()?),
            "is-match" => ("is_match on own inputs", own(Model::IsMatch)?),
            "captures" => ("captures on own inputs", own(Model::Captures)?),
            "full-match" => ("is_full_match on own inputs", own(Model::IsFullMatch)?),
            "full-captures" => ("full_captures on own inputs", own(Model::FullCaptures)?),
            "lines" => ("is_match on 20,000 lines", source(Model::IsMatch, Texts::Lines)?),
            "scan" => ("find_iter over 20,000 lines", source(Model::Count, Texts::Joined)?),
            "threads" => {
                ("is_match on two threads", self.real_world(Model::IsMatch, Texts::Own, 2)?)
            }
            _ => return Err(format!("no row is called {name}").into()),
        };
        let (mean, floor) = match (name, self.settings.release) {
            ("rebar", true) => (Some(2.5), Some(0.8)),
            ("rebar", false) => (Some(2.0), Some(0.5)),
            ("hard", true) => (Some(2.0), Some(0.9)),
            ("is-match" | "full-match" | "lines", true) => (Some(4.0), None),
            ("captures", true) => (Some(10.0), None),
            ("scan", true) => (Some(4.2), None),
            _ => (None, None),
        };
        let ahead_of_all = name == "rebar" && self.settings.release;
        Ok(Row { name, title, target: Target { mean, floor, rival: 0, ahead_of_all }, lines })
    }

    fn workloads(&self) -> Result<Vec<Line>> {
        let method = Method { budget: self.settings.budget(100), threads: 1 };
        let line = |Entry { case, prex, .. }: &Entry<'_>| {
            let text = case.haystack(&self.settings.shared)?;
            let (model, texts) = match case.string("model") {
                "count" => (Model::Count, vec![&text[..]]),
                "count-spans" => (Model::CountSpans, vec![&text[..]]),
                "count-captures" => (Model::CountCaptures, vec![&text[..]]),
                "grep" => (Model::IsMatch, lines(&text)),
                "grep-captures" => (Model::CountCaptures, lines(&text)),
                other => return Err(format!("unknown model {other}").into()),
            };
            let (pattern, work) = (case.pattern(), Work::new(model, texts, !case.is_bytes())?);
            let regex = (self.regex)(pattern, case.is_bytes());
            let peers = [Some(regex), pcre2(pattern), hyperscan(pattern, model)];
            Ok(Line::new(case, &work, measure(*prex, &peers, &work, case.number("count"), method)))
        };
        self.entries.iter().map(line).collect()
    }

    fn real_world(&self, model: Model, texts: Texts, threads: usize) -> Result<Vec<Line>> {
        let source = if texts == Texts::Own { Vec::new() } else { rust_sources()? };
        let source = first_lines(&source, FRESH);
        let method = Method { budget: self.settings.budget(4), threads };
        let mut report = Vec::new();
        for Entry { case, prex, inputs } in &self.entries {
            let hir = parse(case.pattern())?;
            let texts = match texts {
                Texts::Own => inputs.get_or_init(|| Inputs::new(&hir, FRESH)).texts(),
                Texts::Lines => lines(source),
                Texts::Joined if hir.properties().look_set().contains_anchor() => continue,
                Texts::Joined => vec![source],
            };
            let work = Work::new(model, texts, !case.is_bytes())?;
            let pattern = match model {
                Model::IsFullMatch | Model::FullCaptures => &anchored(case.pattern()),
                _ => case.pattern(),
            };
            let pcre2 = if threads == 1 { pcre2(pattern) } else { None };
            let peers = [Some((self.regex)(pattern, case.is_bytes())), pcre2, None];
            report.push(Line::new(case, &work, measure(*prex, &peers, &work, None, method)));
        }
        Ok(report)
    }

    /// Times one cold call of each pattern, page faults and all, so it must be the first row.
    fn start(&self) -> Result<Vec<Line>> {
        let line = |Entry { case, prex, .. }: &Entry<'_>| {
            let mut works = Vec::new();
            for input in case.strings("inputs") {
                works.push(Work::new(Model::IsMatch, vec![input.as_bytes()], true)?);
            }
            let regex = || (self.regex)(case.pattern(), case.is_bytes());
            let judge = regex()?;
            let matching = works.iter().find(|work| judge.run(work) == Some(1));
            let work = matching.or(works.first()).ok_or("a pattern has no inputs")?;
            let finish = |start: Instant, contestant: &dyn Contestant| {
                let answer = contestant.run(work);
                let time = start.elapsed().as_nanos() as f64;
                if answer == judge.run(work) { Ok(time) } else { Err("answers wrongly".to_owned()) }
            };
            let cold = |compile: &dyn Fn() -> Option<Peer>| {
                let start = Instant::now();
                Some(compile()?.and_then(|peer| finish(start, peer.as_ref())))
            };
            let own = finish(Instant::now(), *prex);
            let peers = [cold(&|| Some(regex())), cold(&|| pcre2(case.pattern())), None];
            Ok(Line::new(case, work, own.map(|prex| Timing { prex, peers })))
        };
        self.entries.iter().map(line).collect()
    }
}

/// The pattern that a peer needs for a full match.
fn anchored(pattern: &str) -> String {
    let plain = format!(r"\A(?:{pattern})\z");
    // Under `(?x)`, a comment at the end would swallow the parenthesis.
    if parse(&plain).is_ok() { plain } else { format!("\\A(?:{pattern}\n)\\z") }
}

fn pcre2(_pattern: &str) -> Option<Peer> {
    #[cfg(feature = "pcre2")]
    return Some(super::pcre2::compile(_pattern));
    #[cfg(not(feature = "pcre2"))]
    None
}

fn hyperscan(_pattern: &str, _model: Model) -> Option<Peer> {
    #[cfg(feature = "hyperscan")]
    if matches!(_model, Model::Count | Model::IsMatch) {
        return Some(super::hyperscan::compile(_pattern, _model));
    }
    None
}
