//! The factors of an inexact polynomial: those of its centre, with the digits that no completion changes.

use henselian_algebra::{IntoList, PolyOver, Ring, lists};

use super::sensitivity::Sensitivity;
use crate::exact::ExactField;
use crate::local::factor::om_factor::{OmFactor, derivative_value};
use crate::local::factor::separation::Separation;
use crate::local::factor::sorting;
use crate::local::inexact_polynomial::{Inexact, undecided};
use crate::local::polygon::Side;
use crate::local::{
    self, Claim, DEFAULT_PRECISION, LocalFactor, LocalField, LocalRing, Method, PrimeField, Request, verify,
};
use crate::{ErrorKind, Result};

impl<K: LocalField> Inexact<K> {
    /// The factors of every completion, each with the digits that they all share, and at most those
    /// requested. A discriminant exponent that the digits leave open is `None`.
    pub fn factor(&self, field: &K, request: Request) -> Result<Vec<LocalFactor<K>>> {
        let (zeros, rest) = self.normalize(field)?;
        if zeros > 0 && rest.valuation(field, 0).is_none() {
            return Err(undecided("the multiplicity of the root 0"));
        }
        let mut factors = Vec::new();
        if rest.centre.degree() > 0 {
            let by_types = match request.method {
                Method::Om => rest.factor_monic(field, request),
                Method::Round4 => rest.factor_by_round4(field, request),
            };
            factors = match by_types {
                Err(error) if error.kind() == ErrorKind::Precision => {
                    rest.factor_by_roots(field, request)?.ok_or(error)?
                }
                found => found?,
            };
            if request.certificate {
                factors = rest.certify(field, &factors, request)?;
            }
        }
        if zeros > 0 {
            let most = factors.iter().map(|factor| factor.precision.max(1) as u64).max();
            let request = Request { precision: request.precision.or(most), ..request };
            let x = local::factor(field, &field.exact().polys().x(), request)?;
            factors.extend(x.into_iter().map(|factor| LocalFactor { multiplicity: zeros, ..factor }));
        }
        sorting::sort_factors(field, &mut factors);
        Ok(factors)
    }

    /// Whether all completions are irreducible, or else all are reducible.
    pub fn is_irreducible(&self, field: &K) -> Result<bool> {
        let (zeros, rest) = self.normalize(field)?;
        let degree = rest.centre.degree();
        if zeros > 0 || degree <= 1 {
            return Ok(zeros + degree == 1);
        }
        match rest.factor_monic(field, Request { precision: Some(1), ..Request::default() }) {
            Err(error) if error.kind() == ErrorKind::Precision && rest.visibly_splits(field)? => Ok(false),
            factors => Ok(factors?.len() == 1),
        }
    }

    /// Whether a vertex of the polygon, a root or a residual polynomial proves a split, whatever its parts.
    fn visibly_splits(&self, field: &K) -> Result<bool> {
        let has_vertex =
            self.polygon(field).iter().skip(1).any(|side| self.valuation(field, side.start).is_some());
        if has_vertex || !self.roots(field, Some(1))?.roots.is_empty() {
            return Ok(true);
        }
        let (ring, residues) = (field.ring(), field.ring().residue_field());
        let splits = |side: Side| {
            let is_above = |(i, known): (usize, i64)| {
                (known - side.height) * side.slope.e + (i as i64 - side.start as i64) * side.slope.h > 0
            };
            let coefficient = |(i, height): (usize, i64)| {
                ring.residue(&field.approximate(ring, &self.centre.coeffs()[i], -height))
            };
            self.errors().all(is_above)
                && <K::Ring as LocalRing>::Prime::factor(
                    residues,
                    &residues.polys().poly(side.lattice_points().map(coefficient).list()),
                )
                .len()
                    > 1
        };
        Ok(self.polygon(field).into_iter().any(splits))
    }

    /// The factors, if every one is linear. Roots can be told apart with no digits to spare, which types cannot.
    fn factor_by_roots(&self, field: &K, request: Request) -> Result<Option<Vec<LocalFactor<K>>>> {
        let (exact, roots) = (field.exact(), self.roots(field, request.precision)?.roots);
        let linear = |(root, multiplicity, precision)| LocalFactor {
            poly: exact.polys().poly(vec![field.truncate(&exact.neg(&root), precision), exact.one()]),
            multiplicity,
            precision,
            e: 1,
            f: 1,
            disc_exponent: Some(0),
            index: 0,
            certificate: None,
            basis: request.basis.then(|| vec![exact.polys().one()]),
        };
        Ok((roots.len() == self.centre.degree()).then(|| roots.into_iter().map(linear).list()))
    }

    fn factor_monic(&self, field: &K, request: Request) -> Result<Vec<LocalFactor<K>>> {
        if field.exact().squarefree_parts(&self.centre).iter().any(|part| part.multiplicity > 1) {
            return Err(undecided("whether a factor is repeated, splits or is irreducible"));
        }
        let mut separation = Separation::new(field, &self.centre, DEFAULT_PRECISION)?;
        let mut factors = Vec::new();
        for block in 0..separation.blocks.len() {
            for branch in 0..separation.blocks[block].branches.len() {
                let sensitivity = Sensitivity::new(field, self, &mut separation, block, branch)?;
                let (ring, block) = separation.lift(block, sensitivity.working_digits())?;
                let (ty, scaled) = (&block.branches[branch].ty, &block.lifted[branch]);
                let proved = sensitivity.digits(&ring, ty, scaled);
                let precision = request.precision.map_or(proved, |most| proved.min(most as i64));
                let derivative = derivative_value(&ring, ty, scaled, 1)
                    .filter(|&derivative| sensitivity.keeps_derivative(&ring, ty, derivative, proved));
                let om_factor = OmFactor { field, ty, scale: block.scale };
                factors.push(om_factor.factor(
                    scaled,
                    derivative,
                    precision,
                    0,
                    Request { certificate: false, ..request },
                )?);
            }
        }
        Ok(factors)
    }

    /// The factors that Round Four finds for the centre, cut to the digits that the types prove stable.
    fn factor_by_round4(&self, field: &K, request: Request) -> Result<Vec<LocalFactor<K>>> {
        let mut bounds = self.factor_monic(field, Request::default())?;
        // Narrow bounds choose first, so that a wide one cannot take their factor.
        lists::sort_by_key(&mut bounds, |bound| -bound.precision);
        let most = bounds[0].precision.max(1) as u64;
        let mut found = local::factor(
            field,
            &self.centre,
            Request { precision: Some(most), certificate: false, ..request },
        )?;
        let cut = |bound: LocalFactor<K>| {
            let fits = |g: &LocalFactor<K>| truncate_monic(field, &g.poly, bound.precision) == bound.poly;
            let factor = found.swap_remove(found.iter().position(fits).expect("the factorization is unique"));
            let precision =
                request.precision.map_or(bound.precision, |most| bound.precision.min(most as i64));
            let poly = truncate_monic(field, &factor.poly, precision);
            LocalFactor {
                poly,
                precision,
                disc_exponent: bound.disc_exponent.and(factor.disc_exponent),
                ..factor
            }
        };
        Ok(bounds.into_iter().map(cut).list())
    }

    /// The `factors` with certificates, cut to the digits that [`verify()`] can prove from them.
    fn certify(
        &self,
        field: &K,
        factors: &[LocalFactor<K>],
        request: Request,
    ) -> Result<Vec<LocalFactor<K>>> {
        let most = factors.iter().map(|factor| factor.precision).fold(1, i64::max);
        let factors =
            local::factor(field, &self.centre, Request { precision: Some(most as u64), ..request })?;
        let mut claim = Claim {
            input: self.centre.clone(),
            known: self.known.clone(),
            unit: field.exact().one(),
            factors,
        };
        let provable = verify::provable_precisions(field, &claim)?.map_err(|_| {
            undecided("enough for a certificate, which takes about twice as many as the factors")
        })?;
        for (factor, digits) in claim.factors.iter_mut().zip(provable) {
            factor.precision = digits.min(most);
            factor.poly = truncate_monic(field, &factor.poly, factor.precision);
        }
        Ok(claim.factors)
    }
}

fn truncate_monic<K: LocalField>(field: &K, f: &PolyOver<K::Exact>, precision: i64) -> PolyOver<K::Exact> {
    let lower = f.coeffs()[..f.degree()].iter().map(|c| field.truncate(c, precision));
    field.exact().polys().poly(lower.chain([field.exact().one()]).list())
}
