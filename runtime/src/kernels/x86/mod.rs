//! The kernels on x86-64: SSE2 always, AVX2 or AVX-512 if the processor has it.

mod level;
mod probes;
mod scan;
mod skip;
mod vector;

pub(super) use level::Level;
pub use skip::{skip, skip_back};

use self::level::Known;
use self::probes::{Bytes, Sets};
use self::vector::{Avx2, Avx512, Sse};
use super::{Window, naive, prefixes};
use crate::program::{ByteProbe, HashedPrefixes, Prefilter, TeddyMask};

/// The next offsets from `at` on at which `prefilter` fires.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(prefilter: &Prefilter, text: &[u8], at: usize) -> Window {
    scan_at(Level::known(), prefilter, text, at)
}

/// Writes a kernel's entry for each level, and one that picks among them. Each is a function of its
/// own, so that a program links only the kernels that its prefilters use.
macro_rules! kernel {
    ($name:ident($($argument:ident: $type:ty),*), $generic:ident$(::<$probes:ty>)?, $baseline:expr) => {
        #[inline(always)]
        fn $name($($argument: $type,)* level: Known) -> Window {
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
            fn sse2($($argument: $type),*) -> Window {
                $baseline
            }
            #[cold]
            fn undetected($($argument: $type),*) -> Window {
                $name($($argument,)* Level::detect())
            }
            // Small enough to be three comparisons and a jump.
            #[inline(never)]
            fn narrower($($argument: $type,)* level: Known) -> Window {
                if level.is(Level::Avx2) {
                    // SAFETY: the processor has a level that is known.
                    unsafe { avx2($($argument),*) }
                } else if level.is(Level::Sse2) {
                    sse2($($argument),*)
                } else {
                    undetected($($argument),*)
                }
            }
            if level.is(Level::Avx512) {
                // SAFETY: the processor has a level that is known.
                unsafe { avx512($($argument),*) }
            } else {
                narrower($($argument,)* level)
            }
        }
    };
}

macro_rules! byte_kernel {
    ($name:ident, $count:literal) => {
        kernel!(
            $name(probes: &'static [ByteProbe; $count], text: &[u8], at: usize),
            probed::<Bytes<$count>>,
            // SAFETY: this module is built only with SSE2, which is all that byte probes need.
            unsafe { scan::probed::<Sse, Bytes<$count>>(probes, text, at) }
        );
    };
}

// SSE2 has no byte shuffle, so sets are looked up one byte at a time there.
macro_rules! set_kernel {
    ($name:ident, $count:literal) => {
        kernel!(
            $name(probes: &'static [TeddyMask; $count], text: &[u8], at: usize),
            probed::<Sets<$count>>,
            naive::scan(&Prefilter::<crate::program::Static>::Teddy(probes), text, at)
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
    run(probe: &'static TeddyMask, len: u8, text: &[u8], at: usize),
    run,
    naive::scan(&Prefilter::Run(probe, len), text, at)
);

/// This kernel has no vectors, but is much quicker with BMI2's shifts.
fn hashed(table: &HashedPrefixes, text: &[u8], at: usize, level: Known) -> Window {
    #[target_feature(enable = "bmi1,bmi2")]
    fn with_bmi(table: &HashedPrefixes, text: &[u8], at: usize) -> Window {
        prefixes::scan(table, text, at)
    }
    if level.is(Level::Avx512) || level.is(Level::Avx2) {
        // SAFETY: the processor has a level that is known, and these include BMI1 and BMI2.
        unsafe { with_bmi(table, text, at) }
    } else if level.is(Level::Sse2) {
        prefixes::scan(table, text, at)
    } else {
        hashed(table, text, at, Level::detect())
    }
}

/// [`scan`] at a given level, or at one still to be detected.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn scan_at(level: Known, prefilter: &Prefilter, text: &[u8], at: usize) -> Window {
    macro_rules! by_count {
        ($probes:ident: $($kernel:ident),*) => {
            $(if let Ok(probes) = $probes.try_into() {
                return $kernel(probes, text, at, level);
            })*
        };
    }
    match *prefilter {
        Prefilter::Bytes(probes) => {
            by_count!(probes: one_byte, two_bytes, three_bytes);
        }
        Prefilter::Teddy(probes) => {
            by_count!(probes: one_set, two_sets, three_sets, four_sets);
        }
        Prefilter::Run(probe, len @ 1..=32) => return run(probe, len, text, at, level),
        Prefilter::Run(..) => {}
        Prefilter::Hashed(table) => return hashed(table, text, at, level),
    }
    naive::scan(prefilter, text, at)
}
