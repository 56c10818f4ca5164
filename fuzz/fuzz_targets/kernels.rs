#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| prex_fuzz::kernels::check(input));
