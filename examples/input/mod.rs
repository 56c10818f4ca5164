//! Reading text files as people have them, for the examples that take file names.

use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use prex::regex;

/// A line of input, without its line break.
pub struct Line<'a> {
    pub file: &'a str,
    /// Counted from 1.
    pub number: usize,
    pub text: &'a str,
}

/// Calls `visit` on each line of the files named on the command line (`-` is standard input), or
/// of `sample` if there are none. `visit` writes to standard output, and says whether the line was
/// fine. The exit code is a failure if a line was not, or if a file could not be read.
pub fn for_each_line(
    sample: (&str, &[u8]),
    mut visit: impl FnMut(Line, &mut dyn Write) -> io::Result<bool>,
) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut all_fine = true;
    let mut visit_file = |file: &str, bytes: io::Result<Vec<u8>>| {
        match bytes.and_then(|bytes| decode(file, &bytes)) {
            Ok(text) => {
                for (number, text) in (1..).zip(lines(&text)) {
                    all_fine &= visit(Line { file, number, text }, &mut out)?;
                }
            }
            Err(error) => {
                warn(&format!("{file}: {error}"));
                all_fine = false;
            }
        }
        out.flush()
    };

    let paths: Vec<_> = env::args_os().skip(1).collect();
    let written = if paths.is_empty() {
        visit_file(sample.0, Ok(sample.1.to_vec()))
    } else {
        paths.iter().try_for_each(|path| visit_file(&path.to_string_lossy(), read(path.as_ref())))
    };
    // A closed pipe only means that the reader, such as `head`, has seen enough.
    if let Some(error) = written.err().filter(|error| error.kind() != ErrorKind::BrokenPipe) {
        warn(&format!("cannot write the output: {error}"));
        all_fine = false;
    }
    if all_fine { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Like `eprintln!`, which would panic if standard error were a closed pipe.
pub fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    if path != Path::new("-") {
        return fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    regex!(r"\r\n?|\n").split(text)
}

/// The text in `bytes`: UTF-16 after a byte-order mark that says so, and otherwise UTF-8.
fn decode(file: &str, bytes: &[u8]) -> io::Result<String> {
    let refuse = |what| Err(io::Error::other(format!("{what}; save it as UTF-8")));
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => refuse("this is UTF-32"),
        [0xFF, 0xFE, rest @ ..] => Ok(from_utf16(rest, u16::from_le_bytes)),
        [0xFE, 0xFF, rest @ ..] => Ok(from_utf16(rest, u16::from_be_bytes)),
        [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..] => {
            refuse("this looks like UTF-16 with no byte-order mark")
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
            if let Some(first) = rest.utf8_chunks().next().filter(|run| !run.invalid().is_empty()) {
                let line = lines(first.valid()).count();
                warn(&format!("{file}:{line}: warning: invalid UTF-8 is read as U+FFFD"));
            }
            Ok(String::from_utf8_lossy(rest).into_owned())
        }
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units)
}
