//! The primes above one prime of a global field, read from the OM types.
//!
//! The monic, integral and squarefree f defines the global algebra, with a root θ. Its irreducible
//! factors F_P over the completion stand for the primes P. No maximal order is needed to find them.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{IntoList, PolyOver, Ring, lists};

use crate::local::{
    Branch, DEFAULT_PRECISION, LocalField, LocalRing, Separation, Truncated, Type, ring_within_limits,
};
use crate::{Error, Result};

/// A polynomial in θ over π^k, and that k.
pub(crate) type Quotient<K> = (PolyOver<<K as LocalField>::Ring>, u64);

pub(crate) struct Splitting<'a, K: LocalField> {
    field: &'a K,
    f: &'a PolyOver<K::Exact>,
    separation: Separation<'a, K>,
    /// The block and the branch of each prime, by rising f and then e.
    primes: Vec<(usize, usize)>,
}

fn residue_degree<R: LocalRing>(ty: &Type<R>) -> usize {
    ty.degree() / ty.ramification() as usize
}

impl<'a, K: LocalField> Splitting<'a, K> {
    pub fn new(field: &'a K, f: &'a PolyOver<K::Exact>) -> Result<Self> {
        let separation = Separation::new(field, f, DEFAULT_PRECISION)?;
        let blocks = separation.blocks.iter().enumerate();
        let mut primes: Vec<_> =
            blocks.flat_list(|(i, block)| (0..block.branches.len()).map(move |j| (i, j)));
        lists::sort_by_key(&mut primes, |&(i, j)| {
            let ty = &separation.blocks[i].branches[j].ty;
            (residue_degree(ty), ty.ramification())
        });
        Ok(Splitting { field, f, separation, primes })
    }

    fn branch(&self, prime: usize) -> &Branch<K::Ring> {
        let (block, branch) = self.primes[prime];
        &self.separation.blocks[block].branches[branch]
    }

    /// The e and f of each prime.
    pub fn shapes(&self) -> Vec<(usize, usize)> {
        (0..self.primes.len())
            .map(|prime| &self.branch(prime).ty)
            .map(|ty| (ty.ramification() as usize, residue_degree(ty)))
            .list()
    }

    /// F_P to `digits` digits, and its ring.
    fn factor(&mut self, prime: usize, digits: u64) -> Result<(K::Ring, PolyOver<K::Ring>)> {
        let (block, branch) = self.primes[prime];
        let (ring, block) = self.separation.lift(block, digits)?;
        let ring = ring.at(digits);
        Ok((ring.clone(), ring.reduce_poly(&block.lifted[branch])))
    }

    /// The valuation at a prime of g(θ), which must not be 0.
    pub fn valuation(&mut self, prime: usize, g: &PolyOver<K::Exact>) -> Result<i64> {
        let (field, e) = (self.field, self.branch(prime).ty.ramification());
        let content = g.coeffs().iter().filter_map(|c| field.valuation(c)).min().unwrap_or(0);
        let mut digits = DEFAULT_PRECISION;
        loop {
            let (ring, factor) = self.factor(prime, digits)?;
            let rest =
                ring.polys().rem(&ring.polys().map(g, |c| field.approximate(&ring, c, -content)), &factor);
            match self.branch(prime).ty.value(&ring, &rest) {
                value if value < digits as i64 * e => return Ok(value + content * e),
                _ => digits *= 2,
            }
        }
    }

    /// An integral α for which the prime is (π, α).
    pub fn generator(&mut self, prime: usize) -> Result<Quotient<K>> {
        let (block, first_digit) = (&self.separation.blocks[self.primes[prime].0], self.field.ring());
        let (ty, e) = (&self.branch(prime).ty, self.branch(prime).ty.ramification());
        let residual = first_digit.polys().map(&block.residual, |c| first_digit.lift(c));
        if block.branches.len() == 1 && residual.degree() == ty.degree() {
            return Ok((if self.primes.len() == 1 { PolyOver::<K::Ring>::zero() } else { residual }, 0));
        }
        if block.branches.len() == 1
            && residual.degree() < ty.degree()
            && (e == 1 || ty.value(&first_digit.at(2), &residual) == 1)
        {
            return Ok((residual, 0));
        }
        self.separator(prime)
    }

    /// Such an α that is 1 modulo the other primes.
    ///
    /// With G = f/F_P, an element β = G·b is 1 modulo P and vanishes deeply at the other primes. So
    /// α = 1 − β will do, once another multiple of G has given it the valuation 1 where e > 1.
    pub fn separator(&mut self, prime: usize) -> Result<Quotient<K>> {
        let Branch { ty, cofactor, .. } = self.branch(prime);
        let (ty, cofactor, e) = (ty.clone(), *cofactor, ty.ramification());
        let (ring, factor) = self.factor(prime, ((ty.max_weight() + cofactor) / e) as u64 + 3)?;
        let (polys, residues) = (ring.polys(), ty.field(&ring));
        let others = polys.div(&polys.map(self.f, |c| self.field.approximate(&ring, c, 0)), &factor);
        let leading = ty.residue(&ring, &polys.rem(&others, &factor), cofactor);
        let (inverse, k) = ty.lift_fraction(
            &ring,
            &residues.inv(&leading).expect("G has the value of the cofactor"),
            -cofactor,
        );
        let mut alpha = polys.sub(&ring.shift_poly_up(&polys.one(), k), &polys.mul(&others, &inverse));
        if e > 1 && ty.value(&ring, &polys.rem(&alpha, &factor)) > k as i64 * e + 1 {
            let (uniformizer, own) = ty.lift_fraction(&ring, &residues.one(), 1 - cofactor);
            polys.add_assign(&mut alpha, &polys.mul(&others, &ring.shift_poly_up(&uniformizer, k - own)));
        }
        Ok((ring.at(k + 1).reduce_poly(&alpha), k))
    }

    /// The exponent of the index of O\[θ\] in the maximal order: the indices of the F_P, and their resultants.
    pub fn index(&self) -> u64 {
        let twice = |Branch { ty, cofactor, .. }: &Branch<_>| {
            residue_degree(ty) as i64 * (ty.max_weight() - ty.ramification() + 1 + cofactor)
        };
        (0..self.primes.len()).map(|prime| twice(self.branch(prime))).sum::<i64>() as u64 / 2
    }

    /// A basis of the maximal order at this prime, with monic numerators of degrees 0, 1, 2, ….
    ///
    /// This is Stainsby's MaxMin. Each numerator is a product of one [`Chain`] element for each prime,
    /// and the next one advances the first prime at which it is least divisible. The denominators must
    /// add up to the [`index`](Self::index), which proves the result.
    pub fn basis(&mut self) -> Result<Vec<Quotient<K>>> {
        let (count, degree) = (self.primes.len(), self.f.degree());
        let needs = (0..count)
            .map(|prime| self.branch(prime))
            .map(|branch| (branch.ty.max_weight() + branch.cofactor) / branch.ty.ramification());
        let ring =
            ring_within_limits(self.field.ring(), needs.max().unwrap_or(0) as u64 + 1, degree * degree / 4)?;
        let (polys, mut chains) = (ring.polys(), self.chains(&ring)?);
        let (mut values, mut numerator, mut basis) = (vec![0; count], polys.one(), Vec::new());
        loop {
            checkpoint();
            let least = (0..count)
                .min_by(|&a, &b| (values[a] * chains[b].e).cmp(&(values[b] * chains[a].e)))
                .expect("there is a prime");
            let k = (values[least] / chains[least].e) as u64;
            let reduced = if k == 0 {
                polys.monomial(ring.one(), basis.len())
            } else {
                ring.at(k).reduce_poly(&numerator)
            };
            basis.push((reduced, k));
            if basis.len() == degree || chains[least].is_complete() {
                break;
            }
            numerator = match chains[least].advance(&ring, &mut values) {
                Some(key) => polys.mul(&numerator, key),
                None => polys.product(&chains.iter().map(|chain| chain.current().clone()).list()),
            };
        }
        if basis.len() != degree || basis.iter().map(|(_, k)| k).sum::<u64>() != self.index() {
            return Err(Error::internal(
                "an integral basis does not have the index of its order; please report this bug",
            ));
        }
        Ok(basis)
    }

    /// The chains, in an order in which the primes of each cluster are consecutive.
    fn chains(&mut self, ring: &K::Ring) -> Result<Vec<Chain<K::Ring>>> {
        let count = self.primes.len();
        let factors: Vec<_> =
            (0..count).map(|prime| Ok(self.factor(prime, ring.precision())?.1)).collect::<Result<_>>()?;
        let value = |g: &PolyOver<K::Ring>, at: usize| {
            self.branch(at).ty.value(ring, &ring.polys().rem(g, &factors[at]))
        };
        let is_near = |a: usize, b: usize| self.primes[a].0 == self.primes[b].0;
        // The valuation of a resultant, over the two degrees, is an ultrametric.
        let mut order = (0..count).list();
        for done in 1..count {
            let last = order[done - 1];
            let closeness =
                |&other: &usize| if is_near(last, other) { value(&factors[other], last) } else { 0 };
            let scores = order[done..]
                .iter()
                .map(|other| (closeness(other), factors[*other].degree() as i64))
                .enumerate();
            let nearest = scores.max_by(|(_, a), (_, b)| (a.0 * b.1).cmp(&(b.0 * a.1))).map_or(0, |(i, _)| i);
            order.swap(done, done + nearest);
        }
        let chain = |&prime: &usize| {
            let ty = &self.branch(prime).ty;
            let link = |(poly, bound): (&PolyOver<K::Ring>, usize)| {
                let poly = ring.reduce_poly(poly);
                let near = order.iter().enumerate().filter(|(_, other)| is_near(prime, **other));
                Link {
                    values: near.map(|(place, &other)| (place, value(&poly, other))).list(),
                    poly,
                    bound,
                    exponent: 0,
                }
            };
            let links = ty.keys().chain([(&factors[prime], 2)]).map(link).list();
            Chain { e: ty.ramification(), links, monomials: vec![ring.polys().one()] }
        };
        Ok(order.iter().map(chain).list())
    }
}

/// A key of one prime, or its factor, as a digit of a counter.
struct Link<R: LocalRing> {
    poly: PolyOver<R>,
    /// Its values at the primes of its block, by their places. They are 0 or more elsewhere.
    values: Vec<(usize, i64)>,
    exponent: usize,
    bound: usize,
}

/// The monomials in the keys of one prime by rising degree, and then its factor.
struct Chain<R: LocalRing> {
    e: i64,
    links: Vec<Link<R>>,
    monomials: Vec<PolyOver<R>>,
}

impl<R: LocalRing> Chain<R> {
    fn current(&self) -> &PolyOver<R> {
        &self.monomials[self.monomials.len() - 1]
    }

    fn is_complete(&self) -> bool {
        self.links[self.links.len() - 1].exponent > 0
    }

    /// Moves on by one degree, and updates the `values`. Gives the key, if that only multiplies by it.
    fn advance(&mut self, ring: &R, values: &mut [i64]) -> Option<&PolyOver<R>> {
        let carries = self
            .links
            .iter()
            .position(|link| link.exponent + 1 < link.bound)
            .expect("the chain is not complete");
        for (i, link) in self.links[..=carries].iter_mut().enumerate() {
            let exponent = if i == carries { link.exponent + 1 } else { 0 };
            link.values.iter().for_each(|&(place, value)| {
                values[place] += (exponent as i64 - link.exponent as i64) * value
            });
            link.exponent = exponent;
        }
        let key = &self.links[carries].poly;
        self.monomials.push(ring.polys().mul(&self.monomials[self.monomials.len() - key.degree()], key));
        (carries == 0).then_some(key)
    }
}
