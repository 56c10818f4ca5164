//! The examples that read input, run as programs.

use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

use serde_json::{Value, json};

use crate::{artifact, stdout_of};

static SCAN: LazyLock<PathBuf> = LazyLock::new(|| build("scan"));
static LOG_TO_JSON: LazyLock<PathBuf> = LazyLock::new(|| build("log_to_json"));
static SCRIPT: LazyLock<PathBuf> = LazyLock::new(|| build("script"));

fn build(example: &str) -> PathBuf {
    // With `--workspace`, features resolve as for `cargo test --workspace`, whose work is reused.
    let mut cargo = Command::new(env!("CARGO"));
    artifact(cargo.args(["build", "--offline", "--workspace", "--example", example]), example)
}

/// Runs `program` on `input`, with its output sent to `stdout`.
fn feed(program: &PathBuf, input: &[u8], stdout: Stdio) -> Output {
    let mut command = Command::new(program);
    command.arg("-").stdin(Stdio::piped()).stdout(stdout).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

/// Whether the program succeeded, and its standard output and error.
fn texts(output: Output) -> (bool, String, String) {
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.success(), text(output.stdout), text(output.stderr))
}

fn scan(input: &[u8]) -> (bool, String, String) {
    texts(feed(&SCAN, input, Stdio::piped()))
}

fn objects(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn scan_reads_its_sample_by_default() {
    let expected = [
        "1:2031-03-02",
        "3:2031-03-16",
        "3:30.04.2031",
        "4:release-team@example.org",
        "4:büro@example.com",
        "5:https://example.org/wiki/Release_(checklist)",
        "6:https://ci.example.net/runs/2031-03-01?log=full",
        "6:2031-03-01T23:40:12Z",
    ];
    let expected = expected.map(|found| format!("examples/data/notes.txt:{found}\n")).concat();
    assert_eq!(stdout_of(&mut Command::new(&*SCAN)), expected);
}

#[test]
fn scan_reads_any_line_break_and_byte_order_mark() {
    let expected = (true, "-:1:é@example.org\n-:3:http://example.org/a\n".into(), String::new());
    for line_break in ["\n", "\r\n", "\r"] {
        let plain = ["é@example.org", "😀", "http://example.org/a", ""].join(line_break);
        let marked = format!("\u{FEFF}{plain}");
        let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for input in [plain.as_bytes(), marked.as_bytes(), &little, &big] {
            assert_eq!(scan(input), expected, "{input:?}");
        }
    }
}

#[test]
fn scan_goes_on_past_invalid_utf8() {
    let (succeeded, found, warning) = scan(b"\n\xFF2031-01-02\xC3\nhttp://example.org\xE9\n");
    assert!(succeeded);
    assert_eq!(found, "-:2:2031-01-02\n-:3:http://example.org\n");
    assert_eq!(warning, "-:2: warning: invalid UTF-8 is read as U+FFFD\n");
}

#[test]
fn scan_names_an_encoding_that_it_cannot_read() {
    for (input, encoding) in [(&b"\xFF\xFE\0\0a\0\0\0"[..], "UTF-32"), (b"a\0b\0", "UTF-16")] {
        let (succeeded, _, error) = scan(input);
        assert!(!succeeded && error.contains(encoding), "{error}");
    }
}

#[test]
fn scan_names_unreadable_files_and_reads_the_rest() {
    let files = ["no-such-file.txt", "examples", "examples/data/notes.txt"];
    let (succeeded, found, errors) = texts(Command::new(&*SCAN).args(files).output().unwrap());
    let named: Vec<_> = errors.lines().map(|line| line.split_once(": ").unwrap().0).collect();
    assert!(!succeeded);
    assert_eq!(named, files[..2]);
    assert_eq!(found, stdout_of(&mut Command::new(&*SCAN)));
}

#[test]
fn scan_is_quiet_on_a_closed_pipe() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = feed(&SCAN, b"2031-01-02\n", writer.into());
    assert_eq!(texts(output), (true, String::new(), String::new()));
}

#[test]
fn log_to_json_reads_its_sample_by_default() {
    let entries = objects(&stdout_of(&mut Command::new(&*LOG_TO_JSON)));
    let first = json!({
        "client": "192.0.2.10", "user": null, "time": "02/Mar/2031:09:15:04 +0000",
        "method": "GET", "path": "/index.html", "protocol": "HTTP/1.1",
        "status": 200, "bytes": 5120,
    });
    assert_eq!((entries.len(), &entries[0]), (4, &first));
    assert_eq!(entries[1]["referer"], "https://example.org/cart");
    assert_eq!(entries[2]["agent"], r#"probe "beta" C:\tools"#);
    assert_eq!(entries[3]["malformed"], r"\x16\x03\x01");
}

#[test]
fn log_to_json_escapes_its_values_and_names_bad_lines() {
    let log =
        "rubbish\n\nh - - [t] \"GET / HTTP/1.0\" 200 007 \"\t\x01\" \"\\\",\\\"x\\\":\\\"\"\r\n";
    let (succeeded, json, errors) = texts(feed(&LOG_TO_JSON, log.as_bytes(), Stdio::piped()));
    let [entry] = &objects(&json)[..] else { panic!("{json}") };
    assert_eq!((&entry["bytes"], &entry["referer"]), (&json!(7), &json!("\t\x01")));
    assert_eq!(entry["agent"], r#"","x":""#);
    assert_eq!((succeeded, &*errors), (false, "-:1: not an access log entry\n"));
}

#[test]
fn script_runs_its_sample_by_default() {
    let expected = "Radius:\t16\nArea:\t804.24704\nThat is \"large\" \u{2b24}.\n";
    assert_eq!(stdout_of(&mut Command::new(&*SCRIPT)), expected);
}

#[test]
fn script_takes_arguments_and_names_the_line_of_a_fault() {
    let run = |script: &str| texts(Command::new(&*SCRIPT).args([script, "12"]).output().unwrap());
    assert_eq!(run(r#"print "${$1 * (1 + $1)}$";"#), (true, "156$\n".into(), String::new()));
    for (script, error) in [
        ("/* /*\n*/ */\r\nprint \"\n\\q\";", "line 4: `\\q` is not an escape"),
        ("print 0x100000000;", "line 1: `0x100000000` is too large"),
        ("\n/* /* */", "line 2: a comment is still open at the end"),
        ("print \"${1", "line 1: the script ends too soon"),
        ("print ☃", "line 1: unexpected `☃`"),
        (&format!("print {}", "(".repeat(9_999)), "line 1: expressions nest more than 200 deep"),
    ] {
        assert_eq!(run(script), (false, String::new(), format!("error: {error}\n")));
    }
}

#[test]
fn tokenizer_leaves_a_space_to_the_next_word() {
    let output =
        texts(feed(&build("tokenizer"), "We'll  pay 12345 €…\n".as_bytes(), Stdio::piped()));
    let pieces = r#"["We", "'ll", " ", " pay", " ", "123", "45", " €…"]"#;
    assert!(output.0 && output.1.ends_with(&format!(":1:{pieces}\n")), "{output:?}");
}

#[test]
fn mask_serves_a_pipe_that_stays_open() {
    let mut command = Command::new(build("mask"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let key = "-----BEGIN EC PRIVATE KEY-----";
    for (piece, expected) in [
        ("GET /?user=ada&Token=f0", "GET /?user=ada&"),
        ("0d&x=é\r\n", "Token=***&x=é\r\n"),
        (r#"{"password": "a\" b"}"#, r#"{"password": ***}"#),
        ("Authorization: Bearer e30.e30=\n", "Authorization: Bearer ***\n"),
        (&format!("{key}\nAAAA\n-----END EC PRIVATE KEY-----\n"), &format!("{key}***\n")),
    ] {
        input.write_all(piece.as_bytes()).unwrap();
        let mut answer = vec![0; expected.len()];
        output.read_exact(&mut answer).unwrap();
        assert_eq!(String::from_utf8_lossy(&answer), expected);
    }
    write!(input, "{key}\nAAAA").unwrap();
    drop(input);
    assert_eq!(std::io::read_to_string(output).unwrap(), format!("{key}***"));
    assert!(child.wait().unwrap().success());
}
