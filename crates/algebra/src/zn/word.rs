//! Z/n for an n that fits a word.

use malachite_base::num::arithmetic::traits::{Mod, ModAdd, ModInverse, ModMul, ModSub};

use crate::control::{Random, Rng};
use crate::{Field, FiniteField, Integer, Natural, Ring};

/// Z/n for 2 ≤ n < 2^64. Its elements are 0, …, n − 1.
#[derive(Clone, Copy, Debug)]
pub struct ZnWord {
    modulus: u64,
}

impl ZnWord {
    /// Z/`modulus`.
    pub fn new(modulus: u64) -> Self {
        ZnWord { modulus }
    }

    /// The n of Z/n.
    pub fn modulus(&self) -> u64 {
        self.modulus
    }
}

impl Ring for ZnWord {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn integer(&self, n: &Integer) -> u64 {
        u64::try_from(&n.mod_op(Integer::from(self.modulus))).expect("a remainder fits a word")
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add_assign(&self, a: &mut u64, b: &u64) {
        *a = a.mod_add(*b, self.modulus);
    }

    fn sub_assign(&self, a: &mut u64, b: &u64) {
        *a = a.mod_sub(*b, self.modulus);
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a.mod_mul(*b, self.modulus)
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        if *a == 0 { None } else { a.mod_inverse(self.modulus) }
    }
}

impl Field for ZnWord {
    fn characteristic(&self) -> Natural {
        Natural::from(self.modulus)
    }
}

impl FiniteField for ZnWord {
    fn absolute_degree(&self) -> usize {
        1
    }

    fn random(&self, rng: &mut Random) -> u64 {
        ((u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64())) % u128::from(self.modulus)) as u64
    }
}
