//! Crates that a command writes, builds and runs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::str::FromStr;

use harness::Result;

/// The folder of this workspace.
pub fn bench_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A line of a manifest for the crate at `path`, which starts from this workspace.
pub fn dependency(name: &str, path: &str, features: &[&str]) -> String {
    format!("{name} = {{ path = {:?}, features = {features:?} }}\n", bench_folder().join(path))
}

/// The line of a manifest for the harness.
pub fn harness(features: &[&str]) -> String {
    let line = dependency("harness", "harness", features);
    line.replacen("{ ", "{ package = \"prex-bench-harness\", ", 1)
}

/// A program that runs the `main` of `programs/{name}.rs` on `arguments`, which are Rust.
pub fn calling(name: &str, arguments: &str) -> String {
    let path = bench_folder().join(format!("programs/{name}.rs"));
    format!(
        "#[path = {path:?}]\nmod program;\n\n\
         fn main() -> harness::Result<()> {{\n    program::main({arguments})\n}}\n"
    )
}

/// What the macro emits, and how that is built.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Tables for the runtime's walkers, as in any debug build.
    Tables,
    /// Code for each pattern, in a debug build with the `specialize` feature.
    Code,
    /// The same code as users get it: optimised, with no feature and no debug assertions.
    Release,
}

impl Form {
    pub const ALL: [Form; 3] = [Form::Tables, Form::Code, Form::Release];

    pub fn name(self) -> &'static str {
        match self {
            Form::Tables => "tables",
            Form::Code => "code",
            Form::Release => "release",
        }
    }

    pub fn profile(self) -> Profile {
        if self == Form::Release { Profile::Release } else { Profile::Debug }
    }
}

impl FromStr for Form {
    type Err = &'static str;

    fn from_str(name: &str) -> std::result::Result<Form, Self::Err> {
        let form = Form::ALL.into_iter().find(|form| form.name() == name);
        form.ok_or("the forms are tables, code and release")
    }
}

/// A generated package of programs.
pub struct Package {
    folder: PathBuf,
    /// Where cargo builds it.
    pub target: PathBuf,
    /// Flags for rustc, beside those of the environment.
    pub rustflags: Option<String>,
}

impl Package {
    /// Writes the manifest. `dependencies` may end with further tables.
    pub fn new(name: &str, dependencies: &str) -> Result<Package> {
        let target = bench_folder().join("target");
        let package =
            Package { folder: target.join("generated").join(name), target, rustflags: None };
        fs::create_dir_all(package.folder.join("src/bin"))?;
        let head = format!("[package]\nname = {name:?}\nedition = \"2024\"\n\n[workspace]\n");
        package.write("Cargo.toml", &format!("{head}\n[dependencies]\n{dependencies}"))?;
        // Cargo prunes the copy, and keeps its versions.
        fs::copy(bench_folder().join("Cargo.lock"), package.folder.join("Cargo.lock"))?;
        Ok(package)
    }

    /// A package of programs that check answers, set up to build quickly.
    pub fn for_checks(name: &str, form: Form) -> Result<Package> {
        let features: &[&str] = if form == Form::Code { &["specialize"] } else { &[] };
        let dependencies = dependency("prex", "..", features)
            + &harness(&["conformance"])
            + "\n[profile.dev]\ndebug = false\nincremental = false\n";
        Package::new(&format!("{name}-{}", form.name()), &dependencies)
    }

    /// Writes the source of a program.
    pub fn write_program(&self, name: &str, source: &str) -> Result<()> {
        self.write(&format!("src/bin/{name}.rs"), source).map(drop)
    }

    /// Writes `patterns` to a file, and gives the macro call that makes a set of its lines.
    pub fn write_set(&self, name: &str, patterns: &[String]) -> Result<String> {
        let file = self.write(&format!("{name}.txt"), &patterns.join("\n"))?;
        Ok(format!("prex::regex_set!(lines(include_str!({file:?})))"))
    }

    /// Writes a file and gives its path. One that has not changed is left alone, and so not built again.
    pub fn write(&self, path: &str, text: &str) -> Result<PathBuf> {
        let path = self.folder.join(path);
        if fs::read(&path).ok().as_deref() != Some(text.as_bytes()) {
            fs::write(&path, text)?;
        }
        Ok(path)
    }

    /// The arguments that make cargo's `verb` work on `programs`.
    pub fn arguments(&self, verb: &str, programs: &[&str]) -> Vec<String> {
        let manifest = format!("--manifest-path={}", self.folder.join("Cargo.toml").display());
        let target = format!("--target-dir={}", self.target.display());
        let programs = programs.iter().map(|name| format!("--bin={name}"));
        [verb.to_owned(), "--quiet".to_owned(), manifest, target]
            .into_iter()
            .chain(programs)
            .collect()
    }

    /// A cargo command for `programs`.
    pub fn cargo(&self, verb: &str, programs: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.args(self.arguments(verb, programs));
        if let Some(own) = &self.rustflags {
            command.env("RUSTFLAGS", std::env::var("RUSTFLAGS").unwrap_or_default() + " " + own);
        }
        command
    }

    /// The command that downloads the dependencies.
    pub fn fetch(&self) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.current_dir(&self.folder).args(["fetch", "--quiet"]);
        command
    }

    /// Builds `programs`, with cargo's errors on the terminal.
    pub fn build(&self, profile: Profile, programs: &[&str]) -> Result<()> {
        if self.cargo("build", programs).arg(profile.flag()).status()?.success() {
            return Ok(());
        }
        Err(format!("{} does not build", self.folder.display()).into())
    }

    /// Builds a program, and gives the command that runs it.
    pub fn command(&self, profile: Profile, name: &str) -> Result<Command> {
        self.build(profile, &[name])?;
        Ok(Command::new(self.program(profile, name)))
    }

    /// The command that builds a program for WebAssembly with simd128, and runs it under node.
    pub fn wasm_command(&self, profile: Profile, name: &str) -> Command {
        let mut command = Command::new(bench_folder().join("../.ci/cross"));
        command.args(["wasm32", "--"]).args(self.arguments("run", &[name]));
        command.arg(profile.flag()).arg("--");
        command
    }

    /// The path of a built program.
    pub fn program(&self, profile: Profile, name: &str) -> PathBuf {
        self.target.join(profile.name()).join(name)
    }
}

/// A profile of cargo's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Debug,
    Release,
    /// One that the package's manifest defines.
    Custom(&'static str),
}

impl Profile {
    /// Its name, which is also that of its folder.
    pub fn name(self) -> &'static str {
        match self {
            Profile::Debug => "debug",
            Profile::Release => "release",
            Profile::Custom(name) => name,
        }
    }

    pub fn flag(self) -> String {
        format!("--profile={}", if self == Profile::Debug { "dev" } else { self.name() })
    }
}
