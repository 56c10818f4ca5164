//! The `build-cost` command: one program, built with prex and with the regex crate.

use std::process::Command;

use fastrand::Rng;
use harness::Result;
use harness::data::Suite;
use pico_args::Arguments;

use crate::arguments::shared_folder;
use crate::cost::{self, Build, added_kilobytes, array_searches, print_beside, program};
use crate::generated::{Package, Profile, dependency};
use crate::{limits, programs};

const PATTERNS: usize = 50;
const REBUILDS: usize = 5;
const CLEAN_BUILDS: usize = 3;
const ADDRESS: &str = r"[\w.+-]+@[\w-]+\.[\w.-]+";
/// Cargo builds a crate from a registry or from git this way, and so the regex crate.
const NOT_INCREMENTAL: &str = "\n[profile.dev.package.\"*\"]\nincremental = false\n";

/// The programs of one crate.
struct Side {
    package: Package,
    searches: String,
}

/// Prints the measures. Says whether the two crates gave the same answers.
pub fn run(mut arguments: Arguments) -> Result<bool> {
    let seed = arguments.opt_value_from_str("--seed")?.unwrap_or(1);
    let (sizes_only, once) = (arguments.contains("--sizes-only"), arguments.contains("--once"));
    let as_path = arguments.contains("--as-path");
    let shared = shared_folder(arguments)?;
    let mut cases = Suite::RealWorld.read(&shared)?;
    cases.retain(|case| !case.is_bytes());
    Rng::with_seed(seed).shuffle(&mut cases);
    cases.truncate(PATTERNS);
    let patterns = Vec::from_iter(cases.iter().map(|case| case.pattern().to_owned()));
    let own_line = dependency("prex", "..", &[]) + if as_path { "" } else { NOT_INCREMENTAL };
    let own = Side::new("prex", &own_line, &patterns)?;
    let peer = Side::new("regex", cost::REGEX, &patterns)?;
    let both = |measure: &dyn Fn(&Side) -> Result<f64>| -> Result<[f64; 2]> {
        Ok([measure(&own)?, measure(&peer)?])
    };

    println!("{PATTERNS} real patterns, drawn with seed {seed}");
    if !sizes_only {
        for (profile, target) in [(Profile::Debug, 1.2), (Profile::Release, 0.9)] {
            let (mut clock, mut cpu) = ([f64::INFINITY; 2], [f64::INFINITY; 2]);
            for _ in 0..if once { 1 } else { CLEAN_BUILDS } {
                for (at, side) in [&own, &peer].into_iter().enumerate() {
                    let build = Build::clean(&side.package, profile, "many")?;
                    clock[at] = clock[at].min(build.seconds);
                    cpu[at] = cpu[at].min(build.cpu_seconds);
                }
            }
            print_beside(&format!("clean {} build", profile.name()), "s", clock, target);
            print_beside("  its CPU time", "s", cpu, target);
        }
        print_beside("debug rebuild after an edit", "s", both(&Side::rebuild)?, 4.0);
    }
    let sizes = |program| both(&|side| added_kilobytes(&side.package, program));
    print_beside("added to a stripped release binary", "kB", sizes("many")?, 0.2);
    print_beside("added by one is_match", "kB", sizes("one")?, 1.0 / 70.0);

    let mut inputs: Vec<_> = cases.iter().flat_map(|case| case.strings("inputs")).collect();
    inputs.retain(|input| !input.contains('\0'));
    if own.answers(&inputs)? != peer.answers(&inputs)? {
        println!("WRONG: the two programs give different answers");
        return Ok(false);
    }
    Ok(sizes_only || once || programs::expansions(&shared)? & limits::run()?)
}

impl Side {
    fn new(krate: &str, dependency: &str, patterns: &[String]) -> Result<Side> {
        let package = cost::package(&format!("cost-{krate}"), dependency)?;
        let searches = array_searches(krate, patterns);
        let one = format!("total += usize::from({krate}::regex!({ADDRESS:?}).is_match(text));");
        package.write_program("many", &program(&searches, 0))?;
        package.write_program("one", &program(&one, 0))?;
        Ok(Side { package, searches })
    }

    /// The best time of a debug build after an edit. The last edit restores the program.
    fn rebuild(&self) -> Result<f64> {
        let mut best = f64::INFINITY;
        for edit in (0..REBUILDS).rev() {
            self.package.write_program("many", &program(&self.searches, edit))?;
            best = best.min(Build::of(&self.package, Profile::Debug, "many")?.seconds);
        }
        Ok(best)
    }

    fn answers(&self, inputs: &[&str]) -> Result<Vec<u8>> {
        let mut answers = Vec::new();
        for program in ["many", "one"].map(|name| self.package.program(Profile::Release, name)) {
            let output = Command::new(&program).args(inputs).output()?;
            if !output.status.success() {
                return Err(format!("{} failed: {}", program.display(), output.status).into());
            }
            answers.extend(output.stdout);
        }
        Ok(answers)
    }
}
