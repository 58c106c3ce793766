//! Function fields, their Laurent series in characteristic 0, and list decoding.

use henselian::{ErrorKind, Field, Method, Options, Polynomial, ReedSolomon, Space};
use henselian_algebra::control::{Random, Rng, seeded};

fn read(over: &str, text: &str) -> Polynomial {
    over.parse::<Field>().unwrap().polynomial(text).unwrap()
}

/// The degree and the multiplicity of each factor. The product is checked.
fn shape(f: &Polynomial, method: Method) -> Vec<(usize, usize)> {
    let result = Options::new().method(method).factor(f).unwrap();
    let powers: String =
        result.factors().iter().map(|g| format!("*({})^{}", g.poly(), g.multiplicity())).collect();
    assert_eq!(
        f.field().polynomial(&format!("({}){powers}", result.unit())).unwrap().to_string(),
        f.to_string()
    );
    result.factors().iter().map(|g| (g.degree(), g.multiplicity())).collect()
}

fn degrees(over: &str, text: &str) -> Vec<usize> {
    let f = read(over, text);
    assert_eq!(shape(&f, Method::Voloch), shape(&f, Method::Hensel), "{f} over {over}");
    shape(&f, Method::Auto)
        .into_iter()
        .flat_map(|(degree, multiplicity)| vec![degree; multiplicity])
        .collect()
}

/// A sum of small multiples of the `monomials` times powers of t and of x, below a leading term.
fn random_factor(rng: &mut Random, monomials: &[&str]) -> String {
    let mut below = |bound: u32| rng.next_u32() % bound;
    let degree = 1 + below(3);
    let terms = (0..5).map(|_| {
        format!(
            " + {}*{}*t^{}*x^{}",
            below(5),
            monomials[below(monomials.len() as u32) as usize],
            below(3),
            below(degree)
        )
    });
    let terms: String = terms.collect();
    format!("((t^{} + t^3)*x^{degree}{terms})", below(2) * 3 + 1)
}

#[test]
fn the_two_methods_agree() {
    let fields: [(&str, &[&str], usize); 10] = [
        ("F_2(t)", &["1"], 25),
        ("F_3(t)", &["1", "1/(t+1)"], 15),
        ("F_4(t)", &["1", "a"], 15),
        ("F_9(t)", &["1", "a"], 10),
        ("F_(2^89-1)(t)", &["1"], 3),
        ("F_2(t)[y]/(y^2 + y + t^3)", &["1", "y"], 6),
        ("F_5(t)[y]/(t*y^2 - t^3 - 1)", &["1", "y"], 4),
        ("F_3(s)(t)", &["1", "s"], 2),
        ("Q(t)", &["1", "1/3"], 3),
        ("Q[i]/(i^2 + 1)(t)", &["1", "i"], 1),
    ];
    let rng = &mut seeded(6);
    for (over, monomials, count) in fields {
        for _ in 0..count {
            let text = [0; 2].map(|_| random_factor(rng, monomials)).join("*");
            assert!(degrees(over, &text).len() >= 2, "{text} over {over}");
        }
    }
}

#[test]
fn repeated_factors_over_infinite_constants() {
    let text = "(x^3 + (2 + t^3)*x^2 + t^2*x - 1/t)^2*(x^3 + t^3*x + 4 - t)*(t*x + t^3 - 2)^3";
    for over in ["Q(t)", "Q[i]/(i^2 + 1)(t)", "F_7(s)(t)"] {
        let mut found = shape(&read(over, text), Method::Auto);
        found.sort();
        assert_eq!(found, [(1, 3), (3, 1), (3, 2)], "{over}");
    }
}

#[test]
fn known_splittings() {
    assert_eq!(degrees("F_5(t)", "(x^5 - t)*(x^5 - t^5)"), [1, 1, 1, 1, 1, 5]);
    assert_eq!(degrees("F_4(t)", "(x^2 - a*t^2)*(x^4 + t*x^2 + t)"), [1, 1, 4]);
    assert_eq!(degrees("F_2(t)", "x^2 + t*x + t^2"), [2]);
    assert_eq!(degrees("F_2(t)[y]/(y^2 + y + 1)", "x^2 + t*x + t^2"), [1, 1]);
    assert_eq!(degrees("F_3(t)[y]/(y^3 - t)", "(x^9 - t)*(x^2 - y^2)"), [1, 1, 3, 3, 3]);
    assert_eq!(degrees("F_7(t)[y]/(y^2 - t)[z]/(z^2 - y)", "x^4 - t"), [1, 1, 2]);
    assert_eq!(degrees("F_3(s)(t)", "(x^3 - s*t^3)*(x^2 - s^2*t^2)"), [1, 1, 3]);
    assert_eq!(degrees("F_3(s)(t)", "(x + s*t + 1)^2*(x^2 + s*x + t)*(x^2 + t*x + s)"), [1, 1, 2, 2]);
    assert_eq!(degrees("F_2(s)(t)", "(x^2 + s)*(x^2 + t)*(x^2 + s*t^2)*(x^2 + s*t)"), [2; 4]);
    // At t = 0 the defining polynomial is irreducible, but inseparable.
    assert_eq!(degrees("F_2(s)(t)[y]/(y^2 + t*y + s)", "x^2 + x + y^2 + y"), [1, 1]);
    assert_eq!(degrees("Q(t)[y]/(y^2 - t^3 - 1)", "x^4 - (t^3 + 1)^2"), [1, 1, 2]);
}

/// Voloch's section 4: every place of degree dividing n is bad.
#[test]
fn no_good_place_of_small_degree() {
    for (p, n) in [(2, 2), (2, 6), (3, 2), (5, 1)] {
        let (over, f) = (format!("F_{p}(t)"), format!("x^{p} - (t^({p}^{n}) - t)*x + 1"));
        assert_eq!(degrees(&over, &f), [p]);
        assert_eq!(degrees(&over, &format!("({f})*(x - t)")), [1, p]);
    }
}

#[test]
fn restricted_searches() {
    let f = read("F_3(t)", "(x - t)*(x - t^2 - 1)^2*(x - 1/t)*(x^2 + t*x + t^3 + 1)*(x^2 - t)*(x^3 - t)");
    let span = |text| Space::span(f.field().elements(text).unwrap());
    for method in [Method::Hensel, Method::Voloch] {
        let options = Options::new().method(method);
        let roots = |space| {
            options.roots_in(&f, &space).unwrap().roots().iter().map(ToString::to_string).collect::<Vec<_>>()
        };
        assert_eq!(roots(span("t, 2t, 1")), ["t"]);
        assert_eq!(roots(span("t^2 + 1")), ["t^2 + 1  (multiplicity 2)"]);
        assert_eq!(roots(span("1/t, t^5")), ["1/t"]);
        assert_eq!(
            (roots(span("0")).len(), roots(Space::max_degree(2)).len(), roots(Space::all()).len()),
            (0, 2, 3)
        );
        let count =
            |degree, spaces: &[Space]| options.factors_in(&f, degree, spaces).unwrap().factors().len();
        assert_eq!(count(2, &[Space::max_degree(1)]), 1);
        assert_eq!(count(2, &[span("t^3 + 1"), span("t")]), 1);
        assert_eq!(
            (count(2, &[Space::max_degree(3)]), count(2, &[Space::all()]), count(3, &[span("t")])),
            (2, 2, 1)
        );
    }
}

/// A polynomial of degree n is absolutely irreducible if it stays irreducible over the constants of degree n.
#[test]
fn absolute_irreducibility() {
    let test = |over, text: &str| {
        Options::new().absolute_irreducibility(&read(over, text)).unwrap().is_irreducible()
    };
    let rng = &mut seeded(7);
    for (small, large) in [("F_2(t)", "F_64(t)"), ("F_3(t)", "F_729(t)")] {
        for _ in 0..40 {
            let text = random_factor(rng, &["1"]);
            assert_eq!(test(small, &text), henselian::is_irreducible(&text, large).unwrap(), "{text}");
        }
    }
    assert!(
        !test("F_2(t)", "x^3 + t^2*x + t^3")
            && test("F_2(t)", "x^2 + t")
            && !test("F_2(t)", "x^4 + t*x^2 + t^2")
    );
    assert!(!test("Q(t)", "x^2 - 2t^2") && test("Q(t)", "x^2 - 2t") && !test("Q(t)", "x^2 + 1"));
    assert!(test("F_3(t)[y]/(y^2 + 1)", "x^2 - t") && !test("F_5(t)[y]/(y^2 - t)", "x^2 - 2t"));
}

#[test]
fn reducible_primes_are_those_found_one_by_one() {
    let primes = |text: &str| {
        Options::new()
            .reducible_primes(&read("Q(t)", text))
            .map(|found| found.primes().iter().map(ToString::to_string).collect::<Vec<_>>())
    };
    assert_eq!(primes("7x^2 - t/11").unwrap(), ["7", "11"]);
    assert_eq!(primes("x^2 - 2t^2").unwrap_err().kind(), ErrorKind::Invalid);
    // Ruppert's example.
    assert!(primes("t*x^9 - 9x^9 - 2x + 9t + 2").unwrap().contains(&"186940255267545011".to_owned()));
    for text in ["x^3 + 6t*x - t^3 + 8 + 35t", "(x^2 + t*x + 1)*(x - t^2) + 30t", "x^4 + t^4 + 21t*x + 1"] {
        let found = primes(text).unwrap();
        for p in [2, 3, 5, 7, 11, 13, 17, 19, 23] {
            let reduction =
                Options::new().absolute_irreducibility(&read(&format!("F_{p}(t)"), text)).unwrap();
            assert_eq!(found.contains(&p.to_string()), !reduction.is_irreducible(), "{text} at {p}");
        }
    }
}

#[test]
fn genera() {
    let cases = [
        ("F_5(t)", "x^2 - t^7 - t - 1", 3, 1),
        ("F_5(t)", "x^2 - t^2*(t + 1)^4*(t^3 + 2)", 1, 1),
        ("F_7(t)", "x^5 + t^5 + 1", 6, 1),
        ("F_2(t)", "x^3*t + t^3 + x", 3, 1),
        ("F_16(t)", "x^4 + x + t^5", 6, 1),
        ("F_3(t)", "x^3 - x - 1/t^4 - t^2", 6, 1),
        ("F_3(t)", "x^2 + t^2", 0, 2),
        ("F_3(t)", "(x^2 - t^5 - 1 + t)^2 + t^2", 2, 2),
        ("F_2(t)", "t*x + 1", 0, 1),
    ];
    for (over, text, genus, constants) in cases {
        let order = Options::new().integral_basis(&read(over, text)).unwrap();
        assert_eq!((order.genus(), order.constant_degree()), (Some(genus), Some(constants)), "{text}");
    }
}

/// The genus does not depend on which of t and x is the variable, and a principal divisor has degree 0.
#[test]
fn genus_and_divisors_of_random_curves() {
    let (rng, options) = (&mut seeded(8), Options::new());
    for p in [2, 3, 5].into_iter().cycle().take(60) {
        let text = format!("{}*{} + t^3*x^3 + t*x", random_factor(rng, &["1"]), random_factor(rng, &["1"]));
        let (f, swapped) = (read(&format!("F_{p}(t)"), &text), read(&format!("F_{p}(x)"), &text));
        let (Ok(first), Ok(second)) = (options.integral_basis(&f), options.integral_basis(&swapped)) else {
            continue;
        };
        assert_eq!(first.genus(), second.genus(), "{text} modulo {p}");
        let divisor =
            options.factor_ideal(&f, &f.field().polynomial("(x + t)/(t^2 + t + 1)").unwrap()).unwrap();
        let degree = |below: &Polynomial| {
            read(&format!("F_{p}"), &below.to_string().replace("1/", "")).degree().unwrap()
        };
        assert_eq!(
            divisor
                .iter()
                .map(|(prime, exponent)| exponent * (prime.f() * degree(&prime.generators()[0])) as i64)
                .sum::<i64>(),
            0
        );
        for place in ["t", "t + 1", "infinity"] {
            let primes = options.decompose(&f, place).unwrap().primes().to_vec();
            assert_eq!(Some(primes.iter().map(|prime| prime.e() * prime.f()).sum()), f.degree());
            for (i, prime) in primes.iter().enumerate() {
                let least = |other: &henselian::PrimeIdeal| {
                    prime.generators().iter().filter_map(|g| other.valuation(g).unwrap()).min()
                };
                assert!(
                    primes.iter().enumerate().all(|(j, other)| least(other) == Some((i == j).into())),
                    "{text} at {place}"
                );
                assert!(
                    place == "infinity"
                        || first.basis().iter().all(|w| prime.valuation(w).unwrap() >= Some(0))
                );
            }
        }
    }
}

#[test]
fn laurent_series_over_number_fields() {
    let invariants = |over, text| {
        let result = Options::new().certify(true).precision(6).factor(&read(over, text)).unwrap();
        assert!(henselian::verify(&serde_json::to_string(&result).unwrap()).unwrap().is_valid());
        result.factors().iter().map(|g| (g.e().unwrap(), g.f().unwrap())).collect::<Vec<_>>()
    };
    assert_eq!(
        invariants("Q((t))", "(x^2 - 2t^2)*((x^2 - t)^3 - t^4)*(x^2 - 1 - t)"),
        [(1, 1), (1, 1), (1, 2), (6, 1)]
    );
    assert_eq!(invariants("Q[i]/(i^2 + 1)((t))", "x^4 + t^2 + t^3"), [(2, 1), (2, 1)]);
    assert_eq!(invariants("Q((t))[s]/(s^2 - 2t)", "x^4 - 4t^2"), [(1, 1), (1, 1), (1, 2)]);
    let root = Options::new().precision(3).roots(&read("Q((t))", "x^2 - 1 - t")).unwrap();
    assert!(root.roots().iter().any(|root| root.to_string() == "-1/8*t^2 + 1/2*t + 1 + O(t^3)"));
    let is_same = |g| {
        Options::new().isomorphism(&read("Q((t))", "x^2 - 2"), &read("Q((t))", g)).unwrap().is_isomorphic()
    };
    assert!(is_same("x^2 - 8 - t") && !is_same("x^2 - 3"));
}

#[test]
fn the_decoder_finds_what_trying_every_codeword_finds() {
    let rng = &mut seeded(9);
    for (over, q, n, k) in [
        ("F_7", 7usize, 7, 2),
        ("F_8", 8, 8, 3),
        ("F_9", 9, 9, 2),
        ("F_11", 11, 10, 1),
        ("F_16", 16, 14, 2),
        ("F_5", 5, 3, 3),
    ] {
        let field: Field = over.parse().unwrap();
        let (code, symbols) = (
            ReedSolomon::new(&field, n, k).unwrap(),
            ReedSolomon::new(&field, q, 1).unwrap().points().to_vec(),
        );
        let message = |index: usize| {
            (0..k).map(|i| format!("+({})*x^{i}", symbols[index / q.pow(i as u32) % q])).collect::<String>()
        };
        let messages: Vec<_> =
            (0..q.pow(k as u32)).map(|index| field.polynomial(&message(index)).unwrap()).collect();
        let codewords: Vec<_> = messages.iter().map(|message| code.encode(message).unwrap()).collect();
        let johnson = n - 1 - (n * (k - 1)).isqrt();
        for errors in (0..=johnson).chain([johnson; 3]) {
            let near = [0; 3].map(|_| &codewords[rng.next_u32() as usize % codewords.len()]);
            let word: Vec<_> = (0..n).map(|i| near[rng.next_u32() as usize % 5 / 2][i].clone()).collect();
            let distances =
                codewords.iter().map(|codeword| codeword.iter().zip(&word).filter(|(a, b)| a != b).count());
            let mut expected: Vec<_> = distances
                .zip(messages.iter().map(ToString::to_string))
                .filter(|(distance, _)| *distance <= errors)
                .collect();
            let decoding = Options::new().decode(&code, &word, Some(errors)).unwrap();
            let mut found: Vec<_> = decoding
                .messages()
                .iter()
                .map(|message| (message.distance(), message.poly().to_string()))
                .collect();
            found.sort();
            expected.sort();
            assert_eq!(found, expected, "{over}, {errors} errors");
        }
        let error = Options::new().decode(&code, &codewords[0], Some(johnson + 1)).unwrap_err();
        assert!(
            error.to_string().contains(&format!("the largest radius possible here is {johnson}")),
            "{error}"
        );
    }
}

#[test]
fn a_code_of_high_dimension_decodes() {
    let field: Field = "F_4099".parse().unwrap();
    let (code, message) =
        (ReedSolomon::new(&field, 2054, 2050).unwrap(), field.polynomial("x^2049 + 7x + 1").unwrap());
    let mut word = code.encode(&message).unwrap();
    word.swap(3, 900);
    let decoding = Options::new().decode(&code, &word, None).unwrap();
    assert_eq!(
        decoding.messages().iter().map(ToString::to_string).collect::<Vec<_>>(),
        [format!("{message}  (distance 2)")]
    );
}

#[test]
fn repeated_factors_in_towers_over_infinite_constants() {
    for (over, square, rest) in [
        (
            "Q(t)[y]/(y^3 - t - 1)",
            "x^3 + (y + 3t)*x^2 + (t^3 - y^2*t)*x + 7y*t^2 - 1",
            "x^4 + (2y^2 - t^2)*x + t^3*y + 5",
        ),
        ("Q(t)", "x + 1/(t^2 - 1)^2 + t^6", "x^2 + t"),
        ("Q(t)[y]/(y^2 - t^3 - t^2)", "x + y/t", "(x - y/t)^3"),
        ("F_3(s)(t)[y]/(y^2 - t - s)", "x^2 + (t^3 - y*s)*x + y*t^2 - 1", "x^2 + (s*y - t^2)*x + s"),
        ("F_3(s)(t)[y]/(y^3 - t)", "x + s*y/(t + 1)", "x^2 + y"),
    ] {
        let found = henselian::factor(&format!("({square})^2*({rest})"), over).unwrap();
        let wanted = found.input().field().polynomial(square).unwrap().to_string();
        assert_eq!(found.factors().len(), 2, "{over}");
        assert!(
            found.factors().iter().any(|g| g.multiplicity() == 2 && g.poly().to_string() == wanted),
            "{found}"
        );
    }
    // The factors have a pole that the input has not, since y/t is integral.
    let found = henselian::factor("x^2 - t - 1", "Q(t)[y]/(y^2 - t^3 - t^2)").unwrap();
    assert_eq!(
        found.factors().iter().map(|g| g.poly().to_string()).collect::<Vec<_>>(),
        ["x - 1/t*y", "x + 1/t*y"]
    );
}
