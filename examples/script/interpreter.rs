//! Evaluates a script as it parses it. Expressions have no effects, so both sides of an `if` are computed.

use std::collections::HashMap;
use std::fmt::{self, Write};

use crate::tokens::{Code, Fault, Quoted, Token, scan};

/// Deeper expressions would overflow the stack.
const DEEPEST: usize = 200;

/// The operators, from the loosest to the tightest.
const LEVELS: [&[&str]; 3] = [&["==", "!=", "<", "<=", ">", ">="], &["+", "-"], &["*", "/"]];

#[derive(Clone, PartialEq)]
enum Value {
    Number(f64),
    Truth(bool),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Number(number) => number.fmt(f),
            Value::Truth(truth) => truth.fmt(f),
            Value::Text(text) => text.fmt(f),
        }
    }
}

/// Runs `script`, in which `$1` is `arguments[1]`. An error names its line.
pub fn run(script: &str, arguments: &[String], output: &mut String) -> Result<(), String> {
    let mut tokens = Vec::new();
    scan(script, |token, span, line| tokens.push((token, &script[span], line)));
    tokens.reverse();
    let mut machine = Machine { tokens, arguments, variables: HashMap::new(), last: ("", 1) };
    while !machine.tokens.is_empty() {
        machine.statement(output).map_err(|why| format!("line {}: {why}", machine.last.1))?;
    }
    Ok(())
}

struct Machine<'a> {
    /// What is left, last first, each with its text and its line.
    tokens: Vec<(Result<Token<'a>, Fault>, &'a str, usize)>,
    /// The text and the line of the token that was read last.
    last: (&'a str, usize),
    arguments: &'a [String],
    variables: HashMap<&'a str, Value>,
}

impl<'a> Machine<'a> {
    fn next(&mut self) -> Result<Token<'a>, String> {
        let (token, text, line) = self.tokens.pop().ok_or("the script ends too soon")?;
        self.last = (text, line);
        token.map_err(|fault| match fault {
            Fault::Unexpected => self.unexpected(),
            Fault::NumberTooLarge => format!("`{text}` is too large"),
            Fault::UnknownEscape => format!("`{text}` is not an escape"),
            Fault::UnclosedComment => "a comment is still open at the end".to_owned(),
        })
    }

    fn unexpected(&self) -> String {
        format!("unexpected `{}`", self.last.0)
    }

    fn expect(&mut self, expected: Code<'a>) -> Result<(), String> {
        if self.next()? == Token::Code(expected) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn statement(&mut self, output: &mut String) -> Result<(), String> {
        match self.next()? {
            Token::Code(Code::Print) => _ = writeln!(output, "{}", self.expression(0, 0)?),
            Token::Code(Code::Let) => {
                let Token::Code(Code::Name(name)) = self.next()? else {
                    return Err(self.unexpected());
                };
                self.expect(Code::Assign)?;
                let value = self.expression(0, 0)?;
                self.variables.insert(name, value);
            }
            _ => return Err(self.unexpected()),
        }
        self.expect(Code::Semicolon)
    }

    /// An expression whose operators are of `level` or tighter, inside `depth` others.
    fn expression(&mut self, level: usize, depth: usize) -> Result<Value, String> {
        let Some(operators) = LEVELS.get(level) else { return self.operand(depth + 1) };
        let mut value = self.expression(level + 1, depth)?;
        while let Some(&(Ok(Token::Code(Code::Operator(operator))), ..)) = self.tokens.last()
            && operators.contains(&operator)
        {
            self.next()?;
            value = apply(operator, value, self.expression(level + 1, depth)?)?;
        }
        Ok(value)
    }

    /// An expression, and then `end`.
    fn until(&mut self, end: Code<'a>, depth: usize) -> Result<Value, String> {
        let value = self.expression(0, depth)?;
        self.expect(end).map(|()| value)
    }

    fn operand(&mut self, depth: usize) -> Result<Value, String> {
        if depth > DEEPEST {
            return Err(format!("expressions nest more than {DEEPEST} deep"));
        }
        let Token::Code(token) = self.next()? else { return Err(self.unexpected()) };
        match token {
            Code::Number(number) => Ok(Value::Number(number)),
            Code::Name(name) => {
                self.variables.get(name).cloned().ok_or(format!("`{name}` has no value"))
            }
            Code::Argument(number) => {
                let text = self.arguments.get(usize::from(number));
                let text = text.ok_or(format!("there is no argument {number}"))?;
                Ok(text.parse().map_or_else(|_| Value::Text(text.clone()), Value::Number))
            }
            Code::Operator("-") => apply("-", Value::Number(0.0), self.operand(depth + 1)?),
            Code::Open => self.until(Code::Close, depth),
            Code::StartString => self.string(depth),
            Code::If => {
                let Value::Truth(holds) = self.until(Code::Then, depth)? else {
                    return Err("`if` needs a comparison".to_owned());
                };
                let (first, second) = (self.until(Code::Else, depth)?, self.expression(0, depth)?);
                Ok(if holds { first } else { second })
            }
            _ => Err(self.unexpected()),
        }
    }

    fn string(&mut self, depth: usize) -> Result<Value, String> {
        let mut text = String::new();
        loop {
            match self.next()? {
                Token::Quoted(Quoted::Text(piece)) => text.push_str(piece),
                Token::Quoted(Quoted::Escape(character)) => text.push(character),
                Token::Quoted(Quoted::StartInterpolation) => {
                    text += &self.until(Code::EndInterpolation, depth)?.to_string();
                }
                Token::Quoted(Quoted::EndString) => return Ok(Value::Text(text)),
                Token::Code(_) => return Err(self.unexpected()),
            }
        }
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Result<Value, String> {
    use Value::{Number, Truth};
    Ok(match (operator, left, right) {
        ("==", left, right) => Truth(left == right),
        ("!=", left, right) => Truth(left != right),
        ("<", Number(left), Number(right)) => Truth(left < right),
        ("<=", Number(left), Number(right)) => Truth(left <= right),
        (">", Number(left), Number(right)) => Truth(left > right),
        (">=", Number(left), Number(right)) => Truth(left >= right),
        ("+", Number(left), Number(right)) => Number(left + right),
        ("-", Number(left), Number(right)) => Number(left - right),
        ("*", Number(left), Number(right)) => Number(left * right),
        ("/", Number(left), Number(right)) => Number(left / right),
        _ => return Err(format!("`{operator}` needs numbers")),
    })
}
