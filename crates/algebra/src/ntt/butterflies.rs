//! The transform modulo one prime p, whole and truncated.
//!
//! Block j of length 2m holds a polynomial modulo x^2m − w_j². A layer of butterflies splits it
//! into its remainders modulo x^m − w_j and x^m + w_j, which are blocks 2j and 2j + 1. The inverse
//! joins them again, and so multiplies by the length. The order of the values depends on the number
//! of lanes, but only within runs of [`GRAIN`].
//!
//! Between passes every entry has size below 2p; each pass reduces just enough to keep that true,
//! by the bound in [`Modulo`]. Truncation follows van der Hoeven.

use super::primes::{Roots, prime};
use crate::simd::{Modulo, Simd, enter};

/// Every length is a multiple of this.
pub(super) const GRAIN: usize = 64;

/// A block up to this length stays in the first-level cache, and is transformed layer by layer.
const LEAF: usize = 1024;

/// The pairs of vectors that go through the layers within a vector side by side.
const PAIRS: usize = 4;

/// The transform modulo one prime.
#[derive(Clone, Copy)]
pub(super) struct Butterflies<S: Simd> {
    pub(super) p: Modulo<S>,
    /// 1/2 modulo p.
    half: f64,
    forward: &'static [u64],
    inverse: &'static [u64],
}

/// Runs over the two halves of a block, replacing the vectors `$x` and `$y` by a pair.
macro_rules! each_pair {
    ($simd:expr, $low:expr, $high:expr, |$x:ident, $y:ident| $pair:expr) => {
        for (low, high) in $low.chunks_exact_mut(S::LANES).zip($high.chunks_exact_mut(S::LANES)) {
            let ($x, $y) = ($simd.load(low), $simd.load(high));
            let [x, y] = $pair;
            $simd.store(low, x);
            $simd.store(high, y);
        }
    };
}

fn halves(block: &mut [u64]) -> (&mut [u64], &mut [u64]) {
    block.split_at_mut(block.len() / 2)
}

impl<S: Simd> Butterflies<S> {
    /// For prime `index`, and blocks within a transform of `size` points.
    #[inline(always)]
    pub(super) fn new(simd: S, index: usize, size: usize) -> Self {
        let (roots, p) = (Roots::get(index, size), prime(index));
        Butterflies {
            p: Modulo::new(simd, p),
            half: -((p / 2) as f64),
            forward: &roots.forward,
            inverse: &roots.inverse,
        }
    }

    #[inline(always)]
    fn root<const INVERSE: bool>(self, j: usize) -> S::Vector {
        self.p.simd.splat(f64::from_bits(if INVERSE { self.inverse[j] } else { self.forward[j] }))
    }

    #[inline(always)]
    fn split(self, x: S::Vector, y: S::Vector, root: S::Vector) -> [S::Vector; 2] {
        let y = self.p.mul(y, root);
        [self.p.simd.add(x, y), self.p.simd.sub(x, y)]
    }

    #[inline(always)]
    fn join(self, x: S::Vector, y: S::Vector, root: S::Vector) -> [S::Vector; 2] {
        [self.p.simd.add(x, y), self.p.mul(self.p.simd.sub(x, y), root)]
    }

    #[inline(always)]
    fn one_layer<const INVERSE: bool>(self, block: &mut [u64], j: usize) {
        let (root, (low, high)) = (self.root::<INVERSE>(j), halves(block));
        each_pair!(self.p.simd, low, high, |x, y| if INVERSE {
            let [x, y] = self.join(x, y, root);
            [self.p.reduce(x), y]
        } else {
            self.split(self.p.reduce(x), y, root)
        });
    }

    #[inline(always)]
    fn two_layers<const INVERSE: bool>(self, block: &mut [u64], j: usize) {
        let s = self.p.simd;
        let outer = self.root::<INVERSE>(j);
        let (left, right) = (self.root::<INVERSE>(2 * j), self.root::<INVERSE>(2 * j + 1));
        let (low, high) = halves(block);
        let ((q0, q1), (q2, q3)) = (halves(low), halves(high));
        let low = q0.chunks_exact_mut(S::LANES).zip(q1.chunks_exact_mut(S::LANES));
        let high = q2.chunks_exact_mut(S::LANES).zip(q3.chunks_exact_mut(S::LANES));
        for ((q0, q1), (q2, q3)) in low.zip(high) {
            let [mut a, mut b, mut c, mut d] = [s.load(q0), s.load(q1), s.load(q2), s.load(q3)];
            if INVERSE {
                ([a, b], [c, d]) = (self.join(a, b, left), self.join(c, d, right));
                ([a, c], [b, d]) = (self.join(a, c, outer), self.join(b, d, outer));
                a = self.p.reduce(a);
            } else {
                a = self.p.reduce(a);
                ([a, c], [b, d]) = (self.split(a, c, outer), self.split(b, d, outer));
                ([a, b], [c, d]) = (self.split(a, b, left), self.split(c, d, right));
            }
            s.store(q0, a);
            s.store(q1, b);
            s.store(q2, c);
            s.store(q3, d);
        }
    }

    /// One layer within vectors. Zipping two vectors lines up the halves of their `blocks` blocks,
    /// whose roots are consecutive in the table. `first` is the index of the first pair.
    #[inline(always)]
    fn lane_layer<const INVERSE: bool>(
        self,
        pairs: &mut [[S::Vector; 2]; PAIRS],
        first: usize,
        blocks: usize,
    ) {
        if blocks > S::LANES {
            return;
        }
        let (s, reduces) = (self.p.simd, blocks == S::LANES / 2);
        let roots = &(if INVERSE { self.inverse } else { self.forward })[first * blocks..][..PAIRS * blocks];
        for (pair, roots) in pairs.iter_mut().zip(roots.chunks_exact(blocks)) {
            let root = s.load_repeating(roots, blocks);
            *pair = if INVERSE {
                let [x, y] = self.join(pair[0], pair[1], root);
                s.unzip(if reduces { self.p.reduce(x) } else { x }, y)
            } else {
                let [x, y] = s.zip(pair[0], pair[1]);
                self.split(if reduces { self.p.reduce(x) } else { x }, y, root)
            };
        }
    }

    /// All the layers within vectors.
    #[inline(always)]
    fn lane_layers<const INVERSE: bool>(self, block: &mut [u64], j: usize) {
        let (s, count) = (self.p.simd, block.len() / (2 * S::LANES));
        for (i, run) in block.chunks_exact_mut(2 * PAIRS * S::LANES).enumerate() {
            let mut pairs = [[s.splat(0.0); 2]; PAIRS];
            for (x, slot) in pairs.as_flattened_mut().iter_mut().zip(run.chunks_exact(S::LANES)) {
                *x = s.load(slot);
            }
            let first = j * count + i * PAIRS;
            self.lane_layer::<INVERSE>(&mut pairs, first, if INVERSE { 8 } else { 2 });
            self.lane_layer::<INVERSE>(&mut pairs, first, 4);
            self.lane_layer::<INVERSE>(&mut pairs, first, if INVERSE { 2 } else { 8 });
            for (x, slot) in pairs.as_flattened().iter().zip(run.chunks_exact_mut(S::LANES)) {
                s.store(slot, *x);
            }
        }
    }

    /// The layers across vectors, in a block that fits the cache.
    #[inline(always)]
    fn vector_layers<const INVERSE: bool>(self, block: &mut [u64], j: usize) {
        let layers = (block.len() / S::LANES).ilog2();
        let (odd, passes) = (layers % 2 == 1, layers / 2);
        if odd && !INVERSE {
            self.one_layer::<false>(block, j);
        }
        for pass in 0..passes {
            let level = if INVERSE { pass + 1 } else { passes - pass };
            let first = j << (layers - 2 * level);
            // The short blocks get loops of their own, which the compiler unrolls.
            match level {
                1 => self.pass::<INVERSE>(block, first, 4 * S::LANES),
                2 => self.pass::<INVERSE>(block, first, 16 * S::LANES),
                _ => self.pass::<INVERSE>(block, first, S::LANES << (2 * level)),
            }
        }
        if odd && INVERSE {
            self.one_layer::<true>(block, j);
        }
    }

    #[inline(always)]
    fn pass<const INVERSE: bool>(self, blocks: &mut [u64], first: usize, len: usize) {
        for (i, block) in blocks.chunks_exact_mut(len).enumerate() {
            self.two_layers::<INVERSE>(block, first + i);
        }
    }

    /// The whole transform of block `j`, or its inverse.
    fn whole<const INVERSE: bool>(&self, block: &mut [u64], j: usize) {
        enter!(self.p.simd, {
            let leaf = block.len() <= LEAF;
            if !INVERSE {
                if leaf { self.vector_layers::<false>(block, j) } else { self.two_layers::<false>(block, j) }
            }
            if leaf {
                self.lane_layers::<INVERSE>(block, j);
            } else {
                for (i, quarter) in block.chunks_exact_mut(block.len() / 4).enumerate() {
                    self.whole::<INVERSE>(quarter, 4 * j + i);
                }
            }
            if INVERSE {
                if leaf { self.vector_layers::<true>(block, j) } else { self.two_layers::<true>(block, j) }
            }
        })
    }

    /// Replaces the coefficients in block `j` by its first `points` values.
    pub(super) fn evaluate(&self, block: &mut [u64], j: usize, points: usize) {
        if points >= block.len() {
            return self.whole::<false>(block, j);
        }
        enter!(self.p.simd, self.one_layer::<false>(block, j));
        let (low, high) = halves(block);
        self.evaluate(low, 2 * j, points);
        if points > low.len() {
            self.evaluate(high, 2 * j + 1, points - low.len());
        }
    }

    /// Finds the coefficients of block `j`, times its length, from its first `points` values (of
    /// size at most 5p/4), followed by the remaining coefficients, likewise scaled.
    pub(super) fn interpolate(&self, block: &mut [u64], j: usize, points: usize) {
        if points == block.len() {
            return self.whole::<true>(block, j);
        } else if points == 0 {
            return;
        }
        enter!(self.p.simd, {
            let (p, s, root) = (self.p, self.p.simd, self.root::<false>(j));
            let (low, high) = halves(block);
            if let Some(rest) = points.checked_sub(low.len()) {
                self.whole::<true>(low, 2 * j);
                each_pair!(s, low[rest..], high[rest..], |x, y| [x, p.reduce(s.sub(x, p.mul(y, root)))]);
                self.interpolate(high, 2 * j + 1, rest);
                self.one_layer::<true>(block, j);
            } else {
                let half = s.splat(self.half);
                each_pair!(s, low[points..], high[points..], |x, y| [
                    p.mul(s.add(x, p.mul(y, root)), half),
                    y
                ]);
                self.interpolate(low, 2 * j, points);
                each_pair!(s, low, high, |x, y| [p.reduce(s.sub(s.add(x, x), p.mul(y, root))), y]);
            }
        })
    }
}
