//! Factoring over Z and Q.

mod classical;
mod cyclotomic;
mod factor;
mod knapsack;
mod lifting;
mod multimodular;
mod numbers;
mod patterns;
mod roots;
mod subsets;

pub(crate) use self::factor::{Method, factor, primitive};
pub(crate) use self::knapsack::recombine;
pub(crate) use self::lifting::{Lifting, Problem, upper_hull};
pub(crate) use self::multimodular::{discriminant, from_images, norm_bits, resultant, resultant_bits};
pub(crate) use self::numbers::{is_probable_prime, is_proved_prime, prime_factors};
pub(crate) use self::patterns::{Degrees, Image, choose_prime, small_primes};
pub(crate) use self::roots::roots;
