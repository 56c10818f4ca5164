//! Sets, on each line of three texts.

use std::fs::read_to_string;
use std::hint::black_box;
use std::time::Duration;

use harness::Result;
use harness::data::{rust_sources, shared_folder};
use harness::race::{race, summarise};

const TIME_FOR_A_CASE: Duration = Duration::from_millis(250);
const LINES: usize = 5_000;

/// Checks and times `sets`.
pub fn main(sets: &[&prex::RegexSet]) -> Result<()> {
    let folder = shared_folder()?.join("bench/haystacks");
    let texts = [
        ("Rust source", String::from_utf8(rust_sources()?)?),
        ("English", read_to_string(folder.join("en-sampled.txt"))?),
        ("a log", read_to_string(folder.join("unstructured-to-json.log"))?),
    ];
    for (name, text) in &texts {
        let lines: Vec<&str> = text.lines().take(LINES).collect();
        println!("{name}: ns a line for prex and regex, and the share of lines that match");
        let mut ratios = [Vec::new(), Vec::new()];
        for (sample, &own) in sets.iter().enumerate() {
            let (own, peer) = (black_box(own), regex::RegexSet::new(own.patterns())?);
            for line in &lines {
                if own.is_match(line) != peer.is_match(line)
                    || !own.matches(line).iter().eq(peer.matches(line))
                {
                    return Err(format!("sample {sample} is wrong on {line:?}").into());
                }
            }
            let own_any = || lines.iter().filter(|line| own.is_match(line)).count();
            let peer_any = || lines.iter().filter(|line| peer.is_match(line)).count();
            let own_all = || lines.iter().map(|line| own.matches(line).iter().count()).sum();
            let peer_all = || lines.iter().map(|line| peer.matches(line).iter().count()).sum();
            let times = [
                race(TIME_FOR_A_CASE, [&own_any, &peer_any])?,
                race(TIME_FOR_A_CASE, [&own_all, &peer_all])?,
            ];
            print!("  sample {sample}");
            for (index, method) in ["is_match", "matches"].iter().enumerate() {
                let [own, peer] = times[index].map(|time| time / lines.len() as f64);
                print!("   {method} {own:6.1} {peer:6.1} {:5.2}x", peer / own);
                ratios[index].push(peer / own);
            }
            println!("   {:3}%", 100 * own_any() / lines.len());
        }
        summarise(&format!("is_match on {name}"), &ratios[0], 2.0);
        summarise(&format!("matches on {name}"), &ratios[1], 2.0);
    }
    Ok(())
}
