use prex::{regex, regex_set};

fn main() {
    let _ = regex!(include_str!("../files/utf-16.txt"));
    let _ = regex_set!(lines(include_str!("../files/utf-16.txt")));
    let _ = regex_set!(lines(include_str!("../files/fault-in-rules.txt")));
    let _ = regex_set!(lines(include_str!("../files/fault-in-rules.txt").trim()));
    let _ = regex_set!(lines("a\rb\r"));
    let _ = regex_set!(lines("a", ignore_case = true));
}
