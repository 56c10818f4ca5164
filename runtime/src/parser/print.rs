//! Trees in Sulzmann and Lu's notation.

use alloc::vec::Vec;
use core::fmt::{self, Write};

use super::{Node, Tree, Value};

fn print(root: Node<'_, '_>, debug: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    // Each open bracket's partner, and the index of the node before which it is due.
    let mut open: Vec<(char, usize)> = Vec::new();
    let mut separator = "";
    for node in root.descendants() {
        f.write_str(separator)?;
        if debug {
            write!(f, "{:?} ", node.span())?;
        }
        let value = node.value();
        let (name, close) = match value {
            Value::Empty => ("Empty", None),
            Value::Char(_) => ("Char(", Some(')')),
            Value::Seq(..) => ("Seq(", Some(')')),
            Value::Left(_) => ("Left(", Some(')')),
            Value::Right(_) => ("Right(", Some(')')),
            Value::Stars(_) => ("Stars[", Some(']')),
        };
        f.write_str(name)?;
        match value {
            Value::Char(character) if debug => write!(f, "{character:?}")?,
            Value::Char(character) => f.write_char(character)?,
            _ => {}
        }
        if let Some(close) = close {
            open.push((close, node.after()));
        }
        let next = node.index + 1;
        while let Some((close, _)) = open.pop_if(|(_, due)| *due == next) {
            f.write_char(close)?;
        }
        separator = if node.after() == next { ", " } else { "" };
    }
    Ok(())
}

impl fmt::Display for Node<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print(*self, false, f)
    }
}

impl fmt::Debug for Node<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print(*self, true, f)
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print(self.root(), false, f)
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print(self.root(), true, f)
    }
}
