//! The residue field of U, with an element packed in a word, and additive polynomials over it.

/// Coordinates over F_p, in fields of bits. The order of the words is the order of digits.
pub(super) type Digit = u64;

/// F_q, by the multiplication table of a basis that starts with 1.
#[derive(Clone, Debug)]
pub(super) struct Digits {
    pub p: u64,
    pub degree: usize,
    width: usize,
    /// Coordinate l of the product of the basis elements i and j, with j running fastest and l slowest.
    table: Vec<u64>,
}

impl Digits {
    /// Whether the elements of this field fit a word.
    pub fn fit(p: u64, degree: usize) -> bool {
        degree * Self::width(p) <= Digit::BITS as usize
    }

    fn width(p: u64) -> usize {
        (p - 1).ilog2() as usize + 1
    }

    pub fn new(p: u64, degree: usize, product: impl Fn(usize, usize, usize) -> u64) -> Self {
        let table =
            (0..degree.pow(3)).map(|n| product(n / degree % degree, n % degree, n / degree / degree) % p);
        Digits { p, degree, width: Self::width(p), table: table.collect() }
    }

    pub fn coordinate(&self, a: Digit, i: usize) -> u64 {
        a >> (self.width * i) & ((1 << self.width) - 1)
    }

    /// The digit with these coordinates, taken modulo p.
    pub fn pack(&self, coordinate: impl Fn(usize) -> u64) -> Digit {
        (0..self.degree).fold(0, |digit, i| digit | (coordinate(i) % self.p) << (self.width * i))
    }

    pub fn basis(&self, i: usize) -> Digit {
        1 << (self.width * i)
    }

    /// a + scalar·b.
    pub fn add_scaled(&self, a: Digit, b: Digit, scalar: u64) -> Digit {
        self.pack(|i| self.coordinate(a, i) + scalar * self.coordinate(b, i))
    }

    pub fn sub(&self, a: Digit, b: Digit) -> Digit {
        self.add_scaled(a, b, self.p - 1)
    }

    pub fn mul(&self, a: Digit, b: Digit) -> Digit {
        if a <= 1 || b <= 1 {
            return a * b;
        }
        self.pack(|l| {
            let rows = self.table[l * self.degree * self.degree..].chunks(self.degree).take(self.degree);
            let row =
                |row: &[u64]| row.iter().enumerate().map(|(j, c)| c * self.coordinate(b, j)).sum::<u64>();
            rows.enumerate().map(|(i, entries)| self.coordinate(a, i) * row(entries)).sum()
        })
    }

    pub fn pow(&self, a: Digit, exponent: u64) -> Digit {
        match exponent {
            _ if a == 1 => 1,
            0 => 1,
            1 => a,
            _ => self.mul(self.pow(self.mul(a, a), exponent / 2), self.pow(a, exponent % 2)),
        }
    }

    /// The next digit after `a` whose coordinates are 0 at the bits of `fixed`.
    pub fn next(&self, mut a: Digit, fixed: u64) -> Option<Digit> {
        for i in (0..self.degree).filter(|i| fixed >> i & 1 == 0) {
            if self.coordinate(a, i) + 1 < self.p {
                return Some(a + self.basis(i));
            }
            a -= self.coordinate(a, i) * self.basis(i);
        }
        None
    }
}

/// An additive map S of F_q, in echelon form.
#[derive(Debug)]
pub(super) struct Additive {
    /// From the highest pivot down: the pivot, an image that has 1 there and 0 above, and its preimage.
    rows: Vec<(usize, Digit, Digit)>,
    /// All the elements of the kernel, with 0 first.
    pub kernel: Vec<Digit>,
}

impl Additive {
    /// The map with these images of the basis.
    pub fn new(digits: &Digits, image: impl Fn(usize) -> Digit) -> Self {
        let mut map = Additive { rows: Vec::new(), kernel: vec![0] };
        for i in 0..digits.degree {
            let (rest, preimage) = map.reduce(digits, image(i));
            let preimage = digits.sub(digits.basis(i), preimage);
            let Some(pivot) = (0..digits.degree).rfind(|&j| digits.coordinate(rest, j) != 0) else {
                let multiples = (0..digits.p)
                    .flat_map(|c| map.kernel.iter().map(move |&a| digits.add_scaled(a, preimage, c)));
                map.kernel = multiples.collect();
                continue;
            };
            let inverse = digits.pow(digits.coordinate(rest, pivot), digits.p - 2);
            let place = map.rows.partition_point(|row| row.0 > pivot);
            map.rows.insert(
                place,
                (pivot, digits.add_scaled(0, rest, inverse), digits.add_scaled(0, preimage, inverse)),
            );
        }
        map
    }

    /// The least d, and an η, with `target` = d + S(η).
    pub fn reduce(&self, digits: &Digits, target: Digit) -> (Digit, Digit) {
        self.rows.iter().fold((target, 0), |(rest, eta), &(pivot, image, preimage)| {
            match digits.coordinate(rest, pivot) {
                0 => (rest, eta),
                c => (digits.add_scaled(rest, image, digits.p - c), digits.add_scaled(eta, preimage, c)),
            }
        })
    }

    /// The coordinates that are 0 in every such d, as bits.
    pub fn pivots(&self) -> u64 {
        self.rows.iter().map(|row| 1 << row.0).sum()
    }
}
