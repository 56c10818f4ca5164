//! The item reader against syn, on every combination of awkward pieces.

use quote::ToTokens;
use syn::{Data, DeriveInput, Fields, GenericParam, Meta, Type};

use super::*;

const VISIBILITIES: &[&str] = &["", "pub", "pub(crate)", "pub(in a::b)"];
const ATTRIBUTES: &[&str] =
    &["", "#[regex(\"a\", b = c)] #[doc = \"<\"]", "#[a::regex(1)] #[skip]", "#[doc = a::b!()]"];
const GENERICS: &[&str] = &[
    "",
    "<>",
    "<'a, 'b: 'a + 'static, T,>",
    "<#[x] T: Fn(u8) -> M<K = u8, V> = D<A, B>, const N: usize = 2>",
    "<T: for<'c> A<'c, B<C>>= fn() -> u8, const N: bool = { 1 < 2 }, const M: i8 = -1>",
    "<T: ?Sized + A<B: C<D, E>>, r#fn = <A as B<C, D>>::E>",
];
const CLAUSES: &[&str] = &[
    "",
    "where",
    "where T: Fn(u8), [T; N]: Copy",
    "where (A, B): C<D, { 1 }>, 'a: 'b, for<'c> &'c T: Fn() -> M<K, V>,",
];
const TYPES: &[&str] = &[
    "u8",
    "()",
    "(u8,)",
    "(u8, u8)",
    "(u8)",
    "((M<K, V>))",
    "(crate::A)",
    "[u8; 1 << 2]",
    "::a::M<K, V<W>>",
    "<A as B<C, D>>::E",
    "&'a (dyn A + B)",
    "Box<dyn Fn(A, B) -> M<K, V> + 'a>",
    "for<'c, 'd> fn(&'c u8) -> *const M<K, V>",
    "m!(<)",
];
const DISCRIMINANTS: &[&str] = &[
    "",
    "= 1 << 2",
    "= 8 >> 1",
    "= (1 < 2) as isize",
    "= f::<K, V>()",
    "= <M<K, V>>::N",
    "= 1 << <<A as B>::C as D<K, V>>::N",
    "= N as a::M<K, V>",
    "= N as isize + M << 1",
    "= if N as u8 <= 1 { 2 } else { 3 } << 1",
    "= if A < B { 1 } else { 2 }",
];

/// What the derives use of an item, as text with no spaces.
#[derive(Debug, Default, PartialEq)]
struct Outline(Vec<String>);

impl Outline {
    fn note(&mut self, what: &str, tokens: impl ToTokens) {
        self.0.push(format!("{what}:{}", tokens.to_token_stream()).replace(' ', ""));
    }

    fn of(item: &Item) -> Outline {
        let mut outline = Outline::default();
        outline.attributes(&item.attributes);
        outline.note("name", &item.name);
        for Parameter { name, declaration, is_lifetime } in &item.parameters {
            outline.note("parameter", quote!(#is_lifetime, #name, #declaration));
        }
        outline.note("where", &item.predicates);
        match &item.body {
            Body::Struct(fields) => outline.fields(fields),
            Body::Enum(variants) => {
                for variant in variants {
                    outline.attributes(&variant.attributes);
                    outline.note("variant", &variant.name);
                    outline.fields(&variant.fields);
                }
            }
            Body::Union => outline.note("union", quote!()),
        }
        outline
    }

    fn attributes(&mut self, attributes: &[Attribute]) {
        for attribute in attributes {
            let (name, input) = (&attribute.name, attribute.input().ok());
            self.note("attribute", quote!(#name(#input)));
        }
    }

    fn fields(&mut self, fields: &[Field]) {
        for Field { attributes, name, ty } in fields {
            self.attributes(attributes);
            self.note("field", quote!(#name: #(#ty)*));
        }
    }

    fn by_syn(item: &DeriveInput) -> Outline {
        let mut outline = Outline::default();
        outline.attributes_by_syn(&item.attrs);
        outline.note("name", &item.ident);
        for parameter in &item.generics.params {
            let parts = match parameter {
                GenericParam::Lifetime(syn::LifetimeParam {
                    lifetime,
                    colon_token,
                    bounds,
                    ..
                }) => {
                    quote!(true, #lifetime, #lifetime #colon_token #bounds)
                }
                GenericParam::Type(syn::TypeParam { ident, colon_token, bounds, .. }) => {
                    quote!(false, #ident, #ident #colon_token #bounds)
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    quote!(false, #ident, const #ident: #ty)
                }
            };
            outline.note("parameter", parts);
        }
        let predicates = item.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        outline.note("where", quote!(#(#predicates,)*));
        match &item.data {
            Data::Struct(data) => outline.fields_by_syn(&data.fields),
            Data::Enum(data) => {
                for variant in &data.variants {
                    outline.attributes_by_syn(&variant.attrs);
                    outline.note("variant", &variant.ident);
                    outline.fields_by_syn(&variant.fields);
                }
            }
            Data::Union(_) => outline.note("union", quote!()),
        }
        outline
    }

    fn attributes_by_syn(&mut self, attributes: &[syn::Attribute]) {
        for attribute in attributes {
            let Some(name) = attribute.path().get_ident() else { continue };
            let input = match &attribute.meta {
                Meta::List(list) => Some(&list.tokens),
                _ => None,
            };
            self.note("attribute", quote!(#name(#input)));
        }
    }

    fn fields_by_syn(&mut self, fields: &Fields) {
        for field in fields {
            self.attributes_by_syn(&field.attrs);
            let (name, mut ty) = (&field.ident, &field.ty);
            while let Type::Paren(bracketed) = ty {
                ty = &bracketed.elem;
            }
            self.note("field", quote!(#name: #ty));
        }
    }
}

fn assert_agree(source: &str) {
    let tokens: TokenStream = source.parse().unwrap();
    let expected = syn::parse2(tokens.clone()).unwrap_or_else(|error| panic!("{source}: {error}"));
    assert_eq!(Outline::of(&Item::read(tokens).unwrap()), Outline::by_syn(&expected), "{source}");
}

fn pairs<'a>(left: &'a [&str], right: &'a [&str]) -> impl Iterator<Item = (&'a str, &'a str)> {
    left.iter().flat_map(move |one| right.iter().map(move |other| (*one, *other)))
}

#[test]
fn headers() {
    for (attributes, visibility) in pairs(ATTRIBUTES, VISIBILITIES) {
        for (generics, clause) in pairs(GENERICS, CLAUSES) {
            for item in [
                format!("struct S{generics} {clause};"),
                format!("struct S{generics}(u8) {clause};"),
                format!("struct S{generics} {clause} {{ a: u8 }}"),
                format!("enum E{generics} {clause} {{ A }}"),
                format!("enum E{generics} {clause} {{}}"),
                format!("union U{generics} {clause} {{ a: u8 }}"),
            ] {
                assert_agree(&format!("{attributes} {visibility} {item}"));
            }
        }
    }
}

#[test]
fn fields() {
    for (attributes, visibility) in pairs(ATTRIBUTES, VISIBILITIES) {
        for ty in TYPES {
            let start = format!("{attributes} {visibility}");
            assert_agree(&format!("struct S({start} {ty}, {start} {ty});"));
            assert_agree(&format!("struct S {{ {start} a: {ty}, {start} r#type: {ty}, }}"));
        }
    }
}

#[test]
fn variants() {
    for (first, second) in pairs(DISCRIMINANTS, DISCRIMINANTS) {
        for (attributes, fields) in pairs(ATTRIBUTES, &["", "(M<K, V>, u8)", "{ a: M<K, V> }"]) {
            let variant = format!("{attributes} A {fields}");
            assert_agree(&format!("enum E {{ {variant} {first}, {variant} {second}, B }}"));
        }
    }
}

#[test]
fn a_type_from_macro_rules_keeps_its_bounds_together() {
    let object = Group::new(Delimiter::None, quote!(dyn A + B));
    let item = Item::read(quote!(struct S(M<&'static #object>);)).unwrap();
    let expected = syn::parse_quote!(
        struct S(M<&'static (dyn A + B)>);
    );
    assert_eq!(Outline::of(&item), Outline::by_syn(&expected));
}
