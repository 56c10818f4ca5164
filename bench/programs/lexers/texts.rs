//! Seeded texts that never repeat, so that the branch predictor cannot learn them.

use fastrand::Rng;
use serde_json::{Map, Value};

/// Together far more tokens than a predictor has entries. Each is timed alone, since a short pass is
/// seldom interrupted.
const TEXTS: usize = 64;
const BYTES: usize = 32 << 10;

/// Texts of whole pieces.
fn texts(seed: u64, mut piece: impl FnMut(&mut Rng) -> String) -> Vec<&'static str> {
    let mut rng = Rng::with_seed(seed);
    let text = |_| {
        let mut text = String::new();
        while text.len() < BYTES {
            text += &piece(&mut rng);
        }
        &*text.leak()
    };
    (0..TEXTS).map(text).collect()
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(1..=5) + rng.usize(0..=4)).map(|_| rng.lowercase()).collect()
}

fn name(rng: &mut Rng) -> String {
    match rng.u8(..10) {
        0..6 => word(rng),
        6..9 => format!("{}_{}", word(rng), word(rng)),
        _ => format!("{}{}", word(rng), rng.u8(..)),
    }
}

fn prose(rng: &mut Rng, most_words: usize) -> String {
    let word = |rng: &mut Rng| word(rng) + if rng.u8(..40) == 0 { "é" } else { "" };
    Vec::from_iter((0..rng.usize(1..=most_words)).map(|_| word(rng))).join(" ")
}

fn integer(rng: &mut Rng) -> u32 {
    let digits = rng.u32(1..=7);
    rng.u32(..10_u32.pow(digits))
}

/// Objects of random shapes, one to a line or `indented`.
pub fn json(indented: bool) -> Vec<&'static str> {
    fn object(rng: &mut Rng, depth: u8) -> Value {
        Map::from_iter((0..rng.u8(1..8)).map(|_| (name(rng), value(rng, depth + 1)))).into()
    }
    fn value(rng: &mut Rng, depth: u8) -> Value {
        match rng.u8(..if depth < 4 { 20 } else { 16 }) {
            0..6 => prose(rng, 4).into(),
            6 => format!("{}\n\"{}\"", prose(rng, 8), word(rng)).into(),
            7..11 => integer(rng).into(),
            11..13 => ((f64::from(integer(rng)) - 500.0) / 1e3).into(),
            13..15 => rng.bool().into(),
            15 => Value::Null,
            16..18 => Value::from_iter((0..rng.u8(..6)).map(|_| value(rng, depth + 1))),
            _ => object(rng, depth),
        }
    }
    texts(1, |rng| match object(rng, 0) {
        object if indented => format!("{object:#}\n"),
        object => format!("{object}\n"),
    })
}

/// The lines of `sample` in random order, with a new name or number for each that it has.
pub fn veryl(sample: &str, keywords: &[&str]) -> Vec<&'static str> {
    let lines = Vec::from_iter(sample.split_inclusive('\n'));
    texts(2, |rng| {
        let line = pick(rng, &lines);
        let renew = |found: &prex::Captures<'_>| match &found[0] {
            kept if kept.contains('\'') || keywords.contains(&kept) => kept.to_owned(),
            number if number.starts_with(|first: char| first.is_ascii_digit()) => {
                integer(rng).to_string()
            }
            _ => name(rng),
        };
        prex::regex!("[0-9A-Za-z_']+").replace_all(line, renew).into_owned()
    })
}

/// Statements and comments in the language of `examples/script`.
pub fn script() -> Vec<&'static str> {
    fn expression(rng: &mut Rng, depth: u8) -> String {
        let inner = |rng: &mut Rng| expression(rng, depth + 1);
        match rng.u8(..if depth < 3 { 24 } else { 12 }) {
            0..7 => name(rng),
            7..9 => integer(rng).to_string(),
            9 => format!("{}.{}", rng.u8(..), rng.u8(..)),
            10 => format!("{:#x}", integer(rng)),
            11 => format!("${}", rng.u8(1..12)),
            12..19 => {
                let operator = pick(rng, &["+", "-", "*", "/", "+", "*", "<", "==", ">=", "!="]);
                format!("{} {operator} {}", inner(rng), inner(rng))
            }
            19 => format!("({})", inner(rng)),
            20 => format!("if {} then {} else {}", inner(rng), inner(rng), inner(rng)),
            _ => {
                let pieces = (0..rng.u8(1..5)).map(|_| match rng.u8(..5) {
                    0 => pick(rng, &[r"\n", r"\t", r#"\""#, r"\\", r"\u{2b24}"]).to_owned(),
                    1 => format!("${{{}}}", inner(rng)),
                    _ => prose(rng, 5),
                });
                format!("\"{}\"", String::from_iter(pieces))
            }
        }
    }
    texts(3, |rng| {
        let line = match rng.u8(..20) {
            0..12 => format!("let {} = {};", name(rng), expression(rng, 0)),
            12..16 => format!("print {};", expression(rng, 0)),
            16..18 => format!("// {}", prose(rng, 10)),
            18 => format!("/* {}\n/* {} */ */", prose(rng, 6), prose(rng, 3)),
            _ => String::new(),
        };
        format!("{}{line}\n", "    ".repeat(rng.usize(..3)))
    })
}
