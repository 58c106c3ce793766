//! What a kernel asks of an instruction set.

/// 2^52: adding it to a smaller natural number leaves that number in the low bits.
const WORD_OFFSET: f64 = (1u64 << 52) as f64;

/// An instruction set. Holding a value proves that the processor has it.
pub(crate) trait Simd: Copy {
    /// `LANES` doubles.
    type Vector: Copy;
    /// A power of two, at most 8.
    const LANES: usize;

    /// Runs `work` compiled for this instruction set. All that it calls must be inlined into it.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    fn splat(self, x: f64) -> Self::Vector;
    /// The first `LANES` places, bit for bit.
    fn load(self, source: &[u64]) -> Self::Vector;
    /// The first `period` places, repeated; `period` is a power of two from 2 to `LANES`.
    fn load_repeating(self, source: &[u64], period: usize) -> Self::Vector;
    fn store(self, target: &mut [u64], a: Self::Vector);

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// ab + c, rounded once or twice.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// c − ab, rounded once or twice.
    fn mul_sub_from(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// ab − cd exactly, for integers with |ab| < 2^102 and a result below 2^52 in size.
    fn cross(self, a: Self::Vector, b: Self::Vector, c: Self::Vector, d: Self::Vector) -> Self::Vector;
    /// a + b where a is negative, and a elsewhere.
    fn add_if_negative(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The exclusive or of the bits.
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low and the high 32 bits of each lane, as words.
    fn halves(self, a: Self::Vector) -> [Self::Vector; 2];
    /// a0 b0 a1 b1 …, across two vectors.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The inverse of [`Self::zip`].
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// Words below 2^52 as doubles.
    #[inline(always)]
    fn to_doubles(self, words: Self::Vector) -> Self::Vector {
        let offset = self.splat(WORD_OFFSET);
        self.sub(self.xor(words, offset), offset)
    }

    /// Natural numbers below 2^52 as words.
    #[inline(always)]
    fn to_words(self, doubles: Self::Vector) -> Self::Vector {
        let offset = self.splat(WORD_OFFSET);
        self.xor(self.add(doubles, offset), offset)
    }
}
