//! Times the compiler on each real pattern. Build it unoptimised, as cargo builds a macro.

use std::hint::black_box;
use std::time::Instant;

use harness::Result;
use harness::data::{Case, Suite, shared_folder};
use prex_automata::options::{Form, Options, Text};
use prex_automata::plan::Planner;
use prex_compiler::codegen;
use prex_compiler::syntax;

const PASSES: usize = 2;
const LISTED: usize = 10;

/// Milliseconds to parse, to plan and to print tables, and to plan and print code instead.
type Stages = [f64; 4];

pub fn main() -> Result<()> {
    let cases = Suite::RealWorld.read(&shared_folder()?)?;
    let mut best: Vec<_> = cases.iter().map(|case| ([f64::INFINITY; 4], case)).collect();
    for _ in 0..PASSES {
        for (kept, case) in &mut best {
            let stages = expand(case)?;
            *kept = std::array::from_fn(|stage| kept[stage].min(stages[stage]));
        }
    }
    best.sort_by(|a, b| debug_total(&b.0).total_cmp(&debug_total(&a.0)));
    let print = |stages: &Stages, name: &str| {
        let [parse, plan, tables, code] = stages;
        let total = debug_total(stages);
        println!("{total:>8.1} {parse:>8.1} {plan:>8.1} {tables:>8.1} {code:>8.1}  {name:.80}");
    };
    println!("\nmilliseconds to expand; a release build plans and prints code instead");
    println!("   total    parse     plan    print     code");
    best.iter().take(LISTED).for_each(|(stages, case)| print(stages, &case.name()));
    let mean =
        |stage: usize| best.iter().map(|kept| kept.0[stage]).sum::<f64>() / best.len() as f64;
    print(&std::array::from_fn(mean), &format!("the mean of all {}", best.len()));
    Ok(())
}

fn debug_total(stages: &Stages) -> f64 {
    stages[..3].iter().sum()
}

fn expand(case: &Case) -> Result<Stages> {
    let text = if case.is_bytes() { Text::Bytes } else { Text::Str };
    let options = Options { text, ..Options::default() };
    let mut start = Instant::now();
    let mut lap = || std::mem::replace(&mut start, Instant::now()).elapsed().as_secs_f64() * 1e3;
    let pattern = syntax::parse(case.pattern(), &options)?;
    let parse = lap();
    let [[planning, tables], code] = [Form::Tables, Form::Code].map(|form| {
        let (plan, planning) = (Planner::new(&options, form).plan(&pattern), lap());
        black_box(plan.map(|plan| codegen::regex(&pattern.info(), &plan, &Default::default())))
            .unwrap();
        [planning, lap()]
    });
    Ok([parse, planning, tables, code.iter().sum()])
}
