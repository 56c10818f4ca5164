//! `is_match!`, `is_full_match!`, `captures!` and `#[derive(FromRegex)]`.

mod captures;
mod constant;
mod derive;
mod differential;
