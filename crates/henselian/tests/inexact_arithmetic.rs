//! Each digit of a result holds for every completion of the inexact operands.

use henselian::{Element, ErrorKind, Field, Polynomial, Result};
use henselian_algebra::control::{Random, Rng, seeded};

const FIELDS: [&str; 6] =
    ["Q_2", "Q_5", "Q_4[b]/(b^2 - 2)", "Q_3[a]/(a^2 - 18)", "F_3((t))", "F_2((t))[b]/(b^2 + t*b + t)"];

struct Sampler {
    field: Field,
    rng: Random,
}

impl Sampler {
    fn below(&mut self, bound: u32) -> i64 {
        i64::from(self.rng.next_u32() % bound)
    }

    /// A random element of at least this valuation.
    fn element(&mut self, valuation: i64) -> Result<Element> {
        let (pi, residues) = (self.field.uniformizer()?, self.field.residue_field()?);
        let gamma = self.field.lift(&residues.generator().unwrap_or(residues.one()))?;
        (valuation..valuation + 3).try_fold(self.field.zero(), |sum, power| {
            let digit = (&(&gamma * self.below(5))? + self.below(5))?;
            &sum + &digit * pi.pow(power)
        })
    }

    /// About a third of the coefficients are exact.
    fn polynomial(&mut self, degree: usize) -> Result<Polynomial> {
        let mut coefficient = |_| {
            let (valuation, digits) = (self.below(4) - 1, self.below(9));
            let centre = self.element(valuation)?;
            if digits < 3 { Ok(centre) } else { centre.with_precision(valuation + digits - 3) }
        };
        let coefficients = (0..=degree).map(&mut coefficient).collect::<Result<Vec<_>>>()?;
        self.field.polynomial_from(coefficients)
    }

    fn completion(&mut self, f: &Polynomial) -> Result<Polynomial> {
        let errors = f
            .precisions()
            .into_iter()
            .map(|digits| digits.map_or(Ok(self.field.zero()), |n| self.element(n)));
        let errors = errors.collect::<Result<Vec<_>>>()?;
        f.representative() + self.field.polynomial_from(errors)?
    }
}

type Operation = fn(&Polynomial, &Polynomial) -> Result<Polynomial>;

fn constant(a: Element) -> Result<Polynomial> {
    a.field().polynomial_from([a])
}

const OPERATIONS: [(&str, Operation); 17] = [
    ("sum", |f, g| f + g),
    ("difference", |f, g| -f - g),
    ("product", |f, g| f * g),
    ("power", |f, _| f.pow(3)),
    ("derivative", |f, _| f.derivative()),
    ("monic", |f, _| f.monic()),
    ("composition", |f, g| f.compose(g)),
    ("value", |f, g| constant(f.evaluate(g.coefficient(0))?)),
    ("inverse", |f, _| constant(f.coefficient(0).power(-2)?)),
    ("ratio", |f, g| f / &g.coefficient(0)),
    ("quotient", |f, g| Ok(f.div_rem(g)?.0)),
    ("remainder", |f, g| f % g),
    ("gcd", |f, g| f.gcd(g)),
    ("resultant", |f, g| constant(f.resultant(g)?)),
    ("discriminant", |f, _| constant(f.discriminant()?)),
    ("norm", |f, _| constant(f.coefficient(0).norm()?)),
    ("trace", |f, _| constant(f.coefficient(0).trace()?)),
];

#[test]
fn results_hold_for_random_completions() -> Result<()> {
    let mut checked = [0; OPERATIONS.len()];
    for (name, seed) in FIELDS.into_iter().zip(1..) {
        let mut sampler = Sampler { field: name.parse()?, rng: seeded(seed) };
        for round in 0..24 {
            let (f, g) = (sampler.polynomial(1 + round % 3)?, sampler.polynomial(1 + round % 2)?);
            let mut complete = || Ok((sampler.completion(&f)?, sampler.completion(&g)?));
            let completions: Vec<_> = (0..3).map(|_| complete()).collect::<Result<_>>()?;
            for ((operation, apply), count) in OPERATIONS.iter().zip(&mut checked) {
                let result = match apply(&f, &g) {
                    Ok(result) => result,
                    Err(error) if matches!(error.kind(), ErrorKind::Precision | ErrorKind::Invalid) => {
                        continue;
                    }
                    Err(error) => return Err(error),
                };
                for (first, second) in &completions {
                    let truth = apply(first, second)?;
                    assert!(
                        truth.is_exact() && result.agrees_with(&truth)?,
                        "{operation} of {f} and {g} over {name}"
                    );
                }
                *count += usize::from(!result.is_zero());
            }
            if let Ok(polygon) = f.newton_polygon() {
                completions
                    .iter()
                    .for_each(|(first, _)| assert_eq!(first.newton_polygon().unwrap(), polygon, "{f}"));
            }
        }
    }
    assert!(checked.iter().all(|&count| count >= 20), "too few results have any digit: {checked:?}");
    Ok(())
}

#[test]
fn a_product_or_a_quotient_of_elements_loses_no_more_than_it_must() -> Result<()> {
    let field = Field::padic(3)?;
    let (a, b) = (field.element("6 + O(3^5)")?, field.element("1/9 + O(3)")?);
    // gp gives these too.
    assert_eq!((&a * &b)?.to_string(), "2/3 + O(3^2)");
    assert_eq!((&a / &b)?.to_string(), "54 + O(3^6)");
    assert_eq!((&a - &b)?.precision(), Some(1));
    assert_eq!((&a * 0)?.precision(), None);
    assert_eq!((&a - &a)?.valuation().unwrap_err().kind(), ErrorKind::Precision);
    assert_eq!((1 / (&a - &a)?).unwrap_err().kind(), ErrorKind::Precision);
    Ok(())
}

#[test]
fn lifts_hold_for_random_completions() -> Result<()> {
    let mut lifted = 0;
    for (name, seed) in FIELDS.into_iter().zip(1..) {
        let mut sampler = Sampler { field: name.parse()?, rng: seeded(seed) };
        for _ in 0..30 {
            let (start, field) = (sampler.element(0)?, sampler.field.clone());
            let cofactor = field.polynomial_from([sampler.element(0)?, sampler.element(0)?, field.one()])?;
            let f = ((field.variable("x")? - &start) * &cofactor + &sampler.element(3)?)?;
            let f = f.with_precisions(&[Some(2 + sampler.below(9)), Some(4 + sampler.below(9))])?;
            let Ok(root) = f.lift_root(&start, 12) else { continue };
            let truth = sampler.completion(&f)?.roots()?;
            assert!(truth.iter().any(|other| other.root().agrees_with(&root).unwrap()), "{f} over {name}");
            lifted += 1;
        }
    }
    assert!(lifted > 60);
    Ok(())
}
