//! The kernels on x86-64: SSE2 always, AVX2 or AVX-512 if the processor has it.

mod level;
mod probes;
mod scan;
mod skip;
mod vector;

pub(super) use level::Level;
pub use skip::{skip, skip_back};

use self::probes::{Bytes, Sets};
use self::vector::{Avx2, Avx512, Sse};
use super::{Window, naive, prefixes};
use crate::program::{ByteProbe, Filter, SetProbe};

/// The next offsets from `at` on at which `filter` fires.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(filter: &Filter, text: &[u8], at: usize) -> Window {
    // SAFETY: the processor has the level that was detected.
    unsafe { scan_at(Level::known(), filter, text, at) }
}

/// Writes a kernel's entry for each level, and one that picks among them. Each is a function of its
/// own, so that a program links only the kernels that its filters use.
macro_rules! kernel {
    ($name:ident($($argument:ident: $type:ty),*), $generic:ident$(::<$probes:ty>)?, $baseline:expr) => {
        #[inline(always)]
        unsafe fn $name(level: Option<Level>, $($argument: $type),*) -> Window {
            #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,bmi1,bmi2")]
            unsafe fn avx512($($argument: $type),*) -> Window {
                // SAFETY: this function has the vector's instructions.
                unsafe { scan::$generic::<Avx512, $($probes)?>($($argument),*) }
            }
            #[target_feature(enable = "avx2,bmi1,bmi2")]
            unsafe fn avx2($($argument: $type),*) -> Window {
                // SAFETY: this function has the vector's instructions.
                unsafe { scan::$generic::<Avx2, $($probes)?>($($argument),*) }
            }
            #[inline(never)]
            unsafe fn slow(level: Option<Level>, $($argument: $type),*) -> Window {
                // SAFETY: the level is the caller's or a detected one, and the baseline is SSE2.
                unsafe {
                    match level.unwrap_or_else(Level::detect) {
                        Level::Avx512 => avx512($($argument),*),
                        Level::Avx2 => avx2($($argument),*),
                        Level::Sse2 => $baseline,
                    }
                }
            }
            // SAFETY: the caller vouches for the level.
            unsafe {
                match level {
                    Some(Level::Avx512) => avx512($($argument),*),
                    _ => slow(level, $($argument),*),
                }
            }
        }
    };
}

macro_rules! byte_kernel {
    ($name:ident, $count:literal) => {
        kernel!(
            $name(probes: &'static [ByteProbe; $count], text: &[u8], at: usize),
            probed::<Bytes<$count>>,
            scan::probed::<Sse, Bytes<$count>>(probes, text, at)
        );
    };
}

// SSE2 has no byte shuffle, so sets are looked up one byte at a time there.
macro_rules! set_kernel {
    ($name:ident, $count:literal) => {
        kernel!(
            $name(probes: &'static [SetProbe; $count], text: &[u8], at: usize),
            probed::<Sets<$count>>,
            naive::scan(&Filter::Sets(probes), text, at)
        );
    };
}

byte_kernel!(one_byte, 1);
byte_kernel!(two_bytes, 2);
byte_kernel!(three_bytes, 3);
set_kernel!(one_set, 1);
set_kernel!(two_sets, 2);
set_kernel!(three_sets, 3);
set_kernel!(four_sets, 4);
kernel!(
    run(probe: &'static SetProbe, len: u8, text: &[u8], at: usize),
    run,
    naive::scan(&Filter::Run(probe, len), text, at)
);

/// [`scan`] at a given level, or at one still to be detected.
///
/// # Safety
///
/// The processor must have `level`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn scan_at(
    level: Option<Level>,
    filter: &Filter,
    text: &[u8],
    at: usize,
) -> Window {
    macro_rules! by_count {
        ($probes:ident: $($kernel:ident),*) => {
            $(if let Ok(probes) = $probes.try_into() {
                // SAFETY: the caller vouches for the level.
                return unsafe { $kernel(level, probes, text, at) };
            })*
        };
    }
    match *filter {
        Filter::Bytes(probes) => {
            by_count!(probes: one_byte, two_bytes, three_bytes);
        }
        Filter::Sets(probes) => {
            by_count!(probes: one_set, two_sets, three_sets, four_sets);
        }
        // SAFETY: the caller vouches for the level.
        Filter::Run(probe, len @ 1..=32) => return unsafe { run(level, probe, len, text, at) },
        Filter::Run(..) => {}
        Filter::Prefixes(table) => return prefixes::scan(table, text, at),
    }
    naive::scan(filter, text, at)
}
