//! Each short cut of the method `auto` gives what a general method gives, on seeded input of its kind.

use henselian::{ErrorKind, Field, Method, Options, Polynomial};
use henselian_algebra::control::{Random, Rng, seeded};

fn field(name: &str) -> Field {
    name.parse().unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn below(rng: &mut Random, bound: u64) -> u64 {
    rng.next_u64() % bound
}

/// A sum of `len` powers of `name`, each with a coefficient from `coefficient`.
fn sum(rng: &mut Random, name: &str, len: u64, coefficient: &dyn Fn(&mut Random) -> String) -> String {
    (0..len).map(|i| format!("({})*{name}^{i}", coefficient(rng))).collect::<Vec<_>>().join(" + ")
}

fn monic(rng: &mut Random, degree: u64, coefficient: &dyn Fn(&mut Random) -> String) -> String {
    format!("(x^{degree} + {})", sum(rng, "x", degree, coefficient))
}

fn small(rng: &mut Random) -> String {
    (below(rng, 41) as i64 - 20).to_string()
}

fn factors(f: &Polynomial, method: Method) -> Vec<(String, usize)> {
    let found = f.factor_with(&Options::new().method(method)).unwrap();
    found.iter().map(|factor| (factor.poly().to_string(), factor.multiplicity())).collect()
}

/// The factors, the roots and the verdict on irreducibility all fit those of the `general` method.
fn compare(field: &Field, text: &str, general: Method) {
    let f = field.polynomial(text).unwrap();
    let expected = factors(&f, general);
    assert_eq!(factors(&f, Method::Auto), expected, "{text} over {field}");
    assert_eq!(f.is_irreducible().unwrap(), matches!(expected[..], [(_, 1)]), "{text} over {field}");
    let roots = |method| f.roots_with(&Options::new().method(method)).unwrap().to_string();
    assert_eq!(roots(Method::Auto), roots(general), "{text} over {field}");
}

#[test]
fn coefficients_in_the_prime_field() {
    let rng = &mut seeded(1);
    for name in ["GF(3^24)", "GF(257^12)", "GF((2^61-1)^4)", "GF((2^89-1)^6)", "GF(2^72)"] {
        let field = field(name);
        for _ in 0..12 {
            let degrees = [1 + below(rng, 8), 1 + below(rng, 4)];
            let [f, g] = degrees.map(|degree| monic(rng, degree, &small));
            compare(&field, &format!("{f}*{g}^{}", below(rng, 4)), Method::Berlekamp);
        }
    }
}

#[test]
fn large_extension_fields_give_back_the_factors_that_were_multiplied() {
    let rng = &mut seeded(2);
    for (name, k) in [("GF(3^75)", 75), ("GF(10007^11)", 11), ("GF((2^89-1)^3)", 3)] {
        let (field, element) = (field(name), |rng: &mut Random| sum(rng, "a", k, &small));
        for _ in 0..3 {
            let mut parts = Vec::new();
            for degree in [1, 1, 1, 2, 2, 3] {
                let mut candidates =
                    std::iter::repeat_with(|| field.polynomial(&monic(rng, degree, &element)).unwrap());
                parts.push(candidates.find(|g| g.is_irreducible().unwrap()).unwrap().to_string());
            }
            let f = field.polynomial(&format!("({})", parts.join(")*("))).unwrap();
            let mut found: Vec<_> = factors(&f, Method::Auto).into_iter().map(|(g, _)| g).collect();
            found.sort();
            parts.sort();
            assert_eq!(found, parts, "over {name}");
        }
    }
}

#[test]
fn quadratics_and_polynomials_in_a_power_of_x() {
    let rng = &mut seeded(3);
    for name in ["F_97", "F_(2^31-1)", "F_(2^64-2^32+1)", "F_(2^127-1)", "GF(3^4)", "GF(2^30)"] {
        let field = field(name);
        for stride in [2, 3, 4, 6, 9, 16, 18, 24, 33, 40, 48, 66] {
            let text = format!(
                "x^{}*{}",
                below(rng, 2),
                monic(rng, if stride < 60 { 2 } else { 1 }, &small).replace('x', &format!("(x^{stride})"))
            );
            compare(&field, &text, Method::KaltofenShoup);
            compare(
                &field,
                &format!("(x^{stride} - {}^{stride})^2", 2 + below(rng, 9)),
                Method::KaltofenShoup,
            );
            compare(&field, &monic(rng, 2, &small), Method::CantorZassenhaus);
        }
    }
}

#[test]
fn quadratics_and_binomials_with_any_coefficients() {
    let rng = &mut seeded(5);
    for (name, k) in [("GF(2^30)", 30), ("GF(2^67)", 67), ("GF(7^10)", 10), ("F_(2^96-17)", 1)] {
        let element = |rng: &mut Random| if k > 1 { sum(rng, "a", k, &small) } else { small(rng) };
        for degree in 2..14 {
            compare(&field(name), &monic(rng, 2, &element), Method::Berlekamp);
            compare(&field(name), &format!("x^{degree} + {}", element(rng)), Method::Berlekamp);
        }
    }
}

#[test]
fn rational_functions_by_one_value_of_t() {
    let (rng, field) = (&mut seeded(4), field("Q(t)"));
    let coefficient = |rng: &mut Random| sum(rng, "t", 3, &small);
    for round in 0..40 {
        let [f, g, h] = [1, 2, 3].map(|degree| monic(rng, degree, &coefficient));
        let leading = format!("(t^2 + {})", below(rng, 5));
        compare(
            &field,
            &format!("({leading}*x^2 + {f})*{g}^{}*({h} + x/{leading})*(t - 3)", round % 3),
            Method::Hensel,
        );
    }
    for text in
        ["x^2 - t", "x^12 - t^8", "x^2 - 3*t", "(t - 3)*x^2 + 10^200*t^9", "x^3*(x^2 - 2)*(t*x - 1)^2"]
    {
        compare(&field, text, Method::Hensel);
    }
}

#[test]
fn extensions_of_rational_functions() {
    for (name, texts) in [
        ("Q(t)[b]/(b^4+1)", &["x^8 - 1", "x^4 + t^4", "(t + b)^2*x^2 - 2/(t^2 + 1)^2", "x^2 - b*t"][..]),
        ("Q(i)(t)[b]/(b^2-2)[c]/(c^2-b)", &["x^4 - 2", "x^2 + b*t^2", "(x - i*c*t)*(x^2 - t)"]),
        ("Q(t)[b]/(b^3+t*b+1)", &["x^3 + t*x + 1", "(x + b)^2*(x^2 - t)", "(x^2 - b)*(x - t)", "x^2 - t*b"]),
        ("Q(t)[b]/(b^2-t-1)", &["x^2 - 4*t - 4", "x^2 - 1/(t - 3)", "x^4 - t - 1"]),
    ] {
        texts.iter().for_each(|text| compare(&field(name), text, Method::Hensel));
    }
}

/// `explain` takes the way through a prime ideal.
#[test]
fn short_polynomials_over_a_large_number_field() {
    let field = field("Q(zeta_51)");
    for text in [
        "x^2 + 3",
        "x^2 - 17",
        "x^2 + 17",
        "((2 + zeta_51)*x - 1)*(3*x^2 - 5)",
        "x^3 - zeta_51^3",
        "(x^2 - zeta_51)*(x^2 + x/2 + zeta_51^5)",
    ] {
        let f = field.polynomial(text).unwrap();
        assert_eq!(f.factor().unwrap().to_string(), f.explain().unwrap().factorization().to_string());
        let linear = f.factor().unwrap().iter().filter(|factor| factor.poly().degree() == Some(1)).count();
        assert_eq!(f.roots().unwrap().roots().len(), linear, "{text}");
    }
}

#[test]
fn roots_of_sparse_polynomials_over_a_local_field() {
    for text in ["x^120 - 1", "x^75 + 31*x^40 - 1", "x^62*(x^30 - 32) + 31^5"] {
        let f = field("Q_31").polynomial(text).unwrap();
        let roots = |method| f.roots_with(&Options::new().method(method)).unwrap().to_string();
        assert_eq!(roots(Method::Auto), roots(Method::Om), "{text}");
    }
}

#[test]
fn a_long_run_of_short_operations_is_interrupted() {
    let f = field("F_7").polynomial("x + 1").unwrap();
    let outcome =
        Options::new().interrupt(|| true).run(|| (0..100_000_000).try_for_each(|_| f.pow(30).map(drop)));
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Interrupted);
}
