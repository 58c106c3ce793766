//! A tower of two field extensions as one.

use crate::control::{self, Rng};
use crate::{Field, Matrix, PolyOver, Quotient, Ring};

/// The field K\[z\]/(ψ), where K = P\[y\]/(m), presented as a single extension of P.
#[derive(Clone, Debug)]
pub struct Flattening<P: Field> {
    field: Quotient<P>,
    root: PolyOver<P>,
    /// The degree of K over P.
    lower_degree: usize,
    /// From powers of the primitive element to the monomials y^i z^j, and back. Where K or ψ has
    /// degree 1 these are the same basis.
    change_of_basis: Option<[Matrix<P::Elem>; 2]>,
}

impl<P: Field> Flattening<P> {
    /// Flattens `lower`\[z\]/(`psi`), for a monic irreducible `psi`. The result depends on nothing else.
    pub fn new(lower: &Quotient<P>, psi: &PolyOver<Quotient<P>>) -> Self {
        let (prime, lower_degree) = (lower.base(), lower.degree());
        if psi.degree() == 1 {
            let root = lower.neg(&psi.coeffs()[0]);
            return Flattening { field: lower.clone(), root, lower_degree, change_of_basis: None };
        }
        if lower_degree == 1 {
            let field = Quotient::new(prime.clone(), prime.polys().map(psi, |c| prime.polys().coeff(c, 0)));
            return Flattening { root: field.generator(), field, lower_degree, change_of_basis: None };
        }
        let tower = Quotient::new(lower.clone(), psi.clone());
        let mut rng = control::seeded(0);
        let mut candidate = tower.generator();
        // Over a finite field half of all elements are primitive; over Q, all but a few hyperplanes.
        for range in 2.. {
            if let Some(flattening) = Self::with_primitive_element(&tower, &candidate) {
                return flattening;
            }
            let mut small = || prime.small((rng.next_u64() % range) as i64);
            let coefficient = |_| prime.polys().poly((0..lower_degree).map(|_| small()).collect());
            candidate = lower.polys().poly((0..psi.degree()).map(coefficient).collect());
        }
        unreachable!("a finite separable extension has a primitive element")
    }

    fn with_primitive_element(
        tower: &Quotient<Quotient<P>>,
        element: &PolyOver<Quotient<P>>,
    ) -> Option<Self> {
        let (prime, lower_degree) = (tower.base().base(), tower.base().degree());
        let degree = lower_degree * tower.degree();
        let powers = std::iter::successors(Some(tower.one()), |power| Some(tower.mul(power, element)))
            .take(degree + 1)
            .map(|power| coordinates(prime, power.coeffs(), lower_degree, degree))
            .collect();
        let (modulus, [to_tower, to_flat]) = Matrix::of_powers(prime, powers)?;
        Some(Flattening {
            field: Quotient::new(prime.clone(), modulus),
            root: prime.polys().poly(to_flat.rows()[lower_degree].clone()),
            lower_degree,
            change_of_basis: Some([to_tower, to_flat]),
        })
    }

    /// The flat field.
    pub fn field(&self) -> &Quotient<P> {
        &self.field
    }

    /// The image of z.
    pub fn root(&self) -> &PolyOver<P> {
        &self.root
    }

    /// The image of Σ `coeffs[j]`·z^j, which has at most deg ψ terms.
    pub fn flatten(&self, coeffs: &[PolyOver<P>]) -> PolyOver<P> {
        if let [scalar] = coeffs
            && scalar.degree() == 0
        {
            return scalar.clone();
        }
        let prime = self.field.base();
        let in_tower = coordinates(prime, coeffs, self.lower_degree, self.field.degree());
        prime.polys().poly(match &self.change_of_basis {
            Some([_, to_flat]) => to_flat.combine_rows(prime, &in_tower),
            None => in_tower,
        })
    }

    /// The deg ψ coefficients in K of an element, as a polynomial in z.
    pub fn unflatten(&self, element: &PolyOver<P>) -> Vec<PolyOver<P>> {
        let prime = self.field.base();
        let in_tower = match &self.change_of_basis {
            Some([to_tower, _]) => to_tower.combine_rows(prime, element.coeffs()),
            None => prime.polys().padded(element.clone(), self.field.degree()),
        };
        in_tower.chunks(self.lower_degree).map(|chunk| prime.polys().poly(chunk.to_vec())).collect()
    }
}

/// The coefficients of `coeffs`, each padded to `stride`, in one list of length `len`.
fn coordinates<P: Ring>(prime: &P, coeffs: &[PolyOver<P>], stride: usize, len: usize) -> Vec<P::Elem> {
    let mut list = vec![prime.zero(); len];
    for (slot, c) in list.chunks_mut(stride).zip(coeffs) {
        slot[..c.coeffs().len()].clone_from_slice(c.coeffs());
    }
    list
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{FiniteField, ZnWord};

    #[test]
    fn flattening_is_an_isomorphism() {
        let f2 = ZnWord::new(2);
        let f4 = Quotient::new(f2, f2.polys().small(&[1, 1, 1]));
        // z^3 + z + 1 has its roots in F_8, so z is not primitive over F_2.
        for psi in
            [f4.polys().small(&[1, 1, 0, 1]), f4.polys().poly(vec![f4.generator(), f4.one(), f4.one()])]
        {
            let (tower, flat) = (Quotient::new(f4.clone(), psi.clone()), Flattening::new(&f4, &psi));
            assert_eq!(&flat.flatten(tower.generator().coeffs()), flat.root());
            let mut rng = control::seeded(1);
            for _ in 0..20 {
                let [a, b] = [(); 2].map(|()| tower.random(&mut rng));
                let product = flat.field().mul(&flat.flatten(a.coeffs()), &flat.flatten(b.coeffs()));
                assert_eq!(f4.polys().poly(flat.unflatten(&product)), tower.mul(&a, &b));
            }
        }
    }
}
