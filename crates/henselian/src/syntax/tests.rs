use henselian_algebra::control::{Rng, seeded};

use super::{FieldSyntax, Ground, Suffix};
use crate::error::abridged;
use crate::{CoefficientOrder, Error, ErrorKind, Field, Options, Polynomial, Result, limits};

const F_16: &str = "F_2[a]/(a^2+a+1)[b]/(b^2+b+a)";

fn read(field: &str, text: &str) -> Result<Polynomial> {
    field.parse::<Field>()?.polynomial(text)
}

fn expanded(field: &str, text: &str) -> String {
    read(field, text).unwrap_or_else(|error| panic!("{text}: {error}")).to_string()
}

fn refusal(field: &str, text: &str) -> Error {
    read(field, text).expect_err(text)
}

#[test]
fn every_spelling_gives_the_same_polynomial() {
    for text in [
        "x^12 - 4*x^2 + 2*x + 2",
        "x**12-4*x**2+2*x+2;",
        "2 + 2 x - 4 x^2 + x^12",
        "x¹² − 4·x² + 2(x + 1)",
        r"x^{12} - 4 \cdot x^{2} + 2\left(x + 1\right)",
        "\u{feff}x^12\u{a0}-\u{202f}4x^2 +\r\n 2x + 2  # wrapped",
        "$.1^12 - 4*$.1^2 + 2*$.1 + 2",
        "x(x^(2^2*3 - 1) + 2) - (2x)^2 + 4·2⁻¹",
        "--x^12 + -2[2x^2 - x - 1]",
    ] {
        assert_eq!(expanded("Q_2", text), "x^12 - 4*x^2 + 2*x + 2", "{text}");
    }
}

#[test]
fn precedence_is_that_of_gp() {
    for (text, value) in [
        ("-x^2", "-x^2"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2^-1*3", "3/2"),
        ("2^-2^2", "1/16"),
        ("1 - 2 - 3", "-4"),
        ("8/4/2", "1"),
        ("1/2 x", "1/2*x"),
        ("x^2x", "x^3"),
        ("0^0", "1"),
        ("(-1)^(10^30 + 1)", "-1"),
        ("(x - x)^3 + 0/x", "0"),
        ("(x^3 - 1)/(2x - 2)", "1/2*x^2 + 1/2*x + 1/2"),
        ("(x/2 - 1)^3", "1/8*x^3 - 3/4*x^2 + 3/2*x - 1"),
    ] {
        assert_eq!(expanded("Q_2", text), value, "{text}");
    }
}

#[test]
fn exponents_are_integers_in_every_field() {
    assert_eq!(expanded("F_2", "x^(1+1) + x^(2^3/2)"), "x^4 + x^2");
    assert_eq!(expanded("F_7", "3^(10^12) x"), "4*x");
    assert_eq!(expanded("F_7", "Mod(3, 7)*x + Mod(8, 7)"), "3*x + 1");
    assert_eq!(expanded(F_16, "b^-1*b^16 x^2 + (a b + 1)x + b^2"), "x^2 + (a*b + 1)*x + b + a");
}

#[test]
fn faults_have_a_column_and_a_cause() {
    for (field, text, column, cause) in [
        ("Q_2", "", 1, "the text ends"),
        ("Q_2", "x² + * 1", 6, "found `*`"),
        ("Q_2", "2(x + 1", 2, "never closed"),
        ("Q_2", "x + 1)", 6, "closes no bracket"),
        ("Q_2", "(x + 1]", 7, "expected `)`"),
        ("Q_2", "x + 1 000", 7, "expected an operator"),
        ("Q_2", "x + 1\tx + 2", 7, "expected an operator"),
        ("Q_2", "x; x", 4, "the end"),
        ("Q_2", "x + 1.25", 5, "write 5/4"),
        ("Q_2", "1e5", 1, "floating-point"),
        ("Q_2", "x^2 = 2", 5, "equation"),
        ("Q_2", "x^2 + y", 7, "one variable"),
        ("Q_2", "sin(2)", 1, "function"),
        ("Q_2", "1/(x + 1)", 2, "not a polynomial"),
        ("Q_2", "x^2/(x + 1)", 4, "not a polynomial"),
        ("Q_2", "x^-1", 2, "not a polynomial"),
        ("Q_2", "x^(1/2)", 2, "not a polynomial"),
        ("Q_2", "2^x", 3, "found `x`"),
        ("Q_2", "x + 1 + O(3^5)", 9, "uniformizer"),
        ("F_7", "x/14", 2, "division by zero"),
        ("F_7", "Mod(1, 5)", 4, "modulus"),
        ("F_9", "ax^2 + 1", 1, "product"),
    ] {
        let error = refusal(field, text);
        assert_eq!((error.kind(), error.column()), (ErrorKind::Invalid, Some(column)), "{text}: {error}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn lists_need_an_order_and_constants() {
    let field: Field = "F_9".parse().unwrap();
    let list = |order, text| Options::new().order(order).polynomial(&field, text).map(|f| f.to_string());
    assert_eq!(list(CoefficientOrder::Ascending, "[1, a + 1, -1, 0];").unwrap(), "2*x^2 + (a + 1)*x + 1");
    assert_eq!(list(CoefficientOrder::Descending, "[0, 1, 0, a]").unwrap(), "x^2 + a");
    for bad in ["[1, x]", "[1, ]", "[]", "[1] + 1", "1, 2"] {
        assert!(list(CoefficientOrder::Ascending, bad).is_err(), "{bad}");
    }
    assert!(refusal("F_9", "[1, 2]").to_string().contains("--order"));
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let nested = format!("{}x{}", "(".repeat(20_000), ")".repeat(20_000));
    let denominators = (1..60_000).map(|k| format!("x^{k}/{k}")).collect::<Vec<_>>().join("+");
    for text in [
        "x^99999999999",
        "x^99999999999999999999999",
        "(x^4000000 + 1)*x^4000000",
        "2^(10^12)",
        "(1/3)^-(10^12)",
        "(x + 1)^1000000",
        "(x^1000000 + 1)/(x - 2)",
        "9^9^9^9",
        &nested,
        &denominators,
        &"x".repeat(65),
    ] {
        assert_eq!(refusal("Q_2", text).kind(), ErrorKind::Limit, "{}", abridged(text));
    }
    for field in
        ["F_(2^9689-1)", "F_2^5000", "F_2[a]/(a^5000+a+1)", "Q_(9^9^9)", &format!("Q({})", "t".repeat(65))]
    {
        assert_eq!(refusal(field, "x").kind(), ErrorKind::Limit, "{field}");
    }
}

#[test]
fn long_and_deep_input_is_accepted() {
    let degree = |text: &str| read("Q_2", text).unwrap().degree();
    let sum = (0..=1_000_000).rev().map(|k| format!("3x^{k}")).collect::<Vec<_>>().join("-");
    assert_eq!(degree(&sum), Some(1_000_000));
    assert_eq!(degree("(x^1000000 + 1)^2 + 10^1000000"), Some(2_000_000));
    assert_eq!(degree(&format!("x{}", "^1".repeat(100_000))), Some(1));
    assert_eq!(expanded("Q_2", &format!("{}x", "-".repeat(100_001))), "-x");
    let nested = format!("{}x{}", "(1+".repeat(limits::NESTING), ")".repeat(limits::NESTING));
    assert_eq!(expanded("Q_2", &nested), "x + 10000");
}

#[test]
fn any_text_is_refused_or_reads_back() {
    let pieces = "x x x a b 0 1 2 3 12 + + - - * * / ^ ^ ( ( ) ) [ ] , ; ² ⁻¹ . O( Mod( é \u{a0}";
    let (pieces, mut rng) = (pieces.split(' ').collect::<Vec<_>>(), seeded(1));
    let options = Options::new().order(CoefficientOrder::Ascending);
    for field in ["Q_3", "F_7", "F_9", F_16].map(|name| name.parse::<Field>().unwrap()) {
        let mut accepted = 0;
        for _ in 0..20_000 {
            let len = 1 + rng.next_u32() % 7;
            let text: String = (0..len).map(|_| pieces[rng.next_u32() as usize % pieces.len()]).collect();
            let _ = FieldSyntax::parse(&format!("F_{text}"));
            if let Ok(f) = options.polynomial(&field, &text) {
                let printed = f.to_string();
                let again = options.clone().variable(f.variable()).polynomial(&field, &printed);
                assert_eq!(again.unwrap().to_string(), printed, "{text}");
                accepted += 1;
            }
        }
        assert!(accepted > 1000);
    }
}

#[test]
fn the_whole_grammar_of_fields_parses() {
    let ground = |text| FieldSyntax::parse(text).unwrap().ground;
    for text in ["F_9", "GF(9)", "GF(3^2)", "F_{3^2}", "F_3^2", " F9 "] {
        assert_eq!(ground(text), Ground::Finite(9u32.into()), "{text}");
    }
    for text in ["Q_7", "Qp(7)", "Z_7", "Qq(7)", "Q_(2^3-1)"] {
        assert_eq!(ground(text), Ground::Padic(7u32.into()), "{text}");
    }
    assert_eq!((ground("Q(t)"), ground("Z")), (Ground::Rationals, Ground::Integers));
    let tower = FieldSyntax::parse("F_2[a]/((a+1)a+1)((t))(s) [y] / (y^2-s)").unwrap();
    assert!(matches!(
        tower.suffixes[..],
        [
            Suffix::Algebraic { generator: "a", .. },
            Suffix::Laurent("t"),
            Suffix::RationalFunctions("s"),
            Suffix::Algebraic { generator: "y", .. }
        ]
    ));
    for (text, column) in
        [("R", 1), ("Q_", 3), ("F_2[a]", 7), ("F_2((t)", 8), ("F_2[a]/(a^+)", 12), ("Q_2x", 4)]
    {
        assert_eq!(FieldSyntax::parse(text).unwrap_err().column(), Some(column), "{text}");
    }
}

#[test]
fn what_is_no_field_is_refused_with_the_cause() {
    for (field, cause) in [
        ("Q_6", "divisible by 2"),
        ("F_561", "divisible by 3"),
        ("F_(2^64+1)", "not a prime"),
        ("F_(1000003*1000033)", "divisible by 1000003"),
        ("F_1", "not a prime"),
        ("F_2[a]/(a^4+a^2+1)", "factors (a^2 + a + 1)^2"),
        ("F_2[a]/(2a)", "constant"),
        ("F_4[a]/(a^3+a+1)", "already a generator"),
    ] {
        let error = refusal(field, "x");
        assert!(error.kind() == ErrorKind::Invalid && error.to_string().contains(cause), "{field}: {error}");
    }
}

#[test]
fn towers_keep_their_relations_and_read_back() {
    // The root of the third polynomial generates only F_8, so flattening must choose another element.
    let name = "F_2[u]/(u + 1)[a]/(a^2 + a + 1)[b]/(b^3 + b + 1)[c]/(c + a*b)";
    assert_eq!(name.parse::<Field>().unwrap().to_string(), name);
    assert_eq!(
        expanded(name, "u x^3 + a^2 x^2 + b^3 x + c^2"),
        "x^3 + (a + 1)*x^2 + (b + 1)*x + (a + 1)*b^2"
    );
}
