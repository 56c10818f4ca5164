//! Readers and writers that stall or fail.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, ErrorKind::*, Read, Write};
use std::ops::Range;

use prex::bytes::{Captures, NoExpand, Regex, regex};

static NUMBER: &Regex = regex!("[0-9]+");

/// Gives a piece or an error for each read, and then the end.
struct Script(VecDeque<Result<&'static str, ErrorKind>>);

fn script<const N: usize>(steps: [Result<&'static str, ErrorKind>; N]) -> Script {
    Script(steps.into())
}

impl Read for Script {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(""))?.as_bytes().read(room)
    }
}

fn items(reader: impl Read) -> Vec<Result<Range<u64>, ErrorKind>> {
    let items = NUMBER.stream_find_iter(reader);
    items.map(|item| item.map(|found| found.range()).map_err(|error| error.kind())).collect()
}

#[test]
fn interrupted_reads_are_retried() {
    assert_eq!(items(script([Err(Interrupted), Ok("1"), Err(Interrupted), Ok("2 ")])), [Ok(0..2)]);
}

#[test]
fn an_error_comes_in_order_and_loses_nothing() {
    let reader = script([Ok("1 2"), Err(Other), Ok("3 4"), Err(Other), Ok("5")]);
    assert_eq!(items(reader), [Ok(0..1), Err(Other), Ok(2..4), Err(Other), Ok(5..7)]);
    let reader = script([Ok("1"), Err(WouldBlock), Err(WouldBlock), Err(TimedOut), Ok("2")]);
    assert_eq!(items(reader), [Err(WouldBlock), Err(WouldBlock), Err(TimedOut), Ok(0..2)]);
}

#[test]
fn a_reader_that_keeps_failing_ends_the_iteration() {
    let reader = script([Ok("1"), Err(Other), Err(BrokenPipe), Ok("2")]);
    assert_eq!(items(reader), [Err(Other), Err(BrokenPipe)]);
}

#[test]
fn a_reader_that_claims_too_much_is_an_error() {
    struct Boastful;

    impl Read for Boastful {
        fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
            Ok(room.len() + 1)
        }
    }
    assert_eq!(items(Boastful), [Err(Other), Err(Other)]);
}

#[test]
fn a_failed_read_leaves_all_that_was_decided_written() {
    let mut output = Vec::new();
    let result = NUMBER.stream_replace_all(script([Ok("a 12 b 3"), Err(Other)]), &mut output, b"#");
    assert_eq!((result.unwrap_err().kind(), &output[..]), (Other, &b"a # b "[..]));
}

/// Takes one byte at a time, and is interrupted at every other call.
#[derive(Default)]
struct Sluggish {
    written: Vec<u8>,
    flushed: usize,
    calls: usize,
}

impl Sluggish {
    fn call(&mut self) -> io::Result<()> {
        self.calls += 1;
        if self.calls % 2 == 1 { Err(Interrupted.into()) } else { Ok(()) }
    }
}

impl Write for Sluggish {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.call().and_then(|()| self.written.write(&bytes[..1]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.call().map(|()| self.flushed = self.written.len())
    }
}

#[test]
fn short_and_interrupted_writes_are_completed() {
    let mut writer = Sluggish::default();
    let doubled = |caps: &Captures<'_>| caps[0].repeat(2);
    NUMBER.stream_replace_all(script([Ok("a 1"), Ok("2 b 3")]), &mut writer, doubled).unwrap();
    assert_eq!((&writer.written[..], writer.flushed), (&b"a 1212 b 33"[..], 11));
}

#[test]
fn a_writer_that_fails_stops_the_reading() {
    let mut reader = script([Ok("a 1 b"), Ok("2")]);
    let result = NUMBER.stream_replace_all(&mut reader, &mut [0; 3][..], NoExpand(b"$0"));
    assert_eq!((result.unwrap_err().kind(), reader.0.len()), (WriteZero, 1));
}
