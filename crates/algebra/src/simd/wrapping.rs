//! Linear combinations of rows of integers modulo 2^16, 2^32 or 2^64.
//!
//! Safety: a kernel runs only once AVX2 has been detected, and [`Lane::add_rows`] first checks that every row lies in
//! its slice. The kernels read those rows and write `sum`, without need of alignment.
#![allow(unsafe_code)]

/// The length of a sum is a multiple of this.
pub const BLOCK: usize = 16;

/// An unsigned integer type, whose arithmetic wraps round.
pub trait Lane: Copy + Default + PartialEq {
    /// The low bits of a word.
    fn narrow(word: u64) -> Self;
    /// The same number as a word.
    fn widen(self) -> u64;
    /// Adds to `sum` each scalar times its row. The i-th row starts at `rows[i * step]`.
    fn add_rows(sum: &mut [Self], rows: &[Self], step: usize, scalars: &[Self]);
}

fn portable<T: Lane>(sum: &mut [T], rows: &[T], step: usize, scalars: &[T]) {
    for (i, scalar) in scalars.iter().enumerate() {
        for (target, c) in sum.iter_mut().zip(&rows[i * step..]) {
            *target = T::narrow(c.widen().wrapping_mul(scalar.widen()).wrapping_add(target.widen()));
        }
    }
}

macro_rules! lane {
    ($type:ty $(, $kernel:ident)?) => {
        impl Lane for $type {
            #[inline]
            fn narrow(word: u64) -> Self {
                word as $type
            }

            #[inline]
            fn widen(self) -> u64 {
                self.into()
            }

            #[inline]
            fn add_rows(sum: &mut [Self], rows: &[Self], step: usize, scalars: &[Self]) {
                let Some(last) = scalars.len().checked_sub(1) else { return };
                let end = last.saturating_mul(step).saturating_add(sum.len());
                assert!(sum.len().is_multiple_of(BLOCK) && end <= rows.len(), "the rows are whole");
                $(
                    #[cfg(target_arch = "x86_64")]
                    if is_x86_feature_detected!("avx2") {
                        // SAFETY: the processor has AVX2, and the lengths have just been checked.
                        return unsafe { avx2::$kernel(sum, rows, step, scalars) };
                    }
                )?
                portable(sum, rows, step, scalars)
            }
        }
    };
}

lane!(u16, add_rows_16);
lane!(u32, add_rows_32);
lane!(u64);

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    macro_rules! kernel {
        ($name:ident, $type:ty, $splat:ident, $mul:ident, $add:ident) => {
            /// # Safety
            ///
            /// Every row must have the length of `sum`, which is a whole number of vectors.
            #[target_feature(enable = "avx2")]
            pub(super) unsafe fn $name(sum: &mut [$type], rows: &[$type], step: usize, scalars: &[$type]) {
                const LANES: usize = 32 / size_of::<$type>();

                /// The first `N` vectors of the sum, in registers.
                #[target_feature(enable = "avx2")]
                #[inline]
                unsafe fn strip<const N: usize>(
                    sum: *mut $type,
                    rows: *const $type,
                    step: usize,
                    scalars: &[$type],
                ) {
                    // SAFETY: the caller has `N` vectors left in the sum, and so in each row.
                    unsafe {
                        let mut totals = [_mm256_setzero_si256(); N];
                        for (i, &scalar) in scalars.iter().enumerate() {
                            let (row, scalar) = (rows.add(i * step), $splat(scalar as _));
                            for (k, total) in totals.iter_mut().enumerate() {
                                *total =
                                    $add(*total, $mul(_mm256_loadu_si256(row.add(k * LANES).cast()), scalar));
                            }
                        }
                        for (k, total) in totals.into_iter().enumerate() {
                            let target = sum.add(k * LANES).cast();
                            _mm256_storeu_si256(target, $add(_mm256_loadu_si256(target), total));
                        }
                    }
                }

                let mut done = 0;
                while done < sum.len() {
                    let vectors = 1 << ((sum.len() - done) / LANES).ilog2().min(3);
                    // SAFETY: at least so many vectors are left after `done`.
                    unsafe {
                        let (sum, rows) = (sum.as_mut_ptr().add(done), rows.as_ptr().add(done));
                        match vectors {
                            1 => strip::<1>(sum, rows, step, scalars),
                            2 => strip::<2>(sum, rows, step, scalars),
                            4 => strip::<4>(sum, rows, step, scalars),
                            _ => strip::<8>(sum, rows, step, scalars),
                        }
                    }
                    done += vectors * LANES;
                }
            }
        };
    }

    kernel!(add_rows_16, u16, _mm256_set1_epi16, _mm256_mullo_epi16, _mm256_add_epi16);
    kernel!(add_rows_32, u32, _mm256_set1_epi32, _mm256_mullo_epi32, _mm256_add_epi32);
}

#[cfg(test)]
mod tests {
    use super::{BLOCK, Lane, portable};
    use crate::control::{Rng, seeded};

    fn agrees<T: Lane>() -> bool {
        let mut rng = seeded(16);
        let mut random = |len: usize| (0..len).map(|_| T::narrow(rng.next_u64())).collect::<Vec<_>>();
        (1..20).flat_map(|blocks| [(blocks * BLOCK, 1), (blocks * BLOCK, blocks * BLOCK + 3)]).all(
            |(len, step)| {
                let (mut sum, scalars, rows) = (random(len), random(7), random(6 * step + len));
                let mut expected = sum.clone();
                portable(&mut expected, &rows, step, &scalars);
                T::add_rows(&mut sum, &rows, step, &scalars);
                sum == expected
            },
        )
    }

    #[test]
    fn the_kernels_agree_with_the_portable_path() {
        assert!(agrees::<u16>() && agrees::<u32>());
    }
}
