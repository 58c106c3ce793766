//! Number fields: factors, primes and integral bases.

use std::time::Duration;

use henselian::{ErrorKind, Field, Options, Polynomial};

fn over_q(text: &str) -> Polynomial {
    "Q".parse::<Field>().unwrap().polynomial(text).unwrap()
}

/// The degrees of the factors, whose product is checked.
fn degrees(over: &str, text: &str) -> Vec<usize> {
    let (field, result) = (over.parse::<Field>().unwrap(), henselian::factor(text, over).unwrap());
    let powers: String =
        result.factors().iter().map(|g| format!("*({})^{}", g.poly(), g.multiplicity())).collect();
    assert_eq!(
        field.polynomial(&format!("({}){powers}", result.unit())).unwrap().to_string(),
        result.input().to_string()
    );
    result.factors().iter().map(|g| g.degree()).collect()
}

#[test]
fn known_splittings() {
    assert_eq!(degrees("Q[i]/(i^2 + 1)", "x^4 + 1"), [2, 2]);
    assert_eq!(degrees("Q[a]/(a^3 - 2)", "x^6 - 4"), [1, 1, 2, 2]);
    assert_eq!(degrees("Q[a]/(2a - 3)", "x^2 - a^2"), [1, 1]);
    assert_eq!(degrees("Q[a]/(9a^2 - 1/5)", "(x^2 - 5)^2*(a*x^2 + x + 3)"), [1, 1, 2]);
    assert_eq!(degrees("Q[a]/((a^13 - 1)/(a - 1))", "x^26 - 1"), [1; 26]);
    assert_eq!(
        degrees("Q[a]/(a^2 - 2)[b]/(b^2 - 3)[c]/(c^2 - 5)", "x^8 - 40x^6 + 352x^4 - 960x^2 + 576"),
        [1; 8]
    );
    assert_eq!(
        degrees("Q[a]/(a^3 - 2)[b]/(b^2 + a*b + a^2)", "(x^3 - 2)*(x^2 + 3)*(x^2 - b/7)"),
        [1, 1, 1, 1, 1, 2]
    );
    assert_eq!(
        degrees("Q[a]/(a^5 - a - 10^20)", "(x^3 + a^4*x/7 + 10^30)^2*(x^4 - a)*(a*x - 1)*x"),
        [1, 1, 3, 4]
    );
    let error = "Q[a]/(a^2 - 2)[b]/(b^2 - 8)".parse::<Field>().unwrap_err();
    assert!(error.to_string().contains("(b - 2*a) * (b + 2*a)"), "{error}");
}

#[test]
fn isomorphic_number_fields() {
    let is_same = |f, g| Options::new().isomorphism(&over_q(f), &over_q(g)).unwrap().is_isomorphic();
    assert!(is_same("x^4 - 10x^2 + 1", "x^4 - 4x^2 + 1") && !is_same("x^3 - 2", "x^3 - 3"));
}

#[test]
fn known_discriminants_and_indices() {
    // The third is Dedekind's field, in which 2 divides every index.
    let cases = [
        ("x - 1/2", "1", "1"),
        ("x^2 + 3*10^40", "-3", "200000000000000000000"),
        ("x^3 - x^2 - 2x - 8", "-503", "2"),
        ("8x^3 + 2x^2 + x - 1", "-503", "2"),
        ("x^3 - 175", "-33075", "5"),
        ("x^4/9 - 10x^2/9 + 1/9", "2304", "8"),
        ("x^2 - 3*(2^61 - 1)^2*(2^31 - 1)^2", "12", "4951760154835678088235319297"),
    ];
    for (text, discriminant, index) in cases {
        let order = Options::new().integral_basis(&over_q(text)).unwrap();
        assert_eq!(
            (order.discriminant().unwrap().to_string(), order.index().to_string()),
            (discriminant.into(), index.into()),
            "{text}"
        );
        assert!(order.is_maximal());
    }
    for reducible in ["x^2 - 1", "(x^2 + 1)^2", "5"] {
        assert_eq!(
            Options::new().integral_basis_at(&over_q(reducible), &["2"]).unwrap_err().kind(),
            ErrorKind::Invalid
        );
        assert_eq!(Options::new().decompose(&over_q(reducible), "2").unwrap_err().kind(), ErrorKind::Invalid);
    }
    assert_eq!(Options::new().decompose(&over_q("x^2 + 1"), "4").unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_discriminant_that_resists_is_named() {
    let f = over_q("x^2 - 12*(2^521 - 1)*(2^607 - 1)");
    let error = Options::new().timeout(Duration::from_secs(60)).integral_basis(&f).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("primes are 2,3"), "{error}");
    let order = Options::new().integral_basis_at(&f, &["2", "3"]).unwrap();
    assert!(!order.is_maximal() && order.index().to_string() == "2");
}

/// Products of close polynomials, disturbed so as to be irreducible.
const DEEP: [(&str, &str); 5] = [
    ("((x^2 + 2)^2 + 8x)*(x^2 + 2)*(x^2 + 18)*(x - 4) + 2^25*3", "2"),
    ("((x^2 + 1)^2 + 27)*(x^2 + 1 + 81)*(x - 1)*(x - 10)*(x - 82) + 3^20", "3"),
    ("(9x^2 + 3)*(27x - 1)*(x^3 + 9)*(x - 3) + 3^12*2", "3"),
    ("(x^2 - 2x + 4)^3 + 7^20", "7"),
    ("x^6 + 18x^4 + 101x^2 + 167", "2"),
];

#[test]
fn generators_pick_out_their_primes_and_bases_are_integral() {
    for (text, p) in DEEP {
        let f = over_q(text);
        let decomposition = Options::new().decompose(&f, p).unwrap();
        let (primes, order) = (decomposition.primes(), Options::new().integral_basis_at(&f, &[p]).unwrap());
        assert_eq!(primes.iter().map(|prime| prime.e() * prime.f()).sum::<usize>(), f.degree().unwrap());
        for (i, prime) in primes.iter().enumerate() {
            assert_eq!(prime.valuation(&prime.generators()[0]).unwrap(), Some(prime.e() as i64));
            for (j, other) in primes.iter().enumerate() {
                let value =
                    prime.valuation(&other.generators()[1]).unwrap().map(|value| value.min(prime.e() as i64));
                assert_eq!(value, Some(i64::from(i == j)), "{text}");
            }
            assert!(order.basis().iter().all(|w| prime.valuation(w).unwrap() >= Some(0)), "{text}");
        }
        // The discriminant of the order is that of the completions, so it is maximal at p.
        let local = henselian::factor(text, &format!("Q_{p}")).unwrap();
        let discriminant = local.input().field().element(&order.discriminant().unwrap().to_string()).unwrap();
        assert_eq!(
            discriminant.valuation().unwrap(),
            Some(local.factors().iter().map(|g| g.disc_exponent().unwrap() as i64).sum())
        );
    }
}

#[test]
fn a_principal_ideal_has_the_norm_of_its_generator() {
    let norm = |f: &str, element: &str| {
        let factors = Options::new().factor_ideal(&over_q(f), &over_q(element)).unwrap();
        let powers: String = factors
            .iter()
            .map(|(prime, k)| format!("*{}^({}*{k})", prime.generators()[0], prime.f()))
            .collect();
        over_q(&format!("1{powers}")).to_string()
    };
    assert_eq!(norm("x^2 + 5", "(1 + x)/7"), "6/49");
    assert_eq!(norm("x^3 - x^2 - 2x - 8", "x^3*(x - 1)"), "5120");
    assert_eq!(norm("6x^3 + x + 10", "x"), "5/3");
}
