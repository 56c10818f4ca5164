use prex::{Regex, bytes, regex};

static STATIC: &Regex = regex!("(");
const CONSTANT: &bytes::Regex = bytes::regex!("[");
static ARRAY: [&Regex; 2] = [regex!("a"), regex!("b", engine = fast)];

macro_rules! word {
    ($pattern:expr) => {
        regex!($pattern)
    };
}

fn main() {
    assert!(STATIC.is_match("a") && CONSTANT.is_match(b"a") && ARRAY[1].is_match("b"));
    let lengths: Vec<usize> = word!("a{").find_iter("a").map(|found| found.len()).collect();
    assert!(lengths.is_empty());
}
