//! The table of hashes and names, which `scripts/group-table` writes.
//!
//! A line `=n count` opens the section of the degree n, which has `count` transitive groups. Its lines are
//! `hash k order primes fixed cyclic blocks abelian name` for a [`Candidate`] nTk, and a bare `hash` for one that
//! several groups share, among them a candidate. The section `=small` has lines `hash name`, and `=aliases` has
//! `alias=name`. Hashes and masks are hexadecimal, and a name may be missing.

use std::sync::OnceLock;

use super::transitive::MAX_DEGREE;

const TEXT: &str = include_str!("table.txt");

/// The primes that have a bit in a mask. The last stands for all larger ones too, which divide no order.
pub const PRIMES: [u64; 10] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];

/// A transitive group that may be the Galois group of a local field.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Candidate {
    pub(super) number: u32,
    pub(super) order: u64,
    pub(super) primes: u16,
    /// The points that a stabilizer fixes.
    pub(super) fixed: u8,
    /// The exponent of G/HG′, for a stabilizer H.
    pub(super) cyclic: u8,
    /// The bit b − 2 is set if a proper block has b > 1 points.
    pub(super) blocks: u16,
    /// The orders of the primary cyclic factors of G/G′, between commas; `1` if there is none.
    pub(super) abelian: &'static str,
    pub(super) name: Option<&'static str>,
}

/// What the table says of one degree.
pub(super) struct Degree {
    /// The number of all transitive groups.
    pub(super) count: u32,
    /// By rising hash. `None` calls for the next hash.
    hashes: Vec<(u32, Option<Candidate>)>,
}

impl Degree {
    pub(super) fn get(degree: usize) -> Option<&'static Degree> {
        static DEGREES: [OnceLock<Degree>; MAX_DEGREE] = [const { OnceLock::new() }; MAX_DEGREE];
        let cell = DEGREES.get(degree.checked_sub(1)?)?;
        Some(cell.get_or_init(|| Degree::read(degree).expect("the table is well formed")))
    }

    fn read(degree: usize) -> Option<Degree> {
        let mut lines = section(&degree.to_string());
        let count = lines.next()?.trim().parse().ok()?;
        let entry = |line: &'static str| {
            let mut words = line.splitn(9, ' ');
            let hash = u32::from_str_radix(words.next()?, 16).ok()?;
            let Some(number) = words.next() else { return Some((hash, None)) };
            let (number, order) = (number.parse().ok()?, words.next()?.parse().ok()?);
            let primes = u16::from_str_radix(words.next()?, 16).ok()?;
            let (fixed, cyclic) = (words.next()?.parse().ok()?, words.next()?.parse().ok()?);
            let blocks = u16::from_str_radix(words.next()?, 16).ok()?;
            let (abelian, name) = (words.next()?, words.next());
            Some((hash, Some(Candidate { number, order, primes, fixed, cyclic, blocks, abelian, name })))
        };
        let mut hashes: Vec<_> = lines.map(entry).collect::<Option<_>>()?;
        hashes.sort_unstable_by_key(|entry| entry.0);
        Some(Degree { count, hashes })
    }

    pub(super) fn find(&self, hash: u32) -> Option<&Option<Candidate>> {
        Some(&self.hashes[self.hashes.binary_search_by_key(&hash, |entry| entry.0).ok()?].1)
    }

    pub(super) fn candidates(&self) -> impl Iterator<Item = &Candidate> {
        self.hashes.iter().filter_map(|(_, candidate)| candidate.as_ref())
    }
}

/// The hashes and names of the small groups that have a name and are not abelian.
pub(super) fn small_groups() -> impl Iterator<Item = (u32, &'static str)> {
    let pairs = section("small").filter_map(|line| line.split_once(' '));
    pairs.filter_map(|(hash, name)| Some((u32::from_str_radix(hash, 16).ok()?, name)))
}

/// Other names, each with the usual one.
pub(super) fn aliases() -> impl Iterator<Item = (&'static str, &'static str)> {
    section("aliases").filter_map(|line| line.split_once('='))
}

/// The rest of a section's first line, and its other lines.
fn section(title: &str) -> std::str::Lines<'static> {
    static SECTIONS: OnceLock<Vec<&str>> = OnceLock::new();
    let sections = SECTIONS.get_or_init(|| TEXT.split("\n=").collect());
    let mut rests = sections.iter().filter_map(|section| section.strip_prefix(title));
    rests.find(|rest| rest.starts_with(char::is_whitespace)).unwrap_or("").lines()
}
