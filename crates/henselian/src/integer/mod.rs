//! Factoring over Z and Q.

mod bounds;
mod classical;
mod cyclotomic;
mod factor;
mod knapsack;
mod lifting;
mod multimodular;
mod numbers;
mod over_integers;
mod patterns;
mod roots;
mod subsets;

pub(crate) use self::bounds::{norm_bits, radius_bits, resultant_bits, upper_hull};
pub(crate) use self::cyclotomic::cyclotomic_polynomial;
pub(crate) use self::factor::{Method, factor, primitive};
pub(crate) use self::knapsack::recombine;
pub(crate) use self::lifting::{Lifting, Problem};
pub(crate) use self::multimodular::{discriminant, from_images, resultant};
pub(crate) use self::numbers::{factors_of, is_proved_prime, prime_power};
pub(crate) use self::patterns::{Degrees, Image, choose_prime, small_primes};
pub(crate) use self::roots::roots;
