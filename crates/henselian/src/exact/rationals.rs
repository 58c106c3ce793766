//! Squarefree decomposition over Q, by Yun's algorithm over Z.
//!
//! Let f = ∏ a_j^j with the a_j squarefree and coprime. At step i, b = ∏ a_j and
//! c = b·∑ (j − i + 1)·a_j′/a_j, both over j ≥ i. Then a_i = gcd(b, c − b′), and the two cofactors
//! are the next b and c. Only the first gcd, that of f and f′, is as large as f.

use henselian_algebra::{Integer, Integers, Poly, Rational, Rationals, Ring, ZnWord};

use super::integer_gcd::gcd;
use super::{ExactField, Part};

/// The prime of the quick test. If it divides the discriminant, the answer only comes later.
pub(super) const TEST_PRIME: u64 = (1 << 30) - 35;

impl ExactField for Rationals {
    fn squarefree_parts(&self, f: &Poly<Rational>) -> Vec<Part<Self>> {
        let part = |poly, multiplicity| Part { poly, multiplicity, inseparable_degree: 1 };
        if f.degree() == 0 {
            return Vec::new();
        }
        if is_squarefree_modulo_test_prime(f) {
            return vec![part(f.clone(), 1)];
        }
        let polys = Integers.polys();
        let f = polys.poly(Rationals::clear_denominators(f.coeffs()).0);
        let [mut b, mut c] = gcd(&f, &polys.derivative(&f)).cofactors;
        let (mut parts, mut multiplicity) = (Vec::new(), 1);
        while b.degree() > 0 {
            let step = gcd(&b, &polys.sub(&c, &polys.derivative(&b)));
            if step.gcd.degree() > 0 {
                parts.push(part(monic(&step.gcd), multiplicity));
            }
            [b, c] = step.cofactors;
            multiplicity += 1;
        }
        parts
    }
}

fn monic(f: &Poly<Integer>) -> Poly<Rational> {
    let polys = Rationals.polys();
    polys.monic(&polys.map(f, |c| Rational::from(c)))
}

/// Whether the monic `f` has a squarefree image, which proves it squarefree.
fn is_squarefree_modulo_test_prime(f: &Poly<Rational>) -> bool {
    let field = ZnWord::new(TEST_PRIME);
    let image = |c: &Rational| {
        let mut class = field.reduce_natural(c.numerator_ref());
        if *c.denominator_ref() != 1u32 {
            class = field.mul(&class, &field.inv(&field.reduce_natural(c.denominator_ref()))?);
        }
        Some(if *c < 0u32 { field.neg(&class) } else { class })
    };
    f.coeffs().iter().map(image).collect::<Option<_>>().is_some_and(|coeffs| {
        let polys = field.polys();
        let f = polys.poly(coeffs);
        polys.gcd(&f, &polys.derivative(&f)).degree() == 0
    })
}
