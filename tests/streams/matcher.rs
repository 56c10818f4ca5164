//! What a matcher says, where a live thread alone would mislead it.

use prex::{Matcher, regex};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Is {
    Matched,
    Open,
    Hopeless,
}
use Is::*;

fn verdict<const ROOM: usize>(mut matcher: Matcher<'_, ROOM>, input: &[u8]) -> Is {
    matcher.feed(input);
    match (matcher.is_match(), matcher.can_match()) {
        (true, true) => Matched,
        (false, true) => Open,
        (false, false) => Hopeless,
        (true, false) => panic!("a match that cannot match"),
    }
}

macro_rules! check {
    ($($module:ident)::+!($($input:tt)*), $($text:literal => $expected:expr),+) => {
        for regex in [$($module)::+!($($input)*), $($module)::+!($($input)*, engine = nfa)] {
            $(assert_eq!(verdict(regex.matcher(), $text.as_ref()), $expected, "{regex} on {:?}", $text);)+
        }
    };
}

#[test]
fn it_answers_for_the_whole_input() {
    check!(regex!(r"\d{4}-\d\d"), "" => Open, "2031-" => Open, "2031-04" => Matched, "2031-041" => Hopeless);
    check!(regex!("m|mm"), "m" => Matched, "mm" => Matched, "xm" => Hopeless);
    check!(regex!("a*?"), "" => Matched, "aaa" => Matched);
    check!(regex!("a|ab", syntax = ere), "ab" => Matched, "b" => Hopeless);
    check!(regex!("[a-z-[aeiou]]{2}", syntax = xsd), "r" => Open, "ra" => Hopeless, "rh" => Matched);
}

#[test]
fn it_sees_that_no_way_leads_on() {
    check!(regex!(r"ab\bc|x"), "" => Open, "a" => Hopeless);
    check!(regex!(r"a\B"), "" => Hopeless);
    check!(regex!(r"a+$b|ab"), "a" => Open, "aa" => Hopeless);
    check!(regex!(r"(?m)a$\s^b"), "a" => Open, "a " => Hopeless, "a\n" => Open);
    check!(regex!(r"ab[c&&d]|x"), "a" => Hopeless);
    check!(regex!(r"a.(?-u:\b)\B."), "a" => Open, "a-" => Hopeless, "aé" => Open, "aéb" => Matched);
}

#[test]
fn it_judges_part_of_a_character() {
    check!(regex!(r"\p{Greek}+"), b"\xCE" => Open, b"\xD0" => Hopeless, b"\xE1\xBC" => Open, b"\xE1\x80" => Hopeless);
    check!(regex!("é"), b"\xC3" => Open, b"\xC4" => Hopeless, b"\xC3\xA9" => Matched);
    check!(regex!("(?s).*"), b"\xF0\x9F" => Open, b"\xF0\x80" => Hopeless, b"\xED\xA0" => Hopeless, b"\xFF" => Hopeless);
    // Every character from U+4E00 to U+4E3F is a letter.
    check!(regex!(r"a\b."), b"a\xE2\x82" => Open, b"a\xE4\xB8" => Hopeless);
    check!(prex::bytes::regex!(r"(?-u:\xC3)x?"), b"\xC3" => Matched, b"\xC3\xA9" => Hopeless);
}

#[test]
fn it_knows_look_around() {
    check!(regex!(r"(?=.*\d)(?!.*\s).{3}"), "ab" => Open, "abc" => Hopeless, "a " => Hopeless, "ab1" => Matched);
    check!(regex!("a(?=b)"), "" => Hopeless);
    check!(regex!("(?>a+)a|b"), "a" => Hopeless, "b" => Matched);
    check!(regex!("[ab]{2}(?<!ab)"), "a" => Open, "ab" => Hopeless, "ba" => Matched);
}

#[test]
fn a_state_of_any_size_is_kept() {
    let regex = regex!("[ab]*a[ab]{150}", engine = nfa);
    let text = "ab".repeat(40) + &"b".repeat(140) + &"a".repeat(150);
    // The state takes bits in the first, and a list or the heap in the second.
    let (mut roomy, mut cramped) = (regex.matcher(), regex.matcher_with_room::<4>());
    for len in 1..=text.len() {
        let expected = if regex.is_full_match(&text[..len]) { Matched } else { Open };
        roomy.feed(&text[len - 1..len]);
        cramped.feed(&text[len - 1..len]);
        assert_eq!([verdict(roomy.clone(), b""), verdict(cramped.clone(), b"")], [expected; 2]);
    }
    assert_eq!(verdict(cramped, b"a"), Matched);
}
