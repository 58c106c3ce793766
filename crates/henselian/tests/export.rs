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
    assert!(exported(Format::Gp, &stored).unwrap().contains("quit_now + 1, 1"));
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

fn factored(format: Format, text: &str, over: &str, digits: u64) -> String {
    let f = over.parse::<Field>().unwrap().polynomial(text).unwrap();
    let options = Options::new().precision(f.field().uniformizer().ok().map(|_| digits));
    exported(format, &henselian::to_json(&options.factor(&f).unwrap()).unwrap()).unwrap()
}

#[test]
fn gp_has_a_plain_factor_on_each_line() {
    let script = factored(Format::Gp, "(x^2 + 22x + 2)*(x + 3)^2", "Q_3", 4);
    assert!(script.contains("\nx = 'x;\n") && !script.contains("varhigher"), "{script}");
    assert!(
        script.contains("\n  x + (3 + O(3^4)), 2;\n  x^2 + (22 + O(3^4))*x + (2 + O(3^4)), 1\n"),
        "{script}"
    );
}

#[test]
fn magma_has_room_for_the_absolute_precision() {
    let script = factored(Format::Magma, "x^2 - x/5^30 + 1", "Q_5", 3);
    assert!(script.contains("pAdicField(5, 33)") && script.contains(" + O((field!5)^3), 1]"), "{script}");
    let script = factored(Format::Magma, "x - a", "Q_9[b]/(b^2 - 3)", 5);
    assert!(script.contains("ext<field | b^2 - 3>") && script.contains("O(UniformizingElement(field)^5)"));
    // The integers of Q_2(√5) have (1 + a)/2, so each coordinate has one digit less.
    let script = factored(Format::Magma, "x - a", "Q_2[a]/(a^2 - 5)", 5);
    assert!(script.contains("quo<ring | a^2 - 5>") && script.matches("O((ground!2)^4)").count() == 2);
}

#[test]
fn carried_columns_stay_out_of_scripts_and_formulas() {
    let stored = r#"{"schema":1,"field":"Q","input":"x","irreducible":true,"columns":{"My label":"a; b"}}"#;
    for format in [Format::Gp, Format::Sage, Format::Magma, Format::Latex] {
        assert!(!exported(format, stored).unwrap().contains("label"));
    }
}

#[test]
fn latex_keeps_the_precision_of_the_input() {
    let formula = factored(Format::Latex, "(2 + O(3^6))*x^2 + O(3^5)*x - 2 + O(3^7)", "Q_3", 3);
    let input = r"\left(2 + O(3^{6})\right) x^{2} + O(3^{5}) x + \left(-2 + O(3^{7})\right)";
    assert!(formula.contains(input) && formula.contains(r"&\left(2 + O(3^{6})\right) \\"), "{formula}");
}

#[test]
fn latex_sets_names_as_a_paper_does() {
    for (name, shown) in [
        ("α", r"\alpha"),
        ("alpha", r"\alpha"),
        ("Ω", r"\Omega"),
        ("x_1", "x_{1}"),
        ("x12", "x_{12}"),
        ("x_α", r"x_{\alpha}"),
        ("a_new", r"a_{\text{new}}"),
        ("zeta_8", r"\zeta_{8}"),
        ("zeta8", r"\zeta_{8}"),
        ("ζ_5", r"\zeta_{5}"),
        ("sqrt2", r"\sqrt{2}"),
        ("sqrt_minus3", r"\sqrt{-3}"),
        ("sqrt_t", r"\sqrt{t}"),
        ("cbrt2", r"\sqrt[3]{2}"),
        ("root5of2", r"\sqrt[5]{2}"),
        ("root_1", r"\text{root}_{1}"),
    ] {
        let formula = factored(Format::Latex, &format!("{name}^2 + 1"), "Q", 1);
        assert!(formula.contains(&format!("&{shown}^{{2}} + 1")), "{formula}");
    }
    assert!(factored(Format::Latex, "x", "Q[sqrt2]/(sqrt2^2 - 2)", 1).contains(r"\mathbb{Q}(\sqrt{2})"));
}

#[test]
fn the_svg_has_slopes_and_a_drawn_tree() {
    let f = "Q_2".parse::<Field>().unwrap().polynomial("x^3 + 2x + 4").unwrap();
    let svg = Options::new().explain(&f).unwrap().svg();
    let lines: Vec<_> = svg.lines().collect();
    assert!(lines.contains(&"slope -1") && lines.contains(&"slope -1/2") && !svg.contains('└'));
    let left = |text: &str| -> f64 {
        let tag = lines[lines.iter().position(|line| line.starts_with(text)).unwrap() - 1];
        tag.split_once(" x=\"").unwrap().1.split('"').next().unwrap().parse().unwrap()
    };
    assert!(left("degree 3") < left("(x)^3") && left("(x)^3") < left("slope -1:"));
    assert_eq!(left("slope -1:"), left("slope -1/2:"));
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

#[test]
fn a_warning_is_no_part_of_a_script_and_compared_inputs_keep_their_precision() -> henselian::Result<()> {
    let field = Field::padic(3)?;
    let f = field.polynomial("x^2 + 1 + O(3^9)")?;
    let roots = henselian::to_json(&f.roots_with(&Options::new().method(Method::Berlekamp))?)?;
    let compared = henselian::to_json(&f.isomorphism_with(&field.polynomial("x^2 - 2")?, &Options::new())?)?;
    for (format, error) in [
        (Format::Gp, "O(3^9)"),
        (Format::Sage, "add_bigoh(9)"),
        (Format::Latex, "O(3^{9})"),
        (Format::Csv, "O(3^9); x^2 - 2"),
    ] {
        assert!(roots.contains("warning") && !exported(format, &roots)?.contains("warning"));
        assert!(exported(format, &compared)?.contains(error), "{}", exported(format, &compared)?);
    }
    Ok(())
}
