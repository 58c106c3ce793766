//! Polygons and trees in characters.

use super::frame::{Frame, valuation};
use crate::dispatch::Node;
use crate::task::Polygon;

/// The most cells of a drawing.
const COLUMNS: usize = 60;
const ROWS: i64 = 12;

/// What stands before the label of a node, once for each level of the tree.
pub(super) const BRANCH: &str = "├─ ";
pub(super) const LAST_BRANCH: &str = "└─ ";
pub(super) const TRUNK: &str = "│  ";
pub(super) const GAP: &str = "   ";

/// The lines of a drawing: ● is a vertex, ○ another point, and dots trace the sides.
pub(in crate::format) fn characters(polygon: &Polygon) -> Vec<String> {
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
pub(in crate::format) fn tree(nodes: &[Node]) -> Vec<String> {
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
            let (branch, trunk) = if from_last == 0 { (LAST_BRANCH, GAP) } else { (BRANCH, TRUNK) };
            pending.push((child, format!("{inherited}{branch}"), format!("{inherited}{trunk}")));
        }
    }
    lines
}
