//! The ring O_W/p^k = (Z/p^k)\[z\]/(u), its residue field, and polynomials over it.
//!
//! A polynomial is stored in *planes*: the coordinates at z^0 of all its coefficients, then those at z^1, and so on.

use std::cell::OnceCell;
use std::rc::Rc;

use henselian_algebra::{Divisor, Ring, ZnWord};

use super::span::Span;

/// A polynomial over O_W in planes. With one coefficient it is a scalar, or a residue.
pub type Words = Vec<u64>;

/// From this length of a plane, separate products of the planes cost less than one padded product.
const SEPARATE_PLANES: usize = 8;

/// The images of 1, z, z², ….
pub struct LinearMap(pub Vec<Words>);

impl LinearMap {
    /// The image of each coefficient of `a`.
    pub fn apply(&self, words: &ZnWord, a: &[u64]) -> Words {
        let (len, mut image) = (a.len() / self.0[0].len(), vec![0; a.len()]);
        for (plane, row) in a.chunks(len).zip(&self.0) {
            if len == 1 {
                words.add_scaled(&mut image, row, &plane[0]);
                continue;
            }
            for (target, c) in image.chunks_mut(len).zip(row).filter(|(_, c)| **c != 0) {
                words.add_scaled(target, plane, c);
            }
        }
        image
    }
}

/// The residue field of W.
pub struct Residues {
    pub prime: ZnWord,
    modulus: Divisor<ZnWord>,
    pth_root: OnceCell<LinearMap>,
    /// The ξ^p − ξ for ξ = z, z², …, and then one element outside their span.
    artin_schreier: OnceCell<Span>,
}

impl Residues {
    /// F_p\[z\]/(`modulus`).
    pub fn new(p: u64, modulus: Words) -> Self {
        let prime = ZnWord::new(p);
        let modulus = Divisor::new(&prime, prime.polys().poly(modulus));
        Residues { prime, modulus, pth_root: OnceCell::new(), artin_schreier: OnceCell::new() }
    }

    pub fn degree(&self) -> usize {
        self.modulus.degree()
    }

    /// z^`exponent`.
    pub fn monomial(&self, exponent: usize) -> Words {
        if exponent < self.degree() {
            return (0..self.degree()).map(|i| u64::from(i == exponent)).collect();
        }
        let polys = self.prime.polys();
        polys.padded(self.modulus.rem(&self.prime, polys.monomial(1, exponent)), self.degree())
    }

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Words {
        let polys = self.prime.polys();
        let product = self.modulus.mul(&self.prime, &polys.poly(a.to_vec()), &polys.poly(b.to_vec()));
        polys.padded(product, self.degree())
    }

    pub fn pow(&self, a: &[u64], exponent: u64) -> Words {
        let polys = self.prime.polys();
        polys.padded(self.modulus.pow(&self.prime, &polys.poly(a.to_vec()), &exponent.into()), self.degree())
    }

    pub fn inverse(&self, a: &[u64]) -> Words {
        if a[0] == 1 && a[1..].iter().all(|&c| c == 0) {
            return a.to_vec();
        }
        let polys = self.prime.polys();
        let inverse = match polys.poly(a.to_vec()) {
            a if a.degree() == 0 => self.prime.inv(&polys.coeff(&a, 0)).map(|c| polys.constant(c)),
            a => polys.inv_mod(&a, self.modulus.poly()),
        };
        polys.padded(inverse.expect("the residue is not 0"), self.degree())
    }

    fn powers(&self, a: &[u64]) -> Vec<Words> {
        std::iter::successors(Some(self.monomial(0)), |power| Some(self.mul(power, a)))
            .take(self.degree())
            .collect()
    }

    /// a^(p^`times`).
    pub fn frobenius(&self, a: &[u64], times: usize) -> Words {
        (0..times).fold(a.to_vec(), |a, _| self.pow(&a, self.prime.modulus()))
    }

    /// The p-th root of each coefficient of `a`.
    pub fn pth_root(&self, a: &[u64]) -> Words {
        let map = || LinearMap(self.powers(&self.frobenius(&self.monomial(1), self.degree() - 1)));
        self.pth_root.get_or_init(map).apply(&self.prime, a)
    }

    /// A ξ with ξ^p − ξ = `a`, or else the class of `a` in the cokernel F_p.
    pub fn solve_artin_schreier(&self, a: &[u64]) -> Result<Words, u64> {
        let span = self.artin_schreier.get_or_init(|| {
            let mut span = Span::new(self.prime);
            let powers = self.powers(&self.frobenius(&self.monomial(1), 1));
            for (i, mut image) in powers.into_iter().enumerate() {
                self.prime.sub_assign(&mut image[i], &1);
                span.insert(&image);
            }
            for i in 0..self.degree() {
                span.insert(&self.monomial(i));
            }
            span
        });
        let mut root = span.express(a).expect("the span is the whole field");
        root.rotate_right(1);
        if root[0] == 0 { Ok(root) } else { Err(root[0]) }
    }
}

/// O_W/p^k. In characteristic p it is the field of constants, and k is 1.
pub struct Unramified {
    pub p: u64,
    pub digits: u32,
    pub words: ZnWord,
    pub residues: Rc<Residues>,
    /// The terms of z^f in lower powers of z.
    pub(super) top_power: Vec<(usize, u64)>,
}

impl Unramified {
    pub fn new(residues: Rc<Residues>, digits: u32) -> Self {
        let p = residues.prime.modulus();
        let words = ZnWord::new(p.pow(digits));
        let lower = residues.modulus.poly().coeffs()[..residues.degree()].iter().enumerate();
        let top_power = lower.filter(|(_, c)| **c != 0).map(|(i, c)| (i, words.neg(c))).collect();
        Unramified { p, digits, words, residues, top_power }
    }

    /// The degree of W over Q_p or F_p((t)).
    pub fn f(&self) -> usize {
        self.residues.degree()
    }

    /// The polynomial u.
    pub fn modulus(&self) -> &[u64] {
        self.residues.modulus.poly().coeffs()
    }

    /// Reduces planes of length `len` modulo u.
    pub fn fold(&self, mut a: Words, len: usize) -> Words {
        let f = self.f();
        for plane in (f..a.len() / len).rev() {
            let (lower, top) = a.split_at_mut(plane * len);
            for (i, c) in &self.top_power {
                self.words.add_scaled(&mut lower[(plane - f + i) * len..][..len], &top[..len], c);
            }
        }
        a.truncate(f * len);
        a
    }

    /// Adds `scalar`·`a` to `sum`, which has 2f − 1 planes and is still to be folded.
    pub fn accumulate(&self, sum: &mut [u64], a: &[u64], scalar: &[u64]) {
        for (i, c) in scalar.iter().enumerate().filter(|(_, c)| **c != 0) {
            self.words.add_scaled(&mut sum[i * (a.len() / scalar.len())..][..a.len()], a, c);
        }
    }

    /// The coefficient of this degree.
    pub fn coefficient(&self, a: &[u64], degree: usize) -> Words {
        a[degree..].iter().step_by(a.len() / self.f()).copied().collect()
    }

    /// The first `len` coefficients of x^`shift`·a, without those of negative degree.
    pub fn window(&self, a: &[u64], shift: isize, len: usize) -> Words {
        let (own, mut window) = (a.len() / self.f(), vec![0; self.f() * len]);
        let (from, to) = (shift.min(0).unsigned_abs(), shift.max(0).unsigned_abs());
        let count = own.saturating_sub(from).min(len.saturating_sub(to));
        for (target, plane) in window.chunks_mut(len).zip(a.chunks(own)).filter(|_| count > 0) {
            target[to..][..count].copy_from_slice(&plane[from..][..count]);
        }
        window
    }

    pub fn reversed(&self, mut a: Words) -> Words {
        let len = a.len() / self.f();
        a.chunks_mut(len).for_each(<[u64]>::reverse);
        a
    }

    /// The first `len` coefficients of a·b, which has at least so many.
    pub fn product(&self, a: &[u64], b: &[u64], len: usize) -> Words {
        let (f, words) = (self.f(), &self.words);
        if f == 1 {
            return words.convolve(a, b, len);
        }
        let (a_len, b_len) = (a.len() / f, b.len() / f);
        let mut sum = vec![0; (2 * f - 1) * len];
        if f == 2 && a_len.min(b_len) >= SEPARATE_PLANES {
            let ((a0, a1), (b0, b1)) = (a.split_at(a_len), b.split_at(b_len));
            let added =
                |x: &[u64], y: &[u64]| x.iter().zip(y).map(|(x, y)| words.add(x, y)).collect::<Words>();
            let (low, high) = (words.convolve(a0, b0, len), words.convolve(a1, b1, len));
            let middle = words.convolve(&added(a0, a1), &added(b0, b1), len);
            for i in 0..len {
                (sum[i], sum[2 * len + i]) = (low[i], high[i]);
                sum[len + i] = words.sub(&middle[i], &words.add(&low[i], &high[i]));
            }
            return self.fold(sum, len);
        }
        let stride = a_len + b_len - 1;
        let spread = |a: &[u64]| {
            let mut spread = self.window(a, 0, stride);
            spread.truncate((f - 1) * stride + a.len() / f);
            spread
        };
        let product = words.convolve(&spread(a), &spread(b), (2 * f - 2) * stride + len);
        for (target, plane) in sum.chunks_mut(len).zip(product.chunks(stride)) {
            target.copy_from_slice(&plane[..len]);
        }
        self.fold(sum, len)
    }

    /// 1/a as a series of `len` terms. It is right modulo p, and exact if the constant term is 1.
    pub fn reciprocal(&self, a: &[u64], len: usize) -> Words {
        let constant: Words = self.coefficient(a, 0).iter().map(|c| c % self.p).collect();
        let (mut inverse, mut known) = (self.residues.inverse(&constant), 1);
        while known < len {
            let next = (2 * known).min(len);
            let product = self.product(&self.window(a, 0, next), &inverse, next);
            let error = self.window(&product, -(known as isize), next - known);
            let correction = self.product(&error, &inverse, next - known);
            inverse = self.window(&inverse, 0, next);
            for (plane, tail) in inverse.chunks_mut(next).zip(correction.chunks(next - known)) {
                plane[known..].iter_mut().zip(tail).for_each(|(c, d)| *c = self.words.neg(d));
            }
            known = next;
        }
        inverse
    }
}
