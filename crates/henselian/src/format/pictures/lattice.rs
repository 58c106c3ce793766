//! The lattice of subfields in SVG, with a line for each step that has no field in between.
//!
//! A row holds the fields whose degrees have one number of prime factors. A step that passes a row has a
//! place of its own there, so no line runs behind a box.

use std::collections::HashSet;

use henselian_algebra::lists;
use svg::node::element::{Group, Path, Rectangle, Title};

use super::shapes::{BLUE, FONT, LABEL_CHARACTER, document, label, shortened};
use crate::dispatch::subfields_answer::Extent;
use crate::limits;
use crate::task::SubfieldLattice;

/// The measures of the page, in pixels.
const MARGIN: f64 = 20.0;
const TOP: f64 = 80.0;
const GAP: f64 = 16.0;
const LINE_HEIGHT: f64 = 14.0;
const LEAST_WIDTH: f64 = 400.0;

/// Where a row has more fields than this, the boxes hold only their names and degrees.
const MOST_DETAILED: usize = 8;
const LONGEST_TEXT: usize = 30;

/// The name, the colour, the width and the dashes of each kind of step.
const STEPS: [(&str, &str, f64, &str); 3] =
    [("unramified", "#333", 1.5, "2 4"), ("tame", BLUE, 1.5, "9 4"), ("wild", "#b3261e", 2.0, "none")];

/// A field, or the place at which a step passes a row.
#[derive(Default)]
struct Node {
    /// The lines of its box. A passing step has none.
    texts: Vec<String>,
    /// All that is known of it, for a tooltip.
    summary: String,
    /// The nodes that its steps lead down to, each with its place in [`STEPS`].
    below: Vec<(usize, usize)>,
    row: usize,
    x: f64,
}

impl Node {
    fn half_width(&self) -> f64 {
        let longest = self.texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
        (LABEL_CHARACTER * longest as f64 / 2.0 + 7.0).round()
    }

    fn half_height(&self) -> f64 {
        LINE_HEIGHT * self.texts.len() as f64 / 2.0 + 4.0
    }

    fn drawn(&self, y: f64) -> Group {
        let top = y - self.half_height();
        let frame = Rectangle::new()
            .set("x", self.x - self.half_width())
            .set("y", top)
            .set("width", 2.0 * self.half_width())
            .set("height", 2.0 * self.half_height());
        let mut group = Group::new()
            .add(Title::new(&self.summary))
            .add(frame.set("rx", 5).set("fill", "white").set("stroke", "#555"));
        for (line, text) in self.texts.iter().enumerate() {
            let text = label(text.clone(), (self.x, top + 1.0 + LINE_HEIGHT * (line + 1) as f64), "middle");
            group = group.add(if line == 0 { text.set("font-weight", "bold") } else { text });
        }
        group
    }
}

/// The place of a step in [`STEPS`]. Along a tame one, the valuation of the different plus 1 grows just as e does.
fn kind(lower: Extent, upper: Extent) -> usize {
    let excess = |field: Extent| field.disc_exponent as f64 / field.f as f64 + 1.0;
    match upper.e == lower.e {
        true => 0,
        false if excess(upper) * lower.e as f64 == excess(lower) * upper.e as f64 => 1,
        false => 2,
    }
}

fn prime_factors(degree: usize) -> usize {
    (2..=degree.min(limits::FIELD_DEGREE))
        .find(|p| degree.is_multiple_of(*p))
        .map_or(0, |p| 1 + prime_factors(degree / p))
}

/// The base, the listed fields and the field of the input, in their rows, and then the passing steps.
fn nodes(lattice: &SubfieldLattice) -> Vec<Node> {
    let (base, all) = (&lattice.question.field, (0..lattice.subfields.len()).collect::<Vec<_>>());
    let mut fields =
        vec![("K".to_owned(), base.to_string(), Extent { degree: 1, e: 1, f: 1, disc_exponent: 0 }, &[][..])];
    fields.extend(
        lattice
            .iter()
            .enumerate()
            .map(|(i, field)| (format!("M{i}"), field.poly.to_string(), field.extent, field.contains())),
    );
    fields.extend(
        (lattice.degree() > 1).then(|| ("L".to_owned(), lattice.input().to_string(), lattice.top, &all[..])),
    );
    let levels: Vec<_> = fields.iter().map(|field| prime_factors(field.2.degree)).collect();
    let rows = lists::classes(fields.len(), &|i, j| levels[i].cmp(&levels[j]));
    let is_crowded = rows.iter().any(|row| row.len() > MOST_DETAILED);

    let mut nodes = Vec::new();
    for (position, (name, poly, extent, inside)) in fields.iter().enumerate() {
        let inside = inside.iter().filter_map(|&i| Some((i, lattice.subfields.get(i)?)));
        let deeper: HashSet<_> = inside.clone().flat_map(|(_, field)| &field.contains).collect();
        let mut below: Vec<_> = inside.filter(|(i, _)| !deeper.contains(i)).map(|(i, _)| i + 1).collect();
        below.extend((below.is_empty() && position > 0).then_some(0));
        let Extent { degree, e, f, disc_exponent } = extent;
        let mut texts =
            vec![if position == 0 { name.clone() } else { format!("{name}, degree {degree}") }, poly.clone()];
        texts.extend(
            (base.is_local() && position > 0).then(|| format!("e = {e}, f = {f}, disc {disc_exponent}")),
        );
        nodes.push(Node {
            summary: texts.join("; "),
            texts: match is_crowded {
                true => vec![name.clone(), format!("deg {degree}")],
                false => texts.iter().map(|text| shortened(text, LONGEST_TEXT)).collect(),
            },
            below: below.into_iter().map(|lower| (lower, kind(fields[lower].2, *extent))).collect(),
            row: rows.iter().filter(|row| levels[row[0]] < levels[position]).count(),
            x: 0.0,
        });
    }
    for upper in 0..fields.len() {
        for step in 0..nodes[upper].below.len() {
            let (lower, kind) = nodes[upper].below[step];
            for row in nodes[lower].row + 1..nodes[upper].row {
                nodes.push(Node { below: vec![nodes[upper].below[step]], row, ..Node::default() });
                nodes[upper].below[step] = (nodes.len() - 1, kind);
            }
        }
    }
    nodes
}

/// Spreads each row over the `width`, in the order of the mean places of its neighbours, so that few lines cross.
fn arrange(nodes: &mut [Node], rows: &mut [Vec<usize>], width: f64) {
    let mut neighbours = vec![Vec::new(); nodes.len()];
    for (upper, node) in nodes.iter().enumerate() {
        for &(lower, _) in &node.below {
            neighbours[lower].push(upper);
            neighbours[upper].push(lower);
        }
    }
    for _ in 0..6 {
        for row in rows.iter_mut() {
            let pull = |&i: &usize| {
                (neighbours[i].iter().map(|&other| nodes[other].x).sum::<f64>() / neighbours[i].len() as f64)
                    as i64
            };
            lists::sort_by_key(row, pull);
            for (place, &i) in row.iter().enumerate() {
                nodes[i].x = (MARGIN + width * (place as f64 + 0.5) / row.len() as f64).round();
            }
        }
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
        let mut rows = lists::classes(nodes.len(), &|i, j| nodes[i].row.cmp(&nodes[j].row));
        let widest = rows.iter().map(Vec::len).max().unwrap_or(1);
        let cell = 2.0 * nodes.iter().map(Node::half_width).fold(0.0, f64::max) + GAP;
        let width = LEAST_WIDTH.max(cell * widest as f64);
        arrange(&mut nodes, &mut rows, width);

        let spacing = (width / 8.0).clamp(110.0, 600.0).round();
        let height = |node: &Node| TOP + spacing * (rows.len() - 1 - node.row) as f64;
        let tallest = nodes.iter().map(Node::half_height).fold(0.0, f64::max);
        let reach = |node: &Node| if node.texts.is_empty() { tallest } else { node.half_height() };
        let mut paths = [const { String::new() }; 3];
        for upper in &nodes {
            for (lower, kind) in upper.below.iter().map(|&(i, kind)| (&nodes[i], kind)) {
                let (from, to) = (height(upper) + reach(upper), height(lower) - reach(lower));
                paths[kind] += &format!("M{} {from}L{} {to}", upper.x, lower.x);
                if lower.texts.is_empty() {
                    paths[kind] += &format!("v{}", 2.0 * tallest);
                }
            }
        }
        let mut page = Group::new().set("font-family", FONT);
        for (kind, path) in paths.into_iter().enumerate().filter(|(_, path)| !path.is_empty()) {
            page = page.add(stroke(kind, path, if widest > MOST_DETAILED { 0.7 } else { 1.0 }));
        }
        for node in nodes.iter().filter(|node| !node.texts.is_empty()) {
            page = page.add(node.drawn(height(node)));
        }
        let legend = height(&nodes[0]) + 50.0;
        for kind in (0..STEPS.len()).filter(|_| self.question.field.is_local()) {
            let x = MARGIN + 145.0 * kind as f64;
            page = page.add(stroke(kind, format!("M{x} {legend}h36"), 1.0)).add(label(
                STEPS[kind].0.to_owned(),
                (x + 43.0, legend + 4.0),
                "start",
            ));
        }
        let title = format!("Subfields of {} over {}", self.input(), self.question.field);
        let title = label(shortened(&title, (width / 8.0) as usize), (MARGIN, 28.0), "start");
        document(
            (width + 2.0 * MARGIN, legend + MARGIN),
            page.add(title.set("font-size", 13).set("font-weight", "bold")),
        )
    }
}
