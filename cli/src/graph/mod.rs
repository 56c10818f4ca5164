//! The tree and the automata as graphs, for Graphviz and for the page.

pub mod automata;
pub mod dot;
mod layout;
pub mod svg;

use crate::tree::Tree;

/// A stage of the compiler that can be drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Tree,
    Nfa,
    Dfa,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Something that reads, or a leaf.
    Box,
    /// Something that only steers.
    Pill,
    State,
    Accepting,
    /// Accepts only before certain characters, or only at the end.
    SometimesAccepting,
    /// Where the first arrow comes from.
    Entry,
}

pub struct Vertex {
    /// The number of the node or state in the compiler; `None` for the entry.
    pub key: Option<usize>,
    pub label: String,
    pub shape: Shape,
}

pub struct Arrow {
    /// Positions in [`Graph::vertices`].
    pub from: usize,
    pub to: usize,
    pub label: String,
    /// Whether it is the less preferred way from a fork.
    pub dashed: bool,
}

/// The part of a stage that lies nearest its start.
pub struct Graph {
    pub stage: Stage,
    /// Each comes after one that leads to it.
    pub vertices: Vec<Vertex>,
    pub arrows: Vec<Arrow>,
    /// How many nodes or states the stage has in all.
    pub total: usize,
    /// Whether some were left out.
    pub cut: bool,
}

/// An arrow to the vertex with a key: that key, the label, and whether it is dashed.
type Exit = (usize, String, bool);

impl Graph {
    /// At most `most` vertices, breadth first from `first`. `describe` gives what a key stands for.
    fn explore(
        stage: Stage,
        (total, most): (usize, usize),
        first: (Vertex, Vec<Exit>),
        describe: &dyn Fn(usize) -> (Vertex, Vec<Exit>),
    ) -> Graph {
        let mut graph =
            Graph { stage, vertices: vec![first.0], arrows: Vec::new(), total, cut: false };
        let mut positions = std::collections::BTreeMap::new();
        let mut pending = std::collections::VecDeque::from([(0, first.1)]);
        while let Some((from, exits)) = pending.pop_front() {
            for (key, label, dashed) in exits {
                if !positions.contains_key(&key) && graph.shown() < most {
                    let (vertex, exits) = describe(key);
                    positions.insert(key, graph.vertices.len());
                    pending.push_back((graph.vertices.len(), exits));
                    graph.vertices.push(vertex);
                }
                match positions.get(&key) {
                    Some(&to) => graph.arrows.push(Arrow { from, to, label, dashed }),
                    None => graph.cut = true,
                }
            }
        }
        graph
    }

    pub fn of_tree(tree: &Tree<'_>, most: usize) -> Graph {
        let describe = |key: usize| {
            let node = &tree.nodes[key];
            let shape = if node.children.is_empty() { Shape::Box } else { Shape::Pill };
            let exits = node.children.iter().map(|child| (child.0, String::new(), false));
            (Vertex { key: Some(key), label: tree.label(node), shape }, exits.collect())
        };
        Graph::explore(Stage::Tree, (tree.nodes.len(), most), describe(Tree::ROOT.0), &describe)
    }

    fn shown(&self) -> usize {
        self.vertices.len() - usize::from(self.vertices[0].key.is_none())
    }

    /// Keeps the first `count` vertices.
    fn truncate(&mut self, count: usize) {
        self.cut |= count < self.vertices.len();
        self.vertices.truncate(count);
        self.arrows.retain(|arrow| arrow.from < count && arrow.to < count);
    }

    /// What a reader must be told if the graph is not whole.
    pub fn note(&self) -> Option<String> {
        let noun = if self.stage == Stage::Tree { "nodes" } else { "states" };
        let (shown, total) = (self.shown(), self.total);
        self.cut.then(|| format!("Cut short: the {shown} {noun} nearest the start, of {total}."))
    }
}
