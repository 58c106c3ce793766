//! Finds a factor p by a group modulo p whose order is smooth: Pollard's p − 1, and Lenstra's elliptic curves.
//! Pollard's rho goes first, for the smallest factors.
//!
//! Both are groups of points on curves in Montgomery's form. A point is known only by its abscissa, so two can be added
//! only where their difference is known.

use std::sync::OnceLock;

use henselian_algebra::{Natural, Ring, Zn};
use malachite_base::num::arithmetic::traits::Gcd;
use malachite_base::num::factorization::traits::Primes;
use malachite_base::num::logic::traits::BitIterable;

use super::montgomery::{Residues, Words};

/// For each round: the bits of the factors that it is likely to find, the bound of the first stage, and the curves.
const ROUNDS: [(u64, u64, u64); 10] = [
    (28, 120, 3),
    (34, 250, 5),
    (40, 550, 10),
    (46, 1200, 16),
    (52, 2500, 26),
    (60, 6000, 48),
    (68, 14_000, 90),
    (83, 50_000, 250),
    (100, 250_000, 600),
    (116, 1_000_000, 1500),
];

/// The bound of the second stage, over that of the first.
const SECOND_STAGE: u64 = 40;
const RHO_STEPS: u64 = 1 << 9;
/// The steps between two readings of the clock.
const STRIDE: usize = 1 << 9;

/// The bits of the factors that a round is for. Past the table, the last round is repeated with new curves.
pub(super) fn reach(round: usize) -> u64 {
    ROUNDS[round.min(ROUNDS.len() - 1)].0
}

struct Plan {
    /// The product of the prime powers up to the first bound.
    exponent: Natural,
    giant: u64,
    /// For each m, the (j − 1)/2 for which m·`giant` ± j is a prime of the second stage.
    pairs: Vec<Vec<u16>>,
}

impl Plan {
    fn new(bound: u64) -> Self {
        let giant =
            [60, 210, 420, 2310].into_iter().rfind(|giant| giant * giant <= 160 * bound).unwrap_or(60);
        let exponent =
            u64::primes_less_than_or_equal_to(&bound).map(|p| Natural::from(p.pow(bound.ilog(p)))).product();
        let mut pairs = vec![Vec::new(); (SECOND_STAGE * bound / giant + 2) as usize];
        for p in u64::primes_less_than(&(SECOND_STAGE * bound)).filter(|&p| p > bound) {
            let m = (p + giant / 2) / giant;
            pairs[m as usize].push((p.abs_diff(m * giant) / 2) as u16);
        }
        for list in &mut pairs {
            list.sort_unstable();
            list.dedup();
        }
        Plan { exponent, giant, pairs }
    }
}

/// An element up to sign, as a numerator and a denominator.
type Point<R> = [<R as Residues>::Elem; 2];

/// The curve y² = x³ + Ax² + x, given by (A + 2)/4. With A = 2 it is singular, and its group is the multiplicative one.
struct Curve<'a, R: Residues> {
    ring: &'a R,
    quarter: R::Elem,
}

impl<R: Residues> Curve<'_, R> {
    fn double(&self, [x, z]: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let (sum, difference) = (ring.plus(x, z), ring.minus(x, z));
        let (s, d) = (ring.times(&sum, &sum), ring.times(&difference, &difference));
        let cross = ring.minus(&s, &d);
        [ring.times(&s, &d), ring.times(&cross, &ring.plus(&d, &ring.times(&self.quarter, &cross)))]
    }

    /// P + Q, given P − Q.
    fn add(&self, p: &Point<R>, q: &Point<R>, [x, z]: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let u = ring.times(&ring.minus(&p[0], &p[1]), &ring.plus(&q[0], &q[1]));
        let v = ring.times(&ring.plus(&p[0], &p[1]), &ring.minus(&q[0], &q[1]));
        let (sum, difference) = (ring.plus(&u, &v), ring.minus(&u, &v));
        [ring.times(z, &ring.times(&sum, &sum)), ring.times(x, &ring.times(&difference, &difference))]
    }

    fn multiple(&self, point: &Point<R>, n: &Natural, has_time: &dyn Fn() -> bool) -> Option<Point<R>> {
        let mut pair = [point.clone(), self.double(point)];
        for (step, bit) in n.bits().rev().enumerate().skip(1) {
            (step % STRIDE != 0 || has_time()).then_some(())?;
            let bit = usize::from(bit);
            pair[1 - bit] = self.add(&pair[0], &pair[1], point);
            pair[bit] = self.double(&pair[bit]);
        }
        Some(pair[0].clone())
    }

    /// A factor that is not 1, if the order of `start` modulo some prime is smooth. It may be the whole modulus.
    fn search(&self, start: &Point<R>, plan: &Plan, has_time: &dyn Fn() -> bool) -> Option<Natural> {
        let (ring, point) = (self.ring, self.multiple(start, &plan.exponent, has_time)?);
        let found = |a: &R::Elem| Some(ring.common_factor(a)).filter(|factor| *factor != 1u32);
        if let Some(factor) = found(&point[1]) {
            return Some(factor);
        }
        let twice = self.double(&point);
        let mut odd = vec![point.clone(), self.add(&twice, &point, &point)];
        for i in 2..=plan.giant as usize / 4 {
            odd.push(self.add(&odd[i - 1], &twice, &odd[i - 2]));
        }
        let norms: Vec<_> = odd.iter().map(|[x, z]| ring.times(x, z)).collect();
        let giant = self.multiple(&point, &plan.giant.into(), has_time)?;
        let (mut current, mut next, mut product) = (giant.clone(), self.double(&giant), point[1].clone());
        for (m, list) in plan.pairs.iter().enumerate().skip(1) {
            (m % (STRIDE / 32) != 0 || has_time()).then_some(())?;
            let norm = ring.times(&current[0], &current[1]);
            for j in list.iter().map(|&j| usize::from(j)) {
                // This is X·z − x·Z, in one product.
                let cross =
                    ring.times(&ring.minus(&current[0], &odd[j][0]), &ring.plus(&current[1], &odd[j][1]));
                product = ring.times(&product, &ring.minus(&ring.plus(&cross, &norms[j]), &norm));
            }
            let after = self.add(&next, &giant, &current);
            current = std::mem::replace(&mut next, after);
        }
        found(&product)
    }
}

/// Brent's form of Pollard's rho. The factor may be the whole modulus.
fn rho<R: Residues>(ring: &R) -> Option<Natural> {
    let one = ring.class(&1u32.into());
    let (mut x, mut anchor, mut product) = (ring.plus(&one, &one), one.clone(), one.clone());
    for step in 1..RHO_STEPS {
        x = ring.plus(&ring.times(&x, &x), &one);
        product = ring.times(&product, &ring.minus(&x, &anchor));
        if step.is_power_of_two() {
            anchor = x.clone();
        }
    }
    Some(ring.common_factor(&product)).filter(|factor| *factor != 1u32)
}

fn run<R: Residues>(ring: &R, round: usize, has_time: &dyn Fn() -> bool) -> Option<Natural> {
    static PLANS: [OnceLock<Plan>; ROUNDS.len()] = [const { OnceLock::new() }; ROUNDS.len()];
    let row = round.min(ROUNDS.len() - 1);
    let (plan, n) = (PLANS[row].get_or_init(|| Plan::new(ROUNDS[row].1)), ring.modulus());
    let (exact, class) = (Zn::new(n.clone()), |a: u64| ring.class(&a.into()));
    // On the singular curve, the abscissa −(u + 1)²/(u − 1)² stands for the unit u. Here u is 3.
    let multiplicative = || {
        Curve { ring, quarter: class(1) }.search(
            &[ring.minus(&class(0), &class(4)), class(1)],
            plan,
            has_time,
        )
    };
    // Suyama's curves have a multiple of 12 points.
    let elliptic = |index: u64| {
        let sigma = 6 + ((round as u64) << 11) + index;
        let [u, v] = [sigma * sigma - 5, 4 * sigma].map(|a| exact.reduce(&a.into()));
        let [x, z, gap] = [&u, &v, &exact.sub(&v, &u)].map(|a| exact.mul(a, &exact.mul(a, a)));
        let denominator = exact.reduce(&((&x * &v) << 4u32));
        let Some(inverse) = exact.inv(&denominator) else { return Some(denominator.gcd(n)) };
        let quarter = ring.class(&(gap * (u * Natural::from(3u32) + v) * inverse));
        Curve { ring, quarter }.search(&[ring.class(&x), ring.class(&z)], plan, has_time)
    };
    let first = std::iter::once_with(|| if round == 0 { rho(ring) } else { multiplicative() });
    first
        .chain((0..ROUNDS[row].2).take_while(|_| has_time()).map(elliptic))
        .flatten()
        .find(|factor| factor != n)
}

/// A proper factor of the odd `n`, if one round finds it.
pub(super) fn factor(n: &Natural, round: usize, has_time: &dyn Fn() -> bool) -> Option<Natural> {
    match n.limb_count() {
        1 => run(&Words::<1>::new(n), round, has_time),
        2 => run(&Words::<2>::new(n), round, has_time),
        3 => run(&Words::<3>::new(n), round, has_time),
        4 => run(&Words::<4>::new(n), round, has_time),
        5 | 6 => run(&Words::<6>::new(n), round, has_time),
        _ => run(&Zn::new(n.clone()), round, has_time),
    }
}
