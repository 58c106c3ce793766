//! Each algorithm on polynomials against a naive one, and the rings that are built on polynomials.

use crate::control::{Random, Rng};
use crate::testing::Kit;
use crate::{
    Composer, Divisor, FiniteField, Integer, Integers, Poly, PolyOver, Quotient, Rational, Rationals, Ring,
    Zn, ZnWord,
};

fn integer(_: &Integers, rng: &mut Random) -> Integer {
    Integer::from(rng.next_u64() as i64) << (rng.next_u32() % 40)
}

fn rational(_: &Rationals, rng: &mut Random) -> Rational {
    Rational::from_signeds(i64::from(rng.next_u32() as i32), i64::from(rng.next_u32() % 4 + 1))
}

#[test]
fn integers_and_rationals_pass_the_kit() {
    Kit::new(Integers, integer).check(&[1, 2, 7, 20]);
    Kit::new(Rationals, rational).check(&[1, 2, 7, 20]);
}

#[test]
fn quotients_pass_the_kit() {
    let base = Zn::new(7u32.into());
    for modulus in [&[0, 1][..], &[1, 0, 1], &[3, 1, 0, 0, 0, 1]] {
        Kit::new(Quotient::new(base.clone(), base.polys().small(modulus)), Quotient::random)
            .check(&[1, 2, 5, 70]);
    }
    let inner = Quotient::new(ZnWord::new(2), ZnWord::new(2).polys().small(&[1, 1, 1]));
    let modulus = inner.polys().poly(vec![inner.generator(), inner.one(), inner.one()]);
    Kit::new(Quotient::new(inner, modulus), Quotient::random).check(&[1, 3, 34]);
}

/// The gcd and the resultant, one remainder at a time.
fn naive_euclid<R: Ring>(ring: &R, f: &PolyOver<R>, g: &PolyOver<R>) -> (PolyOver<R>, R::Elem) {
    let (polys, mut f, mut g) = (ring.polys(), f.clone(), g.clone());
    let mut resultant = ring.small((!f.is_zero() && !g.is_zero()).into());
    while let Some(leading) = g.leading() {
        let remainder = polys.rem(&f, &g);
        let sign = ring.pow(&ring.small(-1), (f.degree() * g.degree()) as u64);
        resultant = ring
            .mul(&ring.mul(&resultant, &sign), &ring.pow(leading, (f.degree() - remainder.degree()) as u64));
        (f, g) = (g, remainder);
    }
    (polys.monic(&f), if f.degree() == 0 { resultant } else { ring.zero() })
}

#[test]
fn half_gcd_matches_euclid() {
    for p in [2, 3, 65537, (1 << 61) - 1] {
        let (ring, mut kit) = (ZnWord::new(p), Kit::new(ZnWord::new(p), ZnWord::random));
        let polys = ring.polys();
        let sizes =
            [(0, 0), (0, 3), (1, 1), (5, 1), (4, 8), (150, 150), (400, 130), (333, 401), (1700, 1690)];
        for ((m, n), shared) in
            sizes.into_iter().flat_map(|size| [0, 0, 0, 1, 120].map(|shared| (size, shared)))
        {
            let common = kit.monic(shared);
            let [f, g] = [m, n].map(|len| polys.mul(&kit.poly(len), &common));
            let (gcd, resultant) = naive_euclid(&ring, &f, &g);
            assert!(polys.gcd(&f, &g) == gcd);
            assert_eq!(polys.resultant(&f, &g), resultant);
            if g.degree() > 0 {
                let inverse = polys.inv_mod(&f, &g);
                assert_eq!(inverse.is_some(), gcd == polys.one());
                assert!(
                    inverse
                        .is_none_or(|s| s.degree() < g.degree() && polys.rem(&polys.mul(&s, &f), &g) == gcd)
                );
            }
        }
    }
}

#[test]
fn resultant_is_the_product_of_values_at_the_roots() {
    let polys = Rationals.polys();
    let f = polys.product(&[[-1, 1], [2, 1], [-5, 1]].map(|factor| polys.small(&factor)));
    let g = polys.small(&[3, 0, -1, 7, 0, 2]);
    let product: Rational =
        [1, -2, 5].map(|root| polys.eval(&g, &Rational::from(root))).into_iter().product();
    assert_eq!(polys.resultant(&f, &g), product);
    assert_eq!(polys.resultant(&g, &f), -product);
}

#[test]
fn inversion_stops_at_a_non_unit() {
    let ring = ZnWord::new(9);
    assert_eq!(ring.polys().inv_mod(&ring.polys().small(&[1, 3]), &ring.polys().small(&[1, 0, 1])), None);
}

fn check_composition<R: FiniteField>(ring: R, degrees: &[usize]) {
    let (polys, mut kit) = (ring.polys(), Kit::new(ring.clone(), R::random));
    let horner = |outer: &PolyOver<R>, times_inner: &dyn Fn(&PolyOver<R>) -> PolyOver<R>| {
        outer
            .coeffs()
            .iter()
            .rev()
            .fold(Poly::zero(), |sum, c| polys.add(&times_inner(&sum), &polys.constant(c.clone())))
    };
    for (&degree, uses) in degrees.iter().flat_map(|degree| [0, 1, 9].map(|uses| (degree, uses))) {
        let (modulus, inner) = (Divisor::new(&ring, kit.monic(degree)), kit.poly(degree + 1));
        let composer = Composer::new(&ring, &modulus, &inner, uses);
        for outer in [0, 1, degree, degree + 5].map(|len| kit.poly(len)) {
            let expected = horner(&outer, &|sum| polys.rem(&polys.mul(sum, &inner), modulus.poly()));
            assert!(composer.compose(&ring, &modulus, &outer) == expected, "degree {degree} over {ring:?}");
        }
        let (outer, inner, shift) = (kit.poly(degree), kit.poly(4), kit.list(1).remove(0));
        assert!(polys.compose(&outer, &inner) == horner(&outer, &|sum| polys.mul(sum, &inner)));
        assert!(polys.eval(&polys.taylor_shift(&outer, &shift), &ring.zero()) == polys.eval(&outer, &shift));
    }
}

#[test]
fn composition_matches_horner() {
    for p in [2, 65537, (1 << 61) - 1] {
        check_composition(ZnWord::new(p), &[1, 2, 10, 65, 256, 300]);
    }
    check_composition(Zn::new(1009u32.into()), &[3, 200]);
    check_composition(Zn::new((u128::MAX >> 1).into()), &[3, 110]);
}
