struct Colour;

#[derive(prex::FromRegex)]
#[regex(r"(?<colour>\w+)")]
struct Pen {
    colour: Colour,
}

#[derive(prex::FromRegex)]
#[regex(r"(?<ink>\w+)")]
struct Borrowed<'a> {
    ink: &'a Colour,
}

fn main() {}
