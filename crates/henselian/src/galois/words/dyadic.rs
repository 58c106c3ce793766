//! Products in a truncation with p = 2. Its words are taken modulo a power of 2, so they can wrap round in the
//! narrowest integer type that holds them, and the compiler works on many at once.

use std::cell::RefCell;
use std::num::Wrapping;
use std::ops::{AddAssign, Mul};

use super::unramified::{Unramified, Words};

/// The outputs that are summed together, in registers.
const BLOCK: usize = 16;

pub(super) trait Dyadic {
    fn mul(&self, a: &[u64], b: &[u64]) -> Words;
    /// Π^k·a, for a k below the width.
    fn shift(&self, a: &[u64], k: usize) -> Words;
}

/// The products of the ring where Π^`width` is `top_power`, or 0. `None` where fast transforms do better.
pub(super) fn dyadic(
    scalars: &Unramified,
    width: usize,
    top_power: Option<&[u64]>,
) -> Option<Box<dyn Dyadic>> {
    match (scalars.p, scalars.digits, width * scalars.f()) {
        (2, ..=16, ..=768) => Some(Box::new(Lanes::<Wrapping<u16>>::new(scalars, width, top_power))),
        (2, ..=32, ..=256) => Some(Box::new(Lanes::<Wrapping<u32>>::new(scalars, width, top_power))),
        (2, _, ..=128) => Some(Box::new(Lanes::<Wrapping<u64>>::new(scalars, width, top_power))),
        _ => None,
    }
}

trait Lane: Copy + Default + AddAssign + Mul<Output = Self> {
    fn narrow(word: u64) -> Self;
    fn widen(self) -> u64;
}

macro_rules! lanes {
    ($($type:ty),*) => {$(
        impl Lane for Wrapping<$type> {
            fn narrow(word: u64) -> Self {
                Wrapping(word as $type)
            }

            fn widen(self) -> u64 {
                self.0.into()
            }
        }
    )*};
}

lanes!(u16, u32, u64);

#[inline(always)]
fn add_scaled<T: Lane>(sum: &mut [T], row: &[T], scalar: T) {
    sum.iter_mut().zip(row).for_each(|(sum, &c)| *sum += c * scalar);
}

struct Scratch<T> {
    left: Vec<T>,
    /// The planes of the right factor, with a block of zeros before and after each.
    right: Vec<T>,
    /// 2f − 1 planes of length `stride`.
    product: Vec<T>,
    /// Its terms past the width.
    high: Vec<T>,
}

struct Lanes<T> {
    f: usize,
    width: usize,
    stride: usize,
    mask: u64,
    z_power: Vec<(usize, T)>,
    /// For each block of an element, that block of each z^i·Π^j with e ≤ j < 2e − 1. It is empty for series.
    table: Vec<[T; BLOCK]>,
    scratch: RefCell<Scratch<T>>,
}

impl<T: Lane> Lanes<T> {
    fn new(scalars: &Unramified, width: usize, top_power: Option<&[u64]>) -> Self {
        let (f, zeros) = (scalars.f(), |len: usize| vec![T::default(); len]);
        let stride = if top_power.is_some() { 2 * width } else { width }.next_multiple_of(BLOCK);
        Lanes {
            f,
            width,
            stride,
            mask: scalars.words.modulus() - 1,
            z_power: scalars.top_power.iter().map(|&(i, c)| (i, T::narrow(c))).collect(),
            table: top_power.map_or_else(Vec::new, |top_power| Self::table(scalars, width, top_power)),
            scratch: RefCell::new(Scratch {
                left: zeros(f * width),
                right: zeros(f * (width + BLOCK) + BLOCK),
                product: zeros((2 * f - 1) * stride),
                high: zeros(f * (width - 1)),
            }),
        }
    }

    fn table(scalars: &Unramified, width: usize, top_power: &[u64]) -> Vec<[T; BLOCK]> {
        let (f, rows) = (scalars.f(), scalars.f() * (width - 1));
        let times_z = |a: &Words| Some(scalars.fold([&vec![0; width], &a[..]].concat(), width));
        let first = std::iter::successors(Some(top_power.to_vec()), times_z).take(f);
        let first: Vec<Vec<T>> = first.map(|row| row.into_iter().map(T::narrow).collect()).collect();
        let mut table = vec![[T::default(); BLOCK]; (f * width).div_ceil(BLOCK) * rows];
        let mut top = vec![T::default(); f];
        for (plane, mut row) in first.iter().cloned().enumerate() {
            for index in (plane * (width - 1)..).take(width - 1) {
                for (block, part) in row.chunks(BLOCK).enumerate() {
                    table[block * rows + index][..part.len()].copy_from_slice(part);
                }
                for (top, plane) in top.iter_mut().zip(row.chunks_mut(width)) {
                    *top = plane[width - 1];
                    plane.copy_within(..width - 1, 1);
                    plane[0] = T::default();
                }
                top.iter().zip(&first).for_each(|(&c, first)| add_scaled(&mut row, first, c));
            }
        }
        table
    }

    /// The class of the first f planes of the product.
    fn reduce(&self, scratch: &mut Scratch<T>) -> Words {
        let (width, mut words) = (self.width, Vec::with_capacity(self.f * self.width));
        let planes = scratch.product.chunks(self.stride).take(self.f);
        planes.clone().for_each(|plane| words.extend(plane[..width].iter().map(|c| c.widen())));
        if !self.table.is_empty() {
            for (high, plane) in scratch.high.chunks_mut(width - 1).zip(planes) {
                high.copy_from_slice(&plane[width..2 * width - 1]);
            }
            for (target, rows) in words.chunks_mut(BLOCK).zip(self.table.chunks(scratch.high.len())) {
                let mut sum = [T::default(); BLOCK];
                rows.iter().zip(&scratch.high).for_each(|(row, &c)| add_scaled(&mut sum, row, c));
                target.iter_mut().zip(sum).for_each(|(word, c)| *word = word.wrapping_add(c.widen()));
            }
        }
        words.iter_mut().for_each(|word| *word &= self.mask);
        words
    }
}

impl<T: Lane> Dyadic for Lanes<T> {
    fn mul(&self, a: &[u64], b: &[u64]) -> Words {
        let (&Lanes { f, width, stride, .. }, scratch) = (self, &mut *self.scratch.borrow_mut());
        scratch.left.iter_mut().zip(a).for_each(|(lane, &c)| *lane = T::narrow(c));
        for (lanes, plane) in scratch.right[BLOCK..].chunks_mut(width + BLOCK).zip(b.chunks(width)) {
            lanes.iter_mut().zip(plane).for_each(|(lane, &c)| *lane = T::narrow(c));
        }
        for (degree, plane) in scratch.product.chunks_mut(stride).enumerate() {
            for (start, target) in (0usize..).step_by(BLOCK).zip(plane.chunks_exact_mut(BLOCK)) {
                let (from, to) = ((start + 1).saturating_sub(width).min(width), width.min(start + BLOCK));
                let mut sum = [T::default(); BLOCK];
                for i in (degree + 1).saturating_sub(f)..f.min(degree + 1) {
                    let origin = (degree - i) * (width + BLOCK) + BLOCK + start;
                    let rows = scratch.right[origin + 1 - to..origin + BLOCK - from].windows(BLOCK);
                    for (row, &c) in rows.zip(scratch.left[i * width + from..i * width + to].iter().rev()) {
                        add_scaled(&mut sum, &row[..BLOCK], c);
                    }
                }
                target.copy_from_slice(&sum);
            }
        }
        for plane in (f..2 * f - 1).rev() {
            let (lower, top) = scratch.product.split_at_mut(plane * stride);
            for &(i, c) in &self.z_power {
                add_scaled(&mut lower[(plane - f + i) * stride..], &top[..stride], c);
            }
        }
        self.reduce(scratch)
    }

    fn shift(&self, a: &[u64], k: usize) -> Words {
        let scratch = &mut *self.scratch.borrow_mut();
        for (lanes, plane) in scratch.product.chunks_mut(self.stride).zip(a.chunks(self.width)) {
            lanes.fill(T::default());
            lanes[k..].iter_mut().zip(plane).for_each(|(lane, &c)| *lane = T::narrow(c));
        }
        self.reduce(scratch)
    }
}
