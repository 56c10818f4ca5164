//! Makes a Cargo workspace of the sources in `tests/fixtures`.
//!
//! Its crates share one target folder, so the macro is compiled once. Manifests are generated, as
//! they differ in a line or two and need this checkout's path.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// Features for each kind of output: tables alone, then functions for each pattern.
pub const MODES: [&str; 2] = ["", "specialize"];

/// Sizes of the patterns in `groups-N.txt`: the first to need each size of stack buffer when there
/// is no heap.
const GROUP_COUNTS: [usize; 4] = [17, 65, 257, 1025];

struct Fixture {
    name: &'static str,
    edition: u16,
    /// The manifest's section for the crate's one target, and the file in `tests/fixtures`.
    target: (&'static str, &'static str),
    /// The name of the one dependency, and its keys; `PREX` stands for this checkout.
    dependency: (&'static str, &'static str),
}

const fn program(name: &'static str, edition: u16, source: &'static str) -> Fixture {
    Fixture { name, edition, target: ("[[bin]]", source), dependency: ("prex", "path = PREX") }
}

const FIXTURES: [Fixture; 10] = [
    program("strict_2018", 2018, "strict.rs"),
    program("strict_2021", 2021, "strict.rs"),
    program("strict_2024", 2024, "strict.rs"),
    program("shadowed_2018", 2018, "shadowed.rs"),
    program("shadowed_2024", 2024, "shadowed.rs"),
    program("included", 2024, "included.rs"),
    Fixture {
        name: "facade",
        edition: 2021,
        target: ("[lib]", "facade.rs"),
        dependency: ("patterns", "package = 'prex', path = PREX"),
    },
    Fixture {
        dependency: ("facade", "path = '../facade'"),
        ..program("client", 2024, "client.rs")
    },
    Fixture {
        dependency: ("facade", "path = '../facade'"),
        ..program("elsewhere", 2024, "elsewhere/main.rs")
    },
    Fixture {
        name: "bare",
        edition: 2024,
        target: ("[lib]\ncrate-type = ['staticlib']", "bare.rs"),
        dependency: ("prex", "path = PREX, default-features = false"),
    },
];

impl Fixture {
    fn manifest(&self) -> String {
        let Fixture { name, edition, target: (section, source), dependency: (key, place) } = self;
        let place = place.replace("PREX", &serde_json::to_string(CHECKOUT).unwrap());
        format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n\
             {section}\nname = '{name}'\npath = '../src/{source}'\n\
             [features]\nspecialize = ['{key}/specialize']\n\
             [dependencies]\n{key} = {{ {place} }}\n"
        )
    }
}

/// The workspace, held by one test at a time.
pub struct Workspace {
    pub root: PathBuf,
    _lock: File,
}

impl Workspace {
    pub fn lock() -> Workspace {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fixtures");
        fs::create_dir_all(&root).unwrap();
        let lock = File::create(root.join("lock")).unwrap();
        lock.lock().unwrap();
        let workspace = Workspace { root, _lock: lock };
        workspace.generate();
        workspace
    }

    fn generate(&self) {
        let members = FIXTURES.map(|fixture| fixture.name);
        let profile = "[profile.dev]\npanic = 'abort'\ndebug = false\nincremental = false\n";
        let manifest = format!("[workspace]\nresolver = '3'\nmembers = {members:?}\n{profile}");
        self.write("Cargo.toml", &manifest);
        // The checkout's versions are the ones that are sure to be there offline.
        fs::copy(Path::new(CHECKOUT).join("Cargo.lock"), self.root.join("Cargo.lock")).unwrap();
        for fixture in FIXTURES {
            self.write(&format!("{}/Cargo.toml", fixture.name), &fixture.manifest());
        }
        for entry in fs::read_dir(Path::new(CHECKOUT).join("tests/fixtures")).unwrap() {
            let entry = entry.unwrap();
            let source = fs::read_to_string(entry.path()).unwrap();
            self.write(&format!("src/{}", entry.file_name().display()), &source);
        }
        self.write("src/elsewhere/main.rs", "fn main() { print!(\"{}\", facade::from_file!()); }");
        for count in GROUP_COUNTS {
            // The boundary leaves one place to start, which keeps the NFA quick in a debug build.
            let pattern = format!(r"\b{}(?<last>b|bc)", "(a)".repeat(count - 1));
            self.write(&format!("src/groups-{count}.txt"), &pattern);
        }
    }

    /// Writes a file unless it is up to date, which would only make Cargo rebuild.
    pub fn write(&self, path: &str, content: &str) {
        let path = self.root.join(path);
        if fs::read_to_string(&path).ok().as_deref() != Some(content) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
    }

    /// A Cargo command on one fixture, in one of [`MODES`].
    pub fn cargo(&self, subcommand: &str, fixture: &str, mode: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.root).env("CARGO_TARGET_DIR", self.root.join("target"));
        cargo.args([subcommand, "--offline", "--quiet", "--package", fixture, "--features", mode]);
        cargo
    }
}
