//! Prints a row: its cases, worst first, and then its means.

use std::collections::HashSet;

use super::contestant::Work;
use super::measure::{PEERS, Timing};
use crate::data::Case;
use crate::race::{geometric_mean, verdict};

/// One case of a row.
pub struct Line {
    /// The index of its case, which may have several lines.
    case: usize,
    name: String,
    texts: usize,
    bytes: usize,
    timing: Result<Timing, String>,
}

impl Line {
    pub fn new(case: &Case, work: &Work<'_>, timing: Result<Timing, String>) -> Line {
        let bytes = work.bytes.iter().map(|text| text.len()).sum();
        Line { case: case.index, name: case.name(), texts: work.bytes.len(), bytes, timing }
    }

    /// Puts `label` before the name.
    pub fn labelled(self, label: &str) -> Line {
        Line { name: format!("{label:<17} {}", self.name), ..self }
    }

    /// How many times faster prex is than a peer.
    fn ratio(&self, peer: usize) -> Option<f64> {
        let timing = self.timing.as_ref().ok()?;
        Some(timing.peers[peer].as_ref()?.as_ref().ok()? / timing.prex)
    }

    /// prex's nanoseconds for each text.
    fn time(&self) -> Option<f64> {
        Some(self.timing.as_ref().ok()?.prex / self.texts as f64)
    }

    fn skipped(&self, peer: usize) -> Option<&String> {
        self.timing.as_ref().ok()?.peers[peer].as_ref()?.as_ref().err()
    }

    fn print(&self) {
        let (Some(time), Some(ratio)) = (self.time(), self.ratio(0)) else { return };
        let ratios =
            [0, 1, 2].map(|peer| self.ratio(peer).map_or("-".into(), |r| format!("{r:.2}x")));
        let [regex, pcre2, hyperscan] = ratios;
        let speed = self.bytes as f64 / self.texts as f64 / time * 1e3;
        let (peer_time, name) = (time * ratio, &self.name);
        println!(
            "{regex:>9} {pcre2:>9} {hyperscan:>9} {time:>12.1} {peer_time:>12.1} {speed:>9.0}  {name:.90}"
        );
    }
}

/// What a row should reach against the regex crate.
pub struct Target {
    pub mean: Option<f64>,
    /// The ratio that no case should fall under.
    pub floor: Option<f64>,
    /// The peer that this is measured against, and by which the cases are sorted.
    pub rival: usize,
    /// Whether the mean must also be ahead of the other peers.
    pub ahead_of_all: bool,
}

/// A set of cases with one mean.
pub struct Row<'a> {
    pub name: &'a str,
    pub title: &'static str,
    pub target: Target,
    pub lines: Vec<Line>,
}

impl Row<'_> {
    /// Prints the `listed` worst cases and the means. Says whether every answer was right.
    ///
    /// Lines that start with `= ` are the summary, which the command gathers at the end.
    pub fn print(self, listed: usize) -> bool {
        let (first, others) = (self.target.mean, self.target.ahead_of_all.then_some(1.0));
        self.print_beside([(PEERS[0], first), (PEERS[1], others), (PEERS[2], others)], listed)
    }

    /// The same for other peers, each with the mean that prex should reach against it.
    pub fn print_beside(mut self, peers: [(&str, Option<f64>); 3], listed: usize) -> bool {
        let ratio = |line: &Line| line.ratio(self.target.rival).unwrap_or(f64::INFINITY);
        self.lines.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
        if listed > 0 && !self.lines.is_empty() {
            println!("\n{}: {} (times are for one text)", self.name, self.title);
            let [first, second, third] = peers.map(|(name, _)| name);
            println!("{first:>9} {second:>9} {third:>9}      prex ns {first:>9} ns prex MB/s");
            // In a list that is cut short, each case shows only its worst line.
            let (whole, mut seen) = (listed >= self.lines.len(), HashSet::new());
            let shown = self.lines.iter().filter(|line| whole || seen.insert(line.case));
            let shown = Vec::from_iter(shown.take(listed));
            shown.iter().for_each(|line| line.print());
            for line in shown {
                for (peer, (name, _)) in peers.iter().enumerate() {
                    if let Some(why) = line.skipped(peer) {
                        println!("  left out: {name} on {:.50}: {why:.100}", line.name);
                    }
                }
            }
        }
        self.print_means(peers);
        let wrong =
            |line: &Line| Some(format!("{:.90}: {}", line.name, line.timing.as_ref().err()?));
        let wrong: Vec<_> = self.lines.iter().filter_map(wrong).collect();
        wrong.iter().for_each(|fault| println!("=   WRONG {} {fault}", self.name));
        wrong.is_empty()
    }

    fn print_means(&self, peers: [(&str, Option<f64>); 3]) {
        let Some(time) = geometric_mean(self.lines.iter().filter_map(Line::time)) else { return };
        println!("= {}: {} (prex: {time:.1} ns a text)", self.name, self.title);
        for (peer, (name, target)) in peers.into_iter().enumerate() {
            let ratios = self.lines.iter().filter_map(|line| line.ratio(peer));
            let Some(mean) = geometric_mean(ratios.clone()) else { continue };
            let worst = ratios.clone().fold(f64::INFINITY, f64::min);
            let skipped = self.lines.iter().filter_map(|line| line.skipped(peer)).count();
            let mut text = format!("{mean:>9.2}x {name:<9} on {:>3} cases", ratios.clone().count());
            text += &format!(", worst {worst:.2}x");
            if skipped > 0 {
                text += &format!(", {skipped} left out");
            }
            if let Some(target) = target {
                text += &format!("; target {target}x {}", verdict(mean >= target));
            }
            if let Some(floor) = self.target.floor.filter(|_| peer == self.target.rival) {
                let under = ratios.filter(|&ratio| ratio < floor).count();
                text += &format!("; {under} under {floor}x, target none {}", verdict(under == 0));
            }
            println!("= {text}");
        }
    }
}
