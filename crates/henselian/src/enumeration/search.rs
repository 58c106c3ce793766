//! Monge's reduced Eisenstein polynomials, chosen one digit at a time.
//!
//! Replacing the root α by α·(1 + η·α^ℓ), at the *level* ℓ ≥ 1, leaves the digits of E alone up to
//! the position h(ℓ) = min (R_s + p^s·ℓ), where the (p^s, R_s) are the points of the ramification
//! polygon. There it adds S(η), for the residual polynomial S at the slope ℓ. Both depend only on the
//! digits before that position. E is *reduced* if each such digit is the least of its coset of the
//! image of S. From the last slope on S is onto, and so the digits are 0.
//!
//! A field has several reduced polynomials, which come from Gal(U/K), from the roots of unity, and
//! from the kernels of the S. The least, in order of position, is the *canonical* one. To find only
//! those, a node carries the [`Map`]s that fix its digits so far. They permute the choices of the next
//! digit: the least of each orbit is kept, with its stabilizer. At the end these are the automorphisms.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Natural, lists};
use malachite_base::num::arithmetic::traits::{BinomialCoefficient, DivisibleBy};

use super::coefficients::{Coefficients, Order, Words};
use super::digits::{Additive, Digit};
use super::formulas::Invariants;
use super::symmetry::Side;

/// A term c·π^exponent·x^i of a coefficient of E(x + α·y), whose height is n·(exponent − 1) + i.
#[derive(Clone, Copy, Debug)]
struct Point {
    height: u64,
    exponent: u64,
    unit: Digit,
}

/// An element β ≡ θ·α at which σ^s(E) vanishes, up to the current position.
#[derive(Clone, Debug)]
struct Map {
    s: usize,
    theta: Digit,
    inverse: Digit,
    beta: Words,
}

/// The digits of E before some position.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub digits: Vec<Digit>,
    /// The first level whose position is still to come.
    pub level: u64,
    /// The lowest term so far for each s.
    polygon: Vec<Option<Point>>,
    /// The identity comes first.
    maps: Vec<Map>,
    /// The least s in the last S. Later kernels can multiply the number of maps by p^s at most.
    reach: usize,
}

impl Node {
    pub fn automorphisms(&self) -> usize {
        self.maps.len()
    }
}

/// How the maps of a node act at its position.
pub(super) struct Step {
    /// S, and the least s in it, if the position belongs to a level.
    residual: Option<(Additive, usize)>,
    /// The digit of σ^s(E)(β) at the position, for each map.
    errors: Vec<Digit>,
    /// The first digit of the polynomial whose root is α.
    ring_digit: Digit,
}

impl Step {
    /// The coordinates that are 0 in a reduced digit, as bits.
    pub fn fixed(&self) -> u64 {
        self.residual.as_ref().map_or(0, |(residual, _)| residual.pivots())
    }
}

/// The Eisenstein polynomials of one degree n, a multiple of p, over one U.
#[derive(Debug)]
pub(super) struct Search {
    pub ring: Coefficients,
    pub n: usize,
    /// For each s: p^s, and the p^s-th powers of the basis of the digits.
    powers: Vec<(u64, Vec<Digit>)>,
    /// For each i ≤ n and each s, the valuation and the leading digit of (i choose p^s), unless it is 0.
    binomials: Vec<Vec<Option<(u64, Digit)>>>,
}

impl Search {
    pub fn new(ring: Coefficients, invariants: &Invariants, n: usize) -> Self {
        let digits = &ring.digits;
        let power = |s| {
            (
                digits.p.pow(s),
                (0..digits.degree).map(|a| digits.pow(digits.basis(a), digits.p.pow(s))).collect(),
            )
        };
        let powers: Vec<(u64, _)> = (0..=invariants.p_exponent(n)).map(power).collect();
        let binomial = |i: u64, j: u64| {
            let (mut c, mut carries) =
                ((j <= i).then(|| Natural::binomial_coefficient(Natural::from(i), Natural::from(j)))?, 0);
            while (&c).divisible_by(&invariants.p) {
                (c, carries) = (c / &invariants.p, carries + 1);
            }
            let unit = digits.mul(u64::try_from(&(c % &invariants.p)).ok()?, digits.pow(ring.unit, carries));
            Some((if carries == 0 { 0 } else { carries * invariants.ramification? }, unit))
        };
        let binomials =
            (0..=n as u64).map(|i| powers.iter().map(|(j, _)| binomial(i, *j)).collect()).collect();
        Search { ring, n, powers, binomials }
    }

    /// The node with the first digit alone, and a map for each (s, θ, 1/θ).
    pub fn root(&self, digit: Digit, scalings: impl Iterator<Item = (usize, Digit, Digit)>) -> Node {
        let map = |(s, theta, inverse)| {
            let mut beta = vec![0; self.n * self.ring.rank];
            self.ring.add_digit(&mut beta[self.ring.rank..], theta, 0);
            Map { s, theta, inverse, beta }
        };
        let mut maps: Vec<_> = scalings.map(map).collect();
        lists::sort_by_key(&mut maps, |map| (map.s, map.theta));
        let reach = self.powers.len() - 1;
        let mut node =
            Node { digits: vec![digit], level: 1, polygon: vec![None; self.powers.len()], maps, reach };
        self.add_term(&mut node, self.n, 0, 1);
        node
    }

    /// Takes the term digit·π^k·x^i into the polygon.
    fn add_term(&self, node: &mut Node, i: usize, k: u64, digit: Digit) {
        for (point, binomial) in node.polygon.iter_mut().zip(&self.binomials[i]) {
            let Some((valuation, unit)) = *binomial else { continue };
            let height = self.n as u64 * (k + valuation) + i as u64 - self.n as u64;
            if point.is_none_or(|point| height < point.height) {
                *point =
                    Some(Point { height, exponent: k + valuation, unit: self.ring.digits.mul(unit, digit) });
            }
        }
    }

    /// The terms of S, with their s, if the node is at the position of its level.
    fn residual_terms(&self, node: &Node) -> impl Iterator<Item = (usize, Point)> + Clone {
        let points = node.polygon.iter().enumerate().filter_map(|(s, point)| Some((s, (*point)?)));
        points.filter(|(s, point)| point.height + self.powers[*s].0 * node.level == node.digits.len() as u64)
    }

    /// Whether every digit from here on is 0.
    pub fn is_leaf(&self, node: &Node) -> bool {
        self.residual_terms(node).last().is_some_and(|(s, _)| s == 0)
    }

    /// No field under the node has more automorphisms.
    pub fn most_automorphisms(&self, node: &Node) -> usize {
        node.maps.len() * self.powers[node.reach].0 as usize
    }

    /// The wild sides that every polygon under the node has, from the least steep. A later term has at least the
    /// height of its position, so it cannot cut a line that meets the vertical axis below that.
    pub fn settled_sides(&self, node: &Node) -> impl Iterator<Item = Side> + Clone {
        let before = move |end: usize| {
            let (power, low) = (self.powers[end].0, node.polygon[end]?.height);
            let side = |s: usize| {
                let (start, height) = (self.powers[s].0, node.polygon[s]?.height);
                Some((s, Side { start, drop: height - low, length: power - start, height }))
            };
            // Of equal slopes the first is taken, which is the longest side.
            (0..end).filter_map(side).min_by(|(_, a), (_, b)| (a.drop * b.length).cmp(&(b.drop * a.length)))
        };
        let position = node.digits.len() as u64;
        std::iter::successors(before(self.powers.len() - 1), move |(s, _)| before(*s))
            .map(|(_, side)| side)
            .take_while(move |side| {
                side.height * side.length + side.start * side.drop < position * side.length
            })
    }

    /// Whether a field under the node can be Galois: no map is lost, and no slope lies between two levels.
    pub fn may_be_galois(&self, node: &Node) -> bool {
        let position =
            |s: usize| node.polygon[s].map_or(u64::MAX, |point| point.height + self.powers[s].0 * node.level);
        self.most_automorphisms(node) == self.n * self.ring.f()
            && (0..node.reach).all(|s| position(s) >= position(node.reach))
    }

    /// The coefficients of E below the leading one.
    pub fn words(&self, node: &Node) -> Words {
        let mut words = vec![0; self.n * self.ring.rank];
        for (position, &digit) in node.digits.iter().enumerate().filter(|(_, digit)| **digit != 0) {
            self.ring.add_digit(
                &mut words[position % self.n * self.ring.rank..],
                digit,
                position / self.n + 1,
            );
        }
        words
    }

    /// The action at the node's position. α is a root of E itself, or else of the polynomial `other`.
    pub fn step(&self, node: &Node, other: Option<&[u32]>) -> Step {
        checkpoint();
        let (ring, digits, position) = (&self.ring, &self.ring.digits, node.digits.len());
        let (k, terms) = (position / self.n + 1, self.residual_terms(node));
        // At a root, π is −α^n over the first digit.
        let scale = |point: Point| {
            digits.mul(point.unit, digits.pow(digits.sub(0, node.digits[0]), k as u64 - point.exponent))
        };
        let image = |a: usize| {
            terms.clone().fold(0, |sum, (s, point)| {
                digits.add_scaled(sum, digits.mul(scale(point), self.powers[s].1[a]), 1)
            })
        };
        let residual = terms.clone().next().map(|(s, _)| (Additive::new(digits, image), s));
        let mut errors = vec![0; usize::from(other.is_none())];
        if errors.len() < node.maps.len() {
            let own = self.words(node);
            let order = Order::new(ring, other.unwrap_or(&own));
            let value = |map: &Map| order.evaluate(&ring.conjugate(&own, map.s), &map.beta);
            errors.extend(
                node.maps[errors.len()..]
                    .iter()
                    .map(|map| ring.digit(&value(map)[position % self.n * ring.rank..], k)),
            );
        }
        Step { residual, errors, ring_digit: other.map_or(node.digits[0], |other| ring.digit(other, 1)) }
    }

    /// For each map, the reduced digit d that β gives when the polynomial of α gains the digit `own`,
    /// and the η that moves β there: error + σ^s(d + S(η))·θ^i = own·θ^n.
    fn images(&self, node: &Node, step: &Step, own: Digit) -> impl Iterator<Item = (Digit, Digit)> {
        let (digits, i) = (&self.ring.digits, (node.digits.len() % self.n) as u64);
        node.maps.iter().zip(&step.errors).map(move |(map, &error)| {
            let target = digits.sub(digits.mul(own, digits.pow(map.theta, self.n as u64)), error);
            let target = self
                .ring
                .conjugate_digit(digits.mul(target, digits.pow(map.inverse, i)), self.ring.f() - map.s);
            step.residual.as_ref().map_or((target, 0), |(residual, _)| residual.reduce(digits, target))
        })
    }

    /// The node with one more `digit`, and the maps that give it.
    fn advance(&self, node: &Node, step: &Step, own: Digit, digit: Digit) -> Node {
        let (ring, digits, position) = (&self.ring, &self.ring.digits, node.digits.len());
        let (power, place) = (node.level as usize + 1, (node.level as usize + 1) / self.n);
        let moved = |map: &Map, eta: Digit| {
            let mut map = map.clone();
            if eta != 0 {
                let scale = digits.mul(
                    digits.pow(map.theta, power as u64),
                    digits.pow(digits.sub(0, step.ring_digit), place as u64),
                );
                let change = digits.mul(ring.conjugate_digit(eta, map.s), scale);
                ring.add_digit(&mut map.beta[power % self.n * ring.rank..], change, place);
            }
            map
        };
        let kernel = step.residual.as_ref().map_or(&[0][..], |(residual, _)| &residual.kernel);
        let kept = node.maps.iter().zip(self.images(node, step, own)).filter(|(_, image)| image.0 == digit);
        let maps = kept.flat_map(|(map, (_, eta))| {
            kernel.iter().map(move |&zero| moved(map, digits.add_scaled(eta, zero, 1)))
        });
        let mut next = Node {
            digits: [&node.digits[..], &[digit]].concat(),
            level: node.level + u64::from(step.residual.is_some()),
            polygon: node.polygon.clone(),
            maps: maps.collect(),
            reach: step.residual.as_ref().map_or(node.reach, |(_, reach)| *reach),
        };
        if digit != 0 {
            self.add_term(&mut next, position % self.n, (position / self.n + 1) as u64, digit);
        }
        next
    }

    /// The node with one more reduced `digit`, if that is the least of its orbit.
    pub fn child(&self, node: &Node, step: &Step, digit: Digit) -> Option<Node> {
        self.images(node, step, digit)
            .all(|(image, _)| digit <= image)
            .then(|| self.advance(node, step, digit, digit))
    }

    /// The canonical polynomial of the field of `other`, from a root whose maps lead into that field.
    pub fn reduce(&self, mut node: Node, other: &[u32]) -> Node {
        while !self.is_leaf(&node) {
            let step = self.step(&node, Some(other));
            let least = self.images(&node, &step, 0).map(|(image, _)| image).min().expect("some map is left");
            node = self.advance(&node, &step, 0, least);
        }
        node
    }
}
