//! Parses the lines of a small configuration file into an enum, and points at what is wrong.
//!
//! `cargo run --example proxy_config`

use std::net::IpAddr;

use prex::FromRegex;

#[derive(FromRegex)]
enum Line<'a> {
    #[regex(r"listen\s+(\S+)\s+(\d+)")]
    Listen(IpAddr, u16),
    #[regex(r"route\s+(?<path>/\S*)\s+(?<host>[a-z.]+)(?::(?<port>\d+))?")]
    Route { path: &'a str, host: &'a str, port: Option<u16> },
    #[regex(r"\s*(#.*)?")]
    Blank,
}

const SAMPLE: &str = "\
# The last two lines are wrong.
listen 192.0.2.7 8080
route /api app.local:9000
route / static.local
route /db db.local:99999
lisen 192.0.2.7 80";

fn main() {
    for (number, line) in (1..).zip(SAMPLE.lines()) {
        match Line::parse(line) {
            Ok(Line::Listen(address, port)) => println!("listening on {address}, port {port}"),
            Ok(Line::Route { path, host, port }) => {
                println!("{path} goes to {host}, port {}", port.unwrap_or(80));
            }
            Ok(Line::Blank) => {}
            Err(error) => {
                let (indent, carets) =
                    (" ".repeat(error.span().start), "^".repeat(error.span().len()));
                println!("line {number}: {error}\n    {line}\n    {indent}{carets}");
            }
        }
    }
}
