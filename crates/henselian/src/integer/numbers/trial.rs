//! Takes the small primes out of a number, by a gcd with their product.

use std::sync::LazyLock;

use henselian_algebra::Natural;
use malachite_base::num::arithmetic::traits::{DivExactAssign, DivisibleBy, Gcd, Primorial};
use malachite_base::num::basic::traits::One;
use malachite_base::num::factorization::traits::Primes;

/// The primes below 2^this are small.
pub(super) const SMALL_BITS: u64 = 16;

/// The primes up to each bound are tried together, so that a short number never needs the long product.
const BOUNDS: [u64; 3] = [1 << 7, 1 << 11, 1 << SMALL_BITS];

struct Table {
    primes: Vec<u64>,
    product: Natural,
}

impl Table {
    fn new(level: usize) -> Self {
        let lower = level.checked_sub(1).map_or(0, |below| BOUNDS[below]);
        let primes = u64::primes_less_than(&BOUNDS[level]).filter(|&p| p > lower).collect();
        Table { primes, product: Natural::primorial(BOUNDS[level]) }
    }
}

static TABLES: [LazyLock<Table>; 3] =
    [LazyLock::new(|| Table::new(0)), LazyLock::new(|| Table::new(1)), LazyLock::new(|| Table::new(2))];

/// The small primes that divide a positive `n`, rising, and the rest of `n`. A rest that is plainly prime is listed too.
pub(crate) fn small_factors(n: &Natural) -> (Vec<Natural>, Natural) {
    let (mut primes, mut rest) = (Vec::new(), n.clone());
    for (table, bound) in TABLES.iter().zip(BOUNDS) {
        let (mut common, start) = ((&table.product % &rest).gcd(&rest), primes.len());
        for &p in &table.primes {
            let word = u64::try_from(&common).ok();
            if word.is_some_and(|word| word < p * p) {
                break;
            }
            if word.map_or_else(|| (&common).divisible_by(Natural::from(p)), |word| word.is_multiple_of(p)) {
                primes.push(Natural::from(p));
                common.div_exact_assign(Natural::from(p));
            }
        }
        primes.extend((common != 1u32).then_some(common));
        for p in &primes[start..] {
            remove(&mut rest, p);
        }
        if rest < bound * bound {
            primes.extend((rest != 1u32).then_some(rest));
            return (primes, Natural::ONE);
        }
    }
    (primes, rest)
}

/// Divides `n` by `divisor` as often as it can, and says how often.
pub(crate) fn remove(n: &mut Natural, divisor: &Natural) -> u64 {
    if !(&*n).divisible_by(divisor) {
        return 0;
    }
    n.div_exact_assign(divisor);
    let pairs = remove(n, &(divisor * divisor));
    let is_left = (&*n).divisible_by(divisor);
    if is_left {
        n.div_exact_assign(divisor);
    }
    1 + 2 * pairs + u64::from(is_left)
}
