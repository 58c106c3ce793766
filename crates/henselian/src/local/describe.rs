//! What the type of a factor F says about the field K(θ), as exact results.
//!
//! With μ the largest weight of the type and d the exponent of the different, F′(θ) has the value
//! μ + d − (e − 1). A tame field has d = e − 1; otherwise the value is measured.

use henselian_algebra::{PolyOver, Ring};

use super::om::Type;
use super::ring::ring_within_limits;
use super::{Certificate, Exact, LocalFactor, LocalField, LocalRing, Request};
use crate::Result;

/// A factor found by the OM search, whose type belongs to the root π^scale·θ.
pub(crate) struct Description<'a, K: LocalField> {
    pub field: &'a K,
    pub ty: &'a Type<K::Ring>,
    pub scale: u64,
}

/// Whether the residue characteristic divides e.
pub(crate) fn is_wild<R: LocalRing>(ring: &R, ty: &Type<R>) -> bool {
    ty.ramification() > 1
        && ring.residue_field().base().is_zero(&ring.residue_field().base().small(ty.ramification()))
}

/// The value of H′(θ^q), where F = H(x^q) and q = `inseparable_degree`; `None` if `ring` has too
/// few digits to show it.
pub(crate) fn derivative_value<R: LocalRing>(
    ring: &R,
    ty: &Type<R>,
    factor: &PolyOver<R>,
    inseparable_degree: usize,
) -> Option<i64> {
    if !is_wild(ring, ty) {
        return Some(ty.max_weight());
    }
    let polys = ring.polys();
    let derivative = match inseparable_degree {
        1 => polys.derivative(factor),
        q => polys.inflate(&polys.derivative(&polys.deflate(factor, q)), q),
    };
    Some(ty.value(ring, &derivative)).filter(|&value| value < ring.precision() as i64 * ty.ramification())
}

impl<K: LocalField> Description<'_, K> {
    /// The digits from which every monic polynomial that agrees with F is irreducible and defines
    /// its field, given the [`derivative_value`] D.
    ///
    /// A value above Okutsu's bound δ gives irreducibility. It puts a root within ω ≤ δ − μ of θ, and
    /// the conjugates of θ that are nearer than ω add D − δ + ω to v(F′(θ)). So Krasner's lemma applies
    /// above δ + 2(D − μ). For an inseparable F, Hensel's bound 2D settles the separable subfield,
    /// which has only one purely inseparable extension of each degree.
    pub fn defining_digits(&self, derivative: i64, separable: bool) -> u64 {
        let (okutsu, mu) = (self.ty.okutsu_bound(), self.ty.max_weight());
        let bound = if separable { okutsu + 2 * (derivative - mu) } else { okutsu.max(2 * derivative) };
        ((bound / self.ty.ramification()) as u64 + 1).saturating_sub(self.scale)
    }

    /// The digits of the scaled factor that give F to `precision` digits.
    pub fn scaled_digits(&self, precision: u64) -> u64 {
        precision.saturating_add(self.scale * self.ty.degree() as u64)
    }

    /// The result for F. `scaled` holds the digits for `precision`, and for the certificate's
    /// `modulus_precision`; `derivative` is the value of F′(θ), where that is finite and known.
    pub fn factor(
        &self,
        scaled: &PolyOver<K::Ring>,
        derivative: Option<i64>,
        precision: i64,
        modulus_precision: i64,
        request: Request,
    ) -> Result<LocalFactor<K>> {
        let (degree, e, mu) = (self.ty.degree() as i64, self.ty.ramification(), self.ty.max_weight());
        let f = degree / e;
        Ok(LocalFactor {
            poly: self.unscale_monic(scaled, precision),
            multiplicity: 1,
            precision,
            e: e as usize,
            f: f as usize,
            disc_exponent: derivative.map(|derivative| (f * (derivative - mu + e - 1)) as u64),
            index: (f * (mu - e + 1) - self.scale as i64 * degree * (degree - 1)) / 2,
            certificate: request
                .certificate
                .then(|| self.certificate(self.unscale_monic(scaled, modulus_precision))),
            basis: request.basis.then(|| self.basis()).transpose()?,
        })
    }

    fn unscale_monic(&self, scaled: &PolyOver<K::Ring>, precision: i64) -> PolyOver<K::Exact> {
        let (exact, degree) = (self.field.exact(), scaled.degree());
        let lower = self.unscale(&scaled.coeffs()[..degree], self.scale * degree as u64, |_| precision);
        exact.polys().poly(lower.chain([exact.one()]).collect())
    }

    /// The coefficients of g(π^scale·x)/π^denominator, each to the given precision.
    fn unscale<'a>(
        &'a self,
        g: &'a [<K::Ring as Ring>::Elem],
        denominator: u64,
        precision: impl Fn(usize) -> i64 + 'a,
    ) -> impl Iterator<Item = Exact<K>> + 'a {
        let shift = move |i| (self.scale * i as u64) as i64 - denominator as i64;
        g.iter().enumerate().map(move |(i, c)| self.field.representative(c, shift(i), precision(i)))
    }

    /// An element with the given residue and value, written modulo higher values.
    fn element(&self, residue: &super::Residue<K::Ring>, value: i64) -> PolyOver<K::Exact> {
        let (numerator, denominator) = self.ty.lift_fraction(self.field.ring(), residue, value);
        let precision = |i| (self.scale * i as u64) as i64 + value / self.ty.ramification() + 1;
        self.field.exact().polys().poly(self.unscale(numerator.coeffs(), denominator, precision).collect())
    }

    /// An element whose residue is the generator of the type's residue field.
    pub fn gamma(&self) -> PolyOver<K::Exact> {
        self.element(&self.ty.field(self.field.ring()).generator(), 0)
    }

    /// A uniformizer of K(θ).
    pub fn pi(&self) -> PolyOver<K::Exact> {
        match self.ty.ramification() {
            1 => self.field.exact().polys().constant(self.field.uniformizer()),
            _ => self.element(&self.ty.field(self.field.ring()).one(), 1),
        }
    }

    fn certificate(&self, modulus: PolyOver<K::Exact>) -> Certificate<Exact<K>> {
        let totally_ramified = modulus.degree() as i64 == self.ty.ramification();
        let gamma = if totally_ramified { self.field.exact().polys().one() } else { self.gamma() };
        Certificate { modulus, gamma, pi: self.pi() }
    }

    /// Each monomial in the keys, over the largest power of π that leaves it integral. Their residues
    /// are independent at each value below that of π, so they are a basis.
    fn basis(&self) -> Result<Vec<PolyOver<K::Exact>>> {
        let (e, digits) =
            (self.ty.ramification(), (self.ty.max_weight() / self.ty.ramification()) as u64 + 1);
        let monomials =
            self.ty.monomials(&ring_within_limits(self.field.ring(), digits, self.ty.degree().pow(2) / 2)?);
        let element = |(monomial, weight): (&PolyOver<K::Ring>, &i64)| {
            let precision = |i| (self.scale * i as u64) as i64 + i64::from(i == monomial.degree());
            self.field
                .exact()
                .polys()
                .poly(self.unscale(monomial.coeffs(), (weight / e) as u64, precision).collect())
        };
        Ok(monomials.iter().zip(self.ty.weights()).map(element).collect())
    }
}
