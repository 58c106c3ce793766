//! The splitting field of a separable polynomial: a root is adjoined until no factor is left.
//!
//! Over the field M that has been reached, the types of the factors show their ramification. If one has a larger
//! residue field, then U grows and the work starts again. So every step that is kept is totally ramified, and M is
//! always one Eisenstein step over U.

use henselian_algebra::{Field, IntoList, Natural, Ring};
use malachite_base::num::arithmetic::traits::{Lcm, ModPow};
use malachite_base::num::basic::traits::One;

use super::cycle_types::check_degree;
use super::ramified::{Eisenstein, Step};
use super::unramified::{Floors, Names, Shortfall, Splittable};
use crate::local::{
    Approximate, DEFAULT_PRECISION, Exact, ExtensionField, LocalField, LocalRing, Over, Separation,
    TowerGround, Truncated,
};
use crate::{Result, limits};

/// The splitting field N of a separable polynomial.
pub(crate) struct Closure<F: TowerGround> {
    /// From K to U.
    pub floors: Floors<F>,
    pub field: ExtensionField<F>,
    /// The totally ramified steps from U to N.
    pub(super) steps: Vec<Step<F>>,
    /// The power of the uniformizer of K by which the roots are multiplied, to make them integral.
    pub(super) scale: Exact<ExtensionField<F>>,
    /// The monic polynomial of those multiples.
    pub(super) poly: Over<F>,
    /// Its roots, to the `radius` digits that tell them apart.
    pub(super) roots: Vec<Approximate<ExtensionField<F>>>,
    pub(super) radius: u64,
}

impl<F: Splittable> Closure<F> {
    /// The splitting field of the monic separable `f` over `base`.
    pub fn new(base: &ExtensionField<F>, f: &Over<F>, names: &Names<F>) -> Result<Self> {
        let (exact, lower) = (base.exact(), f.coeffs().iter().rev().zip(0..).skip(1));
        let poles = lower.filter_map(|(c, depth)| Some(base.valuation(c)?.div_euclid(depth)));
        let scale = exact.pow(&base.uniformizer(), poles.fold(0, i64::min).unsigned_abs());
        let mut closure = Closure {
            floors: vec![base.clone()],
            field: base.clone(),
            steps: Vec::new(),
            poly: rescaled(base, f, &scale),
            scale,
            roots: Vec::new(),
            radius: 1,
        };
        while let Some(shortfall) = closure.ramify(names)? {
            F::enlarge(&mut closure.floors, &shortfall, names)?;
            (closure.field, closure.steps) = (closure.inertia().clone(), Vec::new());
        }
        Ok(closure)
    }

    /// Takes totally ramified steps until the polynomial splits, or U proves too small.
    fn ramify(&mut self, names: &Names<F>) -> Result<Option<Shortfall<F>>> {
        loop {
            let (field, poly) = (self.field.clone(), self.poly.clone());
            let mut separation = Separation::new(&field, &poly, DEFAULT_PRECISION)?;
            let blocks = separation.blocks.iter().enumerate();
            let factors = blocks.flat_list(|(i, block)| {
                block.branches.iter().enumerate().map(move |(j, branch)| ((i, j), &branch.ty))
            });
            let (mut e, mut f) = (Natural::ONE, Natural::ONE);
            for (_, ty) in &factors {
                e = e.lcm(Natural::from(ty.ramification() as u64));
                f = f.lcm(Natural::from(ty.degree() as u64 / ty.ramification() as u64));
            }
            let (below, limit) = (self.floors[0].exact().degree(), limits::LOCAL_DEGREE);
            let ramified = &e * Natural::from(field.exact().degree() / below);
            check_degree(&(&ramified * &f), false, below, limit)?;
            let small = |n: &Natural| usize::try_from(n).expect("it is within the limit");
            f = f.lcm(Natural::from(unity_degree(&field, small(&e) * self.e())));
            check_degree(&(&ramified * &f), false, below, limit)?;
            if f > 1u32 {
                let ty = factors.iter().map(|(_, ty)| *ty).find(|ty| ty.degree() as i64 > ty.ramification());
                return Ok(Some(Shortfall { degree: small(&f), ty: ty.cloned(), field: field.clone() }));
            }
            let largest = factors.iter().max_by_key(|(_, ty)| ty.degree()).filter(|_| e > 1u32);
            let Some(&(place, _)) = largest else {
                return self.keep_roots(&mut separation).map(|()| None);
            };
            let step = Step::new(self.inertia(), &field, self.eisenstein(), &mut separation, place)?;
            self.field = self.inertia().adjoin(&step.eisenstein.poly, &names(self.inertia(), "w"))?;
            self.steps.push(step);
        }
    }

    /// Reads the roots from linear factors. Past the radius of its branch, a key is nearest to its own root.
    fn keep_roots(&mut self, separation: &mut Separation<ExtensionField<F>>) -> Result<()> {
        let branches = separation.blocks.iter().flat_map(|block| &block.branches);
        self.radius = branches.map(|branch| branch.radius.ceil() as u64 + 1).max().unwrap_or(1);
        let ring = self.field.ring().at(self.radius);
        for block in 0..separation.blocks.len() {
            let (_, block) = separation.lift(block, self.radius)?;
            self.roots.extend(block.lifted.iter().map(|g| ring.neg(&ring.reduce(&g.coeffs()[0]))));
        }
        Ok(())
    }

    /// N with a tidy polynomial, and with the q-th root of its uniformizer, where q is 1 or a power of the
    /// characteristic. The result contains the q-th roots of all the elements of N.
    pub fn presented(&self, q: usize, names: &Names<F>) -> Result<ExtensionField<F>> {
        let (inertia, exact) = (self.inertia(), self.inertia().exact());
        let listed =
            self.eisenstein().and_then(|own| F::listed(&self.floors, &own.poly, self.disc_exponent()));
        let poly = match (listed, self.eisenstein()) {
            (None, _) if q == 1 => return Ok(self.field.clone()),
            (Some(listed), _) => listed,
            (None, Some(own)) => own.poly.clone(),
            (None, None) => exact.polys().poly(vec![exact.neg(&inertia.uniformizer()), exact.one()]),
        };
        let below = self.floors[0].exact().degree();
        check_degree(
            &(Natural::from(self.e() * self.f()) * Natural::from(q)),
            true,
            below,
            limits::LOCAL_DEGREE,
        )?;
        inertia.adjoin(&exact.polys().inflate(&poly, q), &names(inertia, "w"))
    }
}

impl<F: TowerGround> Closure<F> {
    /// U.
    pub fn inertia(&self) -> &ExtensionField<F> {
        &self.floors[self.floors.len() - 1]
    }

    /// E, unless N = U.
    pub(super) fn eisenstein(&self) -> Option<&Eisenstein<F>> {
        self.steps.last().map(|step| &step.eisenstein)
    }

    pub fn e(&self) -> usize {
        self.field.e() / self.inertia().e()
    }

    pub fn f(&self) -> usize {
        self.inertia().exact().degree() / self.floors[0].exact().degree()
    }

    pub fn disc_exponent(&self) -> u64 {
        self.eisenstein().map_or(0, |eisenstein| eisenstein.different * self.f() as u64)
    }

    /// The digits that tell the roots of the given polynomial apart.
    pub fn separating_digits(&self) -> u64 {
        self.radius.saturating_sub(self.field.valuation(&self.scale).unwrap_or(0) as u64)
    }
}

/// The monic polynomial whose roots are those of the monic `f` times `scale`.
pub(super) fn rescaled<F: TowerGround>(
    base: &ExtensionField<F>,
    f: &Over<F>,
    scale: &Exact<ExtensionField<F>>,
) -> Over<F> {
    let (polys, len) = (base.exact().polys(), f.coeffs().len());
    polys.reverse(&polys.dilate(&polys.reverse(f, len), scale), len)
}

/// The degree by which a finite residue field grows with the roots of unity whose order is the tame part of `e`. A
/// Galois extension whose ramification index is a multiple of `e` contains them.
fn unity_degree<F: TowerGround>(field: &ExtensionField<F>, e: usize) -> usize {
    let (residues, mut tame) = (field.ring().residue_field(), e as u64);
    let p = residues.characteristic();
    if p == 0u32 {
        return 1;
    }
    while let Some(p) = u64::try_from(&p).ok().filter(|p| tame % p == 0) {
        tame /= p;
    }
    let p = u64::try_from(&(p % Natural::from(tame))).expect("a remainder is small");
    let q = p.mod_pow(residues.degree() as u64, tame);
    let powers = std::iter::successors(Some(q), |power| Some(power * q % tame));
    powers.take_while(|&power| power != 1 % tame).count() + 1
}
