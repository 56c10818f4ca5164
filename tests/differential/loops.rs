//! Loops with so many ways out that their code looks up classes.

#[test]
fn a_run_may_begin_beyond_ascii_in_a_state_that_also_records() {
    let text = compile!(text, r"(?:(,)|%a|&b|;c|=d|[^,%&;=])*");
    let found = text.captures(",,é,☃%aé").unwrap();
    assert_eq!((found.get_match().range(), found.get(1).unwrap().range()), (0..12, 4..5));

    let lines = compile!(text, r"(?m)(?:%a|&b|;c|=d|[^%&;=])*$");
    assert_eq!(lines.find("é\né%a☃%").unwrap().range(), 0..2);

    let bytes = compile!(bytes, r"(?m-u)(?:%a|&b|;c|=d|[^%&;=])*$");
    assert_eq!(bytes.find(b"\xFF\n\xFF%a\xFF").unwrap().range(), 0..6);
}
