//! The `conformance` command: every case of every suite, through the real macro.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::{Command, Stdio};

use harness::Result;
use harness::data::{Case, Suite};
use pico_args::Arguments;
use serde_json::Value;

use crate::arguments::{chosen_or, shared_folder};
use crate::generated::{Form, Package, Profile};

/// The most patterns in one program. Several programs build and run side by side.
const SHARD: usize = 250;

/// For each case that has been judged, why it failed if it did.
type Verdicts = BTreeMap<usize, Option<String>>;

/// A macro call, and the cases that need it.
type Call = (String, Vec<usize>);

pub fn run(mut arguments: Arguments) -> Result<bool> {
    let suites = chosen_or(arguments.values_from_str("--suite")?, &Suite::ALL);
    let forms = chosen_or(arguments.values_from_str("--form")?, &Form::ALL);
    let engine: Option<String> = arguments.opt_value_from_str("--engine")?;
    let engine = engine.map(|engine| format!(", engine = {engine}")).unwrap_or_default();
    let shared = shared_folder(arguments)?;
    let (mut passed, mut failed) = (0, 0);
    for form in forms {
        let package = Package::for_checks("conformance", form)?;
        for &suite in &suites {
            let cases = suite.read(&shared)?;
            let stem = format!("{}-{}", suite.name(), form.name());
            let mut run = SuiteRun {
                package: &package,
                profile: form.profile(),
                suite,
                stem,
                verdicts: Verdicts::new(),
            };
            run.refuse(calls(suite, &cases, false, &engine))?;
            run.search(calls(suite, &cases, true, &engine), &shared)?;
            let faults = run.print_faults(&cases);
            let total = cases.len();
            println!("{} as {}: {} of {total}", suite.name(), form.name(), total - faults);
            passed += total - faults;
            failed += faults;
        }
    }
    println!("{passed} passed, {failed} failed");
    Ok(failed == 0)
}

fn calls(suite: Suite, cases: &[Case], valid: bool, engine: &str) -> Vec<Call> {
    let mut calls: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for case in cases.iter().filter(|case| case.is_valid() == valid) {
        let call = case.macro_call("prex", &format!("{}{engine}", suite.options(case)));
        calls.entry(call).or_default().push(case.index);
    }
    calls.into_iter().collect()
}

/// One suite in one form.
struct SuiteRun<'a> {
    package: &'a Package,
    profile: Profile,
    suite: Suite,
    /// What the names of its programs start with.
    stem: String,
    verdicts: Verdicts,
}

impl SuiteRun<'_> {
    /// Checks that each call is one compile error, and no panic of the macro.
    fn refuse(&mut self, calls: Vec<Call>) -> Result<()> {
        if calls.is_empty() {
            return Ok(());
        }
        let programs = [(format!("{}-invalid", self.stem), calls)];
        let errors = self.compile("check", &programs)?;
        for (call, (_, indices)) in programs[0].1.iter().enumerate() {
            let fault = match errors.get(&(0, call)).map_or(&[][..], Vec::as_slice) {
                [] => Some("compiles, but must not".to_owned()),
                [error] if !error.contains("panicked") => None,
                errors => Some(format!("is not one clean error: {errors:?}")),
            };
            self.verdicts.extend(indices.iter().map(|&index| (index, fault.clone())));
        }
        Ok(())
    }

    /// Builds the calls into programs, and runs those on the cases.
    fn search(&mut self, calls: Vec<Call>, shared: &Path) -> Result<()> {
        let count = calls.len().div_ceil(SHARD).next_multiple_of(2);
        let shard = |first| calls.iter().skip(first).step_by(count).cloned().collect();
        let mut programs: Vec<(String, Vec<Call>)> =
            (0..count).map(|number| (format!("{}-{number}", self.stem), shard(number))).collect();
        // A call that does not compile fails its own cases, and the rest are built without it.
        loop {
            let errors = self.compile("build", &programs)?;
            if errors.is_empty() {
                break;
            }
            for ((program, call), errors) in errors.into_iter().rev() {
                let fault = Some(format!("does not compile: {:?}", errors[0]));
                let (_, indices) = programs[program].1.remove(call);
                self.verdicts.extend(indices.into_iter().map(|index| (index, fault.clone())));
            }
        }
        let start = |(name, _): &(String, _)| {
            let mut program = Command::new(self.package.program(self.profile, name));
            program.arg(shared).stdout(Stdio::piped()).spawn()
        };
        for child in programs.iter().map(start).collect::<Vec<_>>() {
            for line in String::from_utf8(child?.wait_with_output()?.stdout)?.lines() {
                match line.splitn(3, ' ').collect::<Vec<_>>()[..] {
                    ["ok", index] => self.verdicts.insert(index.parse()?, None),
                    ["failed", index, why] => {
                        self.verdicts.insert(index.parse()?, Some(why.into()))
                    }
                    _ => return Err(format!("a program printed {line:?}").into()),
                };
            }
        }
        Ok(())
    }

    /// Writes and compiles `programs`. Gives the errors of each (program, call) that has any.
    fn compile(
        &self,
        verb: &str,
        programs: &[(String, Vec<Call>)],
    ) -> Result<BTreeMap<(usize, usize), Vec<String>>> {
        for (name, calls) in programs {
            self.package.write_program(name, &source(self.suite, calls))?;
        }
        let names: Vec<_> = programs.iter().map(|(name, _)| name.as_str()).collect();
        let mut cargo = self.package.cargo(verb, &names);
        let output = cargo
            .arg(self.profile.flag())
            .args(["--keep-going", "--message-format=json"])
            .output()?;
        let mut errors: BTreeMap<_, Vec<String>> = BTreeMap::new();
        for line in String::from_utf8(output.stdout)?.lines() {
            let event: Value = serde_json::from_str(line)?;
            let message = &event["message"];
            if message["level"] != "error" {
                continue;
            }
            let place = names.iter().position(|name| event["target"]["name"] == *name).and_then(
                |program| {
                    let call =
                        outermost_line(&message["spans"][0])?.checked_sub(FIRST_CALL_LINE)?;
                    (call < programs[program].1.len()).then_some((program, call))
                },
            );
            let text = |field: &str| message[field].as_str().unwrap_or_default().to_owned();
            errors.entry(place.ok_or_else(|| text("rendered"))?).or_default().push(text("message"));
        }
        if errors.is_empty() && !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        Ok(errors)
    }

    /// Prints and counts the cases that failed. One that was never judged has failed.
    fn print_faults(&self, cases: &[Case]) -> usize {
        let mut faults = 0;
        for case in cases {
            let fault = match self.verdicts.get(&case.index) {
                Some(None) => continue,
                Some(Some(fault)) => fault,
                None => "its program ended before giving a verdict",
            };
            println!("FAILED {} {:.60} {:?}: {fault}", self.stem, case.name(), case.pattern());
            faults += 1;
        }
        faults
    }
}

/// The line of the first call in [`source`]. Each call has one line.
const FIRST_CALL_LINE: usize = 2;

fn source(suite: Suite, calls: &[Call]) -> String {
    let entry = |(call, indices): &Call| format!("    (&{indices:?}, {call}),\n");
    let entries: String = calls.iter().map(entry).collect();
    format!(
        "static ENTRIES: &[harness::conformance::Entry] = &[\n{entries}];\n\n\
         fn main() -> harness::Result<()> {{\n    \
         harness::conformance::main(harness::data::Suite::{suite:?}, ENTRIES)\n}}\n"
    )
}

/// The line of a diagnostic's span, or of the macro call that it came from.
fn outermost_line(span: &Value) -> Option<usize> {
    match &span["expansion"] {
        Value::Null => span["line_start"].as_u64().map(|line| line as usize),
        expansion => outermost_line(&expansion["span"]),
    }
}
