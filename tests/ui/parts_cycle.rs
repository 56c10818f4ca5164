mod left {
    prex::parts! { pub PING = "a(?&crate::right::PONG)"; }
}

mod right {
    prex::parts! { pub PONG = "b(?&crate::left::PING)?"; }
}

fn main() {
    assert!(prex::regex!("(?&left::PING)").is_match("ab"));
}
