//! Which vector instructions the processor and the operating system offer.

use core::arch::x86_64::{__cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::kernels) enum Level {
    Sse2 = 1,
    /// With BMI1 and BMI2.
    Avx2 = 2,
    /// With BW and VBMI, which leaves out the processors that slow down for wide vectors.
    Avx512 = 3,
}

/// The detected level, or 0. Threads that race write the same value, so no lock is needed.
static LEVEL: AtomicU8 = AtomicU8::new(0);

/// A level that the processor has, or none yet. Comparing it with one level is one instruction.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Known(u8);

impl Known {
    #[inline(always)]
    pub fn is(self, level: Level) -> bool {
        self.0 == level as u8
    }
}

impl Level {
    /// This level, if the processor has it.
    #[cfg(test)]
    pub fn checked(self) -> Option<Known> {
        (self <= Level::ask_processor()).then_some(Known(self as u8))
    }

    /// The level, if it has been detected.
    #[inline(always)]
    pub fn known() -> Known {
        Known(LEVEL.load(Relaxed))
    }

    #[cold]
    pub fn detect() -> Known {
        let level = Level::ask_processor();
        LEVEL.store(level as u8, Relaxed);
        Known(level as u8)
    }

    fn ask_processor() -> Level {
        let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 == 1);
        // An enclave may not ask. Any processor with OSXSAVE and AVX has leaf 7, and each question
        // costs microseconds under a hypervisor, so the highest leaf is not asked for.
        if cfg!(any(target_env = "sgx", miri)) || !has(__cpuid_count(1, 0).ecx, &[27, 28]) {
            return Level::Sse2;
        }
        // SAFETY: OSXSAVE says that the instruction exists and is enabled.
        let saved = unsafe { _xgetbv(0) } as u32;
        let features = __cpuid_count(7, 0);
        if !has(saved, &[1, 2]) || !has(features.ebx, &[3, 5, 8]) {
            Level::Sse2
        } else if has(saved, &[5, 6, 7]) && has(features.ebx, &[16, 30]) && has(features.ecx, &[1])
        {
            Level::Avx512
        } else {
            Level::Avx2
        }
    }
}
