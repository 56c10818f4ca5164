//! Standard output, its colours, and failures.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::AutoStream;
use anstyle::{AnsiColor, Style};

pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const WAITING: Style = AnsiColor::Yellow.on_default();
pub const BAD: Style = AnsiColor::Red.on_default().bold();

/// Why the command ends with status 2.
#[derive(Debug)]
pub enum Failure {
    /// What was asked cannot be done.
    Refused(String),
    /// Standard output took no more.
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::Refused(message) => formatter.write_str(message),
            Failure::Output(error) => write!(formatter, "cannot write the output: {error}"),
        }
    }
}

/// Whether `stream` is a terminal whose user wants colour.
pub fn takes_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|value| value != "dumb")
}

/// Prints an error, and hands `status` on.
pub fn report(message: &dyn Display, status: u8) -> u8 {
    complain("error", BAD, message);
    status
}

pub fn warn(message: &dyn Display) {
    complain("warning", WAITING, message);
}

fn complain(level: &str, style: Style, message: &dyn Display) {
    let style = if takes_colour(&io::stderr()) { style } else { Style::new() };
    // With standard error closed, the status is all that can be said.
    _ = writeln!(AutoStream::always(io::stderr()), "{style}{level}{style:#}: {message}");
}

/// Buffered standard output.
pub struct Output {
    stream: BufWriter<AutoStream<io::Stdout>>,
    coloured: bool,
}

impl Output {
    pub fn stdout() -> Output {
        let stream = BufWriter::new(AutoStream::always(io::stdout()));
        Output { stream, coloured: takes_colour(&io::stdout()) }
    }

    /// `text` in `style`, if there is colour.
    pub fn paint(&self, style: Style, text: &str) -> String {
        if self.coloured { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }

    pub fn line(&mut self, style: Style, text: &str) -> io::Result<()> {
        let painted = self.paint(style, text);
        writeln!(self, "{painted}")
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
