//! The splitting field of a polynomial, and its automorphisms.
