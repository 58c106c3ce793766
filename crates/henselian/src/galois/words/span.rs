//! Subspaces of F_p^n that grow a vector at a time.

use henselian_algebra::{Ring, ZnWord};

#[derive(Clone)]
struct Row {
    /// The first entry of `vector` that is not 0. It is 1.
    pivot: usize,
    vector: Vec<u64>,
    /// Its coordinates on the vectors that were inserted.
    coordinates: Vec<u64>,
}

/// The span of some independent vectors.
#[derive(Clone)]
pub struct Span {
    prime: ZnWord,
    rows: Vec<Row>,
}

impl Span {
    pub fn new(prime: ZnWord) -> Self {
        Span { prime, rows: Vec::new() }
    }

    /// What is left of `vector`, and the coordinates of what was taken.
    fn eliminate(&self, vector: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let (mut rest, mut coordinates) = (vector.to_vec(), vec![0; self.rows.len()]);
        for row in &self.rows {
            let multiple = rest[row.pivot];
            if multiple != 0 {
                self.prime.add_scaled(&mut rest, &row.vector, &self.prime.neg(&multiple));
                self.prime.add_scaled(&mut coordinates, &row.coordinates, &multiple);
            }
        }
        (rest, coordinates)
    }

    /// The coordinates of `vector`, if it is in the span.
    pub fn express(&self, vector: &[u64]) -> Option<Vec<u64>> {
        let (rest, coordinates) = self.eliminate(vector);
        rest.iter().all(|&c| c == 0).then_some(coordinates)
    }

    /// Replaces `vector` by a representative of its class that depends on the span alone.
    pub fn reduce(&self, vector: &mut [u64]) {
        for row in &self.rows {
            let multiple = self.prime.neg(&vector[row.pivot]);
            if multiple != 0 {
                self.prime.add_scaled(vector, &row.vector, &multiple);
            }
        }
    }

    /// Adds `vector` unless it is in the span, and says whether it did.
    pub fn insert(&mut self, vector: &[u64]) -> bool {
        if vector.iter().all(|&c| c == 0) {
            return false;
        }
        let (prime, (mut vector, mut coordinates)) = (self.prime, self.eliminate(vector));
        let Some(pivot) = vector.iter().position(|&c| c != 0) else { return false };
        let scale = prime.inv(&vector[pivot]).expect("p is prime");
        coordinates.iter_mut().for_each(|c| *c = prime.neg(c));
        coordinates.push(1);
        vector.iter_mut().chain(&mut coordinates).for_each(|c| *c = prime.mul(c, &scale));
        self.rows.push(Row { pivot, vector, coordinates });
        true
    }
}
