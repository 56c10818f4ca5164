//! Compile errors, word for word. `TRYBUILD=overwrite cargo test --test ui` records new ones.

#[test]
fn each_mistake_gives_one_error() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    #[cfg(not(feature = "dynamic"))]
    cases.compile_fail("tests/ui/without_dynamic/*.rs");
}
