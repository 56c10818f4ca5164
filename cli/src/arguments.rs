//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, ColorChoice, Command, value_parser};
use prex_automata::options::Form;
use prex_automata::options::{Options, Setting, Text};

use crate::graph::Stage;
use crate::source::Part;

/// What the user asked for.
pub struct Request {
    pub pattern: String,
    pub parts: Vec<Part>,
    pub options: Options,
    pub task: Task,
}

pub enum Task {
    Explain,
    Dot(Stage),
    Expand(Form),
    Trace { text: Vec<u8>, full: bool, view: View },
}

/// How a trace is shown.
pub enum View {
    Table,
    Tree,
    Page(PathBuf),
}

const EXPLAIN_EXAMPLES: &str = r"  prex explain 'a(b|c)*'
  prex explain --syntax xsd '[a-z-[aeiou]]+'
  prex explain --part 'HEX=[0-9a-f]{2}' '#(?&HEX){3}'
  prex explain --dot dfa 'a(b|c)*' | dot -Tsvg > dfa.svg";

const EXPAND_EXAMPLES: &str = r"  prex expand '[0-9]{4}-[0-9]{2}'
  prex expand --debug --ignore-case 'error|warning'";

const TRACE_EXAMPLES: &str = r"  prex trace 'a(b|c)*' xxabcbd
  prex trace --full '\d+\.\d+' 1.x
  prex trace --tree 'a*a' aa
  prex trace --html trace.html '(\w+)@(\w+)' 'to: ann@host'";

const STATUS: &str = "Exit status: 0 for success or a match, 1 for no match, 2 for an error.
Put -- before a pattern or text that is spelt like a flag.";

const SETTINGS: [(&str, Setting, &str); 3] = [
    ("syntax", Setting::Syntax, "The dialect of the pattern [default: rust]"),
    ("policy", Setting::Policy, "Which match wins [default: posix for ere, otherwise first]"),
    ("engine", Setting::Engine, "The automata allowed [default: auto]"),
];

const STAGES: [(&str, Stage); 3] =
    [("tree", Stage::Tree), ("nfa", Stage::Nfa), ("dfa", Stage::Dfa)];

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn operand(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).required(true).allow_hyphen_values(true).help(help)
}

fn closing(examples: &[&str]) -> String {
    format!("Examples:\n{}\n\n{STATUS}", examples.join("\n"))
}

fn subcommand(name: &'static str, about: &'static str, examples: &str) -> Command {
    let settings = SETTINGS.map(|(name, setting, help)| {
        Arg::new(name)
            .long(name)
            .value_name("WORD")
            .value_parser(setting.values().to_vec())
            .help(help)
    });
    let switches = [
        flag("ignore-case", "Match letters in either case"),
        flag("bytes", "Compile as bytes::regex! does, for text that need not be UTF-8"),
    ];
    let part = Arg::new("part")
        .long("part")
        .value_name("NAME=PATTERN")
        .action(ArgAction::Append)
        .value_parser(Part::parse)
        .help("Name a piece for (?&NAME), as parts! does; may be repeated");
    let options = settings.into_iter().chain(switches).chain([part]);
    Command::new(name)
        .about(about)
        .after_help(closing(&[examples]))
        .arg(operand("PATTERN", "The pattern, as it would stand in a raw string"))
        .args(options.map(|option| option.help_heading("Options of the macro")))
}

fn command() -> Command {
    let explain =
        subcommand("explain", "Show what a pattern compiles to, and why", EXPLAIN_EXAMPLES).arg(
            Arg::new("dot")
                .long("dot")
                .value_name("GRAPH")
                .value_parser(STAGES.map(|(word, _)| word))
                .help("Print one graph for Graphviz instead"),
        );
    let expand = subcommand("expand", "Print the Rust that regex! generates", EXPAND_EXAMPLES)
        .arg(flag("debug", "Print what a debug build gets: tables alone"));
    let trace = subcommand("trace", "Follow a pattern through a text", TRACE_EXAMPLES)
        .arg(operand("TEXT", "The text to search").value_parser(value_parser!(OsString)))
        .arg(flag("full", "Ask whether the whole text matches"))
        .arg(flag("tree", "Evaluate the syntax tree itself, with no automaton"))
        .arg(
            Arg::new("html")
                .long("html")
                .value_name("FILE")
                .value_parser(value_parser!(PathBuf))
                .conflicts_with("tree")
                .help("Write a page that steps through the tree, the NFA and the DFA"),
        );
    let coloured = crate::output::takes_colour(&std::io::stdout());
    Command::new("prex")
        .about("See how a pattern of prex::regex! compiles and runs")
        .version(env!("CARGO_PKG_VERSION"))
        .color(if coloured { ColorChoice::Auto } else { ColorChoice::Never })
        .after_help(closing(&[EXPLAIN_EXAMPLES, EXPAND_EXAMPLES, TRACE_EXAMPLES]))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([explain, expand, trace])
}

/// Whether the pattern would be a word such as `--ful`, with no `--` to say that this is meant.
fn has_misspelt_flag() -> bool {
    let Ok(matches) = command().ignore_errors(true).try_get_matches() else { return false };
    let pattern = matches.subcommand().and_then(|(_, given)| given.get_one::<String>("PATTERN"));
    let name = pattern.and_then(|pattern| pattern.split('=').next()?.strip_prefix("--"));
    name.is_some_and(|name| {
        name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|one| one.is_ascii_alphabetic() || "-_".contains(one))
    }) && !std::env::args_os().any(|argument| argument == "--")
}

/// Reads the process's arguments. It exits after help, or with status 2 after a mistake.
pub fn read() -> Request {
    let mut command = command();
    if has_misspelt_flag() {
        command = command.mut_subcommands(|one| one.mut_args(|arg| arg.allow_hyphen_values(false)));
    }
    let matches = command.get_matches();
    let (name, given) = matches.subcommand().expect("a subcommand is required");
    let task = match name {
        "explain" => {
            let asked = given.get_one::<String>("dot");
            let stage = STAGES.iter().find(|(word, _)| asked.is_some_and(|asked| asked == word));
            stage.map_or(Task::Explain, |&(_, stage)| Task::Dot(stage))
        }
        "expand" => Task::Expand(if given.get_flag("debug") { Form::Tables } else { Form::Code }),
        _ => Task::Trace {
            text: required::<OsString>(given, "TEXT").into_encoded_bytes(),
            full: given.get_flag("full"),
            view: match given.get_one::<PathBuf>("html") {
                Some(path) => View::Page(path.clone()),
                None if given.get_flag("tree") => View::Tree,
                None => View::Table,
            },
        },
    };
    let parts = given.get_many("part").unwrap_or_default().cloned().collect();
    Request { pattern: required(given, "PATTERN"), parts, options: options(given), task }
}

fn required<T: Clone + Send + Sync + 'static>(given: &ArgMatches, name: &str) -> T {
    given.get_one::<T>(name).expect("clap has checked for it").clone()
}

fn options(given: &ArgMatches) -> Options {
    let mut options = Options {
        text: if given.get_flag("bytes") { Text::Bytes } else { Text::Str },
        ignore_case: given.get_flag("ignore-case"),
        ..Options::default()
    };
    for (name, setting, _) in SETTINGS {
        if let Some(word) = given.get_one::<String>(name) {
            options.set(setting, word).expect("clap allows only the setting's own words");
        }
    }
    options
}
