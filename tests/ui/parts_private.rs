mod net {
    prex::parts! { OCTET = "[0-9]{1,3}"; }
}

fn main() {
    assert!(prex::regex!("(?&net::OCTET)").is_match("1"));
}
