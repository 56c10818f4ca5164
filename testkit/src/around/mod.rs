//! Differential testing of look-around and atomic groups, which the regex crate does not have.
//!
//! Every answer is held to the [`Backtracker`]. With the feature `peers`, the first match is also held
//! to fancy-regex and PCRE2 wherever those two agree.

pub mod backtracker;
#[cfg(feature = "peers")]
mod peers;
pub mod random;

use std::fmt;

use fastrand::Rng;
use prex_automata::expr::Pattern;
use prex_automata::options::{Form, Options, Syntax, Text};
use prex_automata::recognizer::{Question, Recognizer};
use prex_compiler::{link, syntax};

pub use self::backtracker::Backtracker;
use self::backtracker::whole;
use crate::compare::{answer_or_panic, operations};
use crate::searcher::Groups;
use crate::setup::Setup;
use crate::stream::{self, Timing};
use crate::{Answer, Method, Operation, Searcher, round_rng};

/// A pattern, and how it is read.
#[derive(Clone, Debug)]
pub struct Case {
    /// The pattern.
    pub source: String,
    /// Whether it searches bytes.
    pub bytes: bool,
    /// Whether it is written in fancy-regex's dialect.
    pub fancy: bool,
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (module, syntax) = (if self.bytes { "bytes::" } else { "" }, self.options().syntax);
        write!(f, "{module}regex!({:?}, syntax = {syntax})", self.source)
    }
}

impl Case {
    /// The pattern of round `number` of the run `seed`.
    pub fn of_round(seed: u64, number: u64) -> Case {
        random::case(&mut round_rng(seed, number))
    }

    /// Its options.
    pub fn options(&self) -> Options {
        let text = if self.bytes { Text::Bytes } else { Text::Str };
        Options {
            text,
            syntax: if self.fancy { Syntax::Fancy } else { Syntax::Rust },
            ..Options::default()
        }
    }

    /// Its tree.
    pub fn parse(&self) -> Result<Pattern, String> {
        syntax::parse(&self.source, &self.options()).map_err(|error| error.message().to_owned())
    }
}

/// What one pattern showed.
#[derive(Debug, Default)]
pub struct Round {
    /// The texts compared, each on every setup. Those on which the referee gave up do not count.
    pub pairs: usize,
    /// How many of them held a match.
    pub matching: usize,
    /// On how many of them fancy-regex and PCRE2 agreed.
    pub agreed: usize,
    /// Whether the pattern is past the limits.
    pub refused: bool,
    /// The candidates that any setup used.
    pub taken: Vec<&'static str>,
    /// The first fault, shrunk.
    pub fault: Option<String>,
}

/// A pattern on every setup, and as each recognizer.
struct Contestants {
    pattern: Pattern,
    searchers: Vec<(Setup, Box<dyn Searcher>)>,
    recognizers: Vec<(Setup, Method, link::Test)>,
    taken: Vec<&'static str>,
}

impl Contestants {
    fn new(case: &Case) -> Result<Contestants, String> {
        let pattern = case.parse()?;
        let (mut searchers, mut recognizers, mut taken) = (Vec::new(), Vec::new(), Vec::new());
        let seed = case.source.len() as u64;
        for setup in Setup::forcing_each(&pattern, case.options(), Form::Tables, seed) {
            let linked = setup.link_source(&case.source, case.options())?;
            taken.extend(linked.taken);
            searchers.push((setup, linked.searcher));
        }
        for setup in [Setup::AUTO, Setup::NFA] {
            for (question, method) in
                [(Question::Match, Method::IsMatch), (Question::FullMatch, Method::IsFullMatch)]
            {
                let built = Recognizer::new(&pattern, &setup.options(case.options()), question);
                let built = built.map_err(|error| error.message().to_owned())?;
                recognizers.push((setup.clone(), method, link::recognizer_of(&built)));
            }
        }
        Ok(Contestants { pattern, searchers, recognizers, taken })
    }

    /// The first wrong answer on `text`. `None` if the referee gave up.
    fn judge(&self, case: &Case, text: &[u8]) -> Option<Result<(), String>> {
        self.judge_by(Backtracker::new(&self.pattern, case.bytes, text), text)
    }

    fn judge_by(&self, referee: Backtracker<'_>, text: &[u8]) -> Option<Result<(), String>> {
        let verdict =
            self.searchers.iter().map(|(setup, searcher)| (setup.to_string(), &**searcher));
        let mut verdict = judge(&referee, &Vec::from_iter(verdict), text);
        for (setup, method, test) in &self.recognizers {
            let expected =
                if *method == Method::IsMatch { referee.find(0) } else { referee.full() };
            if verdict.is_ok() && test(text) != expected.is_some() {
                verdict =
                    Err(format!("the recognizer for {method:?} on {setup} says {}", test(text)));
            }
        }
        (!referee.gave_up()).then_some(verdict)
    }
}

/// Puts each search to each of `searchers`, which have names. The verdict means nothing if the referee
/// has given up by then.
pub fn judge(
    referee: &Backtracker<'_>,
    searchers: &[(String, &dyn Searcher)],
    text: &[u8],
) -> Result<(), String> {
    let all = referee.all();
    for operation in operations(&mut round_rng(0, text.len() as u64), text.len(), 2) {
        let Some(expected) = expected(referee, &all, operation) else { continue };
        for (name, searcher) in searchers.iter().filter(|_| !referee.gave_up()) {
            let actual = answer_or_panic(|| searcher.answer(operation, text));
            if actual != expected {
                return Err(format!(
                    "{operation} on {name} gives {actual:?}, expected {expected:?}"
                ));
            }
        }
    }
    let unnamed = Vec::from_iter(searchers.iter().map(|named| named.1));
    stream::check(&unnamed, text, Timing::ExactForMatchers)
        .map_err(|(index, why)| format!("{}, in pieces {why}", searchers[index].0))
}

/// The right answer. There is none for what only describes a pattern, or is built on other searches.
fn expected(referee: &Backtracker<'_>, all: &[Groups], operation: Operation) -> Option<Answer> {
    let first = || operation.at.map_or(all.first().cloned(), |at| referee.find(at));
    Some(match operation.method {
        Method::IsMatch => Answer::Flag(first().is_some()),
        Method::Find => Answer::Spans(first().iter().map(whole).collect()),
        Method::Captures => Answer::Matches(Vec::from_iter(first())),
        Method::CapturesRead => {
            Answer::Matches(first().iter().map(|found| [&found[..1], found].concat()).collect())
        }
        Method::FindIter => Answer::Spans(all.iter().map(whole).collect()),
        Method::CapturesIter => Answer::Matches(all.to_vec()),
        Method::IsFullMatch => Answer::Flag(referee.full().is_some()),
        Method::FullCaptures => Answer::Matches(Vec::from_iter(referee.full())),
        Method::ShortestMatch => Answer::Number(referee.earliest_end(operation.at.unwrap_or(0))),
        _ => return None,
    })
}

/// Compares every search on every setup for a given pattern and text.
///
/// # Errors
///
/// The first wrong answer, or why there was none to compare.
pub fn check(case: &Case, text: &[u8]) -> Result<(), String> {
    let contestants = Contestants::new(case)?;
    let referee = Backtracker::new(&contestants.pattern, case.bytes, text).patient();
    let verdict = contestants.judge_by(referee, text).ok_or("the referee gave up")?;
    verdict.map_err(|fault| format!("{case} on b\"{}\": {fault}", text.escape_ascii()))
}

/// Compares what the macro made of `case`, by default and with `engine = nfa`, on `texts` texts.
///
/// # Errors
///
/// The first wrong answer.
pub fn check_compiled(
    case: &Case,
    setups: [&dyn Searcher; 2],
    seed: u64,
    texts: usize,
) -> Result<(), String> {
    let (pattern, rng) = (case.parse()?, &mut round_rng(seed, case.source.len() as u64));
    let searchers = [("Auto".to_owned(), setups[0]), ("Nfa".to_owned(), setups[1])];
    for text in (0..texts).map(|_| random::text(rng, case)) {
        let referee = Backtracker::new(&pattern, case.bytes, &text);
        if let (Err(fault), false) = (judge(&referee, &searchers, &text), referee.gave_up()) {
            return Err(format!("{case} on b\"{}\": {fault}", text.escape_ascii()));
        }
    }
    Ok(())
}

/// Compares the pattern of round `number` on `texts` texts.
pub fn run_round(seed: u64, number: u64, texts: usize) -> Round {
    let rng: &mut Rng = &mut round_rng(seed, number);
    let (case, mut round) = (random::case(rng), Round::default());
    let contestants = match Contestants::new(&case) {
        Ok(contestants) => contestants,
        Err(why) if why.starts_with("the pattern is too large") => {
            return Round { refused: true, ..round };
        }
        Err(why) => return Round { fault: Some(format!("{case}: not compiled: {why}")), ..round },
    };
    #[cfg(feature = "peers")]
    let peers = peers::Peers::new(&case);
    for _ in 0..texts {
        let text = random::text(rng, &case);
        let Some(verdict) = contestants.judge(&case, &text) else { continue };
        if verdict.is_err() {
            return Round { fault: Some(shrunk(case, text)), ..round };
        }
        let found = Backtracker::new(&contestants.pattern, case.bytes, &text).find(0);
        #[cfg(feature = "peers")]
        if let Some(agreed) = peers.as_ref().and_then(|peers| peers.agreed(&text)) {
            round.agreed += 1;
            if agreed != found {
                let text = text.escape_ascii();
                let fault =
                    format!("{case} on b\"{text}\": {found:?}, but both peers say {agreed:?}");
                return Round { fault: Some(fault), ..round };
            }
        }
        round.pairs += 1;
        round.matching += usize::from(found.is_some());
    }
    Round { taken: contestants.taken, ..round }
}

/// The fault that is left once no few characters can be cut from the pattern or the text.
fn shrunk(mut case: Case, mut text: Vec<u8>) -> String {
    const WIDEST_CUT: usize = 6;
    let fails = |case: &Case, text: &[u8]| {
        let is_in_scope = case.parse().is_ok_and(|pattern| pattern.expr.first_around().is_some());
        let verdict = || Contestants::new(case).ok()?.judge(case, text);
        is_in_scope
            && (case.bytes || str::from_utf8(text).is_ok())
            && matches!(verdict(), Some(Err(_)))
    };
    let cuts = |whole: Vec<u8>| {
        let spans =
            (1..=WIDEST_CUT).rev().flat_map(|width| (0..whole.len()).map(move |at| at..at + width));
        Vec::from_iter(
            spans.filter_map(|cut| Some([&whole[..cut.start], whole.get(cut.end..)?].concat())),
        )
    };
    loop {
        let sources = cuts(case.source.clone().into_bytes())
            .into_iter()
            .filter_map(|cut| String::from_utf8(cut).ok());
        if let Some(less) =
            sources.map(|source| Case { source, ..case }).find(|less| fails(less, &text))
        {
            case = less;
        } else if let Some(less) =
            cuts(text.clone()).into_iter().take(200).find(|less| fails(&case, less))
        {
            text = less;
        } else {
            return check(&case, &text).err().unwrap_or_default();
        }
    }
}
