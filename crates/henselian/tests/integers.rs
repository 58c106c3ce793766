//! Factoring over Z and Q.

use henselian::{ErrorKind, Field, Method, Number, Options};

const METHODS: [Method; 7] = [
    Method::Auto,
    Method::VanHoeij,
    Method::Zassenhaus,
    Method::LllPadic,
    Method::LllComplex,
    Method::ComplexRoots,
    Method::Kronecker,
];

fn expanded(text: &str) -> String {
    "Z".parse::<Field>().unwrap().polynomial(text).unwrap().to_string()
}

fn factors(text: &str, method: Method) -> henselian::Result<Vec<(String, usize)>> {
    let result = Options::new().method(method).factor(&"Z".parse::<Field>()?.polynomial(text)?)?;
    Ok(result.factors().iter().map(|g| (g.poly().to_string(), g.multiplicity())).collect())
}

/// The product of these distinct irreducibles comes apart.
fn assert_splits(irreducibles: &[String], method: Method) {
    let product: Vec<_> = irreducibles.iter().map(|g| format!("({g})")).collect();
    let mut found = factors(&product.join("*"), method).unwrap();
    let mut expected: Vec<_> = irreducibles.iter().map(|g| (expanded(g), 1)).collect();
    found.sort();
    expected.sort();
    assert_eq!(found, expected, "{method}");
}

/// The polynomial of √2 + √3 + ⋯ over `primes`, at `x`. Its factors modulo any prime have degree at most 2.
fn swinnerton_dyer(primes: &[u32], x: &str) -> String {
    let mut poly = "x".to_owned();
    for p in primes {
        let field: Field = format!("Q[s]/(s^2 - {p})").parse().unwrap();
        poly = field
            .polynomial(&format!("({})*({})", poly.replace('x', "(x + s)"), poly.replace('x', "(x - s)")))
            .unwrap()
            .to_string();
    }
    poly.replace('x', &format!("({x})"))
}

#[test]
fn the_worked_examples_by_every_method() {
    for method in METHODS {
        assert_splits(&["x^2 + 3x + 3".into(), "x^2 - 7x + 1".into()], method);
        assert_splits(&["x^3 - 4x^2 + 8x - 7".into(), "x^3 + 3x^2 + 8x + 8".into()], method);
        assert_splits(&["x^4 - 10x^2 + 1".into(), "3x - 2".into(), "x".into()], method);
        assert_eq!(
            factors("-6*(2x + 1)^3*(x^2 + 1)", method).unwrap(),
            [("2*x + 1".into(), 3), ("x^2 + 1".into(), 1)]
        );
    }
}

#[test]
fn the_lattices_of_the_worked_examples() {
    let lattices: [(&[&[i128]], &[i128]); 3] = [
        (&[&[469787137637, 1, 0, 0], &[68541019662, 0, 1, 0], &[10000000000, 0, 0, 1]], &[3, 1, -7, 1]),
        (
            &[
                &[-802309428, 189790711, 1, 0, 0, 0],
                &[-147099881, 380677193, 0, 1, 0, 0],
                &[114238738, 166614757, 0, 0, 1, 0],
                &[100000000, 0, 0, 0, 0, 1],
            ],
            &[0, -5, 1, -4, 8, -7],
        ),
        (
            &[&[1, 8647519, 8131562, 0], &[0, 1, 8647519, 8131562], &[0, 0, 9765625, 0], &[0, 0, 0, 9765625]],
            &[1, 3, 8, 8],
        ),
    ];
    for (rows, shortest) in lattices {
        let rows: Vec<Vec<Number>> = rows.iter().map(|row| row.iter().map(|&x| x.into()).collect()).collect();
        let first: Vec<_> =
            Options::new().lll(&rows).unwrap()[0].iter().map(|x| x.to_i128().unwrap()).collect();
        assert!(first == shortest || first.iter().map(|x| -x).eq(shortest.iter().copied()), "{first:?}");
    }
    assert_eq!(
        Options::new().lll(&[[1, 2], [2, 4]].map(|row| row.map(Number::from))).unwrap_err().kind(),
        ErrorKind::Invalid
    );
}

/// Eisenstein polynomials at 3, shifted, from a linear congruential generator.
fn eisenstein(state: &mut u64, degree: u64, digits: u32) -> String {
    let mut next = |bound: u64| {
        *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (*state >> 33) % bound
    };
    let x = format!("(x + {})", next(3));
    let middle: String = (1..degree).map(|i| format!(" + 3*({} - 5)^{digits}*{x}^{i}", next(11))).collect();
    format!("{}*{x}^{degree}{middle} + 3", [1, 1, 2, 1000][next(if digits > 1 { 4 } else { 3 }) as usize])
}

#[test]
fn random_products_of_irreducibles() {
    let state = &mut 1;
    for round in 0..40 {
        for (methods, count, degree, digits) in
            [(&METHODS[..3], 5, 12, 30), (&METHODS[3..6], 2, 5, 4), (&METHODS[6..], 2, 3, 1)]
        {
            let parts: Vec<_> =
                (0..1 + round % count).map(|i| eisenstein(state, 1 + (round + i) % degree, digits)).collect();
            methods.iter().for_each(|&method| assert_splits(&parts, method));
        }
    }
}

#[test]
fn many_local_factors() {
    let sd = swinnerton_dyer;
    assert_splits(&[sd(&[2, 3, 5, 7, 11, 13], "x")], Method::Auto);
    assert_splits(
        &[sd(&[2, 3, 5, 7, 11], "x + 1"), sd(&[2, 3, 5, 13], "x"), sd(&[3, 7, 11], "x - 4")],
        Method::Auto,
    );
    // A polynomial in x² that is g(x)·g(−x).
    assert_splits(&[sd(&[2, 3, 5, 7, 11], "x + 1"), sd(&[2, 3, 5, 7, 11], "x - 1")], Method::Auto);
    assert_splits(&(-20..20).map(|k| format!("x + {k}")).collect::<Vec<_>>(), Method::Auto);
    assert_splits(&[sd(&[2, 3, 5, 7], "x")], Method::Zassenhaus);
}

#[test]
fn polynomials_in_a_power_of_x() {
    let degrees =
        |text| henselian::factor(text, "Q").unwrap().factors().iter().map(|g| g.degree()).collect::<Vec<_>>();
    assert_eq!(degrees("x^4 + 4"), [2, 2]);
    assert_eq!(degrees("x^12 - 64"), [2, 2, 4, 4]);
    assert_eq!(degrees("x^18 - 4x^9 - 1"), [6, 12]);
    assert_eq!(degrees("x^3000 - 2"), [3000]);
    assert_eq!(degrees("(x^105 - 1)*(x^2 + x + 2)/(x - 1)"), [2, 2, 4, 6, 8, 12, 24, 48]);
    assert_eq!(degrees("x^5040 - 1").len(), 60);
}

#[test]
fn units_roots_and_refusals() {
    let result = henselian::factor("-12x^2 + 3", "Z").unwrap();
    assert_eq!(
        result.to_string(),
        "-12*x^2 + 3 over Z: 2 irreducible factors\n  unit -3\n  2*x - 1\n  2*x + 1"
    );
    assert!(henselian::verify(&serde_json::to_string(&result).unwrap()).unwrap().is_valid());
    let forged = r#"{"schema":1,"field":"Q","input":"x^2-1","unit":"1","factors":[{"poly":"x^2-1","degree":2,"multiplicity":1}]}"#;
    assert!(!henselian::verify(forged).unwrap().is_valid());
    let roots = |over| {
        henselian::roots("x^2*(3x - 2)^2*(x + 10^30)*(x^2 - 2)", over)
            .unwrap()
            .roots()
            .iter()
            .map(|r| r.to_string())
            .collect::<Vec<_>>()
    };
    assert_eq!(roots("Q")[1..], ["0  (multiplicity 2)", "2/3  (multiplicity 2)"]);
    assert_eq!(roots("Z"), roots("Q")[..2]);
    assert_eq!(henselian::factor("x/2", "Z").unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(factors("x^4 + 10^40*x + 1 + 10^50", Method::Kronecker).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(factors("x^100 + x + 1", Method::ComplexRoots).unwrap_err().kind(), ErrorKind::Limit);
}
