//! What `speed`, `hunt` and `rules` share: their options, and how their programs are built and run.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use harness::Result;
use harness::data::{Case, save_sources};
use harness::settings::Settings;
use pico_args::Arguments;

use crate::arguments::{every, shared_folder};
use crate::generated::{Package, Profile};

/// The other profiles that users build in, and their tables in a manifest.
const PROFILES: [(&str, &str); 6] = [
    ("dev-deps-3", "inherits = 'dev'\npackage.'*'.opt-level = 3"),
    ("dev-1", "inherits = 'dev'\nopt-level = 1"),
    ("dev-3", "inherits = 'dev'\nopt-level = 3"),
    ("release-assertions", "inherits = 'release'\ndebug-assertions = true"),
    ("release-s", "inherits = 'release'\nopt-level = 's'"),
    ("release-z", "inherits = 'release'\nopt-level = 'z'"),
];

/// The levels of prex's kernels on x86, lowest first. `prex_vectors` can name all but the last.
const LEVELS: [&str; 5] = ["none", "sse2", "ssse3", "avx2", "avx512"];

/// One run of a command that times programs.
pub struct Timed {
    pub settings: Settings,
    /// Take one pattern in this many.
    pub every: usize,
    profile: Profile,
    /// The highest of [`LEVELS`] that prex may use.
    vectors: Option<usize>,
    /// Whether programs are built for WebAssembly.
    pub wasm: bool,
    summary: String,
    all_right: bool,
}

impl Timed {
    /// Takes the arguments that the command's own have left. `listed` is the default of `--worst`.
    pub fn new(mut arguments: Arguments, listed: usize) -> Result<Timed> {
        let profile =
            arguments.opt_value_from_fn("--profile", profile)?.unwrap_or(Profile::Release);
        let vectors = arguments.opt_value_from_fn("--vectors", |name| {
            let level = LEVELS[..LEVELS.len() - 1].iter().position(|level| *level == name);
            level.ok_or("the levels are avx2, ssse3, sse2 and none")
        })?;
        let wasm = arguments.contains("--wasm");
        if wasm && vectors.is_some() {
            return Err("--vectors is for x86, not for --wasm".into());
        }
        let every = every(&mut arguments)?;
        let settings = Settings {
            quick: arguments.contains("--quick"),
            release: profile == Profile::Release,
            listed: arguments.opt_value_from_str("--worst")?.unwrap_or(listed),
            shared: shared_folder(arguments)?,
            ..Settings::default()
        };
        Ok(Timed {
            settings,
            every,
            profile,
            vectors,
            wasm,
            summary: String::new(),
            all_right: true,
        })
    }

    /// A package that builds in any profile, and at the chosen level of vectors.
    pub fn package(&self, name: &str, dependencies: &str) -> Result<Package> {
        let table = |(name, table)| format!("\n[profile.{name}]\ndebug = false\n{table}\n");
        let mut package =
            Package::new(name, &(dependencies.to_owned() + &PROFILES.map(table).concat()))?;
        if let Some(level) = self.vectors.map(|level| LEVELS[level]) {
            package.target.push(format!("vectors-{level}"));
            package.rustflags = Some(format!("--cfg prex_vectors=\"{level}\""));
        }
        Ok(package)
    }

    /// Writes the cases that the next program is to read, and gives their file.
    pub fn write_cases(
        &mut self,
        package: &Package,
        name: &str,
        cases: &[Case],
    ) -> Result<PathBuf> {
        let lines: String = cases.iter().map(Case::to_line).collect();
        self.settings.cases = package.write(&format!("{name}.jsonl"), &lines)?;
        Ok(self.settings.cases.clone())
    }

    /// Builds and runs a program. The lines that it starts with `= ` are kept for the summary.
    pub fn run(&mut self, package: &Package, name: &str, source: &str) -> Result<()> {
        package.write_program(name, source)?;
        let mut program = if self.wasm {
            save_sources()?;
            self.settings.shared = self.settings.shared.canonicalize()?;
            package.wasm_command(self.profile, name)
        } else {
            package.command(self.profile, name)?
        };
        let mut child = program.args(self.settings.arguments()).stdout(Stdio::piped()).spawn()?;
        for line in BufReader::new(child.stdout.take().ok_or("no output")?).lines() {
            let line = line?;
            match line.strip_prefix("= ") {
                Some(kept) => self.summary += &format!("{kept}\n"),
                None => println!("{line}"),
            }
        }
        let status = child.wait()?;
        if !status.success() {
            self.summary += &format!("{name} FAILED ({status})\n");
            self.all_right = false;
        }
        Ok(())
    }

    /// Prints the summary. Says whether every answer was right.
    pub fn finish(self) -> Result<bool> {
        if self.summary.is_empty() {
            return Err("those options leave no case to run".into());
        }
        let level = processor_level().map(|own| LEVELS[self.vectors.unwrap_or(own).min(own)]);
        let level = if self.wasm { Some("simd128") } else { level };
        let (profile, level) = (self.profile.name(), level.unwrap_or("the target's own"));
        println!("\nprex's speed against each peer (profile: {profile}; prex's vectors: {level})");
        print!("{}", self.summary);
        Ok(self.all_right)
    }
}

fn profile(name: &str) -> std::result::Result<Profile, String> {
    let names = PROFILES.map(|(name, _)| name);
    match names.into_iter().find(|own| *own == name) {
        Some(name) => Ok(Profile::Custom(name)),
        None if name == "release" => Ok(Profile::Release),
        None => Err(format!("the profiles are release, {}", names.join(", "))),
    }
}

/// The highest of [`LEVELS`] that this processor has.
fn processor_level() -> Option<usize> {
    #[cfg(target_arch = "x86_64")]
    {
        use std::is_x86_feature_detected as has;
        let avx2 = has!("avx2") && has!("bmi1") && has!("bmi2");
        let levels = [has!("sse2"), has!("ssse3"), avx2, has!("avx512bw") && has!("avx512vbmi")];
        Some(levels.into_iter().take_while(|&has| has).count())
    }
    #[cfg(not(target_arch = "x86_64"))]
    None
}

/// The harness's feature for Hyperscan, if this machine can build it.
pub fn hyperscan() -> Option<&'static str> {
    let probe = Command::new("pkg-config").args(["--exists", "libhs"]).status();
    if probe.is_ok_and(|status| status.success()) {
        return Some("hyperscan");
    }
    println!("Hyperscan is left out: pkg-config finds no libhs");
    None
}

/// A program that hands the compiled patterns of `cases` to a `module` of the harness's `timing`.
pub fn holding(module: &str, cases: &[Case], options: &str) -> String {
    let entry = |case: &Case| {
        let kind = if case.is_bytes() { "Bytes" } else { "Text" };
        format!("    &{kind}({}),\n", case.macro_call("prex", options))
    };
    let entries: String = cases.iter().map(entry).collect();
    format!(
        "harness::contestants!(prex);\n\n\
         static OWN: &[&dyn harness::timing::Contestant] = &[\n{entries}];\n\n\
         fn main() -> harness::Result<()> {{\n    harness::timing::{module}::main(OWN, compile_peer)\n}}\n"
    )
}
