//! A graph as inline SVG, styled by the page.

use layout::core::geometry::Point;
use unicode_width::UnicodeWidthStr;

use super::layout::{self as placing, COLUMN, Route};
use super::{Arrow, Graph, Shape, Stage, Vertex};
use crate::page::escape;

const MARGIN: f64 = 10.0;
/// A wide picture shrinks to this share of its size, and scrolls from there on.
const SMALLEST_SCALE: f64 = 0.7;

/// The markup so far, and the corners of what it covers.
struct Canvas {
    markup: String,
    low: Point,
    high: Point,
}

/// Draws `graph`, first cutting from it what would be slow to lay out.
pub fn draw(graph: &mut Graph, title: &str) -> String {
    let layout = placing::fit(graph);
    let (low, high) = (Point::splat(f64::MAX), Point::splat(f64::MIN));
    let mut canvas = Canvas { markup: String::new(), low, high };
    for (arrow, route) in graph.arrows.iter().zip(&layout.routes) {
        let ends = [arrow.from, arrow.to].map(|end| (&graph.vertices[end], layout.centres[end]));
        canvas.arrow(graph.stage, arrow, ends, route);
    }
    for (vertex, &centre) in graph.vertices.iter().zip(&layout.centres) {
        canvas.vertex(vertex, centre);
    }
    let corner = canvas.low.sub(Point::splat(MARGIN));
    let Point { x: width, y: height } = canvas.high.sub(corner).add(Point::splat(MARGIN));
    format!(
        "<svg role=\"img\" aria-label=\"{title}\" viewBox=\"{} {width:.0} {height:.0}\" \
         width=\"{width:.0}\" style=\"min-width:{:.0}px\">\n{}</svg>",
        pair(corner),
        width * SMALLEST_SCALE,
        canvas.markup
    )
}

fn pair(point: Point) -> String {
    format!("{:.1} {:.1}", point.x, point.y)
}

fn key(name: &str, vertex: &Vertex) -> String {
    vertex.key.map_or(String::new(), |key| format!(" data-{name}=\"{key}\""))
}

impl Canvas {
    fn cover(&mut self, centre: Point, size: Point) {
        let (low, high) = (centre.sub(size.scale(0.5)), centre.add(size.scale(0.5)));
        self.low = Point::new(self.low.x.min(low.x), self.low.y.min(low.y));
        self.high = Point::new(self.high.x.max(high.x), self.high.y.max(high.y));
    }

    fn text(&mut self, centre: Point, text: &str) {
        if !text.is_empty() {
            self.cover(centre, Point::new(COLUMN * text.width() as f64, 16.0));
            let (Point { x, y }, text) = (centre, escape(text));
            self.markup += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{text}</text>");
        }
    }

    fn outline(&mut self, centre: Point, size: Point, radius: f64) {
        self.cover(centre, size);
        let Point { x, y } = centre.sub(size.scale(0.5));
        self.markup += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{}\" height=\"{}\" rx=\"{radius}\"/>",
            size.x, size.y
        );
    }

    fn vertex(&mut self, vertex: &Vertex, centre: Point) {
        let size = placing::size(vertex);
        let class = match vertex.shape {
            Shape::Pill => " steers",
            Shape::Entry => " entry",
            Shape::SometimesAccepting => " sometimes",
            Shape::Box | Shape::State | Shape::Accepting => "",
        };
        self.markup += &format!("<g class=\"vertex{class}\"{}>", key("key", vertex));
        self.outline(centre, size, if vertex.shape == Shape::Box { 5.0 } else { size.y / 2.0 });
        if matches!(vertex.shape, Shape::Accepting | Shape::SometimesAccepting) {
            self.outline(centre, size.sub(Point::splat(8.0)), size.y / 2.0 - 4.0);
        }
        self.text(centre, &vertex.label);
        self.markup += "</g>\n";
    }

    fn arrow(&mut self, stage: Stage, arrow: &Arrow, ends: [(&Vertex, Point); 2], route: &Route) {
        let [(from, start), (to, end)] = ends;
        let (mut curve, mut label) = (route.curve.clone(), route.label);
        if stage == Stage::Tree {
            let (top, foot) = (placing::size(to).y / 2.0, placing::size(from).y / 2.0);
            let (start, end) = (start.add(Point::new(0.0, foot)), end.sub(Point::new(0.0, top)));
            curve = vec![
                (start, Point::new(start.x, end.y - 8.0)),
                (Point::new(end.x, start.y + 8.0), end),
            ];
        } else if arrow.from == arrow.to {
            // The library leaves room for a loop beside its vertex, but draws it flat.
            let side = if label.is_some_and(|label| label.y > start.y) { 1.0 } else { -1.0 };
            let rim = placing::size(from).y / 2.0 - 2.0;
            let at = |x: f64, out: f64| start.add(Point::new(x, side * (rim + out)));
            curve = vec![(at(-8.0, 0.0), at(-22.0, 30.0)), (at(22.0, 30.0), at(8.0, 0.0))];
            label = Some(at(0.0, 33.0));
        } else if route.reversed && curve.len() == 2 {
            // Between neighbours, the way back would lie on top of the way there.
            let top = |vertex, centre: Point, out: f64| {
                centre.sub(Point::new(0.0, placing::size(vertex).y / 2.0 + out))
            };
            curve = vec![
                (top(to, end, 0.0), top(to, end, 24.0)),
                (top(from, start, 24.0), top(from, start, 0.0)),
            ];
        }
        let mut path = String::new();
        for (index, &(first, second)) in curve.iter().enumerate() {
            self.cover(first, Point::zero());
            self.cover(second, Point::zero());
            path += &match (index, pair(first), pair(second)) {
                (0, start, control) => format!("M{start} C{control}"),
                (1, control, end) => format!(" {control} {end}"),
                (_, control, end) => format!(" S{control} {end}"),
            };
        }
        let class = if arrow.dashed { " second" } else { "" };
        let head = if route.reversed { "backward" } else { "forward" };
        let keys = key("from", from) + &key("to", to);
        self.markup += &format!("<g class=\"arrow {head}{class}\"{keys}><path d=\"{path}\"/>");
        if let Some(centre) = label {
            self.text(centre, &arrow.label);
        }
        self.markup += "</g>\n";
    }
}
