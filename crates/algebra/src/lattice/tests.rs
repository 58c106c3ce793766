use super::*;
use crate::control::{Rng, seeded};
use crate::{Natural, Rational, Rationals, Ring};

/// An identity beside one column of random numbers.
fn knapsack(seed: u64, size: usize, bits: u64) -> Vec<Vec<Integer>> {
    let mut rng = seeded(seed);
    let mut large =
        || Natural::from_owned_limbs_asc((0..8).map(|_| rng.next_u64()).collect()) >> (512 - bits);
    (0..size).map(|i| (0..size).map(|j| Integer::from(i == j)).chain([large().into()]).collect()).collect()
}

fn doubles(rows: &[Vec<Integer>]) -> Vec<Vec<f64>> {
    rows.iter().map(|row| row.iter().map(|x| i64::exact_from(x) as f64).collect()).collect()
}

/// The μ_ij and the squared lengths, by the definition.
fn gram_schmidt(rows: &[Vec<Integer>]) -> (Vec<Vec<Rational>>, Vec<Rational>) {
    let (mut frame, mut mu): (Vec<Vec<Rational>>, _) = (Vec::new(), Vec::new());
    for row in rows {
        let mut rest: Vec<_> = row.iter().map(Rational::from).collect();
        mu.push(frame.iter().map(|w| Rationals.dot(&rest, w) / Rationals.dot(w, w)).collect::<Vec<_>>());
        frame.iter().zip(&mu[frame.len()]).for_each(|(w, c)| Rationals.add_scaled(&mut rest, w, &-c));
        frame.push(rest);
    }
    (mu, frame.iter().map(|w| Rationals.dot(w, w)).collect())
}

#[test]
fn exact_reduction_meets_the_definition_and_keeps_the_volume() {
    for seed in 0..12 {
        let mut rows = knapsack(seed, 1 + seed as usize, 300);
        let volume: Rational = gram_schmidt(&rows).1.into_iter().product();
        if seed % 2 == 0 {
            reduce_roughly(&mut rows);
            assert!(
                rows.iter()
                    .flatten()
                    .all(|x| *x.unsigned_abs_ref() < Natural::from(1u32) << (300 / (seed + 1) + 4))
            );
        }
        assert_eq!(reduce_exactly(&mut rows).unwrap().pop().unwrap(), volume);
        let (mu, squares) = gram_schmidt(&rows);
        assert!(mu.iter().flatten().all(|c| c * c <= Rational::from_signeds(1, 4)));
        for k in 1..rows.len() {
            assert!(
                squares[k]
                    >= (Rational::from_signeds(3, 4) - &mu[k][k - 1] * &mu[k][k - 1]) * &squares[k - 1]
            );
        }
    }
    assert_eq!(reduce_exactly(&mut [[1, 2], [2, 4]].map(|row| row.map(Integer::from).to_vec())), None);
}

#[test]
fn each_instruction_set_takes_the_same_steps_and_proves_true_bounds() {
    for size in [1, 5, 23] {
        let results = Backend::available().map(|backend| {
            let mut rows = doubles(&knapsack(1, size, 30));
            float::reduce(backend, &mut rows).unwrap();
            (float::proved_squares(backend, &rows), rows)
        });
        let results: Vec<_> = results.collect();
        assert!(results.iter().all(|result| *result == results[0]));
        let exact: Vec<Vec<_>> =
            results[0].1.iter().map(|row| row.iter().map(|&x| Integer::exact_from(x)).collect()).collect();
        for (truth, &proved) in gram_schmidt(&exact).1.iter().zip(&results[0].0) {
            assert!(*truth >= proved && *truth < proved * 1.001);
        }
    }
}

#[test]
fn only_the_planted_vector_is_left_in_either_arithmetic() {
    // At 50 bits doubles cannot do the reduction.
    for (bits, drop) in [(36, drop_long as fn(&mut _, _)), (36, drop_long_exactly), (50, drop_long)] {
        let mut rows = knapsack(2, 6, bits);
        rows[5][6] = -(&rows[0][6] + &rows[3][6]);
        let mut rows = doubles(&rows);
        drop(&mut rows, 3);
        assert_eq!(
            rows.concat().into_iter().map(f64::abs).collect::<Vec<_>>(),
            [1.0, 0.0, 0.0, 1.0, 0.0, 1.0, 0.0]
        );
    }
}
