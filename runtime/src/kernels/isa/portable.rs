//! Targets with no vectors.

use crate::kernels::vector::Kernel;

pub(in crate::kernels) use self::baseline as dispatch;
pub(in crate::kernels) use crate::kernels::vector::no_classifier::*;

#[inline(always)]
pub(in crate::kernels) fn baseline<K: Kernel>(kernel: K, text: &[u8], at: usize) -> K::Output {
    kernel.without_vectors(text, at)
}

#[cfg(test)]
pub(crate) const LEVELS: [&str; 1] = ["portable"];

#[cfg(test)]
pub(crate) fn hold(_level: usize) -> bool {
    true
}
