//! `captures!`. Each comparison also checks the tuple's type.

use prex::{bytes, captures};

#[test]
fn the_whole_match_comes_first() {
    assert_eq!(captures!(r"(\w+)=(\d+)?", " k= "), Some(("k=", "k", None)));
    assert_eq!(captures!(r"(\w+)=(\d+)?", "é=٣", engine = nfa), Some(("é=٣", "é", Some("٣"))));
    assert_eq!(captures!(r"(\w+)=(\d+)?", " = "), None);
    assert_eq!(captures!("b+", "abbc"), Some(("bb",)));
    assert_eq!(captures!("", ""), Some(("",)));
}

#[test]
fn a_group_is_optional_where_a_match_can_avoid_it() {
    assert_eq!(captures!("((a)|(b))", "b"), Some(("b", "b", None, Some("b"))));
    assert_eq!(captures!("(a)*(b)+(c){2}(d){0,2}", "bcc"), Some(("bcc", None, "b", "c", None)));
    assert_eq!(captures!("(?:(a)(b))?(c?)", "x"), Some(("", None, None, "")));
    assert_eq!(captures!("(a){0}(b)(c){0}", "abc"), Some(("b", None, "b")));
    assert_eq!(captures!("(a){0}", "a", policy = posix), Some(("", None)));
}

#[test]
fn the_policy_and_the_syntax_apply() {
    assert_eq!(captures!("((a)|b)+", "ab"), Some(("ab", "b", Some("a"))));
    assert_eq!(captures!("((a)|b)+", "ab", policy = posix), Some(("ab", "b", None)));
    assert_eq!(captures!("(a|ab)(c|bc)", syntax = ere, "abc"), Some(("abc", "ab", "c")));
    assert_eq!(captures!("(a)b", "abc", syntax = xsd), None);
}

#[test]
fn bytes_give_slices() {
    let record = b"\xFF=\x80".to_vec();
    let found = bytes::captures!(r"(?-u)(\xFF)=(.)(.)?", &record);
    assert_eq!(found, Some((&record[..], &record[..1], &record[2..], None)));
}

#[test]
fn groups_outlive_the_call_and_may_be_many() {
    fn last(text: &str) -> Option<&str> {
        Some(captures!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)", text)?.20)
    }
    assert_eq!(last(&String::from("abcdefghijklmnopqrstuvwxyz")), Some("t"));
    let mut texts = ["a", "b"].into_iter();
    assert_eq!(captures!("(.)", texts.next().unwrap()), Some(("a", "a")));
    assert_eq!(texts.next(), Some("b"));
}
