//! A match comes at the first moment at which it is certain.

use std::cell::{Cell, RefCell};
use std::io::{self, Read, Write};

use prex::bytes::{Partial, Regex};
use prex_testkit::stream::Pieces;

use crate::engines;

/// How many bytes had been read when the first match came. The end counts as one.
fn read_before_match(regex: &Regex, text: &[u8]) -> usize {
    let (ends, given) = (&Vec::from_iter(1..=text.len()), &Cell::new(0));
    regex.stream_find_iter(Pieces { text, ends, given }).next().unwrap().unwrap();
    given.get()
}

#[test]
fn a_match_waits_only_for_what_can_change_it() {
    // The first part is what it takes to be certain.
    let cases: [(_, &[u8], &[u8]); 16] = [
        (engines!("abc"), b"xabc", b"abc"),
        (engines!(""), b"", b"a"),
        (engines!("a|ab"), b"a", b"b"),
        (engines!("a|ab", syntax = ere), b"ab", b"b"),
        (engines!(r"\w+"), b"ab ", b"c"),
        (engines!("(?s)<.*?>"), b"<a>", b">"),
        (engines!("abcd|bc"), b"abcx", b"y"),
        (engines!(r"a\b"), b"a-", b"-"),
        (engines!(r"a(?:\b|\B)"), b"a", b"-"),
        (engines!(r"a(?:b\bc)?"), b"a", b"bc"),
        (engines!(r"(?m)^\w+$\n"), b"ab\n", b"c"),
        // No character that begins with these bytes is a digit, but some with the first are.
        (engines!(r"\d+"), b"1\xE0\xB8", b"\x81"),
        (engines!("a(?=bc)"), b"abc", b"d"),
        (engines!("a(?!bc)"), b"ax", b"c"),
        (engines!("(?<=a)b"), b"ab", b"b"),
        (engines!("a(?=(b*))"), b"a", b"bb"),
    ];
    for (regexes, needed, rest) in cases {
        for regex in regexes {
            assert_eq!(read_before_match(regex, &[needed, rest].concat()), needed.len(), "{regex}");
            assert!(matches!(regex.find_partial(needed, 0), Partial::Match(_)), "{regex}");
        }
    }
    for regex in engines!("a$") {
        assert_eq!(read_before_match(regex, b"aa"), 3);
    }
}

#[test]
fn a_pending_buffer_keeps_no_more_than_it_must() {
    let cases: [(_, &[u8], _); 8] = [
        (engines!("abc"), b"xxab", (2, 2)),
        (engines!("abc"), b"xxxx", (4, 4)),
        (engines!(r"\babc"), "x€ab".as_bytes(), (1, 4)),
        (engines!(r"\w+="), b"a b\xC3", (2, 2)),
        (engines!("^abc"), b"xab", (2, 3)),
        (engines!("abcd|bc"), b"xabc", (1, 1)),
        (engines!("(?<=ab)cd"), b"xxxabc", (3, 5)),
        (engines!("(?<=<[a-z]*)12"), b"x <ab1", (2, 5)),
    ];
    for (regexes, buffer, (keep, resume)) in cases {
        for regex in regexes {
            assert_eq!(regex.find_partial(buffer, 0), Partial::Pending { keep, resume }, "{regex}");
        }
    }
}

/// A reader of one byte at a time, and a writer, that keep one log: each flush adds what was written.
#[derive(Default)]
struct Log {
    text: RefCell<String>,
    unflushed: RefCell<Vec<u8>>,
}

struct Typist<'a>(&'a Log, &'a [u8]);

impl Read for Typist<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0.text.borrow_mut().push('|');
        self.1.read(&mut room[..1])
    }
}

impl Write for &Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unflushed.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.text.borrow_mut().push_str(str::from_utf8(&self.unflushed.take()).unwrap());
        Ok(())
    }
}

#[test]
fn output_is_flushed_before_each_read() {
    // Each bar is a read.
    let cases = [
        (engines!("a(b)"), "xabac", "[$1]", "|x||[b]||ac|"),
        (engines!(r"(a\b)|(a)"), "aa-", "[$1,$2]", "||[,a]|[a,]-|"),
        (engines!(r"(a\b)|(a)"), "aa-", "#", "|#|#|-|"),
        (engines!("a(?=(b*))"), "abbc", "[$1]", "||||[bb]bbc|"),
        (engines!("(a)(?=bc)|(a)"), "abd", "[$1,$2]", "|||[,a]bd|"),
    ];
    for (regexes, text, template, expected) in cases {
        for regex in regexes {
            let log = Log::default();
            regex
                .stream_replace_all(Typist(&log, text.as_bytes()), &log, template.as_bytes())
                .unwrap();
            assert_eq!(log.text.take(), expected, "{regex}");
        }
    }
}
