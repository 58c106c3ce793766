//! The hash of invariants. The table depends on it, so it is the same on every platform and in every release.

/// Hashes an ordered pair, by the finalizer of SplitMix64.
#[inline]
pub(super) fn pair(a: u64, b: u64) -> u64 {
    let mut x = a.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(b).wrapping_add(0x632b_e59b_d9b4_e019);
    x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 31
}

/// Hashes a multiset of hashes.
#[inline]
pub(super) fn multiset(hashes: impl IntoIterator<Item = u64>) -> u64 {
    hashes.into_iter().fold(0, u64::wrapping_add)
}

/// The part of a hash that the table keeps.
pub(super) fn shorten(hash: u64) -> u32 {
    (hash >> 32) as u32
}
