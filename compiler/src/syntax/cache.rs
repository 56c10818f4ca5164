//! Sets that outlive one pattern.
//!
//! One rustc process expands every macro call of a crate, and most calls use the same few classes.
//! A set from here is a clone of its equals, which later stages compare by address.

use std::cell::RefCell;

use super::fold::Case;
use super::ranges::Ranges;
use prex_automata::Error;
use prex_automata::expr::{CharSet, Kind};
use prex_automata::options::Syntax;

/// Bounds the memory of a process that lives long, such as an editor's macro server.
const CLASSES_KEPT: usize = 256;
const LITERALS_KEPT: usize = 2048;

thread_local! {
    static CLASSES: RefCell<Vec<(String, Kind)>> = RefCell::default();
    /// Each literal has one slot, and takes it from whichever had it before.
    static LITERALS: RefCell<Vec<Option<(u32, CharSet)>>> = RefCell::new(vec![None; LITERALS_KEPT]);
}

/// The class that `key` stands for, from `build` unless it is known.
pub(super) fn class(key: String, build: &dyn Fn() -> Result<Kind, Error>) -> Result<Kind, Error> {
    let find = |classes: &Vec<(String, Kind)>| {
        Some(classes.iter().find(|class| class.0 == key)?.1.clone())
    };
    if let Some(known) = CLASSES.with_borrow(find) {
        return Ok(known);
    }
    let built = build()?;
    CLASSES.with_borrow_mut(|classes| {
        if classes.len() == CLASSES_KEPT {
            classes.clear();
        }
        classes.push((key, built.clone()));
    });
    Ok(built)
}

/// The node for `members`, which `dialect` writes as `text`.
pub(super) fn share(
    dialect: Syntax,
    case: Case,
    text: &str,
    members: &Ranges,
) -> Result<Kind, Error> {
    let key = format!("{dialect} {} {text}", case as u8);
    class(key, &|| Ok(Kind::Chars(members.clone().into_chars())))
}

/// The characters that the literal `character` matches.
pub(super) fn literal(character: char, case: Case) -> CharSet {
    let key = character as u32 * 3 + case as u32;
    LITERALS.with_borrow_mut(|literals| match &mut literals[key as usize % LITERALS_KEPT] {
        Some((known, set)) if *known == key => set.clone(),
        slot => {
            let set = case.close(Ranges::one(character as u32, character as u32)).into_chars();
            *slot = Some((key, set.clone()));
            set
        }
    })
}
