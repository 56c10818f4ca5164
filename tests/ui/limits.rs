use prex::regex;

macro_rules! nest {
    // Each `x` doubles the depth.
    ($open:expr, $close:expr, x $($more:tt)*) => {
        nest!(concat!($open, $open), concat!($close, $close), $($more)*)
    };
    ($open:expr, $close:expr,) => {
        regex!(concat!($open, $close))
    };
}

fn main() {
    regex!("[xy]*x[xy]{24}", engine = dfa);
    regex!("((a{1000}){1000}){1000}");
    regex!("a{4294967295}");
    regex!("a{4294967296}");
    nest!("(((((", ")))))", x x x x x x x x x x);
}
