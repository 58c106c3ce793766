//! Times each operation beside its plainer rival, on both sides of the crossovers in `tuning.rs`.
//!
//! `cargo run --release -p henselian-algebra --example crossovers [TABLE…]`, where the tables are
//! `words`, `limbs`, `products`, `division`, `gcd` and `composition`. Times are in microseconds.

use std::hint::black_box;
use std::time::{Duration, Instant};

use henselian_algebra::control::seeded;
use henselian_algebra::{Composer, Divisor, FiniteField, Natural, PolyOver, Ring, Zn, ZnWord, multiply};
use malachite_base::num::arithmetic::traits::Pow;

const WORD_PRIMES: [u64; 4] = [3, 65537, (1 << 31) - 1, (1 << 60) - 93];

/// The least time of one call over many short rounds, which other load hardly disturbs.
fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let (start, mut calls, mut best) = (Instant::now(), 1, f64::INFINITY);
    for rounds in 0.. {
        let round = Instant::now();
        (0..calls).for_each(|_| drop(black_box(work())));
        let micros = round.elapsed().as_secs_f64() * 1e6;
        best = best.min(micros / f64::from(calls));
        calls *= if micros < 50.0 { 2 } else { 1 };
        if rounds >= 3 && start.elapsed() > Duration::from_millis(12) {
            break;
        }
    }
    best
}

fn monic<R: FiniteField>(ring: &R, degree: usize, seed: u64) -> PolyOver<R> {
    let mut rng = seeded(seed);
    ring.polys().poly((0..degree).map(|_| ring.random(&mut rng)).chain([ring.one()]).collect())
}

/// Z/3^k, with a modulus of this many limbs.
fn large(limbs: u64) -> Zn {
    Zn::new(Natural::from(3u32).pow(limbs * 4037 / 100))
}

/// Prints one line: for each size, its times.
fn row<const N: usize>(label: String, sizes: &[usize], mut times: impl FnMut(usize) -> [f64; N]) {
    print!("{label:>22}");
    for &size in sizes {
        let cells = times(size).map(|t| format!("{t:.*}", (2.0 - t.log10().floor()).max(0.0) as usize));
        print!("  {size}: {}", cells.join("/"));
    }
    println!();
}

fn products<R: FiniteField>(ring: &R, len: usize) -> [f64; 2] {
    let [f, g] = [1, 2].map(|seed| monic(ring, len - 1, seed));
    let schoolbook = || ring.polys().convolve_schoolbook(f.coeffs(), g.coeffs(), 2 * len - 1);
    [time(|| ring.polys().mul(&f, &g)), if len <= 256 { time(schoolbook) } else { f64::NAN }]
}

fn divisions<R: FiniteField>(ring: &R, degree: usize) -> [f64; 3] {
    let (f, g) = (monic(ring, 2 * degree - 2, 1), monic(ring, degree, 2));
    let divisor = Divisor::new(ring, g.clone());
    [
        time(|| divisor.rem(ring, f.clone())),
        time(|| ring.polys().rem(&f, &g)),
        time(|| ring.divide_long(&mut f.coeffs().to_vec(), &g.coeffs()[..degree])),
    ]
}

fn for_words<const N: usize>(sizes: &[usize], times: impl Fn(&ZnWord, usize) -> [f64; N]) {
    for p in WORD_PRIMES {
        row(format!("p = {p}"), sizes, |size| times(&ZnWord::new(p), size));
    }
}

fn for_limbs<const N: usize>(times: impl Fn(&Zn, usize) -> [f64; N]) {
    for limbs in [1, 2, 4, 8, 25, 96, 208, 1563] {
        let sizes = [2, 4, 8, 16, 32, 64, 128, 256];
        let count = sizes.iter().filter(|&&size| size * limbs as usize <= 13_000).count();
        row(format!("{limbs} limbs"), &sizes[..count], |size| times(&large(limbs), size));
    }
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    let table = |name: &str, columns: &str| {
        let wanted = chosen.is_empty() || chosen.iter().any(|choice| choice == name);
        wanted.then(|| println!("{name}: {columns}")).is_some()
    };
    if table("words", "product/schoolbook, by length") {
        for_words(&[4, 8, 16, 24, 32, 48, 64, 96, 128, 160, 256], products);
        let long = [1000, 1025, 10_000, 100_000, 1_000_000];
        for_words(&long, |ring, len| [products(ring, len)[0]]);
    }
    if table("limbs", "ours/malachite, by limbs") {
        let sizes = [2, 4, 8, 16, 32, 48, 56, 64, 96, 128, 208, 1563, 100_000];
        let operands = |limbs| {
            let ring = large(limbs as u64);
            ([1, 2].map(|seed| ring.random(&mut seeded(seed))), ring)
        };
        row("product".into(), &sizes, |limbs| {
            let ([a, b], _) = operands(limbs);
            [time(|| multiply(&a, &b)), time(|| &a * &b)]
        });
        row("reduction".into(), &sizes, |limbs| {
            let ([a, b], ring) = operands(limbs);
            let product = a * b;
            [time(|| ring.reduce(&product)), time(|| &product % ring.modulus())]
        });
        row("modular product".into(), &sizes, |limbs| {
            let ([a, b], ring) = operands(limbs);
            [time(|| ring.mul(&a, &b)), time(|| &a * &b % ring.modulus())]
        });
    }
    if table("products", "product/schoolbook, by length") {
        for_limbs(products);
    }
    if table("division", "prepared/single/long, by degree") {
        for_words(&[8, 16, 24, 32, 64, 128, 256, 1000], divisions);
        for_limbs(divisions);
    }
    if table("gcd", "gcd/inverse, by degree") {
        for_words(&[16, 90, 200, 690, 710, 2000, 10_000], |ring, degree| {
            let [f, g] = [1, 2].map(|seed| monic(ring, degree, seed));
            [time(|| ring.polys().gcd(&f, &g)), time(|| ring.polys().inv_mod(&f, &g))]
        });
    }
    if table("composition", "modular product/table for 20 uses/composition, by degree") {
        for_words(&[100, 1000, 3000], |ring, degree| {
            let modulus = Divisor::new(ring, monic(ring, degree, 1));
            let [f, g] = [2, 3].map(|seed| monic(ring, degree - 1, seed));
            let composer = Composer::new(ring, &modulus, &g, 20);
            [
                time(|| modulus.mul(ring, &f, &g)),
                time(|| Composer::new(ring, &modulus, &g, 20)),
                time(|| composer.compose(ring, &modulus, &f)),
            ]
        });
    }
}
