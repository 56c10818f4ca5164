//! Where a regex and its results may live.

use std::collections::HashMap;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::thread;

use prex::{Captures, Regex, regex};

static WORD: &Regex = regex!("a(b|c)*");
const DIGITS: &Regex = regex!("[0-9]+");
static RULES: [(&str, &Regex); 3] = [("word", WORD), ("digits", DIGITS), ("gap", regex!(" +"))];

#[test]
fn in_statics_consts_and_arrays() {
    assert!(WORD.is_full_match("abcb"));
    assert_eq!(WORD.find("xxabcbd").unwrap().range(), 2..6);
    let rule = |text| RULES.iter().find(|(_, re)| re.is_full_match(text)).map(|rule| rule.0);
    assert_eq!(
        ["ab", "42", "  ", "?"].map(rule),
        [Some("word"), Some("digits"), Some("gap"), None]
    );
}

#[test]
fn in_const_fns_and_generic_items() {
    const fn pick(upper: bool) -> &'static Regex {
        if upper { regex!("[A-Z]") } else { regex!("[a-z]") }
    }
    struct Holder<T>(T);
    impl<T: AsRef<str>> Holder<T> {
        const BLANK: &'static Regex = regex!(r"^\s*$");

        fn is_comment(&self) -> bool {
            regex!("^#").is_match(self.0.as_ref())
        }
    }
    assert!(const { pick(true) }.is_match("Q") && !pick(false).is_match("Q"));
    assert!(Holder::<String>::BLANK.is_match(" \t"));
    assert!(Holder("# note").is_comment());
}

#[test]
fn by_value_in_fields_and_collections() {
    struct Route {
        path: Regex,
    }
    let routes = HashMap::from([("user", Route { path: regex!(r"^/user/(\d+)$").clone() })]);
    assert_eq!(&routes["user"].path.captures("/user/7").unwrap()[1], "7");
}

#[test]
fn results_outlive_the_regex_and_the_captures() {
    fn captures(text: &str) -> Captures<'_> {
        let local = regex!("(b+)").clone();
        local.captures(text).unwrap()
    }
    fn shorten<'short>(captures: Captures<'static>) -> Captures<'short> {
        captures
    }
    let group = shorten(captures("abbc")).get(1).unwrap();
    assert_eq!(group.as_str(), "bb");
}

#[test]
fn the_bytes_macro_imports_under_the_same_name() {
    use prex::bytes::{Regex, regex};
    static MAGIC: &Regex = regex!(r"(?-u)^\xFF\xD8");
    assert_eq!(MAGIC.find(b"\xFF\xD8\xFF").unwrap().as_bytes(), b"\xFF\xD8");
}

#[test]
fn threads_share_one_regex() {
    let count = |n: usize| thread::spawn(move || DIGITS.find_iter(&"12 ".repeat(n)).count());
    assert_eq!([100, 200, 300].map(count).map(|thread| thread.join().unwrap()), [100, 200, 300]);
}

const fn is_plain<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
const fn is_regex<T: Clone + Display + 'static>() {}
const fn is_value<T: Copy + Eq>() {}

macro_rules! assert_traits {
    ($($lib:ident)::+) => {
        const _: () = {
            use $($lib)::+ as lib;
            is_regex::<lib::Regex>();
            is_value::<lib::Match>();
            is_plain::<(lib::Regex, lib::Match, lib::Captures, lib::CaptureLocations)>();
            is_plain::<(lib::Matches, lib::CaptureMatches, lib::Split, lib::SplitN)>();
            is_plain::<(lib::CaptureNames, lib::SubCaptureMatches, lib::NoExpand)>();
        };
    };
}

assert_traits!(prex);
assert_traits!(prex::bytes);
