//! Seeded patterns of the kinds that outgrow a DFA, or leave a prefilter nothing to look for.

use std::path::Path;

use fastrand::Rng;
use harness::Result;
use harness::data::{CORPUS, corpus_text, made_up_word};

/// Draws one pattern.
pub type PatternFamily = fn(&mut Draw<'_>) -> String;

pub const KINDS: [(&str, PatternFamily); 6] = [
    ("gaps", gaps),
    ("alternations", alternation),
    ("word-lists", word_list),
    ("classes", classes),
    ("ignore-case", ignore_case),
    ("unicode", unicode),
];

const ASCII_CLASSES: &[&str] = &[
    r"\w",
    r"\w",
    r"\d",
    r"\s",
    r"\S",
    "[a-z]",
    "[a-z]",
    "[A-Z]",
    "[A-Za-z]",
    "[0-9a-f]",
    "[aeiou]",
    "[^aeiou ]",
    "[A-Za-z0-9_-]",
    "[[:punct:]]",
    "[ ,.]",
];
const UNICODE_CLASSES: &[&str] = &[
    r"\p{L}",
    r"\p{Ll}",
    r"\p{Lu}",
    r"\p{Cyrillic}",
    r"\p{P}",
    r"\P{L}",
    r"[\p{L}\p{N}]",
    r"\w",
    r"\s",
    "[а-я]",
    "[аеиоуыэюя]",
];
const GAP_CLASSES: &[&str] =
    &[".", ".", ".", "(?s:.)", "[^;]", r"[^\n,]", r"[\w ]", r"\S", "[ -~]"];

/// The words of each text of the corpus, as often as they occur there.
pub struct Vocabulary(Vec<(&'static str, Vec<String>)>);

impl Vocabulary {
    pub fn new(shared: &Path) -> Result<Vocabulary> {
        let words = |name| {
            let text = corpus_text(shared, name)?;
            let words = text.split(|c: char| !c.is_alphabetic());
            Ok((name, words.filter(|word| word.chars().count() >= 3).map(String::from).collect()))
        };
        Ok(Vocabulary(CORPUS.into_iter().map(words).collect::<Result<_>>()?))
    }

    /// The first `count` patterns of a seed. Each takes its words from one text, so some match.
    pub fn patterns(&self, kind: PatternFamily, seed: u64, count: usize) -> Vec<String> {
        let (russian, english): (Vec<_>, Vec<_>) =
            self.0.iter().partition(|text| text.0 == "russian");
        let mut rng = Rng::with_seed(seed);
        let draw = |number: usize| Draw {
            rng: rng.fork(),
            words: &english[number % english.len()].1,
            russian: &russian[0].1,
            classes: ASCII_CLASSES,
        };
        (0..count).map(draw).map(|mut draw| kind(&mut draw)).collect()
    }
}

/// What one pattern is drawn from.
pub struct Draw<'a> {
    rng: Rng,
    words: &'a [String],
    russian: &'a [String],
    classes: &'static [&'static str],
}

impl Draw<'_> {
    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    /// A word of the text, or now and then one that it lacks.
    fn word(&mut self) -> String {
        if self.rng.u32(..4) == 0 {
            return made_up_word(&mut self.rng);
        }
        self.words[self.rng.usize(..self.words.len())].clone()
    }

    /// One of these numbers of `part`s, joined.
    fn several(&mut self, counts: &[usize], separator: &str, part: PatternFamily) -> String {
        Vec::from_iter((0..self.pick(counts)).map(|_| part(self))).join(separator)
    }

    /// One of `shapes`, with a new draw in place of each name between percent signs.
    fn fill(&mut self, shapes: &[&str]) -> String {
        let pieces = self.pick(shapes).split('%').map(|piece| match piece {
            "WORD" => self.word(),
            "WORDS" => self.several(&[2, 3, 5], "|", |draw| draw.word()),
            "LIST" => self.several(&[30, 100, 300, 1_000], "|", |draw| draw.word()),
            "GAP" => gap(self),
            "RUN" => run(self),
            text => text.to_owned(),
        });
        pieces.collect()
    }
}

fn gap(draw: &mut Draw<'_>) -> String {
    let (class, most) = (draw.pick(GAP_CLASSES), draw.pick(&[12, 20, 40, 50, 100, 200]));
    let least = draw.pick(&[0, 0, 1, 1, 5, most.min(20)]);
    format!("{class}{{{least},{most}}}{}", draw.pick(&["", "", "?"]))
}

/// A class, repeated.
fn run(draw: &mut Draw<'_>) -> String {
    let counts = ["", "+", "+", "{2}", "{3}", "{5}", "{8}", "{1,3}", "{2,8}", "{4,}", "{3,20}"];
    [draw.pick(draw.classes), draw.pick(&counts)].concat()
}

fn gaps(draw: &mut Draw<'_>) -> String {
    draw.fill(&[
        "%WORD%%GAP%%WORD%",
        r"%WORD%%GAP%(%WORDS%)\W(%RUN%)",
        "%WORD%%GAP%%WORD%%GAP%(?:%WORDS%)",
        "%GAP%%WORD%%GAP%",
        "^(%GAP%)%WORD%%RUN%",
        r"\b(?:%WORDS%)\b%GAP%%RUN%%RUN%",
        "%RUN%%GAP%%WORD%",
        "(?m)%WORD%%GAP%$",
        ".*[aeo]%GAP%[st]",
    ])
}

fn alternation(draw: &mut Draw<'_>) -> String {
    draw.several(&[10, 25, 60, 150], "|", |draw| {
        draw.fill(&[
            r"\b%WORD%[_-]%RUN%\b",
            r"%WORD%\s*[=:]\s*(%RUN%)",
            r"(%WORD%)/(\d+)\.(\d+)",
            "%WORD% (?:%WORDS%)",
            "%RUN% %WORD%",
            "%WORD%-[A-Za-z0-9]{32}",
            "%WORD%.{0,20}%WORD%",
        ])
    })
}

fn word_list(draw: &mut Draw<'_>) -> String {
    draw.fill(&[
        r"\b(?:%LIST%)\b",
        r"\w+\s+(?:%LIST%)\b",
        r"(%LIST%)\W+(%RUN%)",
        r"(?:[a-z0-9-]{1,30}\.)+(?:%LIST%)\b",
        "(?:%LIST%) (?:%LIST%)",
        r"(?m)^\s*(?:%LIST%)%RUN%",
        "(?:%LIST%)%GAP%%WORD%",
    ])
}

fn classes(draw: &mut Draw<'_>) -> String {
    let edge = draw.pick(&["", "", r"\b"]);
    format!("{edge}{}{edge}", draw.several(&[3, 4, 5, 6, 8], "", run))
}

fn ignore_case(draw: &mut Draw<'_>) -> String {
    let kind = draw.pick::<PatternFamily>(&[gaps, alternation, word_list]);
    format!("(?i){}", kind(draw))
}

fn unicode(draw: &mut Draw<'_>) -> String {
    (draw.words, draw.classes) = (draw.russian, UNICODE_CLASSES);
    draw.pick::<PatternFamily>(&[gaps, alternation, word_list, classes, ignore_case])(draw)
}
