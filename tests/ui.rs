//! Compile errors, word for word. `TRYBUILD=overwrite cargo test --test ui` records new ones.

#[test]
fn each_mistake_gives_one_error() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
