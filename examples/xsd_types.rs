//! Validates values against the pattern facets of real XML Schema types.
//!
//! `cargo run --example xsd_types` checks some samples, and
//! `cargo run --example xsd_types -- xs:language en-GB en_GB` checks your own values.

use std::process::ExitCode;

use prex::{Regex, regex};

struct SimpleType {
    name: &'static str,
    facet: &'static Regex,
    samples: &'static [&'static str],
}

/// Built-in types of XML Schema, then types from ISO 20022 payment messages.
static TYPES: &[SimpleType] = &[
    SimpleType {
        name: "xs:language",
        facet: regex!("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*", syntax = xsd),
        samples: &["de-CH-1996", "en_GB"],
    },
    SimpleType {
        name: "xs:NCName",
        facet: regex!(r"[\i-[:]][\c-[:]]*", syntax = xsd),
        samples: &["größe.max", "xml:lang", "2nd"],
    },
    SimpleType {
        name: "xs:decimal",
        facet: regex!(r"(\+|-)?([0-9]+(\.[0-9]*)?|\.[0-9]+)", syntax = xsd),
        samples: &["-.5", "1e3"],
    },
    SimpleType {
        name: "xs:gYearMonth",
        facet: regex!(
            concat!(
                "-?([1-9][0-9]{3,}|0[0-9]{3})-(0[1-9]|1[0-2])",
                r"(Z|(\+|-)((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?",
            ),
            syntax = xsd
        ),
        samples: &["2024-02+05:30", "2024-13"],
    },
    SimpleType {
        name: "IBAN2007Identifier",
        facet: regex!("[A-Z]{2,2}[0-9]{2,2}[a-zA-Z0-9]{1,30}", syntax = xsd),
        samples: &["GB82WEST12345698765432", "GB82 WEST 1234 5698 7654 32"],
    },
    SimpleType {
        name: "PhoneNumber",
        facet: regex!(r"\+[0-9]{1,3}-[0-9()+\-]{1,30}", syntax = xsd),
        samples: &["+44-(0)20-7946-0000", "020 7946 0000"],
    },
];

impl SimpleType {
    /// Prints the verdict on `value`. The facet is anchored, so `is_match` validates.
    fn check(&self, value: &str) -> bool {
        let valid = self.facet.is_match(value);
        println!("{:<20}{:<9}{value}", self.name, if valid { "valid" } else { "invalid" });
        valid
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let Some((name, values)) = arguments.split_first() else {
        for simple_type in TYPES {
            for sample in simple_type.samples {
                simple_type.check(sample);
            }
        }
        return ExitCode::SUCCESS;
    };
    match TYPES.iter().find(|simple_type| simple_type.name == name) {
        Some(simple_type) if !values.is_empty() => {
            let invalid = values.iter().filter(|value| !simple_type.check(value)).count();
            if invalid == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
        }
        _ => {
            let names: Vec<_> = TYPES.iter().map(|simple_type| simple_type.name).collect();
            eprintln!("usage: xsd_types [TYPE VALUE...]\ntypes: {}", names.join(", "));
            ExitCode::from(2)
        }
    }
}
