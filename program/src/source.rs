//! Rendering a table as a constant expression of Rust.
//!
//! The result is text rather than tokens: rustc's own lexer reads it in one call, where an
//! unoptimised macro would make a call into rustc for each token.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{Arguments, Write};

use crate::{Kinds, ScratchSize};

/// Something that can be written as a constant expression.
pub trait Render {
    /// The name of its type, if it is a table.
    const NAME: &str = "";

    /// Writes the value.
    fn render(&self, out: &mut Source);

    /// Writes a reference to a slice of values.
    fn render_list(list: &[Self], out: &mut Source)
    where
        Self: Sized,
    {
        out.text.push_str("&[");
        for value in list {
            value.render(out);
            out.text.push(',');
        }
        out.text.push(']');
    }
}

/// [`Render`] as a trait object, which spares users' builds a copy of each function for each type.
pub trait Field {
    /// Writes the value.
    fn write(&self, out: &mut Source);
}

impl<T: Render> Field for T {
    fn write(&self, out: &mut Source) {
        self.render(out);
    }
}

/// Items for a block that has imported the runtime's `emitted` module.
#[derive(Default)]
pub struct Source {
    items: String,
    /// The expression being written.
    text: String,
    /// The shared tables that have become items, by address.
    shared: Vec<*const ()>,
}

impl Source {
    /// The constant `name`, which refers to `table`, after one for each table that is shared in it.
    pub fn constant<T: Render>(name: &str, table: &T) -> String {
        let mut source = Source::default();
        source.item(format_args!("{name}"), T::NAME, table);
        source.items
    }

    /// The expression for a value in which nothing is shared.
    pub fn expression(value: &dyn Field) -> String {
        let mut source = Source::default();
        value.write(&mut source);
        source.text
    }

    fn item(&mut self, name: Arguments<'_>, of_type: &str, value: &dyn Field) {
        let outer = core::mem::take(&mut self.text);
        value.write(self);
        _ = writeln!(self.items, "const {name}: &{of_type} = &{};", self.text);
        self.text = outer;
    }

    fn put(&mut self, text: Arguments<'_>) {
        _ = self.text.write_fmt(text);
    }

    pub(crate) fn table(&mut self, path: &str, fields: &[(&str, &dyn Field)]) {
        self.put(format_args!("{path} {{"));
        for &(name, value) in fields {
            self.put(format_args!("{name}: "));
            value.write(self);
            self.text.push(',');
        }
        self.text.push('}');
    }

    pub(crate) fn variant(&mut self, path: &str, name: &str, fields: &[&dyn Field]) {
        self.put(format_args!("{path}::{name}"));
        if !fields.is_empty() {
            self.arguments(fields);
        }
    }

    fn arguments(&mut self, fields: &[&dyn Field]) {
        self.text.push('(');
        for field in fields {
            field.write(self);
            self.text.push(',');
        }
        self.text.push(')');
    }

    fn byte_string(&mut self, bytes: &[u8]) {
        self.put(format_args!("b\"{}\"", bytes.escape_ascii()));
    }

    fn reference(&mut self, value: &dyn Field, of_type: &str, is_shared: bool) {
        if !is_shared || of_type.is_empty() {
            self.text.push('&');
            return value.write(self);
        }
        let (address, mut number) = (core::ptr::from_ref(value).cast(), 0);
        while number < self.shared.len() && self.shared[number] != address {
            number += 1;
        }
        if number == self.shared.len() {
            self.shared.push(address);
            self.item(format_args!("SHARED_{number}"), of_type, value);
        }
        self.put(format_args!("SHARED_{number}"));
    }
}

/// `Debug` writes these as Rust does. It escapes a string, so a user's text stays text.
macro_rules! as_debug {
    ($($type:ty),*) => {$(
        impl Render for $type {
            fn render(&self, out: &mut Source) {
                out.put(format_args!("{self:?}"));
            }
        }
    )*};
}

as_debug!(bool, u16, u32, u64, String, [u16; 7], [u64; 3]);

impl Render for usize {
    fn render(&self, out: &mut Source) {
        match *self {
            usize::MAX => out.text.push_str("UNBOUNDED"),
            // The target's `usize` may be narrower than the host's.
            number @ ..=0xFFFF => out.put(format_args!("{number}")),
            number => out.put(format_args!("saturated({number})")),
        }
    }
}

impl Render for u8 {
    fn render(&self, out: &mut Source) {
        out.put(format_args!("{self}"));
    }

    fn render_list(list: &[u8], out: &mut Source) {
        out.byte_string(list);
    }
}

impl<const N: usize> Render for [u8; N] {
    fn render(&self, out: &mut Source) {
        out.text.push('*');
        out.byte_string(self);
    }

    fn render_list(list: &[[u8; N]], out: &mut Source) {
        if list.is_empty() {
            return out.text.push_str("&[]");
        }
        out.text.push_str("words(");
        out.byte_string(list.as_flattened());
        out.text.push(')');
    }
}

impl<T: Render> Render for Option<T> {
    fn render(&self, out: &mut Source) {
        let Some(value) = self else { return out.text.push_str("None") };
        out.text.push_str("Some");
        out.arguments(&[value]);
    }
}

impl<T: Render> Render for Vec<T> {
    fn render(&self, out: &mut Source) {
        T::render_list(self, out);
    }
}

impl<T: Render> Render for Rc<T> {
    fn render(&self, out: &mut Source) {
        out.reference(&**self, T::NAME, Rc::strong_count(self) > 1);
    }
}

impl Render for Kinds {
    fn render(&self, out: &mut Source) {
        match self {
            Kinds::Own(own) => own.render(out),
            Kinds::Common => out.text.push_str("&COMMON_KINDS"),
        }
    }
}

impl Render for ScratchSize {
    fn render(&self, out: &mut Source) {
        let ScratchSize { words, offsets, offsets_on_stack } = self;
        out.put(format_args!("Scratch::Sized(sized::<{words}, {offsets}, {offsets_on_stack}>)"));
    }
}
