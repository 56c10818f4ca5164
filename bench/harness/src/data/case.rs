//! The lines of a `.jsonl` file.

use std::path::Path;

use serde_json::{Value, json};

use crate::Result;

/// The spans of the groups of one match, group 0 first.
pub type Groups = Vec<Option<std::ops::Range<usize>>>;

/// One line of a `.jsonl` file. Its accessors panic, naming the line, on a malformed field.
pub struct Case {
    /// The position in the file, from 0.
    pub index: usize,
    pub(super) fields: Value,
}

/// Every line of `file`.
pub fn read_cases(file: &Path) -> Result<Vec<Case>> {
    let text = String::from_utf8(read(file)?)?;
    let parse = |(index, line)| match serde_json::from_str(line) {
        Ok(fields) => Ok(Case { index, fields }),
        Err(error) => Err(format!("{}:{}: {error}", file.display(), index + 1).into()),
    };
    text.lines().enumerate().map(parse).collect()
}

pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()).into())
}

impl Case {
    /// A case for each of these patterns for `str`.
    pub fn numbered(patterns: Vec<String>) -> Vec<Case> {
        let case = |(index, pattern)| Case { index, fields: json!({ "pattern": pattern }) };
        patterns.into_iter().enumerate().map(case).collect()
    }

    /// Its line for another file, where it keeps its name.
    pub fn to_line(&self) -> String {
        let mut fields = self.fields.clone();
        fields["name"] = self.name().into();
        format!("{fields}\n")
    }

    /// The pattern.
    pub fn pattern(&self) -> &str {
        self.string("pattern")
    }

    /// Rewrites what Oniguruma allows and the engines here do not: a name for two groups, and `.?*`.
    pub fn translate_oniguruma(&mut self) {
        let (mut pattern, mut names) = (String::new(), Vec::new());
        for piece in self.pattern().split_inclusive("(?<") {
            let is_named = pattern.ends_with("(?<") && !piece.starts_with(['=', '!']);
            if let Some((name, _)) = piece.split_once('>').filter(|_| is_named) {
                if names.contains(&name) {
                    pattern += &format!("again{}_", names.len());
                }
                names.push(name);
            }
            pattern += piece;
        }
        self.fields["pattern"] = pattern.replace(".?*", ".*").into();
    }

    /// The name, or else the line number and the pattern.
    pub fn name(&self) -> String {
        match self.fields["name"].as_str() {
            Some(name) => name.to_owned(),
            None => {
                format!("#{} {}", self.index + 1, self.pattern().replace(char::is_control, " "))
            }
        }
    }

    /// Whether the name holds one of `parts`, or there are none.
    pub fn is_named(&self, parts: &[String]) -> bool {
        parts.is_empty() || parts.iter().any(|part| self.name().contains(part))
    }

    /// Whether the pattern is for bytes.
    pub fn is_bytes(&self) -> bool {
        self.flag("bytes")
    }

    /// Whether the pattern must compile.
    pub fn is_valid(&self) -> bool {
        self.fields["valid"] != false
    }

    /// Whether a field is there and true.
    pub fn flag(&self, field: &str) -> bool {
        self.fields[field] == true
    }

    /// A number that may be missing.
    pub fn number(&self, field: &str) -> Option<u64> {
        self.fields[field].as_u64()
    }

    /// A string.
    pub fn string(&self, field: &str) -> &str {
        self.require(field, self.fields[field].as_str())
    }

    /// A list of strings.
    pub fn strings(&self, field: &str) -> Vec<&str> {
        self.require(field, list(&self.fields[field], Value::as_str))
    }

    /// A string, or a list of bytes.
    pub fn bytes(&self, field: &str) -> Vec<u8> {
        let listed = list(&self.fields[field], |byte| byte.as_u64()?.try_into().ok());
        listed.unwrap_or_else(|| self.string(field).into())
    }

    /// A list of objects, each as a case of the same line.
    pub fn parts(&self, field: &str) -> Vec<Case> {
        let part = |fields: &Value| Some(Case { index: self.index, fields: fields.clone() });
        self.require(field, list(&self.fields[field], part))
    }

    /// A list of matches.
    pub fn matches(&self, field: &str) -> Vec<Groups> {
        self.require(field, list(&self.fields[field], groups))
    }

    /// One match, or null.
    pub fn groups(&self, field: &str) -> Option<Groups> {
        let value = &self.fields[field];
        (!value.is_null()).then(|| self.require(field, groups(value)))
    }

    /// The call of the macro of `krate` for this pattern. `options` start with a comma.
    pub fn macro_call(&self, krate: &str, options: &str) -> String {
        let module = if self.is_bytes() { "::bytes" } else { "" };
        format!("{krate}{module}::regex!({:?}{options})", self.pattern())
    }

    fn require<T>(&self, field: &str, value: Option<T>) -> T {
        value.unwrap_or_else(|| panic!("line {}: `{field}` is malformed", self.index + 1))
    }
}

fn list<'a, T>(value: &'a Value, item: impl Fn(&'a Value) -> Option<T>) -> Option<Vec<T>> {
    value.as_array()?.iter().map(item).collect()
}

fn groups(value: &Value) -> Option<Groups> {
    list(value, |span| match span {
        Value::Null => Some(None),
        _ => Some(Some(span[0].as_u64()? as usize..span[1].as_u64()? as usize)),
    })
}
