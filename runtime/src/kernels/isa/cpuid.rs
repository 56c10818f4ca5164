//! Which vector instructions an x86 processor and its operating system offer.

#[cfg(target_arch = "x86")]
use core::arch::x86::{__cpuid_count, _xgetbv};
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::{__cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Each level includes those before it.
#[derive(Clone, Copy)]
pub(super) enum Level {
    Sse2 = 1,
    Ssse3 = 2,
    /// With BMI1, BMI2 and LZCNT.
    Avx2 = 3,
    /// With BW and VBMI, which leaves out the processors that slow down for wide vectors.
    Avx512 = 4,
}

/// The highest level that the build may use. `--cfg prex_vectors="…"` lowers it.
const CEILING: Level = if cfg!(prex_vectors = "sse2") {
    Level::Sse2
} else if cfg!(prex_vectors = "ssse3") {
    Level::Ssse3
} else if cfg!(prex_vectors = "avx2") {
    Level::Avx2
} else {
    Level::Avx512
};

/// The detected level, or 0. Threads that race write the same value, so no lock is needed.
static LEVEL: AtomicU8 = AtomicU8::new(0);

/// The level in use, or none yet.
#[derive(Clone, Copy)]
pub(super) struct Known(u8);

impl Known {
    #[inline(always)]
    pub fn has(self, level: Level) -> bool {
        self.0 >= level as u8
    }
}

/// The bits that a level needs: those of the features that its entry enables, and of all that
/// these imply in Rust, since the compiler may use any of them.
mod bits {
    // Leaf 1, ECX.
    const SSE3: u32 = 1;
    pub const SSSE3: u32 = SSE3 | 1 << 9;
    const SSE4: u32 = SSSE3 | 1 << 19 | 1 << 20;
    const POPCNT: u32 = 1 << 23;
    const XSAVE_ENABLED: u32 = 1 << 26 | 1 << 27;
    pub const AVX: u32 = SSE4 | POPCNT | XSAVE_ENABLED | 1 << 28;
    pub const FMA_F16C: u32 = 1 << 12 | 1 << 29;
    // Leaf 7, EBX.
    pub const AVX2_BMI1_BMI2: u32 = 1 << 5 | 1 << 3 | 1 << 8;
    pub const AVX512_F_BW: u32 = 1 << 16 | 1 << 30;
    // Leaf 7, ECX.
    pub const AVX512_VBMI: u32 = 1 << 1;
    // Leaf 0x8000_0001, ECX. Every processor with leaf 7 has this one.
    pub const LZCNT: u32 = 1 << 5;
    // XCR0: the registers that the operating system saves.
    pub const YMM_SAVED: u32 = 0b110;
    pub const ZMM_SAVED: u32 = 0b1110_0000;
}

impl Level {
    pub const fn is_allowed(self) -> bool {
        self as u8 <= CEILING as u8
    }

    #[inline(always)]
    pub fn known() -> Known {
        Known(LEVEL.load(Relaxed))
    }

    #[cold]
    pub fn detect() {
        LEVEL.store((Level::ask_processor() as u8).min(CEILING as u8), Relaxed);
    }

    fn ask_processor() -> Level {
        // An enclave may not ask.
        if cfg!(any(target_env = "sgx", miri)) {
            return Level::Sse2;
        }
        let has = |register: u32, bits: u32| register & bits == bits;
        #[allow(unused_unsafe, reason = "safe in later versions of Rust")]
        // SAFETY: every processor with SSE2 has the instruction.
        let leaf = |number: u32| unsafe { __cpuid_count(number, 0) };
        let basic = leaf(1).ecx;
        if !has(basic, bits::SSSE3) {
            return Level::Sse2;
        }
        if !has(basic, bits::AVX) || leaf(0).eax < 7 {
            return Level::Ssse3;
        }
        // SAFETY: the bits of AVX say that the instruction exists and is enabled.
        let (saved, extended) = (unsafe { _xgetbv(0) } as u32, leaf(7));
        if !has(saved, bits::YMM_SAVED)
            || !has(extended.ebx, bits::AVX2_BMI1_BMI2)
            || !has(leaf(0x8000_0001).ecx, bits::LZCNT)
        {
            return Level::Ssse3;
        }
        let widest = has(saved, bits::ZMM_SAVED)
            && has(basic, bits::FMA_F16C)
            && has(extended.ebx, bits::AVX512_F_BW)
            && has(extended.ecx, bits::AVX512_VBMI);
        if widest { Level::Avx512 } else { Level::Avx2 }
    }
}

#[cfg(test)]
pub(crate) const LEVELS: [&str; 4] = ["SSE2", "SSSE3", "AVX2", "AVX-512"];

/// Makes the level at this index of [`LEVELS`] the one in use, if it can be.
#[cfg(test)]
pub(crate) fn hold(level: usize) -> bool {
    let level = level as u8 + 1;
    let available = level <= (Level::ask_processor() as u8).min(CEILING as u8);
    if available {
        LEVEL.store(level, Relaxed);
    }
    available
}

#[test]
fn the_level_is_the_one_that_std_detects() {
    macro_rules! has {
        ($($feature:tt)*) => { $(std::is_x86_feature_detected!($feature))&&* };
    }
    let steps = [
        has!("sse2"),
        has!("sse3" "ssse3"),
        has!("sse4.1" "sse4.2" "popcnt" "avx" "avx2" "bmi1" "bmi2" "lzcnt"),
        has!("fma" "f16c" "avx512f" "avx512bw" "avx512vbmi"),
    ];
    assert_eq!(Level::ask_processor() as usize, steps.iter().take_while(|&&has| has).count());
}
