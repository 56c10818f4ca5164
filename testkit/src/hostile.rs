//! Searches that take a backtracker exponential time, or a careless shortcut quadratic time.

use prex_runtime::Regex;

/// A pattern, and a family of texts that is hard on it.
pub struct Hostile {
    /// The regex by default, and with `engine = nfa`.
    pub engines: [&'static Regex; 2],
    /// The text is this, over and over.
    pub unit: &'static str,
    /// An ending that leaves no match.
    pub miss: &'static str,
    /// An ending that makes the whole text match.
    pub hit: &'static str,
}

impl Hostile {
    /// The names of [`Hostile::engines`].
    pub const ENGINES: [&str; 2] = ["auto", "nfa"];

    /// A text of about `length` bytes, which matches as a whole or not at all.
    pub fn text(&self, length: usize, matching: bool) -> String {
        self.unit.repeat(length / self.unit.len()) + if matching { self.hit } else { self.miss }
    }
}

/// An array of every [`Hostile`] case, compiled by the caller's `prex`.
#[macro_export]
macro_rules! hostile_cases {
    () => {
        $crate::hostile_cases![
            (r"(a*)*b", "a", "", "b"),
            (r"^(a*a*)*$", "a", "b", ""),
            (r"^(a|aa)*$", "a", "b", ""),
            (r"^(a|a?)*$", "a", "b", ""),
            (r"\w+ing\d", "ing", "", "1"),
            (r"ab[a-z]*\d", "ab", "", "1"),
            (r"([ab]*)a[ab]{24}c", "aabbab", "", "abbbbbbbbbbbbbbbbbbbbbbbbc"),
            // These end in what a shortcut looks for, so that it cannot rule the text out at once.
            (r"(a+)+bc", "a", " bc", "bc"),
            (r"\w+ing\d", "ing", " 1", "1"),
            (r"ab[a-z]*\d", "ab", " 1", "1"),
            (r"([ab]*)a[ab]{24}c", "aabbab", "bbbbbbbbbbbbbbbbbbbbbbbbbc", "abbbbbbbbbbbbbbbbbbbbbbbbc"),
            (r"(?:ab|cd|ef)[a-z]*\d", "abcdef", " 1", "1"),
            (r"[a-z]{8,}\d", "abc", " 1", "1"),
            // These are hard on the backtracker, or on the search by literals.
            (r"(?:a.{0,30})+b.{0,30}cd", "ab", "c d", "cd"),
            (r"ab.*b.{0,90}c\d{5}", "ab", "c1234", "c12345"),
            (r"(?:\w{1,30} ?)+x.{0,50}yz", "abc ", "x y", "xyz"),
            (r"\w+qqa\d|\w+qqb.{0,90}zzzzzzz|\w+qqc\d|qqd\d|qqe\d|qqf\d", "qqa", "", "1"),
            (r"([a-z]+)\d$", "abc", " 1", "1"),
            // Each start, or each round, would look all the way to one end.
            (r"(?:a(?=(a*)b))+b", "a", " b", "b"),
            (r"(?=.*c)(?:a|(?=a)a)+bc", "a", " bc", "bc"),
            (r"(?:(?<!b.*)a)+(?<=^a*)b", "a", " b", "b"),
            (r"(?>a+)(?>a|b)c", "a", " bc", "bc"),
            // The backtracker has no memo inside these.
            (r"(?>(a+)+bc)", "a", " bc", "bc"),
            (r"(?:(?=(?:a|aa)+b)a)+(?<=a{2,9})(b)c", "a", " bc", "bc"),
            // Each field may end at each space.
            (r"^(.*) (.*?) (.*) (.*?)x(\d)$", "a ", "x y", "x1"),
        ]
    };
    ($(($pattern:literal, $unit:literal, $miss:literal, $hit:literal),)+) => {
        [$($crate::hostile::Hostile {
            engines: [::prex::regex!($pattern), ::prex::regex!($pattern, engine = nfa)],
            unit: $unit,
            miss: $miss,
            hit: $hit,
        }),+]
    };
}
