//! The lattice of subfields in SVG, with a row for each degree and a line for each step with no field between.

use std::collections::HashSet;

use svg::node::element::{Group, Path, Rectangle, Title};

use super::shapes::{BLUE, FONT, LABEL_CHARACTER, document, label, shortened};
use crate::dispatch::subfields_answer::Extent;
use crate::task::SubfieldLattice;

/// The measures of the page, in pixels.
const MARGIN: f64 = 20.0;
const LEFT: f64 = 110.0;
const TOP: f64 = 80.0;
const GAP: f64 = 16.0;
const LINE_HEIGHT: f64 = 14.0;
const LEAST_WIDTH: f64 = 380.0;

/// Where a row has more fields than this, the boxes hold only their names.
const MOST_DETAILED: usize = 8;
const LONGEST_TEXT: usize = 30;

/// The name, the colour, the width and the dashes of each kind of step.
const STEPS: [(&str, &str, f64, &str); 3] =
    [("unramified", "#555", 1.5, "2 4"), ("tame", BLUE, 1.5, "9 4"), ("wild", "#b3261e", 2.0, "none")];

struct Node {
    extent: Extent,
    /// The name, and then the details.
    texts: Vec<String>,
    /// The largest fields inside it.
    below: Vec<usize>,
    row: usize,
    x: f64,
}

/// The base, the listed fields, and the field of the input.
fn nodes(lattice: &SubfieldLattice) -> Vec<Node> {
    let (count, is_local) = (lattice.subfields.len(), lattice.question.field.is_local());
    let node = |name: String, poly: String, extent: Extent, inside: &[usize]| {
        let inside = inside.iter().filter_map(|&i| Some((i, lattice.subfields.get(i)?)));
        let deeper: HashSet<_> = inside.clone().flat_map(|(_, field)| &field.contains).collect();
        let mut below: Vec<_> = inside.filter(|(i, _)| !deeper.contains(i)).map(|(i, _)| i + 1).collect();
        if below.is_empty() {
            below.push(0);
        }
        let invariants = format!("e = {}, f = {}, disc {}", extent.e, extent.f, extent.disc_exponent);
        let texts = [name, poly].into_iter().chain(is_local.then_some(invariants)).collect();
        Node { extent, texts, below, row: 0, x: 0.0 }
    };
    let extent = Extent { degree: 1, e: 1, f: 1, disc_exponent: 0 };
    let texts = vec!["K".to_owned(), lattice.question.field.to_string()];
    let mut nodes = vec![Node { extent, texts, below: Vec::new(), row: 0, x: 0.0 }];
    for (i, field) in lattice.iter().enumerate() {
        nodes.push(node(format!("M{i}"), field.poly.to_string(), field.extent, &field.contains));
    }
    if lattice.degree() > 1 {
        let all: Vec<_> = (0..count).collect();
        nodes.push(node("L".to_owned(), lattice.input().to_string(), lattice.top, &all));
    }
    nodes
}

/// The place of a step in [`STEPS`]. A tame step adds to the discriminant only what its e does.
fn kind(lower: Extent, upper: Extent) -> usize {
    let excess = |field: Extent| field.disc_exponent as f64 / field.f as f64 + 1.0;
    match upper.e == lower.e {
        true => 0,
        false if excess(upper) * lower.e as f64 == excess(lower) * upper.e as f64 => 1,
        false => 2,
    }
}

fn stroke(kind: usize, path: String, scale: f64) -> Path {
    let (_, colour, width, dashes) = STEPS[kind];
    Path::new()
        .set("d", path)
        .set("fill", "none")
        .set("stroke", colour)
        .set("stroke-width", width * scale)
        .set("stroke-dasharray", dashes)
}

/// Spreads each row over the `width`, in the order of the mean places of its neighbours, so that few lines cross.
fn arrange(nodes: &mut [Node], rows: &mut [Vec<usize>], width: f64) {
    let mut neighbours: Vec<_> = nodes.iter().map(|node| node.below.clone()).collect();
    for (upper, node) in nodes.iter().enumerate() {
        node.below.iter().for_each(|&lower| neighbours[lower].push(upper));
    }
    for sweep in 0..6 {
        for row in rows.iter_mut() {
            let pull = |&i: &usize| {
                let others = if sweep == 0 { &nodes[i].below } else { &neighbours[i] };
                (others.iter().map(|&other| nodes[other].x).sum::<f64>() / others.len().max(1) as f64) as i64
            };
            henselian_algebra::lists::sort_by_key(row, pull);
            for (place, &i) in row.iter().enumerate() {
                nodes[i].x = (LEFT + width * (place as f64 + 0.5) / row.len() as f64).round();
            }
        }
    }
}

impl SubfieldLattice {
    /// The lattice as an SVG document. Unramified steps are dotted, tame ones dashed, and wild ones solid.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^6 - 2")?.subfields()?;
    /// assert!(lattice.svg().contains("x^3 + 2"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn svg(&self) -> String {
        let mut nodes = nodes(self);
        let mut rows = henselian_algebra::lists::classes(nodes.len(), &|i, j| {
            nodes[i].extent.degree.cmp(&nodes[j].extent.degree)
        });
        for (level, row) in rows.iter().enumerate() {
            row.iter().for_each(|&i| nodes[i].row = level);
        }
        let widest = rows.iter().map(Vec::len).max().unwrap_or(1);
        let lines = if widest > MOST_DETAILED { 1 } else { 3 };
        let shown = |node: &Node| {
            node.texts.iter().take(lines).map(|text| shortened(text, LONGEST_TEXT)).collect::<Vec<_>>()
        };
        let half_width = |node: &Node| {
            let longest = shown(node).iter().map(|text| text.chars().count()).max().unwrap_or(0);
            (LABEL_CHARACTER * longest as f64 / 2.0 + 7.0).round()
        };
        let half_height = |node: &Node| LINE_HEIGHT * shown(node).len() as f64 / 2.0 + 4.0;
        let cell = 2.0 * nodes.iter().map(half_width).fold(0.0, f64::max) + GAP;
        let width = LEAST_WIDTH.max(cell * widest as f64);
        arrange(&mut nodes, &mut rows, width);
        // A field alone in its row stands aside from the steps that pass it.
        let is_passed = |level: usize| {
            nodes.iter().any(|upper| upper.row > level && upper.below.iter().any(|&i| nodes[i].row < level))
        };
        let aside: Vec<_> = rows
            .iter()
            .enumerate()
            .filter(|(level, row)| row.len() == 1 && is_passed(*level))
            .map(|(_, row)| row[0])
            .collect();
        let width = if aside.is_empty() { width } else { width.max(3.0 * cell) };
        arrange(&mut nodes, &mut rows, width);
        for (turn, &i) in aside.iter().enumerate() {
            nodes[i].x += (if turn % 2 == 0 { -1.0 } else { 1.0 }) * (width / 3.0).round();
        }

        let spacing = (width / 8.0).clamp(100.0, 400.0).round();
        let height = |level: usize| TOP + spacing * (rows.len() - 1 - level) as f64;
        let mut paths = [const { String::new() }; 3];
        for upper in &nodes {
            for lower in upper.below.iter().map(|&i| &nodes[i]) {
                let (from, to) =
                    (height(upper.row) + half_height(upper), height(lower.row) - half_height(lower));
                paths[kind(lower.extent, upper.extent)] += &format!("M{} {from}L{} {to}", upper.x, lower.x);
            }
        }
        let mut page = Group::new().set("font-family", FONT);
        for (kind, path) in paths.into_iter().enumerate().filter(|(_, path)| !path.is_empty()) {
            page = page.add(stroke(kind, path, if lines == 1 { 0.6 } else { 1.0 }));
        }
        for node in &nodes {
            let (half, top) = (half_width(node), height(node.row) - half_height(node));
            let frame = Rectangle::new()
                .set("x", node.x - half)
                .set("y", top)
                .set("width", 2.0 * half)
                .set("height", 2.0 * half_height(node));
            let mut group = Group::new()
                .add(Title::new(node.texts.join("; ")))
                .add(frame.set("rx", 5).set("fill", "white").set("stroke", "#555"));
            for (line, text) in shown(node).into_iter().enumerate() {
                let text = label(text, (node.x, top + 1.0 + LINE_HEIGHT * (line + 1) as f64), "middle");
                group = group.add(if line == 0 { text.set("font-weight", "bold") } else { text });
            }
            page = page.add(group);
        }
        for (level, row) in rows.iter().enumerate() {
            page = page.add(
                label(
                    format!("degree {}", nodes[row[0]].extent.degree),
                    (MARGIN, height(level) + 4.0),
                    "start",
                )
                .set("fill", "#555"),
            );
        }
        let legend = height(0) + 50.0;
        for kind in (0..STEPS.len()).filter(|_| self.question.field.is_local()) {
            let x = LEFT + 130.0 * kind as f64;
            page = page.add(stroke(kind, format!("M{x} {legend}h36"), 1.0)).add(label(
                STEPS[kind].0.to_owned(),
                (x + 43.0, legend + 4.0),
                "start",
            ));
        }
        let title = shortened(
            &format!("Subfields of {} over {}", self.input(), self.question.field),
            ((LEFT + width) / 8.2) as usize - 2,
        );
        page =
            page.add(label(title, (MARGIN, 28.0), "start").set("font-size", 13).set("font-weight", "bold"));
        document((LEFT + width + MARGIN, legend + MARGIN), page)
    }
}
