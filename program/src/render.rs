//! Rendering a table as the tokens of a constant expression.
//!
//! The tokens are this crate's own, so that it depends on nothing. Each costs an unoptimised macro
//! thousands of instructions to hand to rustc, so bulk data is always one byte string.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use crate::choice::Chosen;
use crate::{Kinds, ScratchSize};

/// A token of Rust, or some in brackets.
pub enum Token {
    /// A name or a keyword.
    Word(&'static str),
    /// The name of a constant.
    Constant(String),
    /// A punctuation mark.
    Mark(char),
    /// `::`
    PathSeparator,
    /// A number whose type the context gives.
    Number(u64),
    /// A string.
    Str(String),
    /// A byte string.
    Bytes(Vec<u8>),
    /// `(…)`
    Parentheses(Vec<Token>),
    /// `[…]`
    Brackets(Vec<Token>),
    /// `{…}`
    Braces(Vec<Token>),
}

use Token::{Mark, Word};

/// Something that can be written as a constant expression.
pub trait Render {
    /// The name of its type, if it is a table.
    const NAME: &str = "";

    /// Writes the value.
    fn render(&self, out: &mut Renderer);

    /// Writes a reference to a slice of values.
    fn render_list(list: &[Self], out: &mut Renderer)
    where
        Self: Sized,
    {
        out.put(Mark('&'));
        out.list(Token::Brackets, list.len(), &|index, out| list[index].render(out));
    }
}

/// [`Render`] as a trait object, which spares users' builds a copy of each function for each type.
pub trait Field {
    /// Writes the value.
    fn write(&self, out: &mut Renderer);
}

impl<T: Render> Field for T {
    fn write(&self, out: &mut Renderer) {
        self.render(out);
    }
}

/// Collects tokens for a block that has imported the runtime's `emitted` module.
#[derive(Default)]
pub struct Renderer {
    items: Vec<Token>,
    /// The expression being written, from its innermost open bracket on.
    tokens: Vec<Token>,
    /// The shared tables that have become items, by address.
    shared: Vec<*const ()>,
}

impl Renderer {
    /// The constant `name`, which refers to `table`, after one for each table that is shared in it.
    pub fn constant<T: Render>(name: &str, table: &T) -> Vec<Token> {
        let mut out = Renderer::default();
        out.item(name.into(), T::NAME, table);
        out.items
    }

    /// The expression for a value in which nothing is shared.
    pub fn expression(value: &dyn Field) -> Vec<Token> {
        let mut out = Renderer::default();
        value.write(&mut out);
        out.tokens
    }

    fn item(&mut self, name: String, of_type: &'static str, value: &dyn Field) {
        let name = Token::Constant(name);
        let head =
            vec![Word("const"), name, Mark(':'), Mark('&'), Word(of_type), Mark('='), Mark('&')];
        let outer = core::mem::replace(&mut self.tokens, head);
        value.write(self);
        self.put(Mark(';'));
        self.items.append(&mut self.tokens);
        self.tokens = outer;
    }

    fn put(&mut self, token: Token) {
        self.tokens.push(token);
    }

    /// Writes `len` elements by `write`, with commas between and `brackets` around them.
    fn list(
        &mut self,
        brackets: fn(Vec<Token>) -> Token,
        len: usize,
        write: &dyn Fn(usize, &mut Renderer),
    ) {
        let outer = core::mem::take(&mut self.tokens);
        for index in 0..len {
            if index > 0 {
                self.put(Mark(','));
            }
            write(index, self);
        }
        let inner = core::mem::replace(&mut self.tokens, outer);
        self.put(brackets(inner));
    }

    fn arguments(&mut self, fields: &[&dyn Field]) {
        self.list(Token::Parentheses, fields.len(), &|index, out| fields[index].write(out));
    }

    fn call(&mut self, function: &'static str, argument: Token) {
        self.put(Word(function));
        self.put(Token::Parentheses(vec![argument]));
    }

    /// Names a type. An expression gets no default for a type parameter, so that is named too.
    pub(crate) fn path(&mut self, name: &'static str, has_storage: bool) {
        self.put(Word(name));
        if has_storage {
            self.tokens.append(&mut vec![
                Token::PathSeparator,
                Mark('<'),
                Word("Static"),
                Mark('>'),
            ]);
        }
    }

    /// Writes the fields of a struct, after its path.
    pub(crate) fn fields(&mut self, fields: &[(&'static str, &dyn Field)]) {
        self.list(Token::Braces, fields.len(), &|index, out| {
            out.put(Word(fields[index].0));
            out.put(Mark(':'));
            fields[index].1.write(out);
        });
    }

    /// Writes a variant, after the path of its enum.
    pub(crate) fn variant(&mut self, name: &'static str, fields: &[&dyn Field]) {
        self.put(Token::PathSeparator);
        self.put(Word(name));
        if !fields.is_empty() {
            self.arguments(fields);
        }
    }

    fn reference(&mut self, value: &dyn Field, of_type: &'static str, is_shared: bool) {
        if !is_shared || of_type.is_empty() {
            self.put(Mark('&'));
            return value.write(self);
        }
        let (address, mut number) = (core::ptr::from_ref(value).cast(), 0);
        while number < self.shared.len() && self.shared[number] != address {
            number += 1;
        }
        let name = format!("SHARED_{number}");
        if number == self.shared.len() {
            self.shared.push(address);
            self.item(name.clone(), of_type, value);
        }
        self.put(Token::Constant(name));
    }
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl Render for $type {
            fn render(&self, out: &mut Renderer) {
                out.put(Token::Number((*self).into()));
            }
        }

        impl<const N: usize> Render for [$type; N] {
            fn render(&self, out: &mut Renderer) {
                out.list(Token::Brackets, N, &|index, out| self[index].render(out));
            }
        }
    )*};
}

numbers!(u16, u32, u64);

impl Render for usize {
    fn render(&self, out: &mut Renderer) {
        let number = Token::Number(*self as u64);
        match *self {
            usize::MAX => out.put(Word("UNBOUNDED")),
            // The target's `usize` may be narrower than the host's.
            ..=0xFFFF => out.put(number),
            _ => out.call("saturated", number),
        }
    }
}

impl Render for u8 {
    fn render(&self, out: &mut Renderer) {
        out.put(Token::Number(*self as u64));
    }

    fn render_list(list: &[u8], out: &mut Renderer) {
        out.put(Token::Bytes(list.to_vec()));
    }
}

impl<const N: usize> Render for [u8; N] {
    fn render(&self, out: &mut Renderer) {
        out.put(Mark('*'));
        u8::render_list(self, out);
    }

    fn render_list(list: &[[u8; N]], out: &mut Renderer) {
        if list.is_empty() {
            return u16::render_list(&[], out);
        }
        out.call("words", Token::Bytes(list.as_flattened().to_vec()));
    }
}

impl Render for bool {
    fn render(&self, out: &mut Renderer) {
        out.put(Word(if *self { "true" } else { "false" }));
    }
}

impl Render for String {
    fn render(&self, out: &mut Renderer) {
        out.put(Token::Str(self.clone()));
    }
}

impl<T: Render> Render for Option<T> {
    fn render(&self, out: &mut Renderer) {
        let Some(value) = self else { return out.put(Word("None")) };
        out.put(Word("Some"));
        out.arguments(&[value]);
    }
}

impl<T: Render> Render for Vec<T> {
    fn render(&self, out: &mut Renderer) {
        T::render_list(self, out);
    }
}

impl<T: Render> Render for Rc<T> {
    fn render(&self, out: &mut Renderer) {
        out.reference(&**self, T::NAME, Rc::strong_count(self) > 1);
    }
}

impl<T: Render> Render for Chosen<T> {
    fn render(&self, out: &mut Renderer) {
        self.value.render(out);
    }
}

impl Render for Kinds {
    fn render(&self, out: &mut Renderer) {
        match self {
            Kinds::Own(own) => own.render(out),
            Kinds::Common => out.tokens.append(&mut vec![Mark('&'), Word("COMMON_KINDS")]),
        }
    }
}

impl Render for ScratchSize {
    fn render(&self, out: &mut Renderer) {
        let mut function = vec![Word("sized"), Token::PathSeparator];
        for (mark, size) in [('<', self.words), (',', self.offsets), (',', self.offsets_on_stack)] {
            function.push(Mark(mark));
            function.push(Token::Number(size as u64));
        }
        function.push(Mark('>'));
        out.path("Scratch", false);
        out.variant("Sized", &[]);
        out.put(Token::Parentheses(function));
    }
}
