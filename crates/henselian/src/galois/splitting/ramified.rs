//! One totally ramified step M′/M, after which M′ is again a single Eisenstein extension of U.
//!
//! The type of a factor gives a uniformizer y of M′ as a polynomial in its root. The characteristic polynomial h of
//! y over M is Eisenstein, and linear algebra over the integers of U turns h into the polynomial of y over U. That
//! is cut where Krasner's lemma shows that no further digit changes the field.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{IntoList, PolyOver, Quotient, Ring};

use super::evaluation::{Powers, newton};
use crate::Result;
use crate::local::{
    self, Exact, ExtensionField, LocalField, LocalRing, Over, Separation, TowerGround, Truncated, lower_hull,
};

/// An Eisenstein polynomial E over U. The valuations here are those of the field of its root w.
#[derive(Clone)]
pub(crate) struct Eisenstein<F: TowerGround> {
    pub poly: Over<F>,
    /// The valuation of E′(w).
    pub different: u64,
    /// The digits that tell w from the other roots.
    pub radius: u64,
}

impl<F: TowerGround> Eisenstein<F> {
    /// `None` if `poly` is inseparable.
    fn new(inertia: &ExtensionField<F>, poly: Over<F>) -> Option<Self> {
        let polygon = local::ramification_polygon(inertia, &poly);
        let first = *lower_hull(polygon).first().filter(|side| side.start == 1)?;
        let different = first.height as u64 + poly.degree() as u64 - 1;
        Some(Eisenstein { poly, different, radius: (first.slope.h / first.slope.e) as u64 + 2 })
    }

    /// An element at which E has this valuation is nearer to one root than the other roots are.
    pub fn threshold(&self) -> u64 {
        self.different + self.radius
    }

    /// Drops the terms that pass the threshold.
    fn cut(self, inertia: &ExtensionField<F>) -> Self {
        let (exact, e) = (inertia.exact(), self.poly.degree());
        let lower = self.poly.coeffs()[..e].iter().zip(0..).map(|(c, i)| {
            let digits = (self.threshold() - i).div_ceil(e as u64) as i64;
            inertia.balanced(&inertia.truncate(c, digits), digits)
        });
        Eisenstein { poly: exact.polys().poly(lower.chain([exact.one()]).list()), ..self }
    }
}

/// M′, and the relation of its generator to a root α of the polynomial that is being split.
pub(crate) struct Step<F: TowerGround> {
    /// Its root is within its radius of `numerator`(α)/`uniformizer`^`pole`.
    pub eisenstein: Eisenstein<F>,
    /// Over M.
    pub numerator: Over<F>,
    /// Of M.
    pub uniformizer: Exact<ExtensionField<F>>,
    pub pole: u64,
    /// The generator of M, near enough for Newton's iteration, as a polynomial over U in that of M′.
    lower_generator: Over<F>,
}

impl<F: TowerGround> Step<F> {
    /// The step from `field` by the totally ramified factor with this block and branch in `separation`. Unless
    /// `field` is U, its polynomial is `below`.
    pub fn new(
        inertia: &ExtensionField<F>,
        field: &ExtensionField<F>,
        below: Option<&Eisenstein<F>>,
        separation: &mut Separation<ExtensionField<F>>,
        (block, branch): (usize, usize),
    ) -> Result<Self> {
        let (ty, polys) = (&separation.blocks[block].branches[branch].ty, field.exact().polys());
        let (degree, e) = (ty.degree(), below.map_or(1, |below| below.poly.degree()) as u64);
        // Representatives are cheapest at whole powers of the uniformizer of the ground field.
        let whole = |digits: u64| digits.next_multiple_of(field.e() as u64) as i64;
        let (numerator, pole) = ty.lift_fraction(field.ring(), &ty.field(field.ring()).one(), 1);
        let numerator = polys.map(&numerator, |c| field.representative(c, 0, whole(pole + 1)));
        let mut digits = below.map_or(0, |below| below.threshold().div_ceil(e)) + 2;
        loop {
            let needed = pole * degree as u64 + digits * e;
            let (ring, lifted) = separation.lift(block, needed)?;
            let ring = ring.at(needed);
            let algebra = Quotient::new(ring.clone(), ring.reduce_poly(&lifted.lifted[branch]));
            let element = ring.polys().map(&numerator, |c| field.approximate(&ring, c, 0));
            let scaled = local::element_polynomial(&algebra, element);
            let lower = scaled.coeffs().iter().zip((1..=degree as u64).rev()).map(|(c, depth)| {
                field.representative(&ring.shift_down(c, depth * pole), 0, whole(digits * e))
            });
            let [lower, lower_generator] = match below {
                Some(below) => over_inertia(inertia, &below.poly, &lower.list(), digits),
                None => [lower.list(), Vec::new()],
            };
            let poly = polys.poly(lower.into_iter().chain([field.exact().one()]).list());
            let total = e * degree as u64;
            match Eisenstein::new(inertia, poly) {
                Some(found) if found.threshold() <= digits * total => {
                    return Ok(Step {
                        eisenstein: found.cut(inertia),
                        numerator,
                        uniformizer: field.uniformizer(),
                        pole,
                        lower_generator: polys.poly(lower_generator),
                    });
                }
                Some(found) => digits = found.threshold().div_ceil(total).min(2 * digits),
                None => digits *= 2,
            }
        }
    }

    /// The images in M′ = `field` of monic polynomials over M, to so many `digits` of U. Unless M is U, its polynomial is
    /// `below`.
    pub fn raise(
        &self,
        inertia: &ExtensionField<F>,
        field: &ExtensionField<F>,
        below: Option<&Eisenstein<F>>,
        polys: Vec<Over<F>>,
        digits: u64,
    ) -> Result<Vec<Over<F>>> {
        let Some(below) = below else { return Ok(polys) };
        let (e, lower) = (self.eisenstein.poly.degree(), inertia.exact());
        let (digits, loss) = (digits * e as u64, below.different * (e / below.poly.degree()) as u64);
        let in_ring = |ring: &_, f: &Over<F>| field.ring().polys().map(f, |c| field.approximate(ring, c, 0));
        let (wide, ring) = (field.ring().at(digits + loss), field.ring().at(digits));
        let start = field.approximate(&ring, &lower.join(&self.lower_generator), 0);
        let w = newton(&wide, &in_ring(&wide, &below.poly), &start, loss, digits)?;
        let terms = polys.iter().map(|f| f.degree() * below.poly.degree()).sum::<usize>();
        let powers = Powers::new(&ring, &w, terms.min(below.poly.degree().pow(2)));
        let image =
            |c: &_| field.representative(&powers.eval(&in_ring(&ring, &lower.split(c))), 0, digits as i64);
        let monic = |f: &Over<F>| f.coeffs()[..f.degree()].iter().map(image).chain([lower.one()]).list();
        Ok(polys.iter().map(|f| lower.polys().poly(monic(f))).list())
    }
}

/// For a root y of the Eisenstein polynomial over M = U\[w\]/(`eisenstein`) whose lower coefficients are `h`: the
/// lower coefficients of its polynomial over U, and the coordinates of w on its powers. Both have so many `digits`.
fn over_inertia<F: TowerGround>(
    inertia: &ExtensionField<F>,
    eisenstein: &Over<F>,
    h: &[Exact<ExtensionField<F>>],
    digits: u64,
) -> [Vec<Exact<ExtensionField<F>>>; 2] {
    let ring = inertia.ring().at(digits);
    let approximate = |f: &Over<F>| ring.polys().map(f, |c| inertia.approximate(&ring, c, 0));
    let h = h.iter().map(|c| approximate(&inertia.exact().split(c))).list();
    let lists = coordinates(&Quotient::new(ring.clone(), approximate(eisenstein)), &h);
    lists.map(|list| list.iter().map(|c| inertia.representative(c, 0, digits as i64)).list())
}

/// The coordinates of −y^n and of w on 1, y, …, y^(n−1). Here w generates `integers`, y^d + Σ h_j·y^j = 0, and n is
/// the total degree.
///
/// The basis element w^i·y^j has the valuation i·d + j. In that order the coordinates of the y^k form a matrix that
/// is triangular modulo the uniformizer of U, so each sweep of elimination gains a digit.
fn coordinates<R: LocalRing>(integers: &Quotient<R>, h: &[PolyOver<R>]) -> [Vec<R::Elem>; 2] {
    let (ring, d) = (integers.base(), h.len());
    let n = d * integers.degree();
    let mut power = vec![integers.zero(); d];
    power[0] = integers.one();
    let mut rows = Vec::new();
    for _ in 0..=n {
        checkpoint();
        rows.push((0..n).map(|k| ring.polys().coeff(&power[k % d], k / d)).list());
        power.rotate_right(1);
        let top = integers.neg(&std::mem::take(&mut power[0]));
        integers.add_scaled(&mut power, h, &top);
    }
    let (top, mut minus_w) = (rows.swap_remove(n), vec![ring.zero(); n]);
    minus_w[d] = ring.small(-1);
    let pivot = |k: usize| ring.neg(&ring.inv(&rows[k][k]).expect("y^k has the valuation k"));
    let pivots = (0..n).map(pivot).list();
    [top, minus_w].map(|mut rest| {
        let mut added = vec![ring.zero(); n];
        while rest.iter().any(|c| !ring.is_zero(c)) {
            for (k, row) in rows.iter().enumerate() {
                checkpoint();
                let multiple = ring.mul(&rest[k], &pivots[k]);
                if !ring.is_zero(&multiple) {
                    ring.add_scaled(&mut rest, row, &multiple);
                    ring.add_assign(&mut added[k], &multiple);
                }
            }
        }
        added
    })
}
