//! From digits to exact polynomials, and from a given field to its canonical ones.

use std::sync::Arc;

use henselian_algebra::{Poly, Ring};

use super::FiniteGround;
use super::coefficients::{Coefficients, layout};
use super::digits::{Digit, Digits};
use super::inertia::{Element, FirstDigit, Inertia, Residue};
use super::search::{Node, Search};
use crate::local::{LocalField, Over};
use crate::{Error, Result, limits};

/// An extension, by its polynomials.
pub(crate) struct Class<F: FiniteGround> {
    pub inertia: Arc<Inertia<F>>,
    /// Over K, monic and integral.
    pub poly: Over<F>,
    /// Over U.
    pub eisenstein: Over<F>,
    pub disc_exponent: u64,
    pub automorphisms: usize,
}

impl<F: FiniteGround> Class<F> {
    /// The totally ramified extension with this polynomial and this j, where U = K.
    pub(super) fn totally_ramified(
        inertia: &Arc<Inertia<F>>,
        poly: Over<F>,
        j: u64,
        automorphisms: usize,
    ) -> Self {
        let disc_exponent = poly.degree() as u64 + j - 1;
        Class { inertia: inertia.clone(), eisenstein: poly.clone(), poly, disc_exponent, automorphisms }
    }

    /// The tame extension x^n + d·π over U. Over K, u(x)^n + d(x)·π makes u(x) such a root.
    pub(super) fn tame(inertia: &Arc<Inertia<F>>, n: usize, first: &FirstDigit) -> Self {
        let (exact, base) = (inertia.field.exact(), inertia.base.exact());
        let constant = exact.mul(&inertia.lift(&first.digit), &inertia.field.uniformizer());
        let tail = if n == 1 { Poly::zero() } else { base.split(&constant) };
        Class {
            poly: base.polys().add(&base.polys().pow(&inertia.unramified, n), &tail),
            eisenstein: exact
                .polys()
                .add(&exact.polys().monomial(exact.one(), n), &exact.polys().constant(constant)),
            disc_exponent: (inertia.f() * (n - 1)) as u64,
            automorphisms: first.symmetries,
            inertia: inertia.clone(),
        }
    }
}

/// The wild extensions of one degree over one U, up to some j.
pub(super) struct Stage<F: FiniteGround> {
    pub inertia: Arc<Inertia<F>>,
    pub search: Search,
    /// For each k, the exact ω_a·π^k.
    places: Vec<Vec<Element<F>>>,
}

impl<F: FiniteGround> Stage<F> {
    /// Refuses a search whose polynomials have more than `most_words` words.
    pub fn new(inertia: &Arc<Inertia<F>>, n: usize, j: u64, most_words: usize) -> Result<Self> {
        let (exact, p, count) =
            (inertia.field.exact(), inertia.invariants.small_p() as u64, inertia.basis.len());
        // The last slope is at most j/(p − 1), and its position is j more.
        let precision = (j + j / (p - 1) + 1).div_ceil(n as u64) + 1;
        let rank = layout(inertia, precision).0.saturating_mul(count);
        if !Digits::fit(p, count) || rank > limits::REDUCED_WORDS || rank * n > most_words {
            return Err(Error::limit(
                "the residue field, the degree or the discriminant is too large to search",
            ));
        }
        let next =
            |place: &Vec<_>| Some(place.iter().map(|w| exact.mul(w, &inertia.field.uniformizer())).collect());
        Ok(Stage {
            search: Search::new(Coefficients::new(inertia, precision), &inertia.invariants, n),
            places: std::iter::successors(Some(inertia.basis.clone()), next)
                .take(precision as usize)
                .collect(),
            inertia: inertia.clone(),
        })
    }

    /// The root node for the first digit `digit`, with its maps into a field whose first digit is `own`.
    pub fn root(&self, own: &Residue, digit: &Residue) -> Node {
        let (inertia, pack) = (&self.inertia, |a: &Residue| self.search.ring.digit_of(&self.inertia, a));
        let inverse = |theta| pack(&inertia.residues().inv(theta).expect("θ is a unit"));
        let scalings = inertia.scalings(self.search.n, own, digit);
        self.search.root(pack(digit), scalings.iter().map(|(s, theta)| (*s, pack(theta), inverse(theta))))
    }

    /// Σ digit·π^k, from k = `first` on.
    fn element(&self, digits: impl Iterator<Item = Digit>, first: usize) -> Element<F> {
        let (exact, field) = (self.inertia.field.exact(), &self.search.ring.digits);
        let mut sum = exact.zero();
        for (digit, place) in digits.zip(&self.places[first..]).filter(|(digit, _)| *digit != 0) {
            for (a, w) in place.iter().enumerate() {
                match field.coordinate(digit, a) {
                    0 => {}
                    1 => exact.add_assign(&mut sum, w),
                    c => exact
                        .add_assign(&mut sum, &exact.base().polys().scale(w, &exact.base().small(c as i64))),
                }
            }
        }
        sum
    }

    /// The extension at a leaf with this j.
    pub fn class(&self, leaf: &Node, j: u64) -> Class<F> {
        let (exact, n, f) = (self.inertia.field.exact(), self.search.n, self.inertia.f());
        let coefficient = |i| self.element(leaf.digits.iter().copied().skip(i).step_by(n), 1);
        let eisenstein = exact.polys().poly((0..n).map(coefficient).chain([exact.one()]).collect());
        Class {
            poly: if f == 1 { eisenstein.clone() } else { self.norm(leaf) },
            eisenstein,
            disc_exponent: f as u64 * (n as u64 + j - 1),
            automorphisms: leaf.automorphisms(),
            inertia: self.inertia.clone(),
        }
    }

    /// The polynomial of z + α over K, cut where a change no longer reaches the digits of the leaf.
    fn norm(&self, leaf: &Node) -> Over<F> {
        let (ring, f) = (&self.search.ring, self.inertia.f());
        let own = ring.translated(&self.search.words(leaf), self.inertia.basis.len() / f);
        let norm = (1..f).fold(own.clone(), |product, s| ring.mul(&product, &ring.conjugate(&own, s)));
        let count = leaf.digits.len().div_ceil(self.search.n) + 1;
        let coeffs = norm.chunks(ring.rank).map(|c| self.element(ring.expand(c, count).into_iter(), 0));
        self.inertia.base.exact().polys().poly(coeffs.collect())
    }

    /// The leaf for the field of an Eisenstein polynomial, whose j this stage must cover.
    pub fn reduce(&self, eisenstein: &Over<F>) -> Node {
        let (inertia, n) = (&self.inertia, self.search.n);
        let own = inertia.leading(&eisenstein.coeffs()[0], 1);
        let root = self.root(&own, &inertia.first_digit_of(n, &own).digit);
        self.search.reduce(root, &self.search.ring.read(inertia, &eisenstein.coeffs()[..n]))
    }
}

/// The listed form of the extension with this Eisenstein polynomial over U and this discriminant
/// exponent over K; `None` past the limit.
pub(crate) fn canonical<F: FiniteGround>(
    inertia: &Arc<Inertia<F>>,
    eisenstein: &Over<F>,
    disc_exponent: u64,
) -> Option<Class<F>> {
    let n = eisenstein.degree();
    let j = disc_exponent / inertia.f() as u64 + 1 - n as u64;
    if j == 0 {
        let first = inertia.first_digit_of(n, &inertia.leading(&eisenstein.coeffs()[0], 1));
        return Some(Class::tame(inertia, n, &first));
    }
    let stage = Stage::new(inertia, n, j, limits::REDUCED_WORDS).ok()?;
    Some(stage.class(&stage.reduce(eisenstein), j))
}
