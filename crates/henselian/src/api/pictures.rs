//! Draws Newton polygons and trees, in characters and in SVG.

use henselian_algebra::Rational;
use svg::Document;
use svg::node::element::{Circle, Group, Line, Polyline, Rectangle, Text};

use super::explanation::{Node, Polygon, Step};
use crate::error::abridged;

/// The most cells of a drawing in characters.
const COLUMNS: usize = 60;
const ROWS: i64 = 12;

/// The measures of the SVG, in pixels, and the characters in one of its lines.
const PAGE_WIDTH: f64 = 860.0;
const LINE_HEIGHT: f64 = 18.0;
const PLOT: (f64, f64) = (560.0, 170.0);
const LINE_LENGTH: usize = 100;

/// The part of the plane that is drawn. Points far above the hull would flatten it, and are left out.
struct Frame {
    width: usize,
    low: i64,
    high: i64,
}

impl Frame {
    fn of(polygon: &Polygon) -> Self {
        let (&(_, top), &(width, low)) =
            polygon.vertices.first().zip(polygon.vertices.last()).expect("a polygon has a side");
        let high =
            polygon.points.iter().map(|point| point.1).filter(|&height| height <= top + (top - low)).max();
        Frame { width, low, high: high.unwrap_or(top) }
    }

    /// The place of a point, as fractions of the width and of the height from the top left.
    fn place(&self, (i, height): (usize, i64)) -> (f64, f64) {
        (i as f64 / self.width as f64, (self.high - height) as f64 / (self.high - self.low) as f64)
    }
}

fn valuation(polygon: &Polygon, height: i64) -> String {
    Rational::from_signeds(height, polygon.denominator).to_string()
}

/// The lines of a drawing: ● is a vertex, ○ another point, and dots trace the sides.
pub(super) fn characters(polygon: &Polygon) -> Vec<String> {
    let frame = Frame::of(polygon);
    let columns =
        if frame.width <= COLUMNS { frame.width * (COLUMNS / frame.width).min(12) } else { COLUMNS };
    let span = frame.high - frame.low;
    let rows = if span <= ROWS { span * (ROWS / 2 / span).clamp(1, 3) } else { ROWS } as usize;
    let cell =
        |(x, y): (f64, f64)| ((x * columns as f64).round() as usize, (y * rows as f64).round() as usize);
    let (mut grid, mut labels, mut axis) =
        (vec![vec![' '; columns + 1]; rows + 1], vec![String::new(); rows + 1], String::new());
    for side in polygon.vertices.windows(2) {
        let [from, to] = [side[0], side[1]].map(|vertex| frame.place(vertex));
        let steps = (cell(to).0 - cell(from).0).div_ceil(2).max(cell(to).1 - cell(from).1).max(1);
        for share in (0..steps).map(|step| step as f64 / steps as f64) {
            let (column, row) = cell((from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)));
            grid[row][column] = '·';
        }
    }
    for (points, mark) in [(&polygon.points, '○'), (&polygon.vertices, '●')] {
        for &point in points.iter().filter(|point| point.1 <= frame.high) {
            let (column, row) = cell(frame.place(point));
            grid[row][column] = mark;
            if mark == '●' {
                labels[row] = valuation(polygon, point.1);
            }
        }
    }
    // From the right, so that the length of the polygon is always shown.
    let mut free = usize::MAX;
    for &vertex in polygon.vertices.iter().rev() {
        let (column, label) = (cell(frame.place(vertex)).0, vertex.0.to_string());
        if column + label.len() < free {
            axis = format!("{axis:0$}", column + label.len());
            axis.replace_range(column..column + label.len(), &label);
            free = column;
        }
    }
    let margin = labels.iter().map(String::len).max().unwrap_or(0);
    let line = |(label, cells): (&String, &Vec<char>)| {
        format!("{label:>margin$} │ {}", String::from_iter(cells)).trim_end().to_owned()
    };
    let foot = [format!("{:margin$} └{}", "", "─".repeat(columns + 2)), format!("{:margin$}   {axis}", "")];
    labels.iter().zip(&grid).map(line).chain(foot).collect()
}

/// The lines of a forest.
pub(super) fn tree(nodes: &[Node]) -> Vec<String> {
    let (mut children, mut pending, mut lines) = (vec![Vec::new(); nodes.len()], Vec::new(), Vec::new());
    for (index, node) in nodes.iter().enumerate().rev() {
        match node.parent {
            Some(parent) => children[parent].push(index),
            None => pending.push((index, String::new(), String::new())),
        }
    }
    while let Some((index, own, inherited)) = pending.pop() {
        lines.push(own + &nodes[index].label);
        for (from_last, &child) in children[index].iter().enumerate() {
            let (branch, trunk) = if from_last == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            pending.push((child, format!("{inherited}{branch}"), format!("{inherited}{trunk}")));
        }
    }
    lines
}

fn label(text: String, (x, y): (f64, f64), anchor: &str) -> Text {
    Text::new(text).set("x", x).set("y", y).set("text-anchor", anchor).set("font-size", 11)
}

fn plot(polygon: &Polygon) -> Group {
    let frame = Frame::of(polygon);
    let place = |point| {
        let (x, y) = frame.place(point);
        ((x * PLOT.0).round(), (y * PLOT.1).round())
    };
    let line = |from: (f64, f64), to: (f64, f64), colour| {
        Line::new().set("x1", from.0).set("y1", from.1).set("x2", to.0).set("y2", to.1).set("stroke", colour)
    };
    let corner = (-10.0, PLOT.1 + 10.0);
    let mut group = Group::new().add(line(corner, (corner.0, -10.0), "#555")).add(line(
        corner,
        (PLOT.0 + 10.0, corner.1),
        "#555",
    ));
    // The places of the last labels on the two axes, which the next must keep clear of.
    let mut labelled = (f64::MAX, f64::MAX);
    for &vertex in polygon.vertices.iter().rev() {
        let (x, y) = place(vertex);
        group = group.add(line((corner.0, y), (x, y), "#ddd")).add(line((x, corner.1), (x, y), "#ddd"));
        if x + 24.0 < labelled.0 {
            (group, labelled.0) = (group.add(label(vertex.0.to_string(), (x, corner.1 + 14.0), "middle")), x);
        }
        if y + 11.0 < labelled.1 {
            (group, labelled.1) =
                (group.add(label(valuation(polygon, vertex.1), (corner.0 - 5.0, y + 4.0), "end")), y);
        }
    }
    let hull: Vec<_> =
        polygon.vertices.iter().map(|&vertex| place(vertex)).map(|(x, y)| format!("{x},{y}")).collect();
    group = group.add(
        Polyline::new()
            .set("points", hull.join(" "))
            .set("fill", "none")
            .set("stroke", "#1f5fbf")
            .set("stroke-width", 2),
    );
    let small = if frame.width > 60 { 1.5 } else { 3.0 };
    for (points, radius, colour) in [(&polygon.points, small, "#777"), (&polygon.vertices, 4.0, "#1f5fbf")] {
        for (x, y) in points.iter().filter(|point| point.1 <= frame.high).map(|&point| place(point)) {
            group = group.add(Circle::new().set("cx", x).set("cy", y).set("r", radius).set("fill", colour));
        }
    }
    group
}

/// Breaks a line at spaces. The indentation is kept by spaces that SVG does not collapse.
fn wrapped(line: &str) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in abridged(line).split_inclusive(' ') {
        if lines.last().is_some_and(|last| last.chars().count() + word.chars().count() > LINE_LENGTH) {
            lines.push("\u{a0}".repeat(4));
        }
        lines.last_mut().expect("there is a line").push_str(&word.replace(' ', "\u{a0}"));
    }
    lines
}

/// One page with all the sections.
pub(super) fn svg(sections: &[Step]) -> String {
    let (mut page, mut y) = (
        Group::new().set("font-family", "DejaVu Sans Mono, Menlo, Consolas, monospace").set("font-size", 13),
        0.0,
    );
    for section in sections {
        y += LINE_HEIGHT / 2.0;
        for line in wrapped(&section.title) {
            y += LINE_HEIGHT;
            page = page.add(Text::new(line).set("x", 10).set("y", y).set("font-weight", "bold"));
        }
        if let Some(polygon) = &section.polygon {
            page = page.add(plot(polygon).set("transform", format!("translate(110 {})", y + 24.0)));
            y += PLOT.1 + 52.0;
        }
        for line in section.details.iter().flat_map(|line| wrapped(line)) {
            y += LINE_HEIGHT;
            page = page.add(Text::new(line).set("x", 28).set("y", y));
        }
    }
    let height = y + LINE_HEIGHT;
    let paper = Rectangle::new().set("width", PAGE_WIDTH).set("height", height).set("fill", "white");
    Document::new()
        .set("width", PAGE_WIDTH)
        .set("height", height)
        .set("viewBox", (0.0, 0.0, PAGE_WIDTH, height))
        .add(paper)
        .add(page)
        .to_string()
}
