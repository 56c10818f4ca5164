use prex::regex;

const PATTERN: &str = "a";

fn main() {
    let variable = "a";
    regex!();
    regex!(PATTERN);
    regex!(&format!("{variable}+"));
    regex!('a');
    regex!(concat!("^", PATTERN));
    prex::bytes::regex!(b"a");
    regex!(env!("PREX_HAS_NO_SUCH_VARIABLE"));
    regex!("a" engine = nfa);
    regex!("a", "b");
    regex!("a", multi_line = true);
    regex!("a", ignore_case);
    regex!("a", ignore_case = yes);
    regex!("a", engine = jit);
    regex!("a", syntax = pcre);
    regex!("a", policy = longest);
    regex!("a", engine = dfa, engine = nfa);
    regex!("a"i);
    regex!("a"; engine = nfa);
    regex!(c"a+");
    regex!("a ".to_lowercase());
    regex!(concat!("^", piece!()));
    println!("{PATTERN}{variable}");
}
