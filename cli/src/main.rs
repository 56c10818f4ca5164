//! The `prex` command: see how a pattern compiles and runs.

mod arguments;
mod compiled;
mod evaluate;
mod expand;
mod explain;
mod graph;
mod output;
mod page;
#[cfg(test)]
mod properties;
mod show;
mod source;
mod text;
mod trace;
mod tree;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::{Request, Task, View};
use compiled::Compiled;
use output::{Failure, Output};
use source::ParsedPattern;
use trace::Question;

const NO_MATCH: u8 = 1;
const ERROR: u8 = 2;
/// Parsing and formatting generated code recurses once for each nested block.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let request = arguments::read();
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let mut status = 0;
        match run(&request, &mut status) {
            Ok(()) => status,
            Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => status,
            Err(failure) => output::report(&failure, ERROR),
        }
    });
    ExitCode::from(match worker {
        Ok(worker) => worker.join().unwrap_or(ERROR),
        Err(error) => output::report(&format!("cannot start a thread: {error}"), ERROR),
    })
}

/// Sets `status` before it prints, so that a closed pipe does not change the verdict.
fn run(request: &Request, status: &mut u8) -> Result<(), Failure> {
    let Request { pattern, parts, options, .. } = request;
    let mut warnings = Vec::new();
    let source = ParsedPattern::read(pattern, parts, options, &mut warnings)?;
    let compiled = Compiled::of(&source.pattern, options).map_err(|error| source.refuse(&error))?;
    warnings.iter().for_each(|warning| output::warn(warning));
    let out = &mut Output::stdout();
    match &request.task {
        Task::Explain => explain::print(out, &compiled)?,
        Task::Dot(stage) => graph::dot::print(out, &compiled, *stage)?,
        Task::Expand(form) => out.write_all(expand::source(&compiled, *form)?.as_bytes())?,
        Task::Trace { text, full, view } => {
            let question = Question::new(&compiled, text, *full)?;
            let mut answer = question.answer();
            *status = if answer.is_some() { 0 } else { NO_MATCH };
            match view {
                View::Table => trace::table::print(out, question)?,
                View::Tree => answer = evaluate::log::print(out, question)?,
                View::Page(_) => {}
            }
            let ending = trace::ending::lines(question, answer.as_deref());
            if let View::Page(path) = view {
                let name = show::visible(&path.to_string_lossy());
                std::fs::write(path, page::render(question, &ending))
                    .map_err(|error| Failure::Refused(format!("cannot write {name}: {error}")))?;
                writeln!(out, "wrote {name}")?;
            }
            writeln!(out, "\n{}", ending.join("\n"))?;
        }
    }
    Ok(out.flush()?)
}
