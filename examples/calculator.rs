//! Evaluates arithmetic with a derived lexer and a small parser.
//!
//! `cargo run --example calculator -- "2 * (3 + 4.5)"`

use std::error::Error;
use std::iter::Peekable;
use std::process::ExitCode;

#[derive(prex::Lexer, Clone, Copy, Debug, PartialEq)]
#[skip(r"\s+")]
#[skip(r"/\*.*?\*/")]
enum Token<'a> {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[-+]")]
    Sign(char),
    #[regex("[*/]")]
    Scale(char),
    #[token("pi", ignore_case = true)]
    #[token("π")]
    Pi,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'a str),
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    Number(f64),
}

type Outcome<T> = Result<T, Box<dyn Error>>;

struct Parser<'a>(Peekable<prex::Tokens<'a, Token<'a>>>);

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<Token<'a>> {
        Some(self.0.peek()?.as_ref().ok()?.0)
    }

    /// Reads `expected`, where `None` is the end of the text.
    fn expect(&mut self, expected: Option<Token<'a>>) -> Outcome<()> {
        match self.0.next().transpose()? {
            Some((token, span)) if Some(token) != expected => {
                Err(format!("unexpected {token:?} at {span:?}").into())
            }
            None if expected.is_some() => Err("a bracket is not closed".into()),
            _ => Ok(()),
        }
    }

    fn sum(&mut self) -> Outcome<f64> {
        let mut value = self.product()?;
        while let Some(Token::Sign(_)) = self.peek() {
            value += self.product()?;
        }
        Ok(value)
    }

    fn product(&mut self) -> Outcome<f64> {
        let mut value = self.factor()?;
        while let Some(Token::Scale(operator)) = self.peek() {
            self.0.next();
            value = if operator == '*' { value * self.factor()? } else { value / self.factor()? };
        }
        Ok(value)
    }

    fn factor(&mut self) -> Outcome<f64> {
        match self.0.next().ok_or("the text ends too soon")?? {
            (Token::Number(value), _) => Ok(value),
            (Token::Pi, _) => Ok(std::f64::consts::PI),
            (Token::Sign('-'), _) => Ok(-self.factor()?),
            (Token::Sign(_), _) => self.factor(),
            (Token::Name("sqrt"), _) => Ok(self.factor()?.sqrt()),
            (Token::Open, _) => {
                let value = self.sum()?;
                self.expect(Some(Token::Close)).map(|()| value)
            }
            (token, span) => Err(format!("unexpected {token:?} at {span:?}").into()),
        }
    }
}

fn main() -> ExitCode {
    let sample = || "2 * π * sqrt(9) /* a circle */ - 1.5e1".to_owned();
    let text = std::env::args().nth(1).unwrap_or_else(sample);
    let mut parser = Parser(Token::lex(&text).peekable());
    match parser.sum().and_then(|value| parser.expect(None).map(|()| value)) {
        Ok(value) => {
            println!("{text} = {value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
