//! Puts the events of a run into words.

use std::any::Any;
use std::collections::HashMap;

use henselian_algebra::{Field, IntoList, Poly, PolyOver, Quotient, Rational, Ring};

use super::story::{Episode, Hull, Node, Story};
use crate::error::abridged;
use crate::local::{Event, LocalField, LocalRing, Side};
use crate::syntax::{self, Notation};
use crate::trace::{Note, Topic, tally};

impl Story {
    fn start(&mut self, title: String) {
        self.steps.push(Episode { title, details: Vec::new(), polygon: None });
    }

    /// Adds a sentence to the latest step, and gives its place.
    fn add(&mut self, text: String) -> (usize, usize) {
        let Some(step) = self.steps.last_mut() else {
            self.start(text);
            return (0, 0);
        };
        step.details.push(text);
        let line = step.details.len() - 1;
        (self.steps.len() - 1, line)
    }

    fn add_note(&mut self, event: &dyn Any, topic: Topic) {
        match event.downcast_ref::<Note>().filter(|note| note.topic == topic) {
            Some(note) if note.starts_step => self.start(note.text.clone()),
            Some(note) => drop(self.add(note.text.clone())),
            None => {}
        }
    }

    fn grow(&mut self, parent: Option<usize>, label: String) -> usize {
        self.tree.push(Node { parent, label });
        self.tree.len() - 1
    }
}

/// The notes on one topic.
pub(super) fn notes(events: &[Box<dyn Any>], topic: Topic) -> Story {
    let mut story = Story::default();
    events.iter().for_each(|event| story.add_note(&**event, topic));
    story
}

/// The names in which residues are written: of the variable of a residual polynomial, and of the generator of its field.
struct Letters {
    residual: String,
    generator: String,
}

impl Letters {
    fn write<P: Field<Elem: std::fmt::Display>>(
        &self,
        field: &P,
        f: &Poly<PolyOver<P>>,
        variable: &str,
    ) -> String {
        let mut out = String::new();
        syntax::write_terms(
            &mut out,
            variable,
            f.coeffs().iter().enumerate().filter(|(_, c)| !c.is_zero()),
            |out, c| {
                let terms = c.coeffs().iter().enumerate().filter(|(_, a)| !field.is_zero(a));
                syntax::write_terms(out, &self.generator, terms, |out, a| out.push_str(&a.to_string()));
            },
        );
        abridged(&out).into_owned()
    }

    fn power<P: Field<Elem: std::fmt::Display>>(
        &self,
        field: &P,
        f: &Poly<PolyOver<P>>,
        variable: &str,
        exponent: usize,
    ) -> String {
        let base = self.write(field, f, variable);
        if exponent == 1 { format!("({base})") } else { format!("({base})^{exponent}") }
    }

    fn name<P: Field<Elem: std::fmt::Display>>(&self, field: &Quotient<P>) -> String {
        let (prime, p) = (field.base(), field.characteristic());
        let ground = if p == 0u32 { "Q".to_owned() } else { format!("F_{p}") };
        let modulus = field.modulus().convert(|c| prime.polys().constant(c.clone()));
        if field.degree() == 1 {
            ground
        } else {
            format!("{ground}[{}]/({})", self.generator, self.write(prime, &modulus, &self.generator))
        }
    }
}

/// The steps of the OM algorithm, or the notes of Round Four.
pub(super) fn local<K: LocalField<Exact: Notation>>(
    field: &K,
    uniformizer: &str,
    variable: &str,
    events: &[Box<dyn Any>],
) -> Story {
    let (exact, residues) = (field.exact(), field.ring().residue_field());
    let [residual, generator] =
        ["y", "z"].map(|letter| syntax::free_name(exact, if letter == variable { "w" } else { letter }));
    let (letters, prime) = (Letters { residual, generator }, residues.base());
    // For each event that starts a cluster: its node, and the sentence that announces it.
    let (mut story, mut origins, mut lifts) = (Story::default(), HashMap::new(), Vec::new());
    let (mut root, mut node, mut unit, mut is_open, mut slope) = (0, 0, 1, false, String::new());
    let mut raised = None;
    for (number, event) in events.iter().enumerate() {
        story.add_note(&**event, Topic::Local);
        match event.downcast_ref::<Event<K::Ring>>() {
            Some(Event::Residues { degree, scale, powers }) => {
                story.start(format!("A squarefree part of degree {degree}, modulo {uniformizer}"));
                if *scale > 0 {
                    story.add(format!(
                        "Its roots are not integral, so they are multiplied by {uniformizer}^{scale}."
                    ));
                }
                let product: Vec<_> =
                    powers.iter().map(|(psi, power)| letters.power(prime, psi, variable, *power)).list();
                story.add(format!(
                    "Over {} it is {}.",
                    letters.name(residues),
                    abridged(&product.join(" * "))
                ));
                if powers.len() > 1 {
                    story.add("Hensel's lemma parts these coprime powers.".to_owned());
                }
                root = story.grow(None, format!("degree {degree}"));
            }
            Some(Event::Block { psi, multiplicity }) => {
                let label =
                    format!("{} modulo {uniformizer}", letters.power(prime, psi, variable, *multiplicity));
                let outcome = if *multiplicity == 1 {
                    format!(": {}", shape(psi.degree(), 1, 1))
                } else {
                    String::new()
                };
                origins.insert(number, (story.grow(Some(root), label + &outcome), None));
            }
            Some(Event::Polygon { origin, key, precision, e, values, sides }) => {
                let (parent, sentence): (usize, Option<(usize, usize)>) =
                    origins.get(origin).copied().unwrap_or_default();
                if let Some((step, line)) = sentence {
                    let next = story.steps.len() + 1;
                    story.steps[step].details[line].push_str(&format!(" See step {next}."));
                }
                let key = exact.polys().map(key, |c| {
                    field.balanced(&field.representative(c, 0, *precision as i64), *precision as i64)
                });
                story.start(format!(
                    "The key φ = {}",
                    abridged(&syntax::polynomial_text(exact, &key, variable))
                ));
                story.add(format!("So far e = {e} and f = {}. The points are (i, v(a_i)), where the polynomial is Σ a_i·φ^i.", key.degree() / *e as usize));
                if let Some(digits) = raised.take() {
                    story.add(format!(
                        "To determine the polygon, the precision has risen to {digits} digits."
                    ));
                }
                (node, unit, is_open) = (parent, *e, values[0].is_none());
                let points = values.iter().enumerate().filter_map(|(i, value)| Some((i, (*value)?))).list();
                let ends = |side: &Side| {
                    [(side.start, side.height), side.lattice_points().last().unwrap_or_default()]
                };
                let mut vertices: Vec<_> = sides[usize::from(is_open)..].iter().flat_list(ends);
                vertices.dedup();
                story.steps.last_mut().expect("it has just started").polygon =
                    Some(Hull { points, vertices, denominator: *e });
            }
            Some(Event::Side { side, residual }) => {
                let is_open = is_open && side.start == 0;
                slope = format!(
                    "slope {}{}",
                    if is_open { "≤ " } else { "" },
                    Rational::from_signeds(-side.slope.h, side.slope.e * unit)
                );
                story.add(
                    format!("The side from {} to {} has {slope}", side.start, side.end)
                        + &match residual {
                            Some((field, residual)) => format!(
                                ", and the residual polynomial {} over {}.",
                                letters.write(prime, residual, &letters.residual),
                                letters.name(field)
                            ),
                            None => ".".to_owned(),
                        },
                );
            }
            Some(Event::Branch { psi, length, degree, e, is_refinement }) => {
                let cause = psi.as_ref().map_or("Length 1".to_owned(), |psi| {
                    letters.power(prime, psi, &letters.residual, *length)
                });
                let outcome = if *is_refinement {
                    "the same type, and a closer key".to_owned()
                } else {
                    shape(*degree, *e, *length)
                };
                let sentence = story.add(format!("  {cause}: {outcome}."));
                let own =
                    if *is_refinement { node } else { story.grow(Some(node), format!("{slope}: {outcome}")) };
                origins.insert(number, (own, Some(sentence)));
            }
            Some(Event::Precision(digits)) => raised = Some(digits),
            Some(Event::Lift { degrees, digits }) => {
                lifts.push(format!("Degree {} to {digits} digits.", tally(degrees.iter().copied())))
            }
            None => {}
        }
    }
    if !lifts.is_empty() {
        story.steps.push(Episode { title: "Lifting the factors".to_owned(), details: lifts, polygon: None });
    }
    story
}

/// A cluster of `length` times `degree` roots.
fn shape(degree: usize, e: i64, length: usize) -> String {
    let what = if length == 1 {
        format!("a factor of degree {degree}")
    } else {
        format!("{} roots", length * degree)
    };
    format!("{what} with e = {e}, f = {}", degree / e as usize)
}
