//! The texts of the search workloads.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use super::case::{Case, read};
use crate::Result;

impl Case {
    /// The text of a search workload.
    pub fn haystack(&self, shared: &Path) -> Result<Vec<u8>> {
        let spec = &self.fields["haystack"];
        let text = match (spec["text"].as_str(), spec["file"].as_str(), spec["sources"].as_str()) {
            (Some(text), ..) => text.into(),
            (_, Some(file), _) => haystack_file(shared, file)?,
            (.., Some("rust")) => rust_sources()?,
            (.., Some("python")) => python_sources()?,
            _ => return Err(format!("{}: unknown haystack {spec}", self.name()).into()),
        };
        Ok(match spec["lines"].as_u64() {
            Some(count) => first_lines(&text, count as usize).to_vec(),
            None => text,
        })
    }
}

/// A file of `bench/haystacks/`.
pub fn haystack_file(shared: &Path, name: &str) -> Result<Vec<u8>> {
    read(&shared.join("bench/haystacks").join(name))
}

/// The lines, without their ends.
pub fn lines(text: &[u8]) -> Vec<&[u8]> {
    let lines = text.strip_suffix(b"\n").unwrap_or(text).split(|&byte| byte == b'\n');
    lines.map(|line| line.strip_suffix(b"\r").unwrap_or(line)).collect()
}

/// The first `count` lines, with their ends.
pub fn first_lines(text: &[u8], count: usize) -> &[u8] {
    &text[..text.split_inclusive(|&byte| byte == b'\n').take(count).map(<[u8]>::len).sum()]
}

/// Where [`save_sources`] leaves the Rust and the Python.
const SAVED: [&str; 2] = [
    concat!(env!("CARGO_MANIFEST_DIR"), "/../target/rust-sources.txt"),
    concat!(env!("CARGO_MANIFEST_DIR"), "/../target/python-sources.txt"),
];

/// Writes the sources out for WebAssembly, which cannot run the programs that find them.
pub fn save_sources() -> Result<()> {
    std::fs::write(SAVED[0], rust_sources()?)?;
    Ok(std::fs::write(SAVED[1], python_sources()?)?)
}

/// The source of the regex-automata crate, joined.
pub fn rust_sources() -> Result<Vec<u8>> {
    if cfg!(target_family = "wasm") {
        return read(Path::new(SAVED[0]));
    }
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.toml");
    let arguments = ["metadata", "--format-version=1", "--manifest-path", manifest];
    let metadata: Value = serde_json::from_str(&output(env!("CARGO"), &arguments)?)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let found = packages.find(|package| package["name"] == "regex-automata");
    let manifest = found.and_then(|package| package["manifest_path"].as_str());
    let folder = Path::new(manifest.ok_or("regex-automata is not a dependency")?);
    join(files(&folder.with_file_name("src"), "rs", true)?)
}

fn python_sources() -> Result<Vec<u8>> {
    if cfg!(target_family = "wasm") {
        return read(Path::new(SAVED[1]));
    }
    let folder =
        output("python3", &["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"])?;
    join(files(Path::new(folder.trim_end()), "py", false)?)
}

fn output(program: &str, arguments: &[&str]) -> Result<String> {
    let output = Command::new(program).args(arguments).output();
    let output = output.map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{program}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn files(folder: &Path, extension: &str, descend: bool) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() && descend {
            found.extend(files(&path, extension, descend)?);
        } else if path.is_file() && path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    Ok(found)
}

fn join(mut paths: Vec<PathBuf>) -> Result<Vec<u8>> {
    paths.sort();
    Ok(paths.iter().map(|path| read(path)).collect::<Result<Vec<_>>>()?.concat())
}
