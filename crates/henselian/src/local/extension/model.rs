//! The passage between a user's tower and its Eisenstein-over-unramified form.
//!
//! Each generator is scaled by a power of p so that the monomials span an order O′. With
//! p^δ·O_L ⊂ O′, an integral element is held as its *numerator*: its multiple by p^δ, in O′/p^W.
//! A product of numerators is divided by p^δ, which leaves an error in p^(W−2δ)·O_L. Errors of that
//! kind do not grow under further products.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use henselian_algebra::{IntoList, Matrix, Poly, PolyOver, Quotient, Ring, Tower};

use super::arithmetic::{Arithmetic, Coordinates};
use crate::local::linear::local_lattice::LocalLattice;
use crate::local::polygon::ceil_div;
use crate::local::{Approximate, Exact, LocalField, LocalRing, ResidueField, Truncated};

/// The cache of arithmetic at each precision is emptied when it has this many entries.
const CACHED_PRECISIONS: usize = 256;

/// An exact element of a tower over `F`.
pub(super) type Element<F> = PolyOver<<F as LocalField>::Exact>;
/// For each monomial, an element of a lattice: its lower coordinates, and the k of its top one p^k.
type Triangle<F> = Vec<(Vec<Approximate<F>>, u64)>;

/// E and the change of basis, to some number of digits of p.
#[derive(Debug)]
pub(super) struct Maps<F: LocalField> {
    digits: u64,
    /// E without its leading term, on the basis z^i·π^j with i running fastest.
    pub eisenstein: Coordinates<F>,
    /// The scaled monomials of the exact tower on the basis z^i·π^j.
    pub to_model: Matrix<Approximate<F>>,
    /// The numerators of the z^i·π^j.
    pub to_user: Matrix<Approximate<F>>,
}

/// The tower of the local factors of the moduli, with errors in p^digits·O′.
pub(super) type LocalTower<F> = Box<dyn Fn(u64) -> Tower<<F as LocalField>::Exact> + Send + Sync>;

/// How an exact tower lies in its completion.
struct Completion<F: LocalField> {
    local_tower: LocalTower<F>,
    /// The place of each local monomial among all.
    places: Vec<usize>,
    /// The power of p that scales each monomial of the exact tower. That too lies in O′.
    scales: Vec<i64>,
}

impl<F: LocalField> std::fmt::Debug for Completion<F> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.places.fmt(out)
    }
}

/// What all the rings and elements of one field share.
#[derive(Debug)]
pub(super) struct Model<F: LocalField> {
    pub ground: F,
    pub tower: Tower<F::Exact>,
    /// O_L/π, whose modulus is the reduction of u.
    pub residue_field: ResidueField<F::Ring>,
    pub e: usize,
    pub f: usize,
    /// An exact element that is congruent to z.
    pub gamma: Element<F>,
    pub pi: Element<F>,
    /// The power of p that scales each local monomial.
    pub scales: Vec<i64>,
    completion: Option<Completion<F>>,
    pub delta: u64,
    maps: RwLock<Option<Arc<Maps<F>>>>,
    arithmetic: RwLock<HashMap<u64, Arc<Arithmetic<F>>>>,
    /// For each r < e, a basis of the numerators of π^r·O_L.
    pub ideals: Vec<OnceLock<Triangle<F>>>,
}

impl<F: LocalField> Model<F> {
    /// The model of a `tower` in which `pi` is a uniformizer and `gamma` reduces to the generator of
    /// `residue_field`. The residue field of `ground` must be its prime field.
    pub fn new(
        ground: F,
        tower: Tower<F::Exact>,
        residue_field: ResidueField<F::Ring>,
        gamma: Element<F>,
        pi: Element<F>,
    ) -> Self {
        let mut model = Self::unscaled(ground, tower.clone(), residue_field, tower.degree(), [gamma, pi]);
        for level in tower.levels() {
            model.scales = with_level(&model.scales, level.degree(), model.level_scale(level.modulus()));
        }
        model.delta = model.denominator(&tower);
        model
    }

    /// The model of a completion over the field `below`, for a `tower` with one more level than that has.
    pub fn completed(
        below: &Self,
        tower: Tower<F::Exact>,
        local_tower: LocalTower<F>,
        residue_field: ResidueField<F::Ring>,
        generators: [Element<F>; 2],
    ) -> Self {
        let (rough, lower) = (local_tower(1), below.tower.degree());
        let top = rough.top().expect("there is a level");
        let scale = below.level_scale(top.modulus()).max(0);
        let own = below.completion.as_ref().map_or_else(|| (0..lower).list(), |own| own.places.clone());
        let places = (0..top.degree()).flat_list(|j| own.iter().map(move |place| j * lower + place));
        let scales = with_level(below.exact_scales(), tower.degree() / lower, scale);
        let mut model =
            Self::unscaled(below.ground.clone(), tower, residue_field, rough.degree(), generators);
        model.scales = with_level(&below.scales, top.degree(), scale);
        model.completion = Some(Completion { local_tower, places, scales });
        // An error in a modulus is multiplied by the denominator of each factor of a z^i·π^j.
        let pole = [&model.gamma, &model.pi].iter().filter_map(|a| model.exact_content(a)).fold(0, i64::min);
        model.delta =
            model.denominator(&model.local_tower((model.e + model.f) as u64 * pole.unsigned_abs() + 1));
        model
    }

    fn unscaled(
        ground: F,
        tower: Tower<F::Exact>,
        residue_field: ResidueField<F::Ring>,
        degree: usize,
        [gamma, pi]: [Element<F>; 2],
    ) -> Self {
        let (f, e) = (residue_field.degree(), degree / residue_field.degree());
        Model {
            scales: vec![0],
            completion: None,
            delta: 0,
            maps: RwLock::default(),
            arithmetic: RwLock::default(),
            ideals: (0..e).map(|_| OnceLock::new()).list(),
            ground,
            tower,
            residue_field,
            e,
            f,
            gamma,
            pi,
        }
    }

    /// The least power of p that scales the roots of a `modulus` on the local monomials so that it lies over O′.
    fn level_scale(&self, modulus: &Poly<Element<F>>) -> i64 {
        let lower = modulus.coeffs().iter().rev().zip(0..).skip(1);
        lower
            .filter_map(|(c, depth)| Some(ceil_div(-self.content(&self.scales, c)?, depth)))
            .max()
            .unwrap_or(0)
    }

    /// δ, by products in the `local` tower.
    fn denominator(&self, local: &Tower<F::Exact>) -> u64 {
        let [gamma, pi] = [&self.gamma, &self.pi].map(|a| self.gathered(a));
        let basis = monomials(local.one(), &gamma, &pi, self.f, self.e * self.f, |a, b| local.mul(a, b));
        basis
            .iter()
            .filter_map(|element| self.content(&self.scales, element))
            .min()
            .unwrap_or(0)
            .unsigned_abs()
    }

    pub fn local_tower(&self, digits: u64) -> Tower<F::Exact> {
        self.completion.as_ref().map_or_else(|| self.tower.clone(), |own| (own.local_tower)(digits))
    }

    fn exact_scales(&self) -> &[i64] {
        self.completion.as_ref().map_or(&self.scales, |own| &own.scales)
    }

    /// The coordinates of an exact element that has only local monomials.
    pub fn gathered(&self, a: &Element<F>) -> Element<F> {
        let (Some(own), polys) = (&self.completion, self.ground.exact().polys()) else { return a.clone() };
        polys.poly(own.places.iter().map(|&place| polys.coeff(a, place)).list())
    }

    /// The inverse of [`Self::gathered`].
    pub fn spread(&self, coordinates: Vec<Exact<F>>) -> Element<F> {
        let polys = self.ground.exact().polys();
        let Some(own) = &self.completion else { return polys.poly(coordinates) };
        let mut all = polys.zeros(own.scales.len());
        own.places.iter().zip(coordinates).for_each(|(&place, c)| all[place] = c);
        polys.poly(all)
    }

    /// The least valuation of a coordinate of `a` on monomials with these `scales`.
    fn content(&self, scales: &[i64], a: &Element<F>) -> Option<i64> {
        a.coeffs().iter().zip(scales).filter_map(|(c, scale)| Some(self.ground.valuation(c)? - scale)).min()
    }

    pub fn exact_content(&self, a: &Element<F>) -> Option<i64> {
        self.content(self.exact_scales(), a)
    }

    /// The coordinates of p^shift·a on monomials with these `scales`.
    fn scaled(&self, scales: &[i64], ring: &F::Ring, a: &Element<F>, shift: i64) -> Coordinates<F> {
        let coordinates = a.coeffs().iter().zip(scales);
        ring.polys()
            .poly(coordinates.map(|(c, scale)| self.ground.approximate(ring, c, shift - scale)).list())
    }

    pub fn exact_scaled(&self, ring: &F::Ring, a: &Element<F>, shift: i64) -> Coordinates<F> {
        self.scaled(self.exact_scales(), ring, a, shift)
    }

    /// From coordinates on the scaled monomials to coordinates on the z^i·π^j.
    pub fn in_model(&self, arithmetic: &Arithmetic<F>, a: &Coordinates<F>) -> Coordinates<F> {
        let base = &arithmetic.base;
        base.polys().poly(self.reduced_maps(arithmetic)[0].combine_rows(base, a.coeffs()))
    }

    /// The numerator of an element.
    pub fn numerator(&self, arithmetic: &Arithmetic<F>, a: &Coordinates<F>) -> Vec<Approximate<F>> {
        self.reduced_maps(arithmetic)[1].combine_rows(&arithmetic.base, a.coeffs())
    }

    fn reduced_maps<'a>(&self, arithmetic: &'a Arithmetic<F>) -> &'a [Matrix<Approximate<F>>; 2] {
        arithmetic.maps.get_or_init(|| {
            let maps = self.maps(arithmetic.base.precision());
            let reduce = |row: &Vec<_>| row.iter().map(|c| arithmetic.base.reduce(c)).list();
            [&maps.to_model, &maps.to_user].map(|map| Matrix::from_rows(map.rows().iter().map(reduce).list()))
        })
    }

    /// The polynomial u, whose coefficients are digits.
    pub fn unramified(&self) -> Coordinates<F> {
        self.lift(self.residue_field.modulus())
    }

    /// The polynomial in z whose coefficients are the digits of a residue.
    pub fn lift(&self, a: &PolyOver<<F::Ring as LocalRing>::Prime>) -> Coordinates<F> {
        let ring = self.ground.ring();
        ring.polys().map(a, |c| ring.lift(&ring.residue_field().scalar(c.clone())))
    }

    /// The arithmetic of O_L/p^digits.
    pub fn arithmetic(&self, digits: u64) -> Arc<Arithmetic<F>> {
        if let Some(known) = self.arithmetic.read().unwrap_or_else(PoisonError::into_inner).get(&digits) {
            return known.clone();
        }
        let (base, maps) = (self.ground.ring().at(digits), self.maps(digits + 1));
        let arithmetic = Arc::new(Arithmetic::new(base, self.e, self.unramified(), &maps.eisenstein));
        let mut cache = self.arithmetic.write().unwrap_or_else(PoisonError::into_inner);
        if cache.len() >= CACHED_PRECISIONS {
            cache.clear();
        }
        cache.insert(digits, arithmetic.clone());
        arithmetic
    }

    /// The maps to at least `digits` digits.
    pub fn maps(&self, digits: u64) -> Arc<Maps<F>> {
        let known = self.maps.read().unwrap_or_else(PoisonError::into_inner).clone();
        if let Some(known) = known.filter(|known| known.digits >= digits) {
            return known;
        }
        // The spare digits make the cost of all recomputations a multiple of that of the last.
        let maps =
            Arc::new(self.compute_maps(self.ground.ring().cheap_digits().max(digits + digits / 4 + 4)));
        *self.maps.write().unwrap_or_else(PoisonError::into_inner) = Some(maps.clone());
        maps
    }

    fn compute_maps(&self, digits: u64) -> Maps<F> {
        let (ring, degree) = (self.ground.ring().at(digits + 2 * self.delta + 1), self.e * self.f);
        let local = self.local_tower(ring.precision());
        let order = Numerators { order: self.order(&local, &ring), delta: self.delta };
        let [gamma, pi] = [&self.gamma, &self.pi]
            .map(|a| self.scaled(&self.scales, &ring, &self.gathered(a), self.delta as i64));
        let z = self.unramified_root(&order, gamma);
        let one = order.constant(&ring.one());
        let mut basis = monomials(one, &z, &pi, self.f, degree + 1, |a, b| order.mul(a, b));
        let top = basis.remove(degree);
        let lattice =
            LocalLattice::new(ring.clone(), self.delta, &basis).expect("the z^i·π^j are an integral basis");
        let coordinates = |numerator| lattice.coordinates(numerator).expect("the element is integral");
        let exact = self.exact_monomials(&local, &order.order);
        Maps {
            digits,
            eisenstein: ring.polys().neg(&ring.polys().poly(coordinates(top))),
            to_model: Matrix::from_rows(
                exact.iter().map(|a| coordinates(ring.shift_poly_up(a, self.delta))).list(),
            ),
            to_user: Matrix::from_rows(
                basis.into_iter().map(|element| ring.polys().padded(element, degree)).list(),
            ),
        }
    }

    /// The scaled monomials of the exact tower in O′, which is the `order` of the `local` tower.
    fn exact_monomials(&self, local: &Tower<F::Exact>, order: &Tower<F::Ring>) -> Vec<Coordinates<F>> {
        let (ring, mut list) = (order.base(), vec![order.one()]);
        let Some(own) = &self.completion else {
            return (0..order.degree()).map(|i| ring.polys().monomial(ring.one(), i)).list();
        };
        for (level, generator) in self.tower.levels().into_iter().zip(local.generators()) {
            let (lower, higher) = (list.len(), list.len() * (level.degree() - 1));
            let generator =
                (higher > 0).then(|| self.scaled(&self.scales, ring, &generator, own.scales[lower]));
            for (i, generator) in (0..higher).zip(generator.iter().cycle()) {
                list.push(order.mul(&list[i], generator));
            }
        }
        list
    }

    /// O′ over `ring`.
    fn order(&self, local: &Tower<F::Exact>, ring: &F::Ring) -> Tower<F::Ring> {
        local.levels().into_iter().fold(Tower::new(ring.clone()), |lower, level| {
            if level.degree() == 1 {
                return lower;
            }
            let (scale, coeffs) = (self.scales[lower.degree()], level.modulus().coeffs().iter());
            let scaled = coeffs
                .zip((0..=level.degree() as i64).rev())
                .map(|(c, depth)| self.scaled(&self.scales, ring, c, scale * depth));
            lower.extend(lower.polys().poly(scaled.list()))
        })
    }

    /// The root of u near `z`, by Newton's iteration z ← z − u(z)·w(z), where w·u′ ≡ 1 modulo u.
    fn unramified_root(&self, order: &Numerators<F::Ring>, mut z: Coordinates<F>) -> Coordinates<F> {
        let ring = order.order.base();
        let (u, doublings) = (self.unramified(), (ring.precision() * self.e as u64).ilog2() + 1);
        let residues = &self.residue_field;
        let slope = residues.base().polys().derivative(residues.modulus());
        let mut w = self.lift(&residues.inv(&slope).expect("u is separable modulo p"));
        let (integers, derivative) = (Quotient::new(ring.clone(), u.clone()), ring.polys().derivative(&u));
        for _ in 0..doublings {
            let error = order.eval(&u, &z);
            if error.is_zero() {
                break;
            }
            w = integers.mul(&w, &integers.sub(&integers.small(2), &integers.mul(&derivative, &w)));
            z = ring.polys().sub(&z, &order.mul(&error, &order.eval(&w, &z)));
        }
        z
    }
}

/// The `scales` of some monomials times each power of a generator of this `degree` and `scale`.
fn with_level(scales: &[i64], degree: usize, scale: i64) -> Vec<i64> {
    (0..degree as i64).flat_list(|i| scales.iter().map(move |below| below + i * scale))
}

/// The first `count` of the products z^i·π^j with i < f, where i runs fastest.
fn monomials<E>(one: E, z: &E, pi: &E, f: usize, count: usize, mul: impl Fn(&E, &E) -> E) -> Vec<E> {
    let mut list = vec![one];
    for k in 1..count {
        list.push(if k < f { mul(&list[k - 1], z) } else { mul(&list[k - f], pi) });
    }
    list
}

/// Arithmetic on numerators.
struct Numerators<R: LocalRing> {
    order: Tower<R>,
    delta: u64,
}

impl<R: LocalRing> Numerators<R> {
    fn constant(&self, c: &R::Elem) -> PolyOver<R> {
        self.order.scalar(self.order.base().shift_up(c, self.delta))
    }

    fn mul(&self, a: &PolyOver<R>, b: &PolyOver<R>) -> PolyOver<R> {
        self.order.base().shift_poly_down(&self.order.mul(a, b), self.delta)
    }

    fn eval(&self, f: &PolyOver<R>, point: &PolyOver<R>) -> PolyOver<R> {
        f.coeffs()
            .iter()
            .rev()
            .fold(self.order.zero(), |value, c| self.order.add(&self.mul(&value, point), &self.constant(c)))
    }
}
