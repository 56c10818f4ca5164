//! The work of the `rules` command, and the peers that do it.

use std::hint::black_box;
use std::ops::Range;

use fastrand::Rng;
use regex::{Regex, RegexBuilder};

use super::contestant::{REGEX_SIZE_LIMIT, digest};
use super::inputs::{parse, write_match};
use crate::Result;
use crate::data::{BlockList, RuleList, haystack_file, rust_sources};
use crate::race::{race, verdict};
use crate::settings::Settings;

const PIECE_BYTES: usize = 8 * 1024;
/// One piece of source code in this many gets a secret.
const PLANTED: usize = 8;
const HOSTS: usize = 20_000;

/// The rules that match a text, with their groups. The order in which they are found is no matter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Findings {
    rules: usize,
    digest: u64,
}

impl Findings {
    /// Notes that `rule` matches, with these groups.
    #[inline]
    pub fn add(&mut self, rule: usize, groups: impl Iterator<Item = Option<Range<usize>>>) {
        self.rules += 1;
        self.digest = self.digest.wrapping_add(groups.fold(rule as u64, digest));
    }

    fn confirm(&mut self, rule: usize, regex: &Regex, text: &str) {
        if let Some(groups) = regex.captures(text) {
            self.add(rule, groups.iter().map(|group| Some(group?.range())));
        }
    }
}

type Scanner<'a> = &'a dyn Fn(&str) -> Findings;

/// Times `own`, which is prex's scanner for `patterns`, on the texts of their list.
pub fn time_list(list: RuleList, patterns: &[&str], own: Scanner<'_>) -> Result<()> {
    let settings = Settings::read()?;
    let compile = |pattern: &&str| RegexBuilder::new(pattern).size_limit(REGEX_SIZE_LIMIT).build();
    let regexes = patterns.iter().map(compile).collect::<std::result::Result<Vec<_>, _>>()?;
    let filtered = filtered(&regexes)?;
    let hyperscan = hyperscan(&regexes)?;
    let (rows, filtered_target) = match list {
        RuleList::UserAgents => {
            let text = String::from_utf8(haystack_file(&settings.shared, "user-agents.txt")?)?;
            (vec![("lines", text.lines().map(String::from).collect())], Some(1.5))
        }
        RuleList::Secrets => {
            let pieces = pieces(&String::from_utf8(rust_sources()?)?);
            (vec![("pieces with secrets", planted(&pieces, patterns)?), ("pieces", pieces)], None)
        }
    };
    for (unit, texts) in &rows {
        let matches: usize = texts.iter().map(|text| own(text).rules).sum();
        let (rules, count) = (patterns.len(), texts.len());
        println!("= {}: {rules} rules on {count} {unit}, {matches} matches", list.name());
        compare(&settings, texts, own, ("regex-filtered", &filtered, filtered_target))?;
        if let Some(hyperscan) = &hyperscan {
            compare(&settings, texts, own, ("Hyperscan", hyperscan, Some(1.0)))?;
        }
    }
    Ok(())
}

/// Times `is_match`, which is that of prex's set for the block list of this size.
pub fn time_hosts(size: usize, is_match: impl Fn(&str) -> bool) -> Result<()> {
    let list = BlockList::new(size);
    let (peer, hosts) = (regex::RegexSet::new(list.patterns())?, list.hosts(HOSTS));
    let blocked = hosts.iter().filter(|host| is_match(host)).count();
    println!("= hosts: is_match of {size} patterns on {HOSTS} names, {blocked} matches");
    let findings = |found| Findings { rules: usize::from(found), digest: 0 };
    let (own, peer) =
        (|host: &str| findings(is_match(host)), |host: &str| findings(peer.is_match(host)));
    compare(&Settings::read()?, &hosts, &own, ("regex::RegexSet", &peer, Some(1.0)))
}

/// Checks that prex and a peer agree on each text, times both, and prints that beside the target.
fn compare(
    settings: &Settings,
    texts: &[String],
    own: Scanner<'_>,
    (name, peer, target): (&str, Scanner<'_>, Option<f64>),
) -> Result<()> {
    if let Some(text) = texts.iter().find(|text| own(text) != peer(text)) {
        let (own, peer) = (own(text), peer(text));
        return Err(format!("prex has {own:?} and {name} has {peer:?} on {text:?}").into());
    }
    let pass = |scanner: Scanner<'_>| texts.iter().map(|text| black_box(scanner(text)).rules).sum();
    let times = race(settings.budget(100), [&|| pass(own), &|| pass(peer)])?;
    let ([own, peer], ratio) = (times.map(|time| time / texts.len() as f64), times[1] / times[0]);
    let speed = 1e3 * texts.iter().map(String::len).sum::<usize>() as f64 / times[0];
    let target = target.map(|target| format!("; target {target}x {}", verdict(ratio >= target)));
    println!(
        "= {ratio:>9.2}x {name:<15} {own:.0} ns a text ({speed:.0} MB/s) against {peer:.0}{}",
        target.unwrap_or_default()
    );
    Ok(())
}

fn pieces(mut source: &str) -> Vec<String> {
    let mut pieces = Vec::new();
    while let Some(cut) = (PIECE_BYTES..=source.len()).find(|&at| source.is_char_boundary(at)) {
        pieces.push(source[..cut].to_owned());
        source = &source[cut..];
    }
    pieces
}

/// The pieces, some of them with one more line: a made-up match of a rule.
fn planted(pieces: &[String], patterns: &[&str]) -> Result<Vec<String>> {
    let (mut pieces, mut rng) = (pieces.to_vec(), Rng::with_seed(1));
    for piece in pieces.iter_mut().step_by(PLANTED) {
        let mut secret = Vec::new();
        let hir = parse(patterns[rng.usize(..patterns.len())])?;
        write_match(&mut rng, &hir, &mut secret);
        // Real secrets are ASCII, and anything else would put the regex crate on its slow path.
        let secret: String = String::from_utf8(secret)?
            .chars()
            .map(|c| if c.is_ascii() { c } else { '0' })
            .collect();
        let line_ends: Vec<usize> = piece.match_indices('\n').map(|(at, _)| at).collect();
        piece.insert_str(rng.choice(line_ends).unwrap_or(0), &format!("\n{secret}"));
    }
    Ok(pieces)
}

/// The regex-filtered crate. Rules past its size limit, which is fixed, are tried on every text.
fn filtered(regexes: &[Regex]) -> Result<impl Fn(&str) -> Findings> {
    let (taken, refused): (Vec<usize>, Vec<usize>) =
        (0..regexes.len()).partition(|&rule| Regex::new(regexes[rule].as_str()).is_ok());
    note_refused("regex-filtered", &refused);
    let patterns = taken.iter().map(|&rule| regexes[rule].as_str());
    let filter = regex_filtered::Builder::new().push_all(patterns)?.build()?;
    Ok(move |text: &str| {
        let mut findings = Findings::default();
        filter.matching(text).for_each(|(at, regex)| findings.confirm(taken[at], regex, text));
        refused.iter().for_each(|&rule| findings.confirm(rule, &regexes[rule], text));
        findings
    })
}

/// Hyperscan as a prefilter, with the regex crate confirming.
#[cfg(feature = "hyperscan")]
fn hyperscan(regexes: &[Regex]) -> Result<Option<impl Fn(&str) -> Findings>> {
    let prefilter = super::hyperscan::Prefilter::new(regexes.iter().map(Regex::as_str))?;
    note_refused("Hyperscan", &prefilter.refused);
    Ok(Some(move |text: &str| {
        let mut findings = Findings::default();
        prefilter.candidates(text, |rule| findings.confirm(rule, &regexes[rule], text));
        findings
    }))
}

#[cfg(not(feature = "hyperscan"))]
type FindAll = fn(&str) -> Findings;

#[cfg(not(feature = "hyperscan"))]
fn hyperscan(_: &[Regex]) -> Result<Option<FindAll>> {
    Ok(None)
}

fn note_refused(peer: &str, rules: &[usize]) {
    if !rules.is_empty() {
        println!("= {peer} refuses rules {rules:?}, so the regex crate tries those on every text");
    }
}
