//! One way to put any question to a regex of either crate, for `str` or for bytes.

use std::fmt;
use std::ops::Range;
use std::panic::RefUnwindSafe;

use crate::subject::{Subject, as_str};

/// The spans of the groups of one match, group 0 first.
pub type Groups = Vec<Option<Range<usize>>>;

/// What [`Method::ReplaceAll`] puts in place of each match.
pub const REPLACEMENT: &str = "<$0|${1}|${n1}>";

/// A method of `Regex`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is named after its method")]
pub enum Method {
    IsMatch,
    Find,
    ShortestMatch,
    Captures,
    CapturesRead,
    FindIter,
    CapturesIter,
    Split,
    ReplaceAll,
    IsFullMatch,
    FullCaptures,
    CapturesLen,
    CaptureNames,
    StaticCapturesLen,
}

impl Method {
    /// The methods that have an `_at` form.
    pub const WITH_OFFSET: [Method; 5] =
        [Self::IsMatch, Self::Find, Self::ShortestMatch, Self::Captures, Self::CapturesRead];
    /// The other methods that take a text.
    pub const WHOLE_TEXT: [Method; 6] = [
        Self::FindIter,
        Self::CapturesIter,
        Self::IsFullMatch,
        Self::FullCaptures,
        Self::Split,
        Self::ReplaceAll,
    ];
    /// The methods that describe the pattern.
    pub const WITHOUT_TEXT: [Method; 3] =
        [Self::CapturesLen, Self::CaptureNames, Self::StaticCapturesLen];
}

/// A method, in its `_at` form if there is an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operation {
    /// The method.
    pub method: Method,
    /// Where the search starts.
    pub at: Option<usize>,
}

impl From<Method> for Operation {
    fn from(method: Method) -> Operation {
        Operation { method, at: None }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.method)?;
        self.at.map_or(Ok(()), |at| write!(f, " at {at}"))
    }
}

/// What an operation gave.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Yes or no.
    Flag(bool),
    /// An offset or a count.
    Number(Option<usize>),
    /// Matches, without their groups.
    Spans(Vec<Range<usize>>),
    /// Matches, with their groups.
    Matches(Vec<Groups>),
    /// Pieces of text, escaped.
    Pieces(Vec<String>),
    /// The names of the groups.
    Names(Vec<Option<String>>),
    /// The message of a panic.
    Panic(String),
}

impl Answer {
    pub(crate) fn pieces<P: AsRef<[u8]>>(pieces: impl IntoIterator<Item = P>) -> Answer {
        let escape = |piece: P| piece.as_ref().escape_ascii().to_string();
        Answer::Pieces(pieces.into_iter().map(escape).collect())
    }
}

/// A regex of either crate.
pub trait Searcher: Sync + RefUnwindSafe {
    /// Runs `operation` on `text`, which must be UTF-8 for a regex on `str`. The regex crate has
    /// no full matches, and panics when asked for one.
    fn answer(&self, operation: Operation, text: &[u8]) -> Answer;

    /// The regex itself, if it is prex's.
    fn subject(&self) -> Option<Subject<'_>> {
        None
    }
}

macro_rules! groups {
    ($matches:expr) => {
        Answer::Matches(
            $matches
                .into_iter()
                .map(|found| found.iter().map(|group| group.map(|m| m.range())).collect())
                .collect(),
        )
    };
}

macro_rules! searcher {
    ($regex:ty, $view:path $(, $is_full_match:ident, $full_captures:ident, $kind:ident)?) => {
        impl Searcher for $regex {
            $(fn subject(&self) -> Option<Subject<'_>> {
                Some(Subject::$kind(self))
            })?

            fn answer(&self, operation: Operation, text: &[u8]) -> Answer {
                // An iterator that never ends is cut off, and so gives a wrong answer.
                let most = text.len() + 3;
                let text = $view(text);
                match (operation.method, operation.at) {
                    (Method::IsMatch, None) => Answer::Flag(self.is_match(text)),
                    (Method::IsMatch, Some(at)) => Answer::Flag(self.is_match_at(text, at)),
                    (Method::Find, at) => {
                        let found = at.map_or_else(|| self.find(text), |at| self.find_at(text, at));
                        Answer::Spans(found.iter().map(|m| m.range()).collect())
                    }
                    (Method::ShortestMatch, None) => Answer::Number(self.shortest_match(text)),
                    (Method::ShortestMatch, Some(at)) => {
                        Answer::Number(self.shortest_match_at(text, at))
                    }
                    (Method::Captures, None) => groups!(self.captures(text)),
                    (Method::Captures, Some(at)) => groups!(self.captures_at(text, at)),
                    (Method::CapturesRead, at) => {
                        // The `_at` form gets used locations: nothing of them may show through.
                        let mut locations = self.capture_locations();
                        let mut found = self.captures_read(&mut locations, text);
                        if let Some(at) = at {
                            found = self.captures_read_at(&mut locations, text, at);
                        }
                        let span = |index| locations.get(index).map(|(start, end)| start..end);
                        let read = |whole| {
                            [Some(whole)].into_iter().chain((0..locations.len()).map(span)).collect()
                        };
                        Answer::Matches(found.iter().map(|m| read(m.range())).collect())
                    }
                    (Method::FindIter, _) => {
                        Answer::Spans(self.find_iter(text).take(most).map(|m| m.range()).collect())
                    }
                    (Method::CapturesIter, _) => groups!(self.captures_iter(text).take(most)),
                    (Method::Split, _) => Answer::pieces(self.split(text).take(most)),
                    (Method::ReplaceAll, _) => {
                        Answer::pieces([&*self.replace_all(text, $view(REPLACEMENT.as_bytes()))])
                    }
                    (Method::CapturesLen, _) => Answer::Number(Some(self.captures_len())),
                    (Method::CaptureNames, _) => {
                        Answer::Names(self.capture_names().map(|n| n.map(String::from)).collect())
                    }
                    (Method::StaticCapturesLen, _) => Answer::Number(self.static_captures_len()),
                    $(
                        (Method::IsFullMatch, _) => Answer::Flag(self.$is_full_match(text)),
                        (Method::FullCaptures, _) => groups!(self.$full_captures(text)),
                    )?
                    #[allow(unreachable_patterns, reason = "only the regex crate lacks methods")]
                    _ => panic!("{} has no {operation}", stringify!($regex)),
                }
            }
        }
    };
}

searcher!(regex::Regex, as_str);
searcher!(regex::bytes::Regex, std::convert::identity);
searcher!(prex_runtime::Regex, as_str, is_full_match, full_captures, Text);
searcher!(prex_runtime::bytes::Regex, std::convert::identity, is_full_match, full_captures, Bytes);
