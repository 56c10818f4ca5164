mod net {
    prex::parts! {
        OCTET = "[0-9]{1,3}";
        pub IPV4 = r"(?&OCTET)(?:\.(?&OCTETT)){3}";
    }
}

use net::IPV4;

fn main() {
    assert!(prex::regex!("(?&IPV4)").is_match("1.2.3.4"));
    assert!(prex::is_match!("(?&net::IPV4)", "1.2.3.4"));
}
