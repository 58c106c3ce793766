//! Products in a truncation with p = 2. Its words are taken modulo a power of 2, so they can wrap round in the
//! narrowest integer type that holds them, many to a vector.

use std::cell::RefCell;

use henselian_algebra::wrapping::{BLOCK, Lane};

use super::unramified::{Unramified, Words};

/// The terms of a product that are summed together. Longer strips would spend more on the zeros around a factor.
const STRIP: usize = 4 * BLOCK;

pub(super) type Map = Box<dyn Fn(&[u64]) -> Words>;

pub(super) trait Dyadic {
    fn mul(&self, a: &[u64], b: &[u64]) -> Words;
    /// Π^k·a, for a k below the width.
    fn shift(&self, a: &[u64], k: usize) -> Words;
    /// The linear map that takes z^i·x^j to z^i·`images`\[j\].
    fn map(&self, images: &[Words]) -> Map;
}

/// The products of the ring where Π^`width` is `top_power`, or 0. `None` where fast transforms do better.
pub(super) fn dyadic(
    scalars: &Unramified,
    width: usize,
    top_power: Option<&[u64]>,
) -> Option<Box<dyn Dyadic>> {
    match (scalars.p, scalars.digits, width * scalars.f()) {
        (2, ..=16, ..=1536) => Some(Box::new(Lanes::<u16>::new(scalars, width, top_power))),
        (2, ..=32, ..=768) => Some(Box::new(Lanes::<u32>::new(scalars, width, top_power))),
        (2, _, ..=128) => Some(Box::new(Lanes::<u64>::new(scalars, width, top_power))),
        _ => None,
    }
}

fn narrow<T: Lane>(lanes: &mut [T], words: &[u64]) {
    lanes.iter_mut().zip(words).for_each(|(lane, &c)| *lane = T::narrow(c));
}

fn zeros<T: Lane>(len: usize) -> Vec<T> {
    vec![T::default(); len]
}

/// The shape of an element, and the relation of z.
#[derive(Clone)]
struct Planes<T> {
    f: usize,
    width: usize,
    mask: u64,
    z_power: Vec<(usize, T)>,
}

impl<T: Lane> Planes<T> {
    /// The length of an element, in whole blocks.
    fn padded(&self) -> usize {
        (self.f * self.width).next_multiple_of(BLOCK)
    }

    fn words(&self, element: &[T]) -> Words {
        element[..self.f * self.width].iter().map(|c| c.widen() & self.mask).collect()
    }

    /// Appends z·a to `rows`, where a starts at `start` in them.
    fn push_times_z(&self, rows: &mut Vec<T>, start: usize) {
        let (width, top, end) = (self.width, start + (self.f - 1) * self.width, rows.len());
        rows.resize(end + self.padded(), T::default());
        rows.copy_within(start..top, end + width);
        let (old, new) = rows.split_at_mut(end);
        for &(i, scalar) in &self.z_power {
            for (target, c) in new[i * width..].iter_mut().zip(&old[top..top + width]) {
                *target = T::narrow(c.widen().wrapping_mul(scalar.widen()).wrapping_add(target.widen()));
            }
        }
    }

    /// Follows some padded rows by their products with z, z², ….
    fn with_multiples(&self, mut rows: Vec<T>) -> Vec<T> {
        let starts = (0..rows.len() * (self.f - 1)).step_by(self.padded());
        rows.reserve(rows.len() * (self.f - 1));
        starts.for_each(|start| self.push_times_z(&mut rows, start));
        rows
    }

    fn rows(&self, elements: &[Words]) -> Vec<T> {
        let mut rows = zeros(elements.len() * self.padded());
        rows.chunks_mut(self.padded()).zip(elements).for_each(|(row, words)| narrow(row, words));
        self.with_multiples(rows)
    }

    /// Each z^i·Π^j with e ≤ j < 2e − 1, where Π^e is `top_power`.
    fn high_powers(&self, top_power: &[u64]) -> Vec<T> {
        let (width, len, first) = (self.width, self.padded(), self.rows(&[top_power.to_vec()]));
        let (mut rows, mut row, mut top) = (Vec::new(), first[..len].to_vec(), zeros(self.f));
        for _ in 1..width {
            rows.extend_from_slice(&row);
            for (top, plane) in top.iter_mut().zip(row.chunks_mut(width)) {
                *top = plane[width - 1];
                plane.copy_within(..width - 1, 1);
                plane[0] = T::default();
            }
            T::add_rows(&mut row, &first, len, &top);
        }
        self.with_multiples(rows)
    }
}

struct Scratch<T> {
    /// The left factor, reversed.
    left: Vec<T>,
    /// The planes of the right factor, with a strip of zeros before and after each.
    right: Vec<T>,
    /// 2f − 1 planes of length `stride`.
    product: Vec<T>,
    result: Vec<T>,
}

struct Lanes<T> {
    planes: Planes<T>,
    stride: usize,
    /// As [`Planes::high_powers`]. It is empty for series.
    table: Vec<T>,
    scratch: RefCell<Scratch<T>>,
}

impl<T: Lane> Lanes<T> {
    fn new(scalars: &Unramified, width: usize, top_power: Option<&[u64]>) -> Self {
        let z_power = scalars.top_power.iter().map(|&(i, c)| (i, T::narrow(c))).collect();
        let (f, mask) = (scalars.f(), scalars.words.modulus() - 1);
        let planes = Planes { f, width, mask, z_power };
        let stride = if top_power.is_some() { 2 * width } else { width }.next_multiple_of(BLOCK);
        Lanes {
            stride,
            table: top_power.map_or_else(Vec::new, |top_power| planes.high_powers(top_power)),
            scratch: RefCell::new(Scratch {
                left: zeros(f * width),
                right: zeros(f * (width + STRIP) + STRIP),
                product: zeros((2 * f - 1) * stride),
                result: zeros(planes.padded()),
            }),
            planes,
        }
    }

    /// The class of the first f planes of the product, which have at most `excess` terms past the width.
    fn reduce(&self, Scratch { product, result, .. }: &mut Scratch<T>, excess: usize) -> Words {
        let (width, len) = (self.planes.width, result.len());
        for i in 0..self.planes.f {
            result[i * width..][..width].copy_from_slice(&product[i * self.stride..][..width]);
        }
        for i in (0..self.planes.f).filter(|_| !self.table.is_empty()) {
            let high = &product[i * self.stride + width..][..excess];
            T::add_rows(result, &self.table[i * (width - 1) * len..], len, high);
        }
        self.planes.words(result)
    }
}

impl<T: Lane + 'static> Dyadic for Lanes<T> {
    fn mul(&self, a: &[u64], b: &[u64]) -> Words {
        let (f, width, stride) = (self.planes.f, self.planes.width, self.stride);
        let scratch = &mut *self.scratch.borrow_mut();
        narrow(&mut scratch.left, a);
        scratch.left.reverse();
        for i in 0..f {
            narrow(&mut scratch.right[STRIP + i * (width + STRIP)..], &b[i * width..][..width]);
        }
        scratch.product.fill(T::default());
        for (i, j) in (0..f).flat_map(|i| (0..f).map(move |j| (i, j))) {
            let (end, origin) = ((f - i) * width, STRIP + j * (width + STRIP));
            for start in (0..stride).step_by(STRIP) {
                let sum = &mut scratch.product[(i + j) * stride + start..][..STRIP.min(stride - start)];
                let (from, to) = ((start + 1).saturating_sub(width).min(width), width.min(start + sum.len()));
                T::add_rows(
                    sum,
                    &scratch.right[origin + start + 1 - to..],
                    1,
                    &scratch.left[end - to..end - from],
                );
            }
        }
        for plane in (f..2 * f - 1).rev() {
            let (lower, top) = scratch.product.split_at_mut(plane * stride);
            for &(i, c) in &self.planes.z_power {
                T::add_rows(&mut lower[(plane - f + i) * stride..][..stride], top, 0, &[c]);
            }
        }
        self.reduce(scratch, width - 1)
    }

    fn shift(&self, a: &[u64], k: usize) -> Words {
        let (scratch, width) = (&mut *self.scratch.borrow_mut(), self.planes.width);
        for i in 0..self.planes.f {
            let lanes = &mut scratch.product[i * self.stride..][..self.stride];
            lanes[..k].fill(T::default());
            narrow(&mut lanes[k..], &a[i * width..][..width]);
        }
        self.reduce(scratch, k)
    }

    fn map(&self, images: &[Words]) -> Map {
        let (planes, rows) = (self.planes.clone(), self.planes.rows(images));
        Box::new(move |a| {
            let (mut sum, mut scalars) = (zeros(planes.padded()), zeros(a.len()));
            narrow(&mut scalars, a);
            T::add_rows(&mut sum, &rows, planes.padded(), &scalars);
            planes.words(&sum)
        })
    }
}
