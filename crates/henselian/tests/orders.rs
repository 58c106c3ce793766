//! Orders with large indices, over number fields and over k(t); completions; and roots modulo n.

use std::time::Duration;

use henselian::extensions::Query;
use henselian::{
    Decomposition, Element, ErrorKind, Exporter, Field, FieldKind, Format, IntegralBasis, Options,
    Polynomial, Roots, to_json,
};
use henselian_algebra::control::{Rng, seeded};

fn field(name: &str) -> Field {
    name.parse().unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn polynomial(over: &str, text: &str) -> Polynomial {
    field(over).polynomial(text).unwrap()
}

fn order(over: &str, text: &str) -> IntegralBasis {
    polynomial(over, text).integral_basis().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn texts<'a, T: ToString + 'a>(values: impl IntoIterator<Item = &'a T>) -> Vec<String> {
    values.into_iter().map(T::to_string).collect()
}

const HARD: &str = "((10^59+19)*(3*10^60+311))";

#[test]
fn an_index_is_never_factored() {
    let cases = [
        ("x^3 - 18*10^60*x - 4*10^180 - 54".to_owned(), "-108"),
        (format!("x^2 - 5*{HARD}^2"), "5"),
        (format!("{HARD}^2*x^2 - 5"), "5"),
        (format!("(x - 7)^3 - {HARD}^6*(x - 7) - {HARD}^9"), "-23"),
        (format!("(x - {HARD} - 3*{HARD}^2)^2 + 7*{HARD}^10"), "-7"),
        // The root is √2 + N·√3, and then √2 + N³·√3, whose key must be refined.
        (format!("(x^2 + 2 - 3*{HARD}^2)^2 - 8*x^2"), "2304"),
        (format!("(x^2 + 2 - 3*{HARD}^6)^2 - 8*x^2"), "2304"),
    ];
    for (text, discriminant) in cases {
        let order = order("Q", &text);
        assert_eq!(
            (order.discriminant().unwrap().to_string(), order.is_maximal()),
            (discriminant.to_owned(), true)
        );
    }
}

/// The work at a composite modulus is compared with that of the local engine at its primes.
#[test]
fn composite_moduli_agree_with_their_primes() {
    let (rng, primes) = (&mut seeded(17), [65537, 65539, 1000003]);
    for round in 0..60 {
        let mut number = || primes.map(|p| format!("{p}^{}", rng.next_u32() % 4)).join("*");
        // The discriminants of these fields have no other large primes.
        let (linear, c) = (format!("({}*x - {})", number(), number()), number());
        let shapes =
            [format!("({linear}^2 - 3*{c})^2 - 7*({c})^2"), format!("{linear}^4 - 7*{c}*{}", number())];
        let f = polynomial("Q", &shapes[round % 2]);
        let (Ok(whole), Ok(local)) = (f.integral_basis(), f.integral_basis_at(primes, &Options::new()))
        else {
            assert!(!f.is_irreducible().unwrap(), "{f}");
            continue;
        };
        for p in primes {
            let valuation =
                |a: &Element| Field::padic(p).unwrap().element_from(a).unwrap().valuation().unwrap();
            assert_eq!(valuation(whole.index()), valuation(local.index()), "{f} at {p}");
            let above = f.decompose(p).unwrap();
            assert!(
                above
                    .primes()
                    .iter()
                    .all(|prime| whole.basis().iter().all(|w| prime.valuation(w).unwrap() >= Some(0)))
            );
        }
    }
}

#[test]
fn every_factor_that_is_found_is_kept() {
    let large = order("Q", "x^2 - 1000003*(2^1279 - 1)");
    assert_eq!((large.is_maximal(), large.probable_primes().len()), (false, 1));
    let (f, options) =
        (polynomial("Q", &format!("x^2 - 9*1000003*{HARD}")), Options::new().timeout(Duration::from_secs(3)));
    let error = f.integral_basis_with(&options).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("2,3,1000003"), "{error}");
    let partial = f.integral_basis_with(&options.partial(true)).unwrap();
    assert_eq!(partial.cofactor().unwrap().to_string(), field("Q").element(HARD).unwrap().to_string());
    assert_eq!(
        IntegralBasis::from_json(&to_json(&partial).unwrap()).unwrap().to_string(),
        partial.to_string()
    );
}

#[test]
fn primes_over_number_fields() {
    let above = polynomial("Q[a]/(a^4+a+1)", "x^2 - a*x + 1").decompose(11).unwrap();
    assert_eq!(Vec::from_iter(above.primes().iter().map(|prime| prime.absolute_f())), [1, 1, 6]);
    for (over, text) in [
        ("Q[a]/(a^3-a^2-2a-8)", "2x^3 - a*x + 4"),
        ("Q(sqrt(2), sqrt(-7))", "x^4 - 2/sqrt(-7)"),
        ("Q[a]/(3a^2+5)", "x^2 + 9a"),
    ] {
        let f = polynomial(over, text);
        for p in [2, 3, 7] {
            let above = Decomposition::from_json(&to_json(&f.decompose(p).unwrap()).unwrap()).unwrap();
            let degree: usize =
                above.primes().iter().map(|prime| prime.absolute_e() * prime.absolute_f()).sum();
            let floors = std::iter::successors(Some(f.field()), |field| field.base().cloned());
            assert_eq!(
                degree,
                floors.filter_map(|floor| floor.modulus()?.degree()).product::<usize>() * f.degree().unwrap()
            );
            for (i, prime) in above.primes().iter().enumerate() {
                let factors = above.primes().iter().map(|other| {
                    other
                        .valuation(&prime.generators()[1])
                        .unwrap()
                        .unwrap_or(i64::MAX)
                        .min(other.absolute_e() as i64)
                });
                assert!(
                    factors.enumerate().all(|(j, exponent)| exponent == i64::from(i == j)),
                    "{prime} for {f}"
                );
            }
        }
    }
    let f = polynomial("Q(i)", "x^2 - 3");
    assert_eq!(Options::new().decompose(&f, "2 + i").unwrap().primes().len(), 1);
    for prime in ["6", "3 + i", "(2, 5)", "i", "0", "i/2"] {
        assert_eq!(Options::new().decompose(&f, prime).unwrap_err().kind(), ErrorKind::Invalid, "{prime}");
    }
}

/// The norm is the discriminant of the whole field over a power of that of the base.
#[test]
fn relative_discriminants() {
    let cases = [
        ("Q[a]/(a^2+5)", "x^2 + 1", "1"),
        ("Q(sqrt(2))", "x^2 - 3", "36"),
        ("Q(i)", "9x^2 - 25i", "16"),
        ("Q(sqrt(5))", "x^2 + (1 + sqrt(5))/2*x + 1", "5"),
        ("Q(i, sqrt(2))", "x^2 - 12*49", "81"),
    ];
    for (over, text, norm) in cases {
        let order = order(over, text);
        assert_eq!(order.discriminant_norm().unwrap().to_string(), norm, "{text}");
        let json = to_json(&order).unwrap();
        assert_eq!(IntegralBasis::from_json(&json).unwrap().to_string(), order.to_string());
        for format in [Format::Gp, Format::Sage, Format::Magma, Format::Latex, Format::Csv] {
            assert!(Exporter::new(format).write(&json).unwrap().contains("ideals"));
        }
    }
}

#[test]
fn curves_over_number_fields() {
    let elliptic = order("Q(t)", "y^2 - t^5 - t^2");
    assert_eq!((texts(elliptic.basis()), elliptic.genus()), (texts(&["1", "1/t*y"]), Some(1)));
    let cases = [
        ("Q(t)", "y^4 + t^4 + 1", 3, 1),
        ("Q(t)", "y^2 - 2*(t^2 + 1)^2", 0, 2),
        ("Q(t)", "(y^2 - t^3 - 1)^2 - 2*t^2", 1, 2),
        ("Q(t)", "y^2 - 3*(t^2 + 1)^3*(t^4 + 2)", 2, 1),
        ("Q(i, sqrt(2))(t)", "y^3 - (t^2 - i*sqrt(2) - 3)^4*(t - i)^2", 2, 1),
    ];
    for (over, text, genus, constants) in cases {
        let order = order(over, text);
        assert_eq!((order.genus(), order.constant_degree()), (Some(genus), Some(constants)), "{text}");
    }
    let places = Options::new().decompose(&polynomial("Q(t)", "y^2 - 2*t^4 - 1"), "infinity").unwrap();
    assert_eq!(Vec::from_iter(places.primes().iter().map(|place| (place.e(), place.f()))), [(1, 2)]);
}

#[test]
fn a_completion_keeps_the_generators() {
    let [plus, minus] = ["Q(i)_(2 + i)", "Q(i)_(5, i - 2)"].map(field);
    let digits = |field: &Field| field.element("i").unwrap().truncate(4).unwrap().to_string();
    assert_eq!([digits(&plus), digits(&minus)], ["443", "182"]);
    assert_eq!(plus.element("(2 + i)^40/5").unwrap().valuation().unwrap(), Some(39));
    assert!(field("Q_5(i)") == plus && field("Q_5(i)").warnings()[0].contains("(5, i + 2)"));
    assert_eq!(field("Q(i)_2"), field("Q_2(i)"));
    let tower = field("Q_2(sqrt(2), zeta_7, sqrt(17))[b]/(b^2 - sqrt2)");
    assert_eq!(Field::from_printed(&tower.to_string()).unwrap(), tower);
    assert_eq!(
        (tower.base().unwrap().kind(), tower.describe().unwrap().degree()),
        (FieldKind::Completion, 12)
    );
    assert_eq!(
        tower.element_from(field("Q_2(sqrt(2))").element("sqrt(2) + O(2^3)").unwrap()).unwrap().precision(),
        Some(12)
    );
}

/// Each completion is isomorphic to a field whose moduli are irreducible.
#[test]
fn every_question_over_a_completion() {
    let pairs = [
        ("Q_2(zeta_7)", "Q_8", "x^4 + 2x + 2"),
        ("Q_5(i)", "Q_5", "x^5 + 5x + 5"),
        ("Q_2(zeta_28)", "Q_8(i)", "x^4 - 2"),
        ("Q[a]/(a^3-a-1)_(23, a - 10)", "Q_23(sqrt(-23))", "x^4 - 23"),
        ("Q[a]/(9a^4-7a^2+3)_(3, 3a - 1)", "Q_3", "x^6 - 3"),
        ("Q(sqrt(17), sqrt(-3), sqrt(2))_2", "Q_4(sqrt(2))", "x^4 + 2"),
    ];
    for (completion, plain, text) in pairs {
        let answers = |over: &str| {
            let (field, f) = (field(over), polynomial(over, text));
            let own = field.describe().unwrap();
            let factorization = f.factor_with(&Options::new().certify(true)).unwrap();
            assert!(factorization.product().unwrap().agrees_with(&f).unwrap());
            assert!(henselian::verify(&to_json(&factorization).unwrap()).unwrap().is_valid());
            let g = factorization.factors().last().unwrap().poly();
            let quadratics = field.extensions(&Query::degree(2), &Options::new()).unwrap().count();
            let counts =
                [field.automorphisms().unwrap().len(), g.subfields().unwrap().subfields().len(), quadratics];
            let group = f.galois_group().unwrap();
            assert_eq!(group.order().to_string(), f.splitting_field().unwrap().degree().to_string());
            (
                own.poly().unwrap().to_string(),
                factorization.factors().len(),
                group.slope_content().to_owned(),
                counts,
            )
        };
        assert_eq!(answers(completion), answers(plain), "{completion}");
    }
}

#[test]
fn roots_modulo_n_are_those_of_a_search() {
    let rng = &mut seeded(6);
    for n in [4u64, 8, 27, 64, 81, 100, 360, 343, 1024].into_iter().cycle().take(180) {
        let mut small = |bound: u64| rng.next_u64() % bound;
        let factors: String =
            (0..small(5)).map(|_| format!("*({}*x - {})", 1 + small(3), small(13))).collect();
        let f = polynomial(&format!("Z/{n}"), &format!("{}{factors} + {}", small(13), 24 * small(2)));
        let roots = Roots::from_json(&to_json(&f.roots().unwrap()).unwrap()).unwrap();
        let word = |number: &henselian::Number| number.to_i128().unwrap() as u64;
        let class = |root: &henselian::Root| {
            (word(&root.root().to_number().unwrap())..n).step_by(word(root.modulus().unwrap()) as usize)
        };
        let mut listed: Vec<_> = roots.iter().flat_map(class).collect();
        listed.sort();
        assert_eq!(
            listed,
            Vec::from_iter((0..n).filter(|&c| f.evaluate(c).unwrap().is_zero())),
            "{f} modulo {n}"
        );
        assert_eq!(word(&roots.count()), listed.len() as u64);
    }
}

#[test]
fn many_roots_in_few_classes() {
    let roots = |over: &str, text| polynomial(over, text).roots().unwrap();
    assert_eq!(texts(roots("Z/(2^200)", "x^2").roots()), [format!("0 mod {}", 1u128 << 100)]);
    assert_eq!(texts(roots("Z/30", "x^5 - x").roots()), ["0 mod 1"]);
    assert_eq!(roots("Z/7", "x^2 - 2").roots()[0].modulus(), Some(&7.into()));
    let spread = roots("Z/(3*5*7*11*13*17*19*23*29*31*37*41*43*47*53*59*61*67*71*73)", "x^2 - 1");
    assert_eq!(
        (spread.count(), spread.is_complete(), spread.by_prime_powers().count()),
        ((1 << 20).into(), false, 20)
    );
    let error = polynomial("Z/8", "x^2 - 1").factor().unwrap_err().to_string();
    assert!(error.contains("not unique") && error.contains("Q_2"), "{error}");
}

#[test]
fn a_probable_prime_is_named() {
    let p = field("Q").element("2^1279 - 1").unwrap().to_string();
    let reducible =
        polynomial("Q(t)", &format!("x^2 - t^2 - {p}")).reducible_primes(&Options::new()).unwrap();
    assert!(reducible.probable_primes() == [p.clone()] && reducible.to_string().contains("probable prime"));
    assert_eq!(polynomial(&format!("Z/(4*{p})"), "x - 1").roots().unwrap().probable_primes(), [p.as_str()]);
    assert_eq!(
        Options::new().decompose(&polynomial("Q", "x^2 + 1"), &p).unwrap().probable_primes(),
        [p.as_str()]
    );
    assert!(
        to_json(&polynomial(&format!("F_{p}"), "x").factor().unwrap()).unwrap().contains("probable_primes")
    );
}
