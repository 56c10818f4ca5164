//! Copies standard input to standard output, with its secrets masked. Text is passed on as soon as it
//! cannot be part of one, so this can follow a log that is still being written.
//!
//! ```text
//! echo 'GET /?user=ada&token=f00d' | cargo run --release --example mask
//! tail -f service.log | cargo run --release --example mask
//! ```

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use prex::bytes::{Regex, regex};

/// Each branch has a group for the part that stays.
static SECRET: &Regex = regex!(
    r#"(?x-u)
    # A setting, as in a URL, a shell or JSON.
      (?<name> (?i: token | secret | password | api[_-]?key ) ["']? [\ \t]* [=:] [\ \t]* )
      (?: "(?: [^"\\\r\n] | \\[^\r\n] )*"? | '[^'\r\n]*'? | [^\s"'&,;]+ )

    # A header of HTTP.
    | (?<scheme> (?i: authorization: [\ \t]* (?: basic | bearer ) ) [\ \t]+ ) [\w.~+/=-]+

    # A private key, over many lines. One that is cut short is masked to the end of the input.
    | (?<label> -----BEGIN [A-Z\ ]* PRIVATE\ KEY----- ) (?s:.)*? (?: -----END [A-Z\ ]* ----- | \z )
    "#
);

fn main() -> ExitCode {
    let masked = b"${name}${scheme}${label}***";
    match SECRET.stream_replace_all(io::stdin().lock(), io::stdout().lock(), masked) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
