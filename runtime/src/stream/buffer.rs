//! The part of a stream that is in memory.

use alloc::vec::Vec;
use std::io::{self, ErrorKind, Read};

/// The first read asks for this much, so that a short input costs little.
const FIRST_READ: usize = 4 << 10;
/// Reads grow while the reader fills them, up to a size in this range. The least stays in the processor's
/// cache. But the end of each buffer takes work for each state, which a large automaton must spread.
const LARGEST_READ: (usize, usize) = (128 << 10, 1 << 20);
const BYTES_PER_STATE: usize = 512;
/// Beside what is kept, there is room for at least one part in this many, so that moving it to the
/// front takes linear time in all.
const SLACK: usize = 8;

/// Bytes from a reader. The front is dropped only when the room at the back runs out.
pub(crate) struct Buffer<R> {
    reader: R,
    /// All initialised, since a reader must be given that.
    bytes: Vec<u8>,
    len: usize,
    read_size: usize,
    largest_read: usize,
    /// The offset in the stream of the first byte.
    pub offset: u64,
}

impl<R: Read> Buffer<R> {
    /// A buffer for an automaton of so many `states`.
    pub(crate) fn new(reader: R, states: usize) -> Buffer<R> {
        let largest_read =
            states.saturating_mul(BYTES_PER_STATE).clamp(LARGEST_READ.0, LARGEST_READ.1);
        Buffer { reader, bytes: Vec::new(), len: 0, read_size: FIRST_READ, largest_read, offset: 0 }
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    pub(crate) fn text_mut(&mut self) -> &mut [u8] {
        &mut self.bytes[..self.len]
    }

    /// Whether it is time to [`make_room`](Self::make_room).
    pub(crate) fn is_cramped(&self) -> bool {
        self.bytes.len() - self.len < self.read_size / 2
    }

    /// Drops the first `dropped` bytes, and fits the memory to the rest.
    pub(crate) fn make_room(&mut self, dropped: usize) {
        self.bytes.copy_within(dropped..self.len, 0);
        (self.len, self.offset) = (self.len - dropped, self.offset + dropped as u64);
        let room = self.read_size.max(self.len / SLACK);
        if self.bytes.len() < self.len + room * 3 / 4 {
            self.bytes.reserve_exact(self.len + room - self.bytes.len());
            self.bytes.resize(self.len + room, 0);
        } else if self.bytes.len() > 2 * (self.len + room) {
            self.bytes.truncate(self.len + room);
            self.bytes.shrink_to_fit();
        }
    }

    /// Reads once, and says whether anything came.
    pub(crate) fn read(&mut self) -> io::Result<bool> {
        let end = self.bytes.len().min(self.len + self.read_size);
        let room = &mut self.bytes[self.len..end];
        let count = loop {
            match self.reader.read(room) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        if count > room.len() {
            return Err(io::Error::other(
                "the reader claims more bytes than it was given room for",
            ));
        } else if count == room.len() {
            self.read_size = self.largest_read.min(4 * self.read_size);
        }
        self.len += count;
        Ok(count > 0)
    }
}
