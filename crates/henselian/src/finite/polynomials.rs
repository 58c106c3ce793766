//! What the algorithms ask of F_q\[x\], so that each is written once for every representation.

use henselian_algebra::control::Random;
use henselian_algebra::{Composer, Divisor, FiniteField, IntoList, Matrix, Natural, PolyOver};

/// The ring F_q\[x\].
pub(super) trait Polynomials: Sync {
    type Poly: Clone + Eq + Send + Sync;
    /// A monic polynomial, prepared for arithmetic modulo it.
    type Modulus: Sync;
    /// The map f ↦ f(g) modulo a polynomial, prepared for one g.
    type Composer;

    fn characteristic(&self) -> Natural;
    /// The k of q = p^k.
    fn absolute_degree(&self) -> usize;
    /// The number q.
    fn order(&self) -> Natural;

    /// The degree, taken as 0 for the zero polynomial.
    fn degree(&self, f: &Self::Poly) -> usize;
    /// x^degree.
    fn monomial(&self, degree: usize) -> Self::Poly;
    /// A uniformly random polynomial of degree below `len`.
    fn random(&self, len: usize, rng: &mut Random) -> Self::Poly;
    fn add(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly;
    fn sub(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly;
    fn pow(&self, f: &Self::Poly, exponent: usize) -> Self::Poly;
    fn div(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly;
    fn rem(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly;
    /// The monic gcd.
    fn gcd(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly;
    fn derivative(&self, f: &Self::Poly) -> Self::Poly;
    /// The p-th root of a p-th power of positive degree.
    fn pth_root(&self, f: &Self::Poly) -> Self::Poly;

    fn modulus(&self, f: &Self::Poly) -> Self::Modulus;
    fn modulus_degree(&self, modulus: &Self::Modulus) -> usize;
    fn reduce(&self, f: &Self::Poly, modulus: &Self::Modulus) -> Self::Poly;
    fn mul_mod(&self, f: &Self::Poly, g: &Self::Poly, modulus: &Self::Modulus) -> Self::Poly;
    fn pow_mod(&self, f: &Self::Poly, exponent: &Natural, modulus: &Self::Modulus) -> Self::Poly;
    fn composer(&self, inner: &Self::Poly, expected_uses: usize, modulus: &Self::Modulus) -> Self::Composer;
    fn compose(&self, outer: &Self::Poly, inner: &Self::Composer, modulus: &Self::Modulus) -> Self::Poly;

    /// The constant `n`.
    fn small(&self, _n: i64) -> Self::Poly {
        unreachable!("only a field with a generator asks for this")
    }

    /// A generator of F_q as a constant, if [`Self::twist`] is quick.
    fn generator(&self) -> Option<Self::Poly> {
        None
    }

    /// Applies to each coefficient of the `list` the automorphism that takes the generator to `image`.
    fn twist(&self, _list: &[&Self::Poly], _image: &Self::Poly) -> Vec<Self::Poly> {
        unreachable!("only a field with a generator asks for this")
    }

    /// A basis of the Σ cᵢxⁱ with Σ cᵢ·rows\[i\] = 0, for n rows of degree below n.
    fn relations(&self, rows: Vec<Self::Poly>) -> Vec<Self::Poly>;
}

/// About the bits of memory that one coefficient in F_(p^k) takes.
pub(super) fn coefficient_bits(p: &Natural, k: usize) -> usize {
    match k {
        1 if *p == 2u32 => 1,
        _ if *p == 2u32 => k.next_multiple_of(64),
        _ => 64 * k * p.limb_count() as usize,
    }
}

/// Polynomials as lists of elements of a field.
pub(super) struct Dense<'a, F>(pub &'a F);

impl<F: FiniteField> Polynomials for Dense<'_, F> {
    type Poly = PolyOver<F>;
    type Modulus = Divisor<F>;
    type Composer = Composer<F>;

    fn characteristic(&self) -> Natural {
        self.0.characteristic()
    }

    fn absolute_degree(&self) -> usize {
        self.0.absolute_degree()
    }

    fn order(&self) -> Natural {
        self.0.order()
    }

    fn degree(&self, f: &Self::Poly) -> usize {
        f.degree()
    }

    fn monomial(&self, degree: usize) -> Self::Poly {
        self.0.polys().monomial(self.0.one(), degree)
    }

    fn random(&self, len: usize, rng: &mut Random) -> Self::Poly {
        self.0.polys().poly((0..len).map(|_| self.0.random(rng)).list())
    }

    fn add(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly {
        self.0.polys().add(f, g)
    }

    fn sub(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly {
        self.0.polys().sub(f, g)
    }

    fn pow(&self, f: &Self::Poly, exponent: usize) -> Self::Poly {
        self.0.polys().pow(f, exponent)
    }

    fn div(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly {
        self.0.polys().div(f, g)
    }

    fn rem(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly {
        self.0.polys().rem(f, g)
    }

    fn gcd(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly {
        self.0.polys().gcd(f, g)
    }

    fn derivative(&self, f: &Self::Poly) -> Self::Poly {
        self.0.polys().derivative(f)
    }

    fn pth_root(&self, f: &Self::Poly) -> Self::Poly {
        let p = usize::try_from(&self.characteristic()).expect("p is at most the degree");
        let deflated = self.0.polys().deflate(f, p);
        if self.absolute_degree() == 1 {
            deflated
        } else {
            self.0.polys().map(&deflated, |c| self.0.pth_root(c))
        }
    }

    fn modulus(&self, f: &Self::Poly) -> Divisor<F> {
        Divisor::new(self.0, f.clone())
    }

    fn modulus_degree(&self, modulus: &Divisor<F>) -> usize {
        modulus.degree()
    }

    fn reduce(&self, f: &Self::Poly, modulus: &Divisor<F>) -> Self::Poly {
        modulus.rem(self.0, f.clone())
    }

    fn mul_mod(&self, f: &Self::Poly, g: &Self::Poly, modulus: &Divisor<F>) -> Self::Poly {
        modulus.mul(self.0, f, g)
    }

    fn pow_mod(&self, f: &Self::Poly, exponent: &Natural, modulus: &Divisor<F>) -> Self::Poly {
        modulus.pow(self.0, f, exponent)
    }

    fn composer(&self, inner: &Self::Poly, expected_uses: usize, modulus: &Divisor<F>) -> Composer<F> {
        Composer::new(self.0, modulus, inner, expected_uses)
    }

    fn compose(&self, outer: &Self::Poly, inner: &Composer<F>, modulus: &Divisor<F>) -> Self::Poly {
        inner.compose(self.0, modulus, outer)
    }

    fn small(&self, n: i64) -> Self::Poly {
        self.0.polys().small(&[n])
    }

    fn generator(&self) -> Option<Self::Poly> {
        Some(self.0.polys().constant(self.0.substitutable()?))
    }

    fn twist(&self, list: &[&Self::Poly], image: &Self::Poly) -> Vec<Self::Poly> {
        let all = list.iter().flat_list(|f| f.coeffs().iter().cloned());
        let mut images = self.0.substitute(&all, &image.coeffs()[0]).into_iter();
        list.iter().map(|f| self.0.polys().poly(images.by_ref().take(f.coeffs().len()).list())).list()
    }

    fn relations(&self, rows: Vec<Self::Poly>) -> Vec<Self::Poly> {
        let (polys, size) = (self.0.polys(), rows.len());
        let matrix = Matrix::from_rows(rows.into_iter().map(|row| polys.padded(row, size)).list());
        matrix.left_kernel(self.0).into_iter().map(|weights| polys.poly(weights)).list()
    }
}
