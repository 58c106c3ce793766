//! Derivations and p-th roots in characteristic p. An element is a p-th power just when every
//! derivation kills it.

use henselian_algebra::{
    Field, Fraction, IntoList, Matrix, Poly, PolyOver, RationalFunctions, Rationals, Ring, Tower, Zn, ZnWord,
};

/// A field of rational functions, in any number of variables, over a perfect field.
pub(crate) trait PBasis: Field {
    /// These two are constants so that an algorithm is compiled only for the fields that can reach it.
    const IS_FINITE: bool = true;
    const CONTAINS_Q: bool = false;

    /// One of the variables, if there are any.
    fn transcendental(&self) -> Option<Self::Elem> {
        None
    }

    /// The derivative of `a` by each variable.
    fn partials(&self, _a: &Self::Elem) -> Vec<Self::Elem> {
        Vec::new()
    }

    /// The b_m with a = Σ m·b_m^p, over the monomials m with exponents below p. The default suits
    /// a prime field; in characteristic 0 it is never asked for.
    fn components(&self, a: &Self::Elem, _p: usize) -> Vec<Self::Elem> {
        vec![a.clone()]
    }
}

impl PBasis for Rationals {
    const IS_FINITE: bool = false;
    const CONTAINS_Q: bool = true;
}

impl PBasis for Tower<Rationals> {
    const IS_FINITE: bool = false;
    const CONTAINS_Q: bool = true;
}

impl PBasis for Zn {}
impl PBasis for ZnWord {}

/// Applies `split`, which gives lists of one length, to each coefficient of `f`, and gathers the
/// entries at each place into a polynomial.
fn by_coefficients<R: Ring>(
    ring: &R,
    f: &PolyOver<R>,
    split: &dyn Fn(&R::Elem) -> Vec<R::Elem>,
) -> Vec<PolyOver<R>> {
    let mut lists = vec![Vec::new(); split(&ring.zero()).len()];
    for c in f.coeffs() {
        for (list, entry) in lists.iter_mut().zip(split(c)) {
            list.push(entry);
        }
    }
    lists.into_iter().map(|list| ring.polys().poly(list)).list()
}

impl<K: PBasis> PBasis for RationalFunctions<K> {
    const IS_FINITE: bool = false;
    const CONTAINS_Q: bool = K::CONTAINS_Q;

    fn transcendental(&self) -> Option<Self::Elem> {
        Some(self.variable())
    }

    fn partials(&self, a: &Fraction<K::Elem>) -> Vec<Fraction<K::Elem>> {
        let (constants, polys) = (self.constants(), self.constants().polys());
        let partials = |f| {
            by_coefficients(constants, f, &|c| constants.partials(c)).into_iter().chain([polys.derivative(f)])
        };
        let (top, Some(bottom)) = (a.numerator(), a.denominator()) else {
            return partials(a.numerator()).map(Fraction::from).list();
        };
        let square = polys.mul(bottom, bottom);
        let rule = |(dtop, dbottom)| {
            self.fraction(polys.sub(&polys.mul(&dtop, bottom), &polys.mul(top, &dbottom)), &square)
        };
        partials(top).zip(partials(bottom)).map(rule).list()
    }

    /// N/D = N·D^(p−1)/D^p.
    fn components(&self, a: &Fraction<K::Elem>, p: usize) -> Vec<Fraction<K::Elem>> {
        let (constants, polys) = (self.constants(), self.constants().polys());
        let bottom = a.denominator().cloned().unwrap_or_else(|| polys.one());
        let top = polys.mul(a.numerator(), &polys.pow(&bottom, p - 1));
        let at = |i| polys.poly(top.coeffs().iter().skip(i).step_by(p).cloned().list());
        let roots = (0..p).flat_list(|i| by_coefficients(constants, &at(i), &|c| constants.components(c, p)));
        roots.into_iter().map(|root| self.fraction(root, &bottom)).list()
    }
}

/// The formal derivatives of the coordinates `a`: by the variables of the ground, then by each generator.
fn formal_partials<B: PBasis>(tower: &Tower<B>, a: &PolyOver<B>) -> Vec<PolyOver<B>> {
    let base = tower.base();
    let by_generator = |level: &henselian_algebra::Quotient<Tower<B>>| {
        let stride = level.base().degree();
        let term = |(i, c)| base.mul(c, &base.small((i / stride % level.degree()) as i64));
        base.polys().poly(a.coeffs().iter().enumerate().skip(stride).map(term).list())
    };
    let mut partials = by_coefficients(base, a, &|c| base.partials(c));
    partials.extend(tower.levels().into_iter().map(by_generator));
    partials
}

/// The images of `f`, coefficient by coefficient, under a basis of the derivations of the tower.
/// A derivation is a combination of the formal ones that kills each defining polynomial.
pub(super) fn derived<B: PBasis>(tower: &Tower<B>, f: &PolyOver<Tower<B>>) -> Vec<PolyOver<Tower<B>>> {
    let (count, levels) = (formal_partials(tower, &Poly::zero()).len(), tower.levels());
    let mut jacobian = vec![Vec::new(); count];
    for (level, own) in levels.iter().zip(count - levels.len()..) {
        let (lower, modulus) = (level.base(), level.modulus());
        let tail = lower.join(&lower.polys().poly(modulus.coeffs()[..level.degree()].to_vec()));
        let mut column = formal_partials(tower, &tail);
        column[own] = lower.join(&lower.polys().derivative(modulus));
        jacobian.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
    }
    let derivations = Matrix::from_rows(jacobian).left_kernel(tower);
    by_coefficients(tower, f, &|c| {
        let partials = formal_partials(tower, c);
        derivations.iter().map(|weights| tower.dot(weights, &partials)).list()
    })
}

/// The p-th root of `f`, which must be a p-th power.
///
/// The root Σ b_j·w_j of a coefficient, on the monomials w_j, solves Σ b_j^p·w_j^p = c. On the
/// components of the coordinates this is linear in the b_j.
pub(super) fn pth_root<B: PBasis>(tower: &Tower<B>, f: &PolyOver<Tower<B>>, p: usize) -> PolyOver<Tower<B>> {
    let (base, degree) = (tower.base(), tower.degree());
    let row = |a: PolyOver<B>| base.polys().padded(a, degree).iter().flat_list(|c| base.components(c, p));
    let powers: Vec<Vec<_>> =
        (0..degree).map(|j| row(tower.pow(&base.polys().monomial(base.one(), j), p as u64))).list();
    tower.polys().map(&tower.polys().deflate(f, p), |c| {
        let rows = powers.iter().cloned().chain([row(tower.neg(c))]).list();
        let mut relation =
            Matrix::from_rows(rows).left_kernel(base).pop().expect("the coefficient is a p-th power");
        relation.truncate(degree);
        base.polys().poly(relation)
    })
}
