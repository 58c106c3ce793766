//! Computing with fields, elements and polynomials.

use std::collections::HashSet;
// With these in scope, the methods of the same names must keep their meaning.
#[allow(unused_imports)]
use std::ops::{Add, Mul};

use henselian::extensions::{Count, Extension, Query};
use henselian::{
    Decoding, Decomposition, Description, Element, ErrorKind, Explanation, Factorization, Factors, Field,
    IntegralBasis, Irreducibility, Isomorphism, Number, Options, Polynomial, Ratio, ReduciblePrimes,
    ReedSolomon, Result, Roots, Space, Verdict, to_json,
};
use henselian_algebra::control::{Random, Rng, seeded};

const FIELDS: [&str; 14] = [
    "Q",
    "F_7",
    "F_(2^127-1)",
    "F_4[b]/(b^2 + b + a)",
    "Q(i, sqrt(2))",
    "Q_3",
    "Q_9[b]/(b^2 - 3)",
    "F_3((t))",
    "F_9((t))",
    "Q((t))",
    "F_3(t)",
    "F_5(t)(sqrt(t))",
    "Q(t)",
    "F_3(s)(t)",
];

fn element(field: &Field, rng: &mut Random) -> Result<Element> {
    let mut small = || i64::from(rng.next_u32() % 9) - 4;
    field
        .generators()?
        .iter()
        .try_fold(field.element_from(small())?, |sum, g| &sum * g + &field.element_from(small())?)
}

fn polynomial(field: &Field, degree: usize, rng: &mut Random) -> Result<Polynomial> {
    let mut coefficients = (0..=degree).map(|_| element(field, rng)).collect::<Result<Vec<_>>>()?;
    if coefficients[degree].is_zero() {
        coefficients[degree] = field.one();
    }
    field.polynomial_from(coefficients)
}

#[test]
fn the_identities_of_polynomials_hold_over_every_kind_of_field() -> Result<()> {
    let rng = &mut seeded(1);
    for name in FIELDS {
        let field: Field = name.parse()?;
        for degree in [1, 2, 3] {
            let (f, g, h) =
                (polynomial(&field, degree, rng)?, polynomial(&field, 2, rng)?, polynomial(&field, 1, rng)?);
            let (a, product) = (element(&field, rng)?, (&f * &g)?);
            assert_eq!(product, field.polynomial(&format!("({f})*({g})"))?, "{name}");
            assert_eq!(field.polynomial_from(f.coefficients())?, f);
            assert_eq!((&product + &h)?.div_rem(&g)?, (f.clone(), h.clone()));
            assert_eq!((&product / &f)?, g);
            assert_eq!(product.derivative()?, ((f.derivative()? * &g)? + &f * g.derivative()?)?);
            assert_eq!(f.compose(&g)?.evaluate(&a)?, f.evaluate(g.evaluate(&a)?)?);
            assert_eq!(product.gcd(&(&h * &g)?)?, (f.gcd(&h)? * g.monic()?)?, "{name}");
            assert_eq!((field.variable("x")? - &a)?.resultant(&f)?, f.evaluate(&a)?);
            let parts = (&f.discriminant()? * g.discriminant()? * f.resultant(&g)?.pow(2)?)?;
            assert_eq!(product.discriminant()?, parts, "{product} over {name}");
            assert!(product.factor()?.product()?.agrees_with(&product)?, "{product} over {name}");
            if field.base().is_some() && !a.is_zero() {
                let b = (&field.generator()? + 1 / &a)?;
                let (numerator, denominator) = b.to_fraction()?;
                let generator = field.generator()?;
                assert_eq!(
                    (&numerator.evaluate(&generator)? / denominator.evaluate(&generator)?)?,
                    b,
                    "{name}"
                );
            }
        }
    }
    Ok(())
}

#[test]
fn known_values_come_out() -> Result<()> {
    // From gp: poldisc, polresultant and gcd.
    let (q, z) = (Field::rationals(), Field::integers());
    assert_eq!(q.polynomial("3x^5 - x/2 + 7")?.discriminant()?.to_string(), "607752909");
    assert_eq!(
        q.polynomial("2x^3 + 1/3")?.resultant(&q.polynomial("x^2/5 - x + 4")?)?.to_string(),
        "286951/1125"
    );
    assert_eq!(Field::finite(3)?.polynomial("2x^3 + x^2 + 1")?.discriminant()?.to_string(), "2");
    assert_eq!(z.polynomial("12x^2 - 3")?.gcd(&z.polynomial("-36x - 18")?)?.to_string(), "6*x + 3");
    assert!((&z.polynomial("x")? / 2).is_err() && z.element_from(Ratio::new(1, 2)?).is_err());
    Ok(())
}

#[test]
fn fields_come_from_constructors() -> Result<()> {
    let k = Field::padic(2)?;
    let l = k.adjoin("a", &(k.variable("x")?.pow(2)? - 2)?)?;
    assert_eq!(l, "Q_2[a]/(a^2 - 2)".parse()?);
    assert_eq!(Field::finite(4)?.laurent("t")?, "F_4((t))".parse()?);
    assert_eq!(k.polynomial_from([-2, 0, 1])?.evaluate(l.generator()?)?, l.zero());
    assert_eq!(l.element_from(k.element("1 + O(2^5)")?)?.precision(), Some(10));
    // The same field is held in another type here, and its values still mix.
    let description = l.describe()?;
    assert_eq!((description.eisenstein() - &k.polynomial("x^2")?)?.degree(), Some(1));
    let set: HashSet<_> = [description.base().element("3")?, k.element_from(3)?, k.element_from(4)?].into();
    assert_eq!(set.len(), 2);
    assert!(Field::finite(6).is_err() && Field::padic(-3).is_err() && k.laurent("t").is_err());
    Ok(())
}

#[test]
fn mixing_fields_or_variables_is_an_error() -> Result<()> {
    let (three, five) = (Field::padic(3)?, Field::padic(5)?);
    let error = (&three.one() + &five.one()).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Invalid
            && error.to_string().contains("over Q_3, but this one is over Q_5")
    );
    assert!((three.variable("x")? * three.variable("y")?).unwrap_err().to_string().contains("one variable"));
    assert!(
        three.polynomial_from([five.one()]).is_err() && three.variable("x")?.evaluate(five.one()).is_err()
    );
    assert!(three.adjoin("a", &five.polynomial("x^2 - 2")?).is_err());
    assert!(three.variable("x")?.over(&Field::rationals()).is_err());
    assert_ne!(three.one(), five.one());
    assert!((&three.one() / 0).is_err() && (three.variable("x")? % 0).is_err());
    assert_eq!(three.variable("x")?.pow(1 << 40).unwrap_err().kind(), ErrorKind::Limit);
    Ok(())
}

#[test]
fn a_result_is_inexact_except_where_it_always_was_exact() -> Result<()> {
    let f = Field::padic(7)?.polynomial_from([-2, 0, 1])?;
    let root = f.roots_with(&Options::new().precision(2))?.roots()[0].root().clone();
    assert_eq!((root.to_string(), root.precision()), ("10".to_owned(), Some(2)));
    assert_eq!((&root * &root)?.to_string(), "2 + O(7^2)");
    assert_eq!(root.mul(&root)?.to_string(), "100");
    assert_eq!(root.add(&root)?.precision(), None);

    // This root prints as 0, and has the valuation 30.
    let small = henselian::roots("x^2 - x + 5^30", "Q_5")?.roots()[0].root().clone();
    assert_eq!((&small / 5)?.to_string(), "O(5^19)");
    assert_eq!((&small % small.field().variable("x")?)?.to_string(), "O(5^20)");
    assert_eq!((1 / &small).unwrap_err().kind(), ErrorKind::Precision);

    let g = Field::padic(2)?.polynomial("x^2 - 32")?.factor_with(&Options::new().precision(4))?.factors()[0]
        .poly()
        .clone();
    assert_eq!(g.to_string(), "x^2");
    assert_eq!(Options::new().factor(&g)?.factors()[0].multiplicity(), 2);
    assert_eq!(g.factor().unwrap_err().kind(), ErrorKind::Precision);
    assert_eq!(g.newton_polygon().unwrap_err().kind(), ErrorKind::Precision);
    assert_eq!(g.field().adjoin("a", &g).unwrap_err().kind(), ErrorKind::Precision);
    Ok(())
}

#[test]
fn lifts_agree_with_factoring() -> Result<()> {
    for (name, text) in
        [("Q_5", "3x^5 - 3x + 10"), ("Q_4[b]/(b^2 - 2)", "x^4 + x + b"), ("F_3((t))", "x^4 - 1 + t*x")]
    {
        let (f, options) = (name.parse::<Field>()?.polynomial(text)?, Options::new().precision(15));
        let residual: Vec<_> = f.reduction()?.factor()?.into_iter().map(|g| g.poly().clone()).collect();
        let lifted: HashSet<_> = f.lift_factors(&residual, 15)?.into_iter().collect();
        assert_eq!(lifted, f.factor_with(&options)?.iter().map(|g| g.poly().clone()).collect(), "{name}");
        for root in &f.roots_with(&options)? {
            assert_eq!(f.lift_root(root.root().residue()?, 15)?, *root.root());
        }
        assert!(f.lift_factors(&residual[1..], 15).is_err());
        assert!(f.lift_factors(std::slice::from_ref(&f), 15)?[0].agrees_with(&f.monic()?)?);
    }
    let field = Field::padic(2)?;
    assert_eq!(field.polynomial("x^2 + 7 + O(2^9)")?.lift_root(1, 50)?.to_string(), "181 + O(2^8)");
    assert_eq!(field.polynomial("O(2^0)*x^2 + x + 2")?.lift_root(0, 5)?.to_string(), "O(2^1)");
    assert!(field.polynomial("x^2 + 3")?.lift_root(1, 9).is_err());
    assert!(
        field
            .polynomial("x^2 + 7")?
            .lift_factors(&[field.polynomial("x + 1")?, field.polynomial("x - 1")?], 9)
            .is_err()
    );
    Ok(())
}

#[test]
fn a_large_polynomial_goes_in_and_out_by_coefficients() -> Result<()> {
    let (field, rng) = (Field::finite(2)?, &mut seeded(2));
    let f = field.polynomial_from((0..1000).map(|_| rng.next_u32()).chain([1]))?;
    let mut product = field.polynomial_from([1])?;
    for factor in &f.factor()? {
        let numbers: Vec<Number> = factor.poly().coefficients().filter_map(|c| c.to_number()).collect();
        product = (product * field.polynomial_from(numbers)?.pow(factor.multiplicity() as u64))?;
    }
    assert_eq!(product, f);
    Ok(())
}

#[test]
fn every_result_is_read_back_from_its_json() -> Result<()> {
    macro_rules! round_trips {
        ($($type:ident: $result:expr;)*) => {$({
            let (result, json) = { let result = $result?; let json = to_json(&result)?; (result, json) };
            let again = $type::from_json(&json)?;
            assert_eq!((to_json(&again)?, again.to_string()), (json, result.to_string()));
            assert!($type::from_json(r#"{"schema": 1, "field": "Q_2"}"#).is_err());
        })*};
    }
    let (read, options) = (|field: &str, text| field.parse::<Field>()?.polynomial(text), Options::new());
    let (seven, q9) = (Field::finite(7)?, Field::padic(9)?);
    round_trips! {
        Factorization: read("Q_9", "(3 + O(3^9))*(y^4 - a)*(y - 1)")?.factor_with(&options.clone().certify(true).basis(true));
        Factorization: read("Z", "6x^4 - 6")?.factor();
        Explanation: read("Q_2", "x^3 + 2x + 4")?.explain();
        Roots: read("Z_3", "(3x - 1)*x^2")?.roots();
        Irreducibility: read("F_3(t)", "x^2 + t^2")?.absolute_irreducibility_with(&options);
        Isomorphism: read("Q_2", "x^2 + 1 + O(2^9)")?.isomorphism_with(&read("Q_2", "y^2 - 7")?, &options);
        Description: "Q_9[b]/(b^2 - 3)".parse::<Field>()?.describe();
        Decomposition: read("Z", "x^2 - 45")?.decompose(11);
        Decomposition: options.decompose(&read("F_5(t)", "y^2 - t^3 - 1")?, "infinity");
        IntegralBasis: read("Z", "x^2 - 45")?.integral_basis();
        IntegralBasis: read("F_5(t)", "y^2 - t^5 - t^2")?.integral_basis();
        Factors: read("F_5(t)", "(x - t)*(x^2 - t)")?.factors_in(2, &[Space::all()], &options);
        ReduciblePrimes: read("Q(t)", "x^2 - t^2 - 15")?.reducible_primes(&options);
        Decoding: ReedSolomon::new(&seven, 7, 2)?.decode(&seven.elements("1, 2, 3, 4, 0, 0, 0")?, Some(2), &options);
        Extension: q9.extensions(&Query::degree(4).f(2), &options)?.next().unwrap();
        Count: q9.count_extensions(&Query::degree(3), &options);
        Verdict: henselian::verify(&to_json(&henselian::factor("x^2 + 1", "Q_2")?)?);
    }
    let stored = Factorization::from_json(&to_json(&henselian::factor("x^2 + 1", "Q_5")?)?)?;
    assert_eq!(stored.product()?.to_string(), "x^2 + O(5^20)*x + 1 + O(5^20)");
    let f = read("Q", "x^2 - 45")?;
    let stored = Decomposition::from_json(&to_json(&f.decompose(5)?)?)?;
    assert_eq!(stored.primes()[0].valuation(&read("Q", "x/25")?)?, Some(-3));
    Ok(())
}

#[cfg(all(feature = "num-bigint", feature = "malachite"))]
#[test]
fn the_integers_of_other_crates_convert() -> Result<()> {
    for text in ["0", "-1", "255", "-9223372036854775809", "340282366920938463463374607431768211456"] {
        let (big, malachite) = (
            text.parse::<num_bigint::BigInt>().unwrap(),
            text.parse::<malachite_nz::integer::Integer>().unwrap(),
        );
        let number = Field::rationals().element_from(&big)?.to_number().unwrap();
        assert_eq!((number.to_string(), Number::from(malachite.clone())), (text.to_owned(), number.clone()));
        assert_eq!((number.clone().into(), number.into()), (big, malachite));
    }
    Ok(())
}
