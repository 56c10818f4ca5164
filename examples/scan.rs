//! Finds dates, e-mail addresses and URLs in text files, and prints each as `file:line:match`.
//!
//! ```text
//! cargo run --release --example scan              # a built-in sample
//! cargo run --release --example scan -- FILE...   # `-` is standard input
//! ```

mod input;

use std::process::ExitCode;

use prex::{Regex, regex};

/// One pattern for all three, so that a date or an address inside a URL is not reported again.
static FINDS: &Regex = regex!(
    r#"(?x)
    # A URL. It takes brackets only in pairs, and leaves the punctuation that follows it.
      \b (?i-u: https? | ftp ) ://
      (?: [^\s\p{Cc}<>"`()\[\]\u{FFFD}] | \( [\w.,%+-]* \) | \[ [\w:.]* \] )*
      (?: [\w/=\#%&+~-] | \( [\w.,%+-]* \) | \[ [\w:.]* \] )

    # An e-mail address.
    | \w (?: [\w.%+'-]* [\w+-] )? @ [\w-]+ (?: \. [\w-]+ )+

    # A date with the year first, and its time if a T joins them.
    | \b [0-9]{4} [-/] (?: 0[1-9] | 1[0-2] ) [-/] (?: 0[1-9] | [12][0-9] | 3[01] )
      (?: T [0-9]{2} (?: :[0-9]{2} ){1,2} (?: \.[0-9]+ )? (?: Z | [+-][0-9]{2} :? [0-9]{2} )? )? \b

    # A date with the year last, and day and month in either order.
    | \b (?: (?: 0?[1-9] | [12][0-9] | 3[01] ) [./] ){2} [0-9]{4} \b
    "#
);

fn main() -> ExitCode {
    let sample = ("examples/data/notes.txt", &include_bytes!("data/notes.txt")[..]);
    input::for_each_line(sample, |line, out| {
        for found in FINDS.find_iter(line.text) {
            writeln!(out, "{}:{}:{}", line.file, line.number, found.as_str())?;
        }
        Ok(true)
    })
}
