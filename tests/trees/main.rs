//! Parse trees and POSIX submatches.

mod api;
mod derivatives;
mod posix;
mod properties;
mod syntax;
