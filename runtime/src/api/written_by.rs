//! A `Debug` form from a closure. `core::fmt::from_fn` needs Rust 1.93.

use core::fmt;

/// A value that `write` formats.
pub(crate) fn written_by(
    write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result,
) -> impl fmt::Debug {
    struct WrittenBy<F>(F);

    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for WrittenBy<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            (self.0)(f)
        }
    }

    WrittenBy(write)
}
