//! The text that people read.

use henselian::{Digits, Field, Options, Report, to_json};

fn factored(field: &str, text: &str, precision: Option<u64>, digits: Digits) -> Vec<String> {
    let f = field.parse::<Field>().unwrap().polynomial(text).unwrap();
    let report = f.factor_with(&Options::new().precision(precision)).unwrap().text(digits).unwrap();
    report.lines().skip(1).map(|line| line.trim().to_owned()).collect()
}

#[test]
fn residues_are_least_in_size_and_linear_factors_take_one_line() {
    let lines = |digits| factored("Q_5", "x^3 - x", Some(5), digits);
    assert_eq!(lines(Digits::Balanced), ["x + O(5^5)", "x + 1 + O(5^5)", "x - 1 + O(5^5)"]);
    assert_eq!(lines(Digits::Positive)[2], "x + 3124 + O(5^5)");
    assert_eq!(factored("Q_2", "x^4 - 192x + 2", None, Digits::Balanced)[0], "x^4 - 192*x + 2");
    assert_eq!(factored("Q_2(i)", "x^2 + 1", Some(7), Digits::Balanced)[1], "x - i + O((i + 1)^7)");
    assert_eq!(factored("F_9", "x^2 + 1", None, Digits::Balanced), ["x + a", "x - a"]);
    assert_eq!(factored("F_5(t)", "x^2 - 1/(t - 1)", None, Digits::Balanced), ["x^2 - 1/(t - 1)"]);
}

#[test]
fn series_rise() {
    // gp prints these for sqrt(2 + O(7^4)) and -1/3 + O(3^2).
    let series = |field, text, precision| factored(field, text, Some(precision), Digits::Series);
    assert_eq!(series("Q_7", "x^2 - 2", 4)[0], "x + (3 + 7 + 2*7^2 + 6*7^3 + O(7^4))");
    assert_eq!(series("Q_3", "x - 1/3", 2), ["x + (2*3^-1 + 2 + 2*3 + O(3^2))"]);
    let root = factored("F_5((t))", "x^2 - (1 + t)/t^2", Some(2), Digits::Balanced);
    assert_eq!(root[0], "x + (t^-1 - 2 - 2*t + O(t^2))");
    assert_eq!(
        factored("F_4((t))", "x + a*t^2 + a + t + 1", Some(3), Digits::Positive),
        ["x + (a + 1 + t + a*t^2 + O(t^3))"]
    );
}

#[test]
fn every_style_reads_back_as_the_same_factor() {
    for (name, text) in [
        ("Q_3", "(3x^2 - 1)*(x^2 + 2)*(x^3 - 7x + 5)"),
        ("Q_2[a]/(a^2 - 5)", "x^3 - a*x/4 - 7"),
        ("Q_3[a]/(a^4 - 3a^2 + 18)", "(x^2 - a^2*x/9 - 1)*(x + a^3)"),
        ("Q_9[b]/(b^3 - 3a)", "x^2 - 1 - b"),
        ("Q_2[a]/(2a^3 - 1)", "x^2 - x - 2a"),
        ("F_9((t))", "x^2 - (1 + a*t)/t^2"),
        ("F_3((t))[b]/(b^3 - t*b - t)", "x^2 - 1 - b/(1 - t)"),
        ("Q(i)((t))", "x^2 + 1 + t"),
    ] {
        let field: Field = name.parse().unwrap();
        for precision in 1..8 {
            let factorization =
                field.polynomial(text).unwrap().factor_with(&Options::new().precision(precision));
            for (factor, digits) in factorization.unwrap().iter().flat_map(|factor| {
                [Digits::Balanced, Digits::Positive, Digits::Series].map(|digits| (factor, digits))
            }) {
                let shown = factor.poly().text(digits).unwrap();
                let again = field.polynomial(&shown).unwrap();
                assert!(again.agrees_with(factor.poly()).unwrap(), "{shown} over {name}");
                assert_eq!(again.precisions(), factor.poly().precisions(), "{shown} over {name}");
            }
        }
    }
}

#[test]
fn roots_outside_the_ring_are_marked() {
    let roots = henselian::roots("(3x - 1)*x", "Z_3").unwrap();
    assert!(roots.text(Digits::Balanced).unwrap().ends_with("0 + O(3^20)\n  1/3 + O(3^20)  (not integral)"));
    assert!(
        to_json(&roots).unwrap().contains(r#""root":"1/3","multiplicity":1,"precision":20,"integral":false"#)
    );
    assert!(!to_json(&henselian::roots("3x - 1", "Q_3").unwrap()).unwrap().contains("integral"));
}
