//! The `differential` command: the test in `tests/differential`, for any seed and count.

use std::process::{Command, Stdio};

use harness::Result;
use pico_args::Arguments;

use crate::arguments::finish;
use crate::generated::{Form, Package, bench_folder};

const PROGRAM: &str = r#"
use harness::conformance::{Effort, cases};

macro_rules! compile {
    (text, $($input:tt)*) => { prex::regex!($($input)*) };
    (bytes, $($input:tt)*) => { prex::bytes::regex!($($input)*) };
    (text $skew:literal, $($input:tt)*) => { prex::__private::macros::regex!(::prex, str, FORM $skew, $($input)*) };
    (bytes $skew:literal, $($input:tt)*) => { prex::__private::macros::regex!(::prex, bytes, FORM $skew, $($input)*) };
}

fn main() -> std::process::ExitCode {
    let faults = CASES.iter().filter_map(|case| case.check(SEED, Effort { texts: TEXTS, longest: 2_000 }).err());
    let failed = faults.inspect(|fault| println!("FAILED {fault}")).count();
    println!("{} passed, {failed} failed", CASES.len() - failed);
    u8::from(failed > 0).into()
}
"#;

pub fn run(mut arguments: Arguments) -> Result<bool> {
    let seed: u64 = arguments.opt_value_from_str("--seed")?.unwrap_or(1);
    let count: usize = arguments.opt_value_from_str("--count")?.unwrap_or(150);
    let texts: usize = arguments.opt_value_from_str("--texts")?.unwrap_or(100);
    let form = arguments.opt_value_from_str("--form")?.unwrap_or(Form::Code);
    let around = arguments.contains("--look-around");
    finish(arguments)?;
    let selected = Command::new(env!("CARGO"))
        .current_dir(bench_folder().join("../testkit"))
        .args(["run", "--quiet", "--release", "--bin=select_patterns", "--"])
        .args(["--seed", &seed.to_string(), "--count", &count.to_string()])
        .args(around.then_some("--look-around"))
        .stderr(Stdio::inherit())
        .output()?;
    if !selected.status.success() {
        return Err("the patterns could not be selected".into());
    }
    let patterns = String::from_utf8(selected.stdout)?;
    let package = Package::for_checks("differential", form)?;
    let name = format!("differential-{}", form.name());
    let constants = format!("const SEED: u64 = {seed};\nconst TEXTS: usize = {texts};");
    let program = PROGRAM.replace("FORM", if form.name() == "tables" { "tables" } else { "code" });
    package.write_program(&name, &format!("{program}\n{constants}\n\n{patterns}"))?;
    Ok(package.command(form.profile(), &name)?.status()?.success())
}
