//! A polynomial as the list of its coefficients.

use std::mem::{ManuallyDrop, needs_drop, take};

use crate::memory;

/// The coefficients of a polynomial from the constant term up, with no zero at the top.
#[derive(PartialEq, Eq, Hash)]
pub struct Poly<E>(pub(super) ManuallyDrop<Vec<E>>);

impl<E> Poly<E> {
    pub(super) const fn new(coeffs: Vec<E>) -> Self {
        Poly(ManuallyDrop::new(coeffs))
    }

    /// The zero polynomial.
    pub const fn zero() -> Self {
        Poly::new(Vec::new())
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The coefficients from the constant term up.
    pub fn coeffs(&self) -> &[E] {
        &self.0
    }

    /// The coefficients from the constant term up.
    pub fn into_coeffs(self) -> Vec<E> {
        take(&mut ManuallyDrop::new(self).0)
    }

    /// The same polynomial in another representation. Only zero may have the `image` zero.
    pub fn convert<T>(&self, image: impl FnMut(&E) -> T) -> Poly<T> {
        Poly::new(images(&self.0, image))
    }

    /// The leading coefficient, unless this is the zero polynomial.
    pub fn leading(&self) -> Option<&E> {
        self.0.last()
    }
}

impl<E: Clone> Poly<E> {
    /// The quotient by x^places.
    pub fn shifted_down(&self, places: usize) -> Self {
        Poly::new(self.0.get(places..).unwrap_or_default().to_vec())
    }
}

impl<E: Clone> Clone for Poly<E> {
    #[inline(never)]
    fn clone(&self) -> Self {
        Poly(self.0.clone())
    }
}

/// One call frees nested lists. Left to itself, the compiler writes out their loops at every end of a scope.
impl<E> Drop for Poly<E> {
    #[inline]
    fn drop(&mut self) {
        #[inline(never)]
        fn free<E>(coeffs: &mut Vec<E>) {
            drop(take(coeffs));
        }
        if const { needs_drop::<E>() } { free(&mut self.0) } else { drop(take(&mut *self.0)) }
    }
}

impl<E: std::fmt::Debug> std::fmt::Debug for Poly<E> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_tuple("Poly").field(&self.coeffs()).finish()
    }
}

impl<E> Default for Poly<E> {
    fn default() -> Self {
        Poly::zero()
    }
}

/// By degree, then by coefficients from the top down.
impl<E: Ord> Ord for Poly<E> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl<E: Ord> PartialOrd for Poly<E> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// The image of each entry. An image that owns memory costs more than a call, so all maps to such a
/// type share one loop.
#[inline]
pub(crate) fn images<E, T>(list: &[E], mut image: impl FnMut(&E) -> T) -> Vec<T> {
    if const { needs_drop::<T>() } {
        owned_images(list, &mut image)
    } else {
        memory::list::<T>(list.len());
        list.iter().map(image).collect()
    }
}

/// A closure behind a trait object. With a single method, it adds less code than a `dyn FnMut`.
pub(super) trait Image<E, T> {
    fn of(&mut self, entry: &E) -> T;
}

impl<E, T, F: FnMut(&E) -> T> Image<E, T> for F {
    fn of(&mut self, entry: &E) -> T {
        self(entry)
    }
}

#[inline(never)]
fn owned_images<E, T>(list: &[E], image: &mut dyn Image<E, T>) -> Vec<T> {
    memory::list::<T>(list.len());
    let mut images = Vec::with_capacity(list.len());
    for entry in list {
        images.push(image.of(entry));
    }
    images
}

/// As [`images`], unless an entry has none.
#[inline(never)]
pub(super) fn try_images<E, T>(list: &[E], image: &mut dyn Image<E, Option<T>>) -> Option<Vec<T>> {
    let mut images = Vec::with_capacity(list.len());
    for entry in list {
        images.push(image.of(entry)?);
    }
    Some(images)
}
