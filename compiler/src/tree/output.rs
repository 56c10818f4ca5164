//! A parser's plan as tokens, or as data that runs at once.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{ParserPlan, long_words};
use crate::codegen::data;
use crate::tables::NfaTable;

impl ParserPlan {
    /// A constant expression of type `&'static Parser`. `runtime` is the path of the runtime crate.
    pub fn tokens(&self, runtime: &TokenStream) -> TokenStream {
        let alphabet = self.machine.alphabet();
        let tracer = if let Some(trails) = &self.trails {
            let (dfa, labels) = (data::dfa(&trails.dfa), data::words(&trails.labels));
            let (threads, links) = (data::words(&trails.threads), data::words(&trails.links));
            quote!(Dfa(&Trails { dfa: #dfa, labels: #labels, threads: #threads, links: #links }))
        } else {
            let nfa = data::nfa(&NfaTable::new(&self.machine.nfa, alphabet, 1));
            quote!(Nfa(#nfa))
        };
        let mut names = TokenStream::new();
        for name in &self.names {
            let name = name.as_deref().map(Literal::string);
            let name = data::option(name.map(|name| quote!(#name)));
            names.extend(quote!(#name,));
        }
        let (alphabet, pattern) = (data::alphabet(alphabet), Literal::string(&self.source));
        let shapes = data::words(&long_words(&self.shapes.nodes));
        let sizes = data::words(&long_words(&self.shapes.sizes));
        let groups = data::words(&long_words(&self.shapes.groups));
        quote!({
            use #runtime::emitted::*;
            #alphabet
            const PARSER: &Parser = &Parser::from_grammar(&Grammar {
                pattern: #pattern,
                names: &[#names],
                groups: #groups,
                shapes: #shapes,
                sizes: #sizes,
                tracer: Tracer::#tracer,
            });
            PARSER
        })
    }

    /// The parser, with no rustc between. Its tables are leaked.
    #[cfg(feature = "link")]
    pub fn link(self) -> prex_runtime::tree::Parser {
        use prex_runtime::program::words;
        use prex_runtime::tree::{Grammar, Parser, Tracer, Trails};

        use crate::link::{Linker, keep};

        let linker = Linker::new(&self.machine, crate::options::Text::Str);
        let tracer = match self.trails {
            Some(trails) => Tracer::Dfa(keep(Trails {
                dfa: linker.table(trails.dfa),
                labels: words(trails.labels.leak()),
                threads: words(trails.threads.leak()),
                links: words(trails.links.leak()),
            })),
            None => Tracer::Nfa(linker.nfa(1)),
        };
        Parser::from_grammar(keep(Grammar {
            pattern: self.source.leak(),
            names: Vec::from_iter(self.names.leak().iter().map(Option::as_deref)).leak(),
            groups: words(long_words(&self.shapes.groups).leak()),
            shapes: words(long_words(&self.shapes.nodes).leak()),
            sizes: words(long_words(&self.shapes.sizes).leak()),
            tracer,
        }))
    }
}
