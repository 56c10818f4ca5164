//! Prints random patterns that between them take every candidate of a plan, as source for a test.

use std::process::ExitCode;

use prex_testkit::expanded::{listing, select, select_around};

fn main() -> ExitCode {
    let mut arguments = pico_args::Arguments::from_env();
    let (seed, count) = (arguments.value_from_str("--seed"), arguments.value_from_str("--count"));
    let around = arguments.contains("--look-around");
    let (Ok(seed), Ok(count), []) = (seed, count, &arguments.finish()[..]) else {
        eprintln!("usage: select_patterns --seed N --count N [--look-around]");
        return ExitCode::from(2);
    };
    if around {
        print!("{}", listing(&select_around(seed, count)));
        return ExitCode::SUCCESS;
    }
    println!("// The output of:");
    println!(
        "// cargo run --release -p prex-testkit --bin select_patterns -- --seed {seed} --count {count}"
    );
    print!("{}", listing(&select(seed, count)));
    ExitCode::SUCCESS
}
