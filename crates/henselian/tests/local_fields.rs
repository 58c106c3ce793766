//! Local fields through the public interface.

use henselian::{ErrorKind, Factorization, Field, Options, Result};
use serde_json::{Value, json};

fn field(name: &str) -> Field {
    name.parse().unwrap()
}

fn factor(over: &str, text: &str, options: Options) -> Result<Factorization> {
    options.factor(&options.polynomial(&field(over), text)?)
}

/// The degree, multiplicity, e, f and discriminant exponent of each factor.
fn shape(over: &str, text: &str) -> Vec<(usize, usize, usize, usize, Option<u64>)> {
    let result = henselian::factor(text, over).unwrap();
    let row = |g: &henselian::Factor| {
        (g.degree(), g.multiplicity(), g.e().unwrap(), g.f().unwrap(), g.disc_exponent())
    };
    result.factors().iter().map(row).collect()
}

#[test]
fn inseparable_factors_and_powers() {
    assert_eq!(shape("F_5((t))", "x^5 - t"), [(5, 1, 5, 1, None)]);
    assert_eq!(shape("F_5((t))", "x^5 - t^5"), [(1, 5, 1, 1, Some(0))]);
    assert_eq!(
        shape("F_2((t))", "(x^4 + t)^2 * (x^2 + t*x + t)^3"),
        [(2, 3, 2, 1, Some(2)), (4, 2, 4, 1, None)]
    );
    assert_eq!(
        shape("F_3((t))", "(x^9 - 1/(t + 1)^3)*(x^6 - t^3)"),
        [(2, 3, 2, 1, Some(1)), (3, 3, 3, 1, None)]
    );
    assert_eq!(shape("F_4((t))", "x^2 + a*t^2"), [(1, 2, 1, 1, Some(0))]);
    assert_eq!(shape("F_2((t))[b]/(b^2 - t)", "x^4 - t"), [(2, 2, 2, 1, None)]);
    assert_eq!(
        shape("F_3((t))[b]/(b^2 - t)", "(x^3 - b)*(x^3 - t*b)"),
        [(1, 3, 1, 1, Some(0)), (3, 1, 3, 1, None)]
    );
    assert_eq!(shape("F_(2^127-1)((t))", "(x^2 - t)^2"), [(2, 2, 2, 1, Some(1))]);
}

#[test]
fn names_and_answers_read_back() {
    for name in
        ["Q_9", "F_4((t))", "Q_3[a]/(3a^2 - 1)[b]/(b^2 + 3a*b + 1)", "F_9((T))[b]/(b^2 - a/(T + T^2))"]
    {
        let over = field(name);
        assert_eq!(field(&over.to_string()), over);
        let result =
            factor(name, "(x^2 - a)*(x - 1/(a + 1))*(x^3 + x + a)", Options::new().precision(7)).unwrap();
        for g in result.factors().iter().map(|g| g.poly()).chain([result.input()]) {
            assert_eq!(over.polynomial(&g.to_string()).unwrap().to_string(), g.to_string());
        }
    }
    let series = field("F_4((t))").element("a*t^2 + t^2 + a/t").unwrap();
    assert_eq!(series.to_string(), "((a + 1)*t^3 + a)/t");
}

#[test]
fn a_reducible_defining_polynomial_is_refused_with_its_factors() {
    for (name, shown) in
        [("Q_2[a]/(a^2 - 9)", "(a + 3 + O(2^20))"), ("F_2((t))[b]/(b^2 - t^2)", "(b + t + O(t^20))^2")]
    {
        let error = name.parse::<Field>().unwrap_err();
        assert!(error.kind() == ErrorKind::Invalid && error.to_string().contains(shown), "{error}");
    }
    for name in ["Q_2[a]/(0)", "Q_2[a]/(3)", "Q_2[a]/(a^2 + 2 + O(2^9))", "Q_2((t))", "F_2((t))[t]/(t^2 + 1)"]
    {
        assert_eq!(name.parse::<Field>().unwrap_err().kind(), ErrorKind::Invalid, "{name}");
    }
    assert_eq!("Q_2[a]/(a^100000 - 2)".parse::<Field>().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn inexact_coefficients_as_gp_and_sage_print_them() {
    let read = |over, text| field(over).polynomial(text).map(|f| f.to_string());
    let cases = [
        (
            "Q_3",
            "(1 + O(3^5))*x^2 + O(3^5)*x + (2 + 3^2 + O(3^5))",
            "(1 + O(3^5))*x^2 + O(3^5)*x + 11 + O(3^5)",
        ),
        ("Q_3", "x + 3^-1 + O(3) + O(3^4)", "x + 1/3 + O(3^1)"),
        ("Q_3", "(x + 3 + O(3^4))^2", "x^2 + (6 + O(3^4))*x + 9 + O(3^5)"),
        ("Q_3", "x/(3 + O(3^4))", "(1/3 + O(3^2))*x"),
        ("Q_2[a]/(a^2 - 2)", "x + O(2^3)", "x + O(a^6)"),
        ("F_5((t))", "x^2 + (1 + t + O(t^3))*x", "x^2 + (t + 1 + O(t^3))*x"),
    ];
    for (over, text, expected) in cases {
        assert_eq!(read(over, text).as_deref(), Ok(expected));
        assert_eq!(read(over, expected).as_deref(), Ok(expected));
    }
    for (over, text) in
        [("Q_3", "x + O(2^5)"), ("Q_3", "1 + O(x^2)"), ("F_3", "x + O(3^2)"), ("F_3((t))", "x + O(3^2)")]
    {
        assert_eq!(read(over, text).unwrap_err().kind(), ErrorKind::Invalid, "{text}");
    }
}

#[test]
fn undecided_input_is_the_error_precision() {
    for text in ["x^2 + O(3^20)", "O(3^5)*x^2 + x + 1", "O(3^5)", "x/O(3^2)", "x^2 - 3^10 + O(3^10)"] {
        assert_eq!(factor("Q_3", text, Options::new()).unwrap_err().kind(), ErrorKind::Precision, "{text}");
    }
    let result = factor("Q_3", "x^2 - 9", Options::new().input_precision(10)).unwrap();
    assert!(result.factors().iter().all(|g| g.precision() == Some(9)));
}

#[test]
fn a_changed_certificate_is_rejected_over_each_kind_of_field() {
    let cases = [
        ("Q_2[a]/(a^2 - 2)", "a", "(x^4 + 1)*(x^3 - a)*(x^2 + x + 1)"),
        ("Q_9[b]/(b^2 - 3a)", "b", "(x^3 + b*x + b)*(b*x^2 + 1)^2"),
        ("F_2((t))", "t", "(x^2 + t*x + t)*(x^2 + x + 1)*(x^4 + t^3)"),
        ("F_9((t))[b]/(b^3 - t)", "b", "(x^3 - b)*(x^2 - a*t)"),
        ("Q_3", "3", "(x^3 + 3*x + 3)*(x^2 + 1) + O(3^40)"),
    ];
    for (over, pi, text) in cases {
        let result = factor(over, text, Options::new().certify(true).basis(true).precision(9)).unwrap();
        let stored = serde_json::to_value(&result).unwrap();
        let is_valid = |stored: &Value| henselian::verify(&stored.to_string()).unwrap().is_valid();
        assert!(is_valid(&stored), "{stored}");
        for (i, g) in result.factors().iter().enumerate() {
            let certificate = g.certificate().unwrap();
            let moved = |f: &dyn std::fmt::Display| json!(format!("{f} + {pi}^8"));
            let changes = [
                vec![("poly", moved(g.poly()))],
                vec![("poly", moved(g.poly())), ("certificate/modulus", moved(certificate.modulus()))],
                vec![("certificate/pi", json!(format!("({})*{pi}", certificate.pi())))],
                vec![("index", json!(g.index().unwrap() + 1))],
                vec![("disc_exponent", json!(g.disc_exponent().map_or(3, |d| d + 2)))],
                vec![("e", json!(g.f())), ("f", json!(g.e()))],
            ];
            for change in changes.into_iter().take(if g.e() == g.f() { 5 } else { 6 }) {
                let mut changed = stored.clone();
                for (key, value) in &change {
                    *changed.pointer_mut(&format!("/factors/{i}/{key}")).unwrap() = value.clone();
                }
                assert!(!is_valid(&changed), "{over}: {change:?}");
            }
        }
        let mut vague = stored.clone();
        vague["input_precision"] = json!([5]);
        assert!(!is_valid(&vague), "{over}");
    }
}

#[test]
fn known_fields_are_described() {
    let cases: [(&str, _, &[(usize, i64)]); 8] = [
        ("Q_7", (1, 1, Some(0), 1), &[(1, 0)]),
        ("Q_3[a]/(a^6 + a^3 + 1)", (6, 1, Some(9), 6), &[(1, 4), (3, 0), (6, 0)]),
        ("Q_2[a]/(a^3 - 2)", (3, 1, Some(2), 1), &[(1, 0), (3, 0)]),
        ("Q_2[a]/(a^3 - 2)[b]/(b^2 + b + 1)", (3, 2, Some(4), 6), &[(1, 0), (3, 0)]),
        ("Q_3[a]/(a^4 - 3a^2 + 18)", (2, 2, Some(2), 4), &[(1, 0), (2, 0)]),
        ("Q_2[a]/(a^2 + 1)[b]/(b^2 - 2)", (4, 1, Some(8), 4), &[(1, 5), (2, 2), (4, 0)]),
        ("F_9((t))[b]/(b^3 - b - 1/t^2)", (3, 1, Some(6), 3), &[(1, 4), (3, 0)]),
        ("F_2((t))[b]/(b^6 - t)", (6, 1, None, 1), &[(2, 0), (6, 0)]),
    ];
    for (name, invariants, polygon) in cases {
        let found = Options::new().describe(&field(name)).unwrap();
        assert_eq!(
            (found.e(), found.f(), found.disc_exponent(), found.automorphisms()),
            invariants,
            "{name}"
        );
        assert_eq!(found.ramification_polygon(), polygon, "{name}");
    }
}

#[test]
fn quadratic_fields_are_isomorphic_just_when_their_radicands_differ_by_a_square() {
    let over = field("Q_2");
    let class = |d: i64| (d.trailing_zeros() % 2, (d >> d.trailing_zeros()).rem_euclid(8));
    let radicands: Vec<i64> = (-12..=12).filter(|&d| d != 0 && class(d) != (0, 1)).collect();
    let poly = |d| over.polynomial(&format!("x^2 - ({d})")).unwrap();
    for (&c, &d) in radicands.iter().flat_map(|c| radicands.iter().map(move |d| (c, d))) {
        let answer = Options::new().isomorphism(&poly(c), &poly(d)).unwrap();
        assert_eq!(answer.is_isomorphic(), class(c) == class(d), "{c}, {d}");
    }
    assert_eq!(Options::new().isomorphism(&poly(2), &poly(17)).unwrap_err().kind(), ErrorKind::Invalid);
    // 2 and 10 agree modulo 8, and their fields differ.
    let vague = over.polynomial("x^2 - 2 + O(2^3)").unwrap();
    assert_eq!(Options::new().isomorphism(&poly(2), &vague).unwrap_err().kind(), ErrorKind::Precision);
}

#[test]
fn maps_are_homomorphisms_that_invert_each_other() -> Result<()> {
    for name in [
        "Q_2[a]/(4a^3 - 1)[b]/(b^2 + b + 1)",
        "Q_9[b]/(b^2 - 27)",
        "F_4((t))[b]/(b^2 + b + a/t)",
        "F_4((t))[b]/(b^2 - t^3)",
    ] {
        let over = field(name);
        let (x, y) = (over.element("(a + 1)/b")?, over.element("b^2 + a*b - 1")?);
        let (there, back) = over.standard_form()?;
        assert_eq!(back.apply(&there.apply(&x, 25)?, 25)?, x.truncate(25)?, "{name}");
        let automorphisms = over.automorphisms()?;
        assert_eq!(automorphisms.len(), Options::new().describe(&over)?.automorphisms());
        assert_eq!(automorphisms[0].apply(&y, 25)?, y.truncate(25)?);
        for map in automorphisms.iter().chain([&there]) {
            let product = map.apply(&x, 50)?.mul(&map.apply(&y, 50)?)?;
            assert_eq!(product.truncate(25)?, map.apply(&x.mul(&y)?, 25)?, "{name}");
        }
    }
    Ok(())
}

#[test]
fn norms_traces_and_teichmuller_lifts() -> Result<()> {
    let over = field("Q_9[b]/(b^3 - 3a)");
    let (x, y) = (over.element("a + b")?, over.element("b^2 - 3")?);
    assert_eq!(x.norm()?, field("Q_9").element("a^3 + 3a")?);
    assert_eq!(x.mul(&y)?.norm()?.norm()?, x.norm()?.norm()?.mul(&y.norm()?.norm()?)?);
    assert_eq!(x.mul(&y)?.trace()?, field("Q_9").element("0")?);
    assert_eq!((y.valuation()?, y.norm()?.norm()?.valuation()?), (Some(2), Some(4)));
    let root = x.teichmuller(40)?;
    assert_eq!((root.residue()?, root.pow(8)?.truncate(40)?), (x.residue()?, over.element("1")?));
    assert!(y.pow(-1)?.residue().is_err() && x.add(&field("Q_9").element("a")?).is_err());
    Ok(())
}

#[test]
fn what_few_digits_do_decide() {
    for text in ["(x^2 - 9)^2", "(3x + 1)^2*(3x - 1)^2", "(x^2 + 3)^2*(x^2 - 3)^2"] {
        assert!(!henselian::is_irreducible(&format!("{text} + O(3^40)"), "Q_3").unwrap(), "{text}");
    }
    assert_eq!(
        henselian::is_irreducible("(x^2 + 9)^2 + O(3^40)", "Q_3").unwrap_err().kind(),
        ErrorKind::Precision
    );
    let precisions = |text| {
        factor("Q_3", text, Options::new())
            .unwrap()
            .factors()
            .iter()
            .map(|g| g.precision().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!((precisions("x + O(1)"), precisions("x^2 + x/9 + O(3^-2)")), (vec![0], vec![0, 0]));
}

/// With O(3^5) in place of 3^7, the completion x^3 has one factor.
#[test]
fn inexact_input_does_not_prove_the_multiplicity_of_zero() {
    let mut stored = serde_json::to_value(
        factor("Q_3", "x^2*(x + 3^7)", Options::new().certify(true).precision(4)).unwrap(),
    )
    .unwrap();
    stored["input_precision"] = json!([null, null, 5]);
    assert!(!henselian::verify(&stored.to_string()).unwrap().is_valid());
}

/// The residue fields here are not normal, so not every embedding of one extends to the next.
#[test]
fn round4_extends_residue_fields_of_characteristic_zero() {
    for (over, text) in [
        ("Q((t))", "((x^2 - 2)^2 - t^2*x)^2 - t^6*(x^2 - 2)"),
        ("Q((t))", "((x^2 + 5)^2 + 3t^2*x)^2 + 3t^5*(x + 1)"),
        ("Q[a]/(a^3 - 2)((t))", "(x^2 - a)^2 - t^2*x"),
        ("Q[a]/(a^2 - 2)((t))", "(x^2 - a - 3)^2 - t^2*(x + a)"),
    ] {
        let by = |method| factor(over, text, Options::new().precision(4).method(method)).unwrap().to_string();
        assert_eq!(by(henselian::Method::Round4), by(henselian::Method::Om));
    }
}
