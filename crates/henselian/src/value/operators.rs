//! The operators on elements and polynomials.
//!
//! Each gives a `Result`, and takes one as an operand, so that a whole expression needs a single `?`. No operator
//! takes an owned `Element` on its left: `a.add(&b)` would then no longer mean the method `Element::add`.

use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use super::element::Element;
use super::field::Field;
use super::number::Number;
use super::polynomial::Polynomial;
use super::ratio::Ratio;
use crate::Result;

/// Either side of an operator.
trait Operand {
    fn field(&self) -> Option<&Field>;
    /// As a polynomial. A number becomes one over `field`.
    fn read(self, field: &Field) -> Result<Polynomial>;
}

macro_rules! operands {
    ($($type:ty: $value:ident => $polynomial:expr;)*) => {$(
        impl Operand for $type {
            fn field(&self) -> Option<&Field> {
                let $value = self;
                Some(&$polynomial.field)
            }

            fn read(self, _: &Field) -> Result<Polynomial> {
                let $value = &self;
                Ok(Polynomial::clone($polynomial))
            }
        }
    )*};
}

operands! {
    Polynomial: f => f;
    &Polynomial: f => f;
    Element: a => &a.0;
    &Element: a => &a.0;
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl Operand for $type {
            fn field(&self) -> Option<&Field> {
                None
            }

            fn read(self, field: &Field) -> Result<Polynomial> {
                Ok(field.element_from(self)?.0)
            }
        }
    )*};
}

numbers!(i64, &Number, &Ratio);

type Operation = fn(&Polynomial, &Polynomial) -> Result<Polynomial>;

fn apply(operation: Operation, left: impl Operand, right: impl Operand) -> Result<Polynomial> {
    let field = left.field().or(right.field()).expect("one operand is not a number").clone();
    operation(&left.read(&field)?, &right.read(&field)?)
}

fn polynomial(f: Polynomial) -> Polynomial {
    f
}

/// For each pair of types, the operators with `$wrap` of a polynomial as their value. A `Result` is marked by `?`.
macro_rules! operators {
    ($traits:tt $output:ty, $wrap:expr; $($pairs:tt)*) => {$(
        operators!(@pair $traits $output, $wrap, $pairs);
    )*};
    (@pair [$($trait:ident $method:ident $operation:ident),*] $output:ty, $wrap:expr, $pair:tt) => {$(
        operators!(@one $trait $method $operation $output, $wrap, $pair);
    )*};
    (@one $trait:ident $method:ident $operation:ident $output:ty, $wrap:expr, [? $left:ty, $right:ty]) => {
        impl $trait<$right> for Result<$left> {
            type Output = Result<$output>;

            fn $method(self, other: $right) -> Self::Output {
                apply(Polynomial::$operation, self?, other).map($wrap)
            }
        }
    };
    (@one $trait:ident $method:ident $operation:ident $output:ty, $wrap:expr, [$left:ty, ? $right:ty]) => {
        impl $trait<Result<$right>> for $left {
            type Output = Result<$output>;

            fn $method(self, other: Result<$right>) -> Self::Output {
                apply(Polynomial::$operation, self, other?).map($wrap)
            }
        }
    };
    (@one $trait:ident $method:ident $operation:ident $output:ty, $wrap:expr, [$left:ty, $right:ty]) => {
        impl $trait<$right> for $left {
            type Output = Result<$output>;

            fn $method(self, other: $right) -> Self::Output {
                apply(Polynomial::$operation, self, other).map($wrap)
            }
        }
    };
}

operators! {
    [Add add sum, Sub sub difference, Mul mul product, Div div quotient] Element, Element;
    [&Element, &Element] [&Element, Element] [&Element, ? Element] [? Element, &Element] [? Element, Element]
    [&Element, i64] [&Element, &Number] [&Element, &Ratio] [i64, &Element] [i64, Element]
}

operators! {
    [Add add sum, Sub sub difference, Mul mul product, Div div quotient, Rem rem remainder] Polynomial, polynomial;
    [&Polynomial, &Polynomial] [&Polynomial, Polynomial] [&Polynomial, ? Polynomial]
    [Polynomial, &Polynomial] [Polynomial, Polynomial] [Polynomial, ? Polynomial]
    [? Polynomial, &Polynomial] [? Polynomial, Polynomial] [? Polynomial, &Element]
    [&Polynomial, &Element] [Polynomial, &Element] [&Element, &Polynomial] [&Element, Polynomial]
    [&Polynomial, i64] [Polynomial, i64] [i64, &Polynomial] [i64, Polynomial]
    [&Polynomial, &Number] [Polynomial, &Number] [&Polynomial, &Ratio] [Polynomial, &Ratio]
}

impl Neg for &Element {
    type Output = Result<Element>;

    fn neg(self) -> Self::Output {
        self.0.negative().map(Element)
    }
}

impl Neg for &Polynomial {
    type Output = Result<Polynomial>;

    fn neg(self) -> Self::Output {
        self.negative()
    }
}

impl Neg for Polynomial {
    type Output = Result<Polynomial>;

    fn neg(self) -> Self::Output {
        self.negative()
    }
}
