//! Placing a graph with the `layout` library. It is given sizes and numbers, never a user's text.

use std::panic::{self, AssertUnwindSafe};

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use unicode_width::UnicodeWidthStr;

use super::{Graph, Shape, Stage, Vertex};

/// The advance of the page's monospaced font, in pixels.
pub const COLUMN: f64 = 8.0;
/// The most vertices and bends that are laid out; the library's time grows with their cube.
const MOST_PIECES: usize = 600;
/// The most for which it also untangles crossings.
const UNTANGLED_PIECES: usize = 200;

/// The route of an arrow.
#[derive(Clone, Default)]
pub struct Route {
    /// The start and its control point, then a control point and an end for each Bézier segment.
    pub curve: Vec<(Point, Point)>,
    /// Whether the curve runs from the arrow's head.
    pub reversed: bool,
    pub label: Option<Point>,
}

pub struct Layout {
    /// The centre of each vertex.
    pub centres: Vec<Point>,
    pub routes: Vec<Route>,
}

pub fn size(vertex: &Vertex) -> Point {
    let text = COLUMN * vertex.label.width() as f64;
    match vertex.shape {
        Shape::Entry => Point::splat(8.0),
        Shape::Box => Point::new((text + 16.0).max(30.0), 30.0),
        Shape::Pill => Point::new((text + 16.0).max(26.0), 26.0),
        _ => Point::splat((text + 22.0).max(38.0)),
    }
}

/// Lays out as much of `graph` as is quick, and cuts the rest from it.
pub fn fit(graph: &mut Graph) -> Layout {
    loop {
        let pieces = pieces(graph);
        if pieces <= MOST_PIECES {
            // The library asserts things of its own results; a smaller graph is better than none.
            let hook = panic::take_hook();
            panic::set_hook(Box::new(|_| {}));
            let placed = panic::catch_unwind(AssertUnwindSafe(|| place(graph, pieces)));
            panic::set_hook(hook);
            match placed {
                Ok(layout) => return layout,
                Err(cause) if graph.vertices.len() == 1 => panic::resume_unwind(cause),
                Err(_) => {}
            }
        }
        graph.truncate((graph.vertices.len() * 9 / 10).max(1));
    }
}

/// The vertices and bends that the library will make. It turns round each arrow that closes a
/// cycle, ranks by longest path, and bends an arrow at each rank that it crosses.
fn pieces(graph: &Graph) -> usize {
    let count = graph.vertices.len();
    let mut reaches: Vec<Vec<bool>> =
        (0..count).map(|own| (0..count).map(|to| to == own).collect()).collect();
    let mut forward = Vec::new();
    for arrow in graph.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
        let (from, to) = if reaches[arrow.to][arrow.from] {
            (arrow.to, arrow.from)
        } else {
            (arrow.from, arrow.to)
        };
        let beyond = reaches[to].clone();
        for row in reaches.iter_mut().filter(|row| row[from] && !row[to]) {
            row.iter_mut().zip(&beyond).for_each(|(own, other)| *own |= other);
        }
        forward.push((from, to, 1 + usize::from(!arrow.label.is_empty())));
    }
    // A vertex reaches more than any that it leads to, so this order is topological.
    forward.sort_by_cached_key(|&(from, ..)| reaches[from].iter().filter(|&&is| !is).count());
    let mut ranks = vec![0; count];
    for &(from, to, length) in &forward {
        ranks[to] = ranks[to].max(ranks[from] + length);
    }
    count + forward.iter().map(|&(from, to, _)| ranks[to] - ranks[from] - 1).sum::<usize>()
}

fn place(graph: &Graph, pieces: usize) -> Layout {
    let (direction, halo) = match graph.stage {
        Stage::Tree => (Orientation::TopToBottom, Point::new(12.0, 26.0)),
        Stage::Nfa => (Orientation::LeftToRight, Point::new(24.0, 30.0)),
        Stage::Dfa => (Orientation::LeftToRight, Point::new(16.0, 44.0)),
    };
    let mut visual = VisualGraph::new(direction);
    visual.dag.set_validate(false);
    let mut handles = Vec::new();
    for vertex in &graph.vertices {
        let shape = match vertex.shape {
            Shape::Box | Shape::Pill if size(vertex).x > 26.0 => ShapeKind::new_box(""),
            _ => ShapeKind::new_circle(""),
        };
        let mut element =
            Element::create(shape, StyleAttr::simple(), direction.flip(), size(vertex));
        element.pos = Position::new(Point::zero(), size(vertex), Point::zero(), halo);
        handles.push(visual.add_node(element));
    }
    for (index, arrow) in graph.arrows.iter().enumerate() {
        // A stand-in as wide as the label says which arrow a text belongs to.
        let width = arrow.label.width();
        let text = if width == 0 { String::new() } else { format!("{index:width$}") };
        let mut line = Arrow::simple_with_properties(&text, index.to_string());
        line.look.font_size = COLUMN as usize;
        visual.add_edge(line, handles[arrow.from], handles[arrow.to]);
    }
    let mut recorder = Recorder(vec![Route::default(); graph.arrows.len()]);
    // The children of a tree must keep their order.
    let as_given = graph.stage == Stage::Tree || pieces > UNTANGLED_PIECES;
    visual.do_it(false, as_given, false, &mut recorder);
    let centres = handles.iter().map(|&handle| visual.pos(handle).center()).collect();
    Layout { centres, routes: recorder.0 }
}

/// Takes down the arrows that the library draws.
struct Recorder(Vec<Route>);

impl Recorder {
    fn route(&mut self, number: &str) -> Option<&mut Route> {
        self.0.get_mut(number.trim().parse::<usize>().ok()?)
    }
}

impl RenderBackend for Recorder {
    fn draw_text(&mut self, centre: Point, text: &str, _: &StyleAttr) {
        if let Some(route) = self.route(text) {
            route.label = Some(centre);
        }
    }

    fn draw_arrow(
        &mut self,
        curve: &[(Point, Point)],
        _: bool,
        (reversed, _): (bool, bool),
        _: &StyleAttr,
        number: Option<String>,
        _: &str,
    ) {
        if let Some(route) = self.route(&number.unwrap_or_default()) {
            (route.curve, route.reversed) = (curve.to_vec(), reversed);
        }
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
