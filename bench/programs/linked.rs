//! The hunt with no rustc: the compiler's tables are built here, and the runtime walks them.

use harness::Result;
use harness::data::{Case, read_cases};
use harness::settings::Settings;
use harness::timing::{Contestant, hunt};
use prex_automata::options::{self, Form, Options};
use prex_automata::plan::Planner;
use prex_compiler::{link, syntax};

harness::contestants!(prex_runtime);

pub fn main() -> Result<()> {
    let mut own = Vec::new();
    for case in read_cases(&Settings::read()?.cases)? {
        own.push(compile(&case).map_err(|error| format!("{:.90}: {error}", case.name()))?);
    }
    hunt::main(&Vec::from_iter(own.iter().map(Box::as_ref)), compile_peer)
}

fn compile(case: &Case) -> Result<Box<dyn Contestant>> {
    let text = if case.is_bytes() { options::Text::Bytes } else { options::Text::Str };
    let options = Options { text, ..Options::default() };
    let pattern = syntax::parse(case.pattern(), &options)?;
    let (info, plan) = (pattern.info(), Planner::new(&options, Form::Tables).plan(&pattern)?);
    Ok(if case.is_bytes() {
        Box::new(Bytes(Box::new(link::bytes_regex_of(&info, &plan))))
    } else {
        Box::new(Text(Box::new(link::regex_of(&info, &plan))))
    })
}
