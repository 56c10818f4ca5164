//! Seeded matches and near misses of a pattern, too many for the branch predictor to learn.
//!
//! They follow the inputs of `real-world.jsonl`: half are strings of the pattern's language, a
//! quarter are such strings between two [`STRAYS`], and a quarter have one in place of a character.

use std::collections::HashSet;

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::Result;

const STRAYS: [&str; 12] =
    ["", " ", "\n", "\t", "-", "x", "a1_", "see ", " and more text", " é ", "Ж", "中"];

/// The most rounds that a repeat takes past its minimum.
const EXTRA_ROUNDS: u32 = 11;
/// One member of a class in this many need not be printable ASCII.
const UNUSUAL: u32 = 50;
/// Unusual members lie this near the start of a range, since most later code points are unassigned.
const UNUSUAL_REACH: u32 = 0x900;
/// Draws for a new input of one sort. A repeat is then let in, so that small languages keep the mix.
const DRAWS: usize = 6;

/// The syntax tree of a pattern for `str` or for bytes.
pub fn parse(pattern: &str) -> Result<Hir> {
    Ok(regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern)?)
}

/// Inputs that lie side by side in memory, as the lines of a file do.
pub struct Inputs {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Inputs {
    /// `count` inputs, which are the same on every run.
    pub fn new(hir: &Hir, count: usize) -> Inputs {
        let mut inputs = Inputs { bytes: Vec::new(), ends: Vec::new() };
        let (mut rng, mut seen) = (Rng::with_seed(1), HashSet::new());
        for _ in 0..count {
            let change = [keep, keep, surround, damage][rng.usize(..4)];
            let mut input = Vec::new();
            for _ in 0..DRAWS {
                input.clear();
                write_match(&mut rng, hir, &mut input);
                change(&mut rng, &mut input);
                if !seen.contains(&input) {
                    break;
                }
            }
            inputs.bytes.extend(&input);
            inputs.ends.push(inputs.bytes.len());
            seen.insert(input);
        }
        inputs
    }

    pub fn texts(&self) -> Vec<&[u8]> {
        let starts = [0].iter().chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.bytes[start..end]).collect()
    }
}

fn keep(_: &mut Rng, _: &mut Vec<u8>) {}

fn surround(rng: &mut Rng, input: &mut Vec<u8>) {
    input.splice(..0, stray(rng));
    input.extend(stray(rng));
}

fn damage(rng: &mut Rng, input: &mut Vec<u8>) {
    let is_start = |at: &usize| input.get(*at).is_none_or(|byte| byte & 0xC0 != 0x80);
    let starts: Vec<usize> = (0..=input.len()).filter(is_start).collect();
    let character = rng.choice(starts.windows(2)).map_or(0..0, |pair| pair[0]..pair[1]);
    input.splice(character, stray(rng));
}

fn stray(rng: &mut Rng) -> std::str::Bytes<'static> {
    STRAYS[rng.usize(..STRAYS.len())].bytes()
}

/// Appends a string of the pattern's language, assertions aside.
pub fn write_match(rng: &mut Rng, hir: &Hir, text: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(Class::Bytes(class)) => {
            let point =
                member(rng, class.ranges(), |range| (range.start().into(), range.end().into()));
            text.extend(point.map(|point| point as u8));
        }
        HirKind::Class(Class::Unicode(class)) => {
            let point =
                member(rng, class.ranges(), |range| (range.start().into(), range.end().into()));
            if let Some(character) = point.and_then(char::from_u32) {
                text.extend(character.encode_utf8(&mut [0; 4]).bytes());
            }
        }
        HirKind::Capture(group) => write_match(rng, &group.sub, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| write_match(rng, part, text)),
        HirKind::Alternation(branches) => {
            let branch = &branches[rng.usize(..branches.len())];
            write_match(rng, branch, text);
        }
        HirKind::Repetition(repeat) => {
            let most = repeat.max.unwrap_or(u32::MAX).min(repeat.min + EXTRA_ROUNDS);
            for _ in 0..rng.u32(repeat.min..=most) {
                write_match(rng, &repeat.sub, text);
            }
        }
    }
}

/// A member of the class with these sorted ranges, unless it is empty.
fn member<R>(rng: &mut Rng, ranges: &[R], bounds: fn(&R) -> (u32, u32)) -> Option<u32> {
    let ascii = ranges.iter().map(bounds).take_while(|&(first, _)| first <= 0x7E);
    let printable = ascii.map(|(first, last)| first.max(0x20)..last.min(0x7E) + 1);
    let count: usize = printable.clone().map(|range| range.len()).sum();
    if count > 0 && rng.u32(..UNUSUAL) > 0 {
        return printable.flatten().nth(rng.usize(..count));
    }
    let (first, last) = bounds(rng.choice(ranges)?);
    Some(rng.u32(first..=last.min(first + UNUSUAL_REACH)))
}
