//! Every method that the regex crate has too. One piece of source is compiled against both crates
//! and must print the same, which checks names and signatures along with answers.

use std::borrow::Cow;
use std::panic::{UnwindSafe, catch_unwind};

const HAYSTACKS: &[&str] = &[
    "",
    "a",
    "ab",
    "baaab a",
    "key=12, k= ,=3,,x=y",
    "☃é=1 Жук=٣\r\n☃",
    "ab\nba\n\n",
    "abcdefghijklmnopqrst abcdefghijklmnop abcdefghijklmnopqt",
    "'\"\\\0\x01\t\x0b\x19\x1a\x1b\x7f\u{301}\u{200b}",
];

const NOT_UTF8: &[&[u8]] = &[b"\xFF", b"a\xFFab=\xC3", b"\xE2\x98=1\x80k=2\xF0\x9F\x98"];

/// Separated by `;`, with the empty template first.
const TEMPLATES: &str = ";-;☃;$0;[$1|$2];$key:$value;${key}s;$keys;$1a;${1}a;$01;${+1};$17$20$21;\
    $;$$;$$$1;$$1;a$;$-;$☃;${;${};${1;${1 };${$1};${ключ};$ключ;${a.b[0]};$_;\
    $18446744073709551615;$99999999999999999999";

/// What `run` gives, or the message of its panic.
fn outcome<T>(run: impl FnOnce() -> T + UnwindSafe) -> Result<T, String> {
    catch_unwind(run).map_err(|payload| match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(payload) => payload.downcast_ref::<&str>().unwrap().to_string(),
    })
}

/// The items of `iter`, which must then stay empty.
fn drain<I: std::iter::FusedIterator>(mut iter: I) -> Vec<I::Item> {
    let items = iter.by_ref().collect();
    assert!(iter.next().is_none() && iter.next().is_none());
    items
}

/// Also shows whether the text was borrowed.
fn with_kind<T: ToOwned + ?Sized>(text: Cow<'_, T>) -> (bool, Cow<'_, T>) {
    (matches!(text, Cow::Borrowed(_)), text)
}

macro_rules! pairs {
    ($($pattern:literal),* $(,)?) => {
        [$((ours::regex!($pattern), theirs::regex!($pattern))),*]
    };
}

/// Evaluates `$body` with `$re` from each crate, and with `$lib` as that crate.
macro_rules! same {
    ($pair:expr, $case:expr, |$lib:ident, $re:ident| $body:expr) => {{
        let ours = {
            #[allow(unused_imports)]
            use ours::{self as $lib, Replacer as _};
            let $re = $pair.0;
            format!("{:?}", $body)
        };
        let theirs = {
            #[allow(unused_imports)]
            use theirs::{self as $lib, Replacer as _};
            let $re = $pair.1;
            format!("{:?}", $body)
        };
        assert_eq!(ours, theirs, "{:?} on {:?}: {}", $pair.0, $case, stringify!($body));
    }};
}

/// The tests for one kind of text. The module that calls this names `ours`, `theirs`, `Text`,
/// `text`, `haystacks` and `more_pairs`.
macro_rules! suite {
    () => {
        type Pair = (&'static ours::Regex, &'static theirs::Regex);

        fn patterns() -> impl Iterator<Item = Pair> {
            let pairs = pairs![
                "",
                "a*",
                "a+?|b",
                ",",
                r"\b",
                "(?m)^|$",
                "(?s).+",
                "(a)|(b)",
                "(a*)(b)?",
                "(?:(a)|b)+",
                r"(?<key>\w+)=(?<value>\d+)?",
                r"(?<ключ>[a-z])(?<a.b[0]>.)",
                // At and just past each size of storage for groups.
                "(a)(b)(c)?(d)?",
                "(a)?(b)?(c)?(d)?(e)?",
                "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)",
                "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(?<key>q)?",
                "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)(r)?(s)?(?<value>t)|",
            ];
            pairs.into_iter().chain(more_pairs())
        }

        fn cases() -> impl Iterator<Item = (Pair, &'static Text)> {
            patterns().flat_map(|pair| haystacks().map(move |hay| (pair, hay)))
        }

        #[test]
        fn facts_of_the_pattern() {
            for pair in patterns() {
                same!(pair, (), |lib, re| (re, re.clone(), re.as_str(), format!("{re}|{re:>9}")));
                same!(pair, (), |lib, re| (re.captures_len(), re.static_captures_len()));
                same!(pair, (), |lib, re| drain(re.capture_names().clone()));
                same!(pair, (), |lib, re| (re.capture_names().len(), re.capture_names().count()));
            }
        }

        #[test]
        fn single_searches() {
            for (pair, hay) in cases() {
                same!(pair, hay, |lib, re| (re.is_match(hay), re.find(hay), re.captures(hay)));
                same!(pair, hay, |lib, re| format!("{:#?}", (re.find(hay), re.captures(hay))));
                for at in 0..=hay.len() + 1 {
                    same!(pair, (hay, at), |lib, re| re.is_match_at(hay, at));
                    same!(pair, (hay, at), |lib, re| re.find_at(hay, at));
                    same!(pair, (hay, at), |lib, re| re.captures_at(hay, at));
                }
            }
        }

        /// The regex crate promises only the end of some match. `own_methods` has exact values.
        #[test]
        fn shortest_match_is_never_later() {
            for ((ours, theirs), hay) in cases() {
                assert_eq!(ours.shortest_match(hay), ours.shortest_match_at(hay, 0));
                for at in 0..=hay.len() + 1 {
                    match (ours.shortest_match_at(hay, at), theirs.shortest_match_at(hay, at)) {
                        (Some(end), Some(bound)) if (at..=bound).contains(&end) => {}
                        (None, None) => {}
                        ends => panic!("{ours:?} on {hay:?} from {at}: {ends:?}"),
                    }
                }
            }
        }

        #[test]
        fn iterators() {
            for (pair, hay) in cases() {
                same!(pair, hay, |lib, re| drain(re.find_iter(hay)));
                same!(pair, hay, |lib, re| drain(re.captures_iter(hay)));
                // These go through `fold`, with `skip` after a call to `next`.
                same!(pair, hay, |lib, re| (re.find_iter(hay).count(), re.find_iter(hay).last()));
                same!(pair, hay, |lib, re| re.find_iter(hay).skip(1).count());
                same!(pair, hay, |lib, re| re.captures_iter(hay).last());
                same!(pair, hay, |lib, re| re.captures_iter(hay).count());
                same!(pair, hay, |lib, re| re.captures_iter(hay).skip(1).count());
                same!(pair, hay, |lib, re| drain(re.split(hay)));
                for limit in [0, 1, 2, 3, 4, usize::MAX] {
                    same!(pair, (hay, limit), |lib, re| drain(re.splitn(hay, limit)));
                    same!(pair, (hay, limit), |lib, re| re.splitn(hay, limit).size_hint());
                }
            }
        }

        #[test]
        fn matches_and_groups() {
            for (pair, hay) in cases() {
                same!(pair, hay, |lib, re| Vec::from_iter(re.find_iter(hay).map(|m| {
                    let converted = (<&Text>::from(m), std::ops::Range::from(m));
                    let is_first = Some(m) == re.find(hay);
                    (m.start(), m.end(), m.len(), m.is_empty(), m.range(), converted, is_first)
                })));
                same!(pair, hay, |lib, re| Vec::from_iter(re.captures_iter(hay).map(|caps| {
                    let by_number = [0, 1, 4, 5, 16, 17, 20, 21, usize::MAX].map(|i| caps.get(i));
                    let by_name = ["key", "value", "ключ", "", "1"].map(|name| caps.name(name));
                    let lens = (caps.len(), caps.iter().len(), caps.iter().skip(1).count());
                    (caps.get_match(), by_number, by_name, lens, drain(caps.iter().clone()))
                })));
                for skipped in [0, 1, 2, 6] {
                    same!(pair, hay, |lib, re| re.captures(hay).map(|caps| {
                        let show = |shown, group| format!("{shown} {group:?}");
                        caps.iter().skip(skipped).fold(String::new(), show)
                    }));
                }
            }
        }

        #[test]
        fn indexing_and_extract_with_their_panics() {
            let hay = text("ab=");
            for pair in patterns().filter(|pair| pair.1.is_match(hay)) {
                for i in [0, 1, 2, 30] {
                    same!(pair, i, |lib, re| outcome(|| re.captures(hay).unwrap()[i].to_owned()));
                }
                for name in ["key", "value", "other"] {
                    same!(pair, name, |lib, re| {
                        outcome(|| re.captures(hay).unwrap()[name].to_owned())
                    });
                }
                same!(pair, hay, |lib, re| outcome(|| re.captures(hay).unwrap().extract::<0>()));
                same!(pair, hay, |lib, re| outcome(|| re.captures(hay).unwrap().extract::<1>()));
                same!(pair, hay, |lib, re| outcome(|| re.captures(hay).unwrap().extract::<2>()));
            }
            let [pair] = pairs!["(a)(?:(x)|(b))"];
            same!(pair, hay, |lib, re| re.captures(hay).unwrap().extract::<2>());
        }

        #[test]
        fn a_start_well_past_the_end_panics() {
            let [pair] = pairs!["(a*)"];
            let hay = text("aa");
            for at in [4, usize::MAX] {
                assert!(outcome(|| pair.0.find_at(hay, at)).is_err());
                same!(pair, at, |lib, re| outcome(|| re.is_match_at(hay, at)));
                same!(pair, at, |lib, re| outcome(|| re.shortest_match_at(hay, at)));
                same!(pair, at, |lib, re| outcome(|| re.find_at(hay, at)));
                same!(pair, at, |lib, re| outcome(|| re.captures_at(hay, at)));
                same!(pair, at, |lib, re| {
                    outcome(|| re.captures_read_at(&mut re.capture_locations(), hay, at))
                });
            }
        }

        #[test]
        fn reused_locations() {
            for (pair, hay) in cases() {
                same!(pair, hay, |lib, re| {
                    let read = |locs: &lib::CaptureLocations| {
                        let indices = (0..locs.len() + 2).chain([usize::MAX]);
                        Vec::from_iter(indices.map(|i| locs.get(i)))
                    };
                    let mut locs = re.capture_locations();
                    let mut seen = vec![(None, read(&locs))];
                    for at in 0..=hay.len() + 1 {
                        seen.push((re.captures_read_at(&mut locs, hay, at), read(&locs)));
                    }
                    seen.push((re.captures_read(&mut locs, hay), read(&locs.clone())));
                    seen
                });
            }
        }

        #[test]
        fn templates() {
            for (pair, hay) in cases() {
                for template in TEMPLATES.split(';').map(text) {
                    let case = (hay, template);
                    same!(pair, case, |lib, re| with_kind(re.replace_all(hay, template)));
                    same!(pair, case, |lib, re| re.captures(hay).map(|caps| {
                        let mut dst = text(">").to_owned();
                        caps.expand(template, &mut dst);
                        dst
                    }));
                }
            }
        }

        #[test]
        fn limits_on_replacement() {
            for (pair, hay) in cases() {
                for rep in ["", "-", "<$0>"].map(text) {
                    same!(pair, (hay, rep), |lib, re| with_kind(re.replace(hay, rep)));
                    for limit in 0..4 {
                        let case = (hay, rep, limit);
                        same!(pair, case, |lib, re| with_kind(re.replacen(hay, limit, rep)));
                    }
                }
            }
        }

        #[test]
        fn kinds_of_replacer() {
            let [pair] = pairs!["(a)|b"];
            let hay = text("-ab-a");
            for rep in ["x", "<$1>"].map(text) {
                let (owned, cow) = (rep.to_owned(), Cow::Borrowed(rep));
                same!(pair, rep, |lib, re| [
                    re.replace_all(hay, &owned),
                    re.replace_all(hay, owned.clone()),
                    re.replace_all(hay, &cow),
                    re.replace_all(hay, cow.clone()),
                    re.replace_all(hay, lib::NoExpand(rep)),
                    re.replace_all(hay, |_: &lib::Captures| rep),
                    re.replace_all(hay, |caps: &lib::Captures| caps[0].repeat(2)),
                ]);
                same!(pair, rep, |lib, re| {
                    let (mut template, mut literal) = (rep, lib::NoExpand(rep));
                    let mut dst = text("").to_owned();
                    literal.by_ref().replace_append(&re.captures(hay).unwrap(), &mut dst);
                    let fixed = template.by_ref().no_expansion().map(Cow::into_owned);
                    (dst, fixed, format!("{:?}", literal.clone().by_ref()))
                });
            }
            same!(pair, hay, |lib, re| {
                struct Counter(usize);
                impl lib::Replacer for Counter {
                    fn replace_append(
                        &mut self,
                        _: &lib::Captures<'_>,
                        dst: &mut <Text as ToOwned>::Owned,
                    ) {
                        self.0 += 1;
                        *dst = text(&format!("{dst:?}{}", self.0)).to_owned();
                    }
                }
                let mut counter = Counter(0);
                let first = re.replacen(hay, 2, counter.by_ref());
                (first, re.replace_all(hay, counter.by_ref()), counter.0)
            });
        }
    };
}

mod of_str {
    use {prex as ours, regex as theirs};

    use super::*;

    type Text = str;

    fn text(text: &str) -> &str {
        text
    }

    fn haystacks() -> impl Iterator<Item = &'static str> {
        HAYSTACKS.iter().copied()
    }

    fn more_pairs() -> [Pair; 1] {
        pairs![r"(?i)(ж)|\B"]
    }

    suite!();

    #[test]
    fn escape() {
        let all: String = ('\0'..='\u{ff}').chain(['☃']).collect();
        assert_eq!(prex::escape(&all), regex::escape(&all));
    }
}

mod of_bytes {
    use {prex::bytes as ours, regex::bytes as theirs};

    use super::*;

    type Text = [u8];

    fn text(text: &str) -> &[u8] {
        text.as_bytes()
    }

    fn haystacks() -> impl Iterator<Item = &'static [u8]> {
        HAYSTACKS.iter().copied().map(text).chain(NOT_UTF8.iter().copied())
    }

    fn more_pairs() -> [Pair; 2] {
        pairs!["(?s-u).+", r"(?-u:([\x80-\xFF]))(\w)?"]
    }

    suite!();

    #[test]
    fn arrays_and_raw_bytes_as_templates() {
        let [pair] = pairs!["(a)"];
        same!(pair, (), |lib, re| [
            re.replace_all(b"bab", b"\xFF$1\xFE"),
            re.replace_all(b"bab", *b"$1$1"),
            re.replace_all(b"bab", *b"\xFF"),
            re.replace_all(b"bab", b"${\xFF}$1"),
            re.replace_all(b"bab", b"${\xFF$1}$\xFF"),
        ]);
    }
}
