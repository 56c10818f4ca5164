//! The rows of the benchmark: which work each does, and its target.

use std::time::Instant;

use crate::Result;
use crate::data::{Case, Suite, first_lines, read_cases, rust_sources};

use super::measure::{self, Method, Peer, Timing, measure};
use super::report::{Line, Row};
use super::{Contestant, Entry, Model, Settings, Work};

/// Runs the row called `name` on those of `entries` that belong in it.
pub fn run(name: &str, entries: &[Entry<'_>], settings: &Settings) -> Result<Row> {
    let real = |model, texts, threads| real_world(entries, settings, model, texts, threads);
    let (title, target, lines) = match name {
        "rebar" => ("the rebar workloads", Some(2.5), rebar_row(entries, settings)?),
        "is-match" => ("is_match on own inputs", Some(3.0), real(Model::IsMatch, Texts::Own, 1)?),
        "captures" => ("captures on own inputs", Some(5.0), real(Model::Captures, Texts::Own, 1)?),
        "lines" => ("is_match on 1,000 lines", Some(2.5), real(Model::IsMatch, Texts::Lines, 1)?),
        "scan" => ("find_iter over 5,000 lines", Some(2.0), real(Model::Count, Texts::Joined, 1)?),
        "threads" => ("is_match on two threads", None, real(Model::IsMatch, Texts::Own, 2)?),
        "start" => ("from nothing to a first match", None, start_row(entries, settings)?),
        _ => return Err(format!("no row is called {name}").into()),
    };
    let floor = (name == "rebar").then_some(0.8);
    Ok(Row { name: name.to_owned(), title, target, floor, lines })
}

fn rebar_row(entries: &[Entry<'_>], settings: &Settings) -> Result<Vec<Line>> {
    let cases = read_cases(&settings.shared, "bench/rebar.jsonl")?;
    let method = Method { budget: settings.budget(100), threads: 1 };
    let line = |&(index, prex): &Entry<'_>| {
        let case = &cases[index];
        let text = case.haystack(&settings.shared)?;
        let (model, texts) = match case.string("model") {
            "count" => (Model::Count, vec![&text[..]]),
            "count-spans" => (Model::CountSpans, vec![&text[..]]),
            "count-captures" => (Model::CountCaptures, vec![&text[..]]),
            "grep" => (Model::IsMatch, lines(&text)),
            "grep-captures" => (Model::CountCaptures, lines(&text)),
            other => return Err(format!("unknown model {other}").into()),
        };
        let work = work(case, model, texts)?;
        let peers = [Some(measure::regex(case)), pcre2(case), hyperscan(case, model)];
        Ok(Line::new(case, &work, measure(prex, peers, &work, case.number("count"), method)))
    };
    entries.iter().map(line).collect()
}

/// What a real pattern searches.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Texts {
    Own,
    Lines,
    Joined,
}

fn real_world(
    entries: &[Entry<'_>],
    settings: &Settings,
    model: Model,
    texts: Texts,
    threads: usize,
) -> Result<Vec<Line>> {
    let cases = Suite::RealWorld.read(&settings.shared)?;
    let source = if texts == Texts::Own { Vec::new() } else { rust_sources()? };
    let method = Method { budget: settings.budget(6), threads };
    let mut report = Vec::new();
    for &(index, prex) in entries {
        let case = &cases[index];
        let texts = match texts {
            Texts::Own => case.strings("inputs").into_iter().map(str::as_bytes).collect(),
            Texts::Lines => lines(first_lines(&source, 1_000)),
            Texts::Joined if has_anchor(case)? => continue,
            Texts::Joined => vec![first_lines(&source, 5_000)],
        };
        let work = work(case, model, texts)?;
        let peers =
            [Some(measure::regex(case)), (threads == 1).then(|| pcre2(case)).flatten(), None];
        report.push(Line::new(case, &work, measure(prex, peers, &work, None, method)));
    }
    Ok(report)
}

/// Times one cold call of each pattern, page faults and all, so it must be the first row of a run.
fn start_row(entries: &[Entry<'_>], settings: &Settings) -> Result<Vec<Line>> {
    let cases = Suite::RealWorld.read(&settings.shared)?;
    let line = |&(index, prex): &Entry<'_>| {
        let case = &cases[index];
        let mut works = Vec::new();
        for input in case.strings("inputs") {
            works.push(work(case, Model::IsMatch, vec![input.as_bytes()])?);
        }
        let judge = measure::regex(case)?;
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
        let own = finish(Instant::now(), prex);
        let peers = [cold(&|| Some(measure::regex(case))), cold(&|| pcre2(case)), None];
        Ok(Line::new(case, work, own.map(|prex| Timing { prex, peers })))
    };
    entries.iter().map(line).collect()
}

fn work<'a>(case: &Case, model: Model, bytes: Vec<&'a [u8]>) -> Result<Work<'a>> {
    let mut strs = Vec::new();
    for text in bytes.iter().filter(|_| !case.is_bytes()) {
        strs.push(str::from_utf8(text)?);
    }
    Ok(Work { model, bytes, strs })
}

fn lines(text: &[u8]) -> Vec<&[u8]> {
    let lines = text.strip_suffix(b"\n").unwrap_or(text).split(|&byte| byte == b'\n');
    lines.map(|line| line.strip_suffix(b"\r").unwrap_or(line)).collect()
}

fn has_anchor(case: &Case) -> Result<bool> {
    let hir = regex_syntax::ParserBuilder::new().utf8(false).build().parse(case.pattern())?;
    Ok(hir.properties().look_set().contains_anchor())
}

fn pcre2(_case: &Case) -> Option<Peer> {
    cfg_select! {
        feature = "pcre2" => Some(super::pcre2::compile(_case.pattern())),
        _ => None,
    }
}

fn hyperscan(_case: &Case, model: Model) -> Option<Peer> {
    if !matches!(model, Model::Count | Model::IsMatch) {
        return None;
    }
    cfg_select! {
        feature = "hyperscan" => Some(super::hyperscan::compile(_case.pattern(), model)),
        _ => None,
    }
}
