//! Running the command.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::Command;

/// Text that would be markup, script or an escape sequence if it were not kept as text.
pub const HOSTILE: &str = "</script><img src=x onerror=alert`1`></svg><!--\"'&amp;\u{1b}\u{202e}\n";

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn command<S: AsRef<OsStr>>(arguments: &[S]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_prex"));
    command.args(arguments);
    command
}

pub fn prex<S: AsRef<OsStr>>(arguments: &[S]) -> Ran {
    let output = command(arguments).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { status: output.status.code().unwrap(), out, err }
}

/// Writes a page under Cargo's folder for tests.
pub fn page(name: &str, arguments: &[&str]) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.html"));
    let ran = prex(&[&["trace", "--html", path.to_str().unwrap()], arguments].concat());
    assert!(ran.status < 2 && ran.err.is_empty(), "{}", ran.err);
    assert!(ran.out.starts_with("wrote "), "{}", ran.out);
    path
}
