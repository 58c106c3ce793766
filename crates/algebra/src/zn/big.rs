//! Z/n for any n.

use std::sync::Arc;

use malachite_base::num::arithmetic::traits::{Mod, ModInverse, UnsignedAbs};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::polynomial::Polynomial;
use malachite_nz::natural_polynomial::NaturalPolynomial;

use crate::control::{Random, Rng};
use crate::{Field, FiniteField, Integer, Natural, Ring};

/// Z/n for any n ≥ 2. Its elements are 0, …, n − 1.
#[derive(Clone, Debug)]
pub struct Zn {
    modulus: Arc<Natural>,
}

impl Zn {
    /// Z/`modulus`.
    pub fn new(modulus: Natural) -> Self {
        Zn { modulus: Arc::new(modulus) }
    }

    /// The n of Z/n.
    pub fn modulus(&self) -> &Natural {
        &self.modulus
    }

    /// The class of any natural number.
    pub fn reduce(&self, a: &Natural) -> Natural {
        a % self.modulus()
    }
}

impl Ring for Zn {
    type Elem = Natural;

    fn zero(&self) -> Natural {
        Natural::ZERO
    }

    fn one(&self) -> Natural {
        Natural::ONE
    }

    fn integer(&self, n: &Integer) -> Natural {
        n.mod_op(Integer::from(self.modulus())).unsigned_abs()
    }

    fn is_zero(&self, a: &Natural) -> bool {
        *a == 0u32
    }

    fn add_assign(&self, a: &mut Natural, b: &Natural) {
        *a += b;
        if *a >= *self.modulus {
            *a -= self.modulus();
        }
    }

    fn sub_assign(&self, a: &mut Natural, b: &Natural) {
        if *a < *b {
            *a += self.modulus();
        }
        *a -= b;
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        self.reduce(&(a * b))
    }

    fn inv(&self, a: &Natural) -> Option<Natural> {
        if *a == 0u32 { None } else { a.mod_inverse(self.modulus()) }
    }

    fn convolve(&self, a: &[Natural], b: &[Natural], len: usize) -> Vec<Natural> {
        let [a, b] = [a, b].map(|list| NaturalPolynomial::from_coefficients_asc(list.to_vec()));
        let mut product: Vec<_> =
            (a * b).coefficients_asc().iter().take(len).map(|c| self.reduce(c)).collect();
        product.resize(len, Natural::ZERO);
        product
    }
}

impl Field for Zn {
    fn characteristic(&self) -> Natural {
        self.modulus().clone()
    }
}

impl FiniteField for Zn {
    fn absolute_degree(&self) -> usize {
        1
    }

    fn random(&self, rng: &mut Random) -> Natural {
        let limbs = (0..=self.modulus.limb_count()).map(|_| rng.next_u64()).collect();
        self.reduce(&Natural::from_owned_limbs_asc(limbs))
    }
}
