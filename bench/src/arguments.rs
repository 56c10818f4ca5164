//! The arguments that several commands take.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use harness::Result;
use pico_args::Arguments;

/// The one argument that is left once the options are taken.
pub fn shared_folder(mut arguments: Arguments) -> Result<PathBuf> {
    let folder: PathBuf = arguments.opt_free_from_str()?.ok_or("the shared folder is missing")?;
    finish(arguments)?;
    folder.canonicalize().map_err(|error| format!("{}: {error}", folder.display()).into())
}

/// Refuses any argument that is left.
pub fn finish(arguments: Arguments) -> Result<()> {
    match arguments.finish().first() {
        Some(unknown) => Err(format!("unknown argument {unknown:?}; see --help").into()),
        None => Ok(()),
    }
}

/// The values of an option that may repeat, or all of them if it is not given.
pub fn chosen_or<T: Clone>(chosen: Vec<T>, all: &[T]) -> Vec<T> {
    if chosen.is_empty() { all.to_vec() } else { chosen }
}

/// Those of `all` that `option` names, in their own order, or all of them if it is not given.
pub fn some_of(
    arguments: &mut Arguments,
    option: &'static str,
    all: &[&'static str],
) -> Result<Vec<&'static str>> {
    let chosen: Vec<String> = arguments.values_from_str(option)?;
    if let Some(unknown) = chosen.iter().find(|name| !all.contains(&name.as_str())) {
        return Err(format!("{option} takes {}, not {unknown}", all.join(", ")).into());
    }
    let is_chosen = |name: &&str| chosen.is_empty() || chosen.iter().any(|own| own == name);
    Ok(all.iter().copied().filter(is_chosen).collect())
}

/// The value of `--every`: one pattern in this many is taken.
pub fn every(arguments: &mut Arguments) -> Result<usize> {
    Ok(arguments.opt_value_from_str("--every")?.map_or(1, NonZeroUsize::get))
}
