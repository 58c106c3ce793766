//! What the algorithms ask of a permutation, so that they serve both long lists and arrays of bytes.

/// A permutation in some representation.
pub(crate) trait Element: Clone + PartialEq {
    fn identity(degree: usize) -> Self;

    fn image(&self, point: usize) -> usize;

    /// Follows this permutation by `other`.
    fn append(&mut self, other: &Self);

    fn inverted(&self) -> Self;

    /// The least point that is not fixed.
    fn first_moved(&self) -> Option<usize>;

    fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        product.append(other);
        product
    }

    /// by⁻¹·self·by.
    fn conjugate(&self, by: &Self) -> Self {
        let mut product = by.inverted();
        product.append(self);
        product.append(by);
        product
    }

    /// self⁻¹·other⁻¹·self·other.
    fn commutator(&self, other: &Self) -> Self {
        let mut product = other.times(self).inverted();
        product.append(self);
        product.append(other);
        product
    }

    /// The power by a positive exponent.
    fn power(&self, exponent: u64) -> Self {
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.times(&power);
            if exponent >> bit & 1 == 1 {
                power.append(self);
            }
        }
        power
    }
}

/// The orbits on `degree` points, each sorted, in the order of their least points.
pub(crate) fn orbits<E: Element>(degree: usize, generators: &[E]) -> Vec<Vec<usize>> {
    let mut seen = vec![false; degree];
    let mut orbits = Vec::new();
    for start in 0..degree {
        if std::mem::replace(&mut seen[start], true) {
            continue;
        }
        let mut orbit = vec![start];
        let mut next = 0;
        while let Some(&point) = orbit.get(next) {
            next += 1;
            let images = generators.iter().map(|g| g.image(point));
            orbit.extend(images.filter(|&image| !std::mem::replace(&mut seen[image], true)));
        }
        orbit.sort_unstable();
        orbits.push(orbit);
    }
    orbits
}
