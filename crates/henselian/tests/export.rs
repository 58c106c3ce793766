//! Explanations, and results in other languages.

use henselian::{Exporter, Field, Format, Method, Options};

fn exported(format: Format, json: &str) -> henselian::Result<String> {
    Exporter::new(format).write(json)
}

#[test]
fn only_expressions_pass_into_a_script() {
    for stored in [
        r#"{"schema":1,"field":"Q","input":"x # \nprint(1)"}"#,
        r#"{"schema":1,"field":"Q","input":"print(1)"}"#,
        r#"{"schema":1,"field":"Q","a\"b":1}"#,
        r#"{"schema":1,"field":"Q[a]/(a^2 \\cdot 2)","input":"x"}"#,
    ] {
        for format in [Format::Gp, Format::Sage, Format::Magma, Format::Latex] {
            assert!(exported(format, stored).is_err(), "{stored}");
        }
    }
    let stored = serde_json::to_string(&henselian::factor("quit_now^2 - 1", "Q").unwrap()).unwrap();
    assert!(!exported(Format::Gp, &stored).unwrap().contains("quit"));
    assert!(exported(Format::Latex, &stored).unwrap().contains("\\text{quit\\_now}^{2} - 1"));
}

#[test]
fn latex_has_fractions_and_precisions() {
    let stored =
        serde_json::to_string(&henselian::factor("(t + 1)*x^10 + 2/t^2*x", "F_3(t)").unwrap()).unwrap();
    assert!(
        exported(Format::Latex, &stored)
            .unwrap()
            .contains("\\left(t + 1\\right) x^{10} + \\frac{2}{t^{2}} x")
    );
    let stored = serde_json::to_string(&henselian::roots("(3x - 1)^2", "Q_3").unwrap()).unwrap();
    assert!(exported(Format::Latex, &stored).unwrap().contains("\\frac{1}{3} + O(3^{20})\\ (\\times 2)"));
}

/// The leaves of the tree are the factors, with the e and f of the result.
#[test]
fn an_explanation_agrees_with_its_result() {
    for over in ["Q_2", "Q_3", "Q_4[b]/(b^2 - 2)", "F_2((t))", "Q((t))"] {
        let field: Field = over.parse().unwrap();
        let pi = field.uniformizer().unwrap();
        let text = format!(
            "(((x^2 + {pi})^2 + {pi}^3*x)^3 + {pi}^40)*((x^2 + x + 1)^2 - {pi}^7)*({pi}*x^3 + x + {pi}^50)"
        );
        let explanation = Options::new().explain(&field.polynomial(&text).unwrap()).unwrap();
        let json = serde_json::to_value(&explanation).unwrap();
        let labels = json["tree"].as_array().unwrap().iter().map(|node| node["label"].as_str().unwrap());
        let mut leaves: Vec<_> =
            labels.filter_map(|label| Some(label.split_once("a factor of ")?.1.to_owned())).collect();
        let factors = explanation.factorization().factors().iter();
        let mut expected: Vec<_> = factors
            .map(|g| format!("degree {} with e = {}, f = {}", g.degree(), g.e().unwrap(), g.f().unwrap()))
            .collect();
        leaves.sort();
        expected.sort();
        assert_eq!(leaves, expected, "{over}");
        let polygons = explanation.steps().iter().filter(|step| step.polygon().is_some()).count();
        assert!(polygons > 2 && explanation.svg().matches("<polyline").count() == polygons);
        assert_eq!(explanation.to_string().matches("└──").count(), polygons);
    }
}

#[test]
fn each_method_tells_its_own_steps() {
    for (over, method, text, told) in [
        ("Z", Method::VanHoeij, "(x^4 - 10x^2 + 1)*(x^3 - 2)", "Van Hoeij"),
        ("Z", Method::Zassenhaus, "(x^4 - 10x^2 + 1)*(x^3 - 2)", "Zassenhaus"),
        ("F_101", Method::Berlekamp, "x^12 - 3", "Berlekamp"),
        ("Q_2", Method::Round4, "(x^2 + 2)^2 + 16x", "Newton test"),
        ("F_5(t)", Method::Voloch, "x^2 - t^2", "Wronskian"),
        ("F_5(t)", Method::Hensel, "x^2 - t^2", "logarithmic"),
    ] {
        let f = over.parse::<Field>().unwrap().polynomial(text).unwrap();
        assert!(Options::new().method(method).explain(&f).unwrap().to_string().contains(told), "{method}");
    }
}

#[test]
fn threads_change_no_answer() {
    for (over, text, digits) in [
        ("F_65537", "x^700 + x + 3", None),
        ("Q_3", "(x^20 - x + 3)*((x^2 + 3)^4 + 3^9*x)*((x^2 + 3)^2 + 3^7) + 3^99", Some(2000)),
    ] {
        let f = over.parse::<Field>().unwrap().polynomial(text).unwrap();
        let options = digits.into_iter().fold(Options::new(), Options::precision);
        assert_eq!(
            options.factor(&f).unwrap().to_string(),
            options.threads(16).factor(&f).unwrap().to_string()
        );
    }
}
