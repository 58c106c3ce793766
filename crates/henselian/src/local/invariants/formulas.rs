//! What a few invariants of an irreducible factor F say about the field K(θ), whichever method found them.
//!
//! Values are valuations times e. With μ the greatest value of a monic polynomial of lower degree
//! and d the exponent of the different, F′(θ) has the value μ + d − (e − 1). A tame field has
//! d = e − 1; otherwise the value is measured.

use henselian_algebra::{IntoList, PolyOver, Ring};

use crate::exact::Part;
use crate::local::polygon::ceil_div;
use crate::local::{Approximate, Exact, LocalFactor, LocalField, LocalRing};

/// The invariants of F, which belong to the root π^scale·θ.
pub(crate) struct FactorInvariants<'a, K: LocalField> {
    pub field: &'a K,
    pub scale: u64,
    pub degree: usize,
    pub e: i64,
    /// μ.
    pub max_weight: i64,
    /// δ: a monic polynomial of the degree of F and of greater value is irreducible.
    pub okutsu_bound: i64,
}

/// Whether the residue characteristic divides e.
pub(crate) fn is_wild<R: LocalRing>(ring: &R, e: i64) -> bool {
    e > 1 && ring.residue_field().base().is_zero(&ring.residue_field().base().small(e))
}

/// H′(x^q), where `factor` = H(x^q) and q = `inseparable_degree`.
pub(crate) fn separable_derivative<R: Ring>(
    ring: &R,
    factor: &PolyOver<R>,
    inseparable_degree: usize,
) -> PolyOver<R> {
    let polys = ring.polys();
    match inseparable_degree {
        1 => polys.derivative(factor),
        q => polys.inflate(&polys.derivative(&polys.deflate(factor, q)), q),
    }
}

impl<K: LocalField> FactorInvariants<'_, K> {
    /// The digits from which every monic polynomial that agrees with F is irreducible and defines
    /// its field, given the value D of its [`separable_derivative`].
    ///
    /// A value above Okutsu's bound δ gives irreducibility. It puts a root within ω ≤ δ − μ of θ, and
    /// the conjugates of θ that are nearer than ω add D − δ + ω to v(F′(θ)). So Krasner's lemma applies
    /// above δ + 2(D − μ). For an inseparable F, Hensel's bound 2D settles the separable subfield,
    /// which has only one purely inseparable extension of each degree.
    pub fn defining_digits(&self, derivative: i64, separable: bool) -> u64 {
        let (okutsu, mu) = (self.okutsu_bound, self.max_weight);
        let bound = if separable { okutsu + 2 * (derivative - mu) } else { okutsu.max(2 * derivative) };
        ((bound / self.e) as u64 + 1).saturating_sub(self.scale)
    }

    /// The digits that F, at `precision`, needs of every modulus in the certificates of its `part`.
    /// `derivative` is the value at θ of the derivative of its block.
    ///
    /// With D the largest valuation of f′ at a root, after scaling all roots to be integral,
    /// [`verify`](crate::local::verify()) needs over 2D digits, and loses D. For an inseparable factor it
    /// also needs the multiplication table of the integral basis.
    pub fn proof_digits(
        &self,
        part: &Part<K::Exact>,
        polar_scale: u64,
        derivative: i64,
        precision: u64,
    ) -> u64 {
        let scaling = polar_scale * part.poly.degree() as u64;
        let loss = scaling + ceil_div(derivative, self.e) as u64;
        let table = if part.inseparable_degree > 1 { 2 * (self.max_weight / self.e) as u64 + 4 } else { 0 };
        (2 * loss + 1).max(precision.max(table) + loss + scaling).max((self.okutsu_bound / self.e) as u64 + 1)
    }

    /// The digits of the scaled factor that give F to `precision` digits.
    pub fn scaled_digits(&self, precision: u64) -> u64 {
        precision.saturating_add(self.scale * self.degree as u64)
    }

    /// The result for F, with no certificate or basis. `scaled` holds the digits for `precision`;
    /// `derivative` is the value of F′(θ), where that is finite and known.
    pub fn factor(
        &self,
        scaled: &PolyOver<K::Ring>,
        derivative: Option<i64>,
        precision: i64,
    ) -> LocalFactor<K> {
        let (degree, e, mu) = (self.degree as i64, self.e, self.max_weight);
        let f = degree / e;
        LocalFactor {
            poly: self.unscale_monic(scaled, precision),
            multiplicity: 1,
            precision,
            e: e as usize,
            f: f as usize,
            disc_exponent: derivative.map(|derivative| (f * (derivative - mu + e - 1)) as u64),
            index: (f * (mu - e + 1) - self.scale as i64 * degree * (degree - 1)) / 2,
            certificate: None,
            basis: None,
        }
    }

    pub fn unscale_monic(&self, scaled: &PolyOver<K::Ring>, precision: i64) -> PolyOver<K::Exact> {
        let (exact, degree) = (self.field.exact(), scaled.degree());
        let lower = self.unscale(&scaled.coeffs()[..degree], self.scale * degree as u64, |_| precision);
        exact.polys().poly(lower.chain([exact.one()]).list())
    }

    /// `numerator`/π^denominator at the scaled root, as a polynomial in θ, modulo π^digits.
    pub fn element(
        &self,
        numerator: &PolyOver<K::Ring>,
        denominator: u64,
        digits: i64,
    ) -> PolyOver<K::Exact> {
        let precision = |i| (self.scale * i as u64) as i64 + digits;
        self.field.exact().polys().poly(self.unscale(numerator.coeffs(), denominator, precision).list())
    }

    /// A monic polynomial of this value at the scaled root, over the largest power of π that leaves it integral.
    pub fn basis_element(&self, monic: &PolyOver<K::Ring>, value: i64) -> PolyOver<K::Exact> {
        let precision = |i| (self.scale * i as u64) as i64 + i64::from(i == monic.degree());
        self.field
            .exact()
            .polys()
            .poly(self.unscale(monic.coeffs(), (value / self.e) as u64, precision).list())
    }

    /// The coefficients of g(π^scale·x)/π^denominator, each to the given precision.
    fn unscale<'a>(
        &'a self,
        g: &'a [Approximate<K>],
        denominator: u64,
        precision: impl Fn(usize) -> i64 + 'a,
    ) -> impl Iterator<Item = Exact<K>> + 'a {
        let shift = move |i| (self.scale * i as u64) as i64 - denominator as i64;
        g.iter().enumerate().map(move |(i, c)| self.field.representative(c, shift(i), precision(i)))
    }
}
