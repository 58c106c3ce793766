//! Runs the command as a user does.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Output, Stdio};

use assert_cmd::Command;
use serde_json::{Value, json};

const BINARY: &str = env!("CARGO_BIN_EXE_henselian");

/// Runs the command with the words of `arguments`, and `input` on standard input.
fn run(arguments: &str, input: impl Into<Vec<u8>>) -> Output {
    Command::new(BINARY).args(arguments.split(' ')).write_stdin(input).output().unwrap()
}

fn spawn(arguments: &str, stdout: Stdio) -> Child {
    let mut command = std::process::Command::new(BINARY);
    command
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(stdout)
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

fn records(output: &Output) -> Vec<Value> {
    text(&output.stdout).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn manual() -> impl Iterator<Item = String> {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.chain([root.join("README.md")]).filter(|path| path.extension() == Some("md".as_ref()));
    pages.map(|path| std::fs::read_to_string(path).unwrap())
}

fn blocks<'a>(page: &'a str, fence: &'a str) -> impl Iterator<Item = &'a str> {
    page.split(fence).skip(1).map(|block| block.split("```").next().unwrap())
}

#[cfg(unix)]
#[test]
fn the_shell_examples_of_the_manual_succeed() {
    let folder = env!("CARGO_TARGET_TMPDIR");
    std::fs::write(format!("{folder}/table.txt"), "x^4 + 1\nx^3 + 2x + 4\n").unwrap();
    let mut count = 0;
    for page in manual() {
        for block in blocks(&page, "```sh\n").filter(|block| block.starts_with("henselian ")) {
            let script = format!("henselian() {{ \"$BINARY\" \"$@\"; }}\n{block}");
            Command::new("sh")
                .args(["-ec", &script])
                .env("BINARY", BINARY)
                .current_dir(folder)
                .assert()
                .success();
            count += 1;
        }
    }
    assert!(count >= 3);
}

#[test]
fn the_manual_shows_what_is_printed() {
    let mut count = 0;
    for page in manual() {
        for example in blocks(&page, "```console").flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = example.split_once('\n').unwrap();
            let arguments =
                command.strip_prefix("henselian").or(command.strip_prefix("cargo run --release --"));
            let parts = arguments.unwrap().split('"').enumerate();
            let words =
                parts.flat_map(
                    |(i, part)| if i % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
                );
            let output = Command::new(BINARY).args(words).output().unwrap();
            // Warnings come before the answer, and errors after it.
            let in_order = if output.status.success() {
                [output.stderr, output.stdout]
            } else {
                [output.stdout, output.stderr]
            };
            assert_eq!(text(&in_order.concat()).trim_end(), shown.trim_end(), "{command}");
            count += 1;
        }
    }
    assert!(count > 5);
}

#[test]
fn json_has_the_documented_keys() {
    let factor = json!({
        "poly": "x^2 + 24", "degree": 2, "multiplicity": 2,
        "precision": 5, "e": 2, "f": 1, "disc_exponent": 3, "index": 1
    });
    assert_eq!(
        records(&run("factor --over Q_2 --prec 5 --json -(x^2-8)^2/2", "")),
        [
            json!({"schema": 1, "field": "Q_2", "input": "-1/2*x^4 + 8*x^2 - 32", "unit": "-1/2", "factors": [factor]})
        ]
    );
    let roots = json!([{"root": "124", "multiplicity": 1, "precision": 3}]);
    assert_eq!(records(&run("roots --over Q_5 --prec 3 --json", "T + 1"))[0]["roots"], roots);
    assert_eq!(records(&run("irreducible --json --over F_2 x^2+x+1", ""))[0]["irreducible"], true);
    assert_eq!(records(&run("factor --json --over Q_2 12", ""))[0]["factors"], json!([]));
}

#[test]
fn each_refusal_has_its_status_and_its_record() {
    for (arguments, status, cause) in [
        ("factor --over F_2(t)((s)) x", 2, "must be finite"),
        ("roots --max-degree 1 x", 2, "function field"),
        ("decode --over F_7 --dimension 2 --errors 5 1,2,3,4,5,6,0", 2, "largest radius possible here is 4"),
        ("factor --over Q_6 x", 2, "divisible by 2"),
        ("factor --over F_7 7x", 2, "is 0"),
        ("factor --over Q_2 --method berlekamp x", 2, "does not apply"),
        ("factor --over F_2 --method om x", 2, "does not apply"),
        ("factor --over Q_2 --method splitting x", 2, "does not factor"),
        ("galois --over Q_2 --method om x", 2, "auto or splitting"),
        ("galois --over F_2 --method splitting x", 2, "degrees of the factors"),
        ("galois x^2+1", 2, "--over Q_p gives the decomposition group"),
        ("galois --over F_5(t) x^2-t", 2, "F_5((t))"),
        ("galois --over Q((t)) x^2-t", 2, "finite residue field"),
        ("galois --over Q_2 0", 2, "is 0"),
        ("subfields --over Q_2 --svg lattice.svg", 2, "draws one polynomial"),
        ("factor --over Q_2 --method round5 x", 2, "no method"),
        ("factor --over Q_2 --prec 0 x", 2, "at least 1"),
        ("factor --over Q_2 --prec -1 x", 2, "--prec"),
        ("factor --over F_2 --prec 5 x", 2, "local field"),
        ("factor --over F_4 --var a x", 2, "generator"),
        ("factor --over Q_2 --bogus", 2, "--bogus"),
        ("factor --over Q_2 --timeout nan x", 2, "positive"),
        ("factor --over Q_2 --file no-such-file", 2, "no-such-file"),
        ("factor --over Q_2 --file .", 2, "cannot read"),
        ("factor --over Q_2", 2, "no polynomial"),
        ("verify", 2, "no stored result"),
        ("factor --over Q_2 x^99999999999", 4, "degree"),
        ("factor --over Q(t) (t+1)^100000", 4, "coefficient"),
        ("factor --over Q_2 --prec 99999999999 x", 4, "precision"),
        ("factor --over F_65537 --timeout 0.05 x^100000+x+3", 4, "timeout"),
    ] {
        let output = run(&format!("{arguments} --json"), "");
        let error = &records(&output)[0]["error"];
        assert_eq!(output.status.code(), Some(status), "{arguments}");
        assert_eq!(error["kind"], if status == 2 { "invalid" } else { "limit" }, "{arguments}");
        assert!(error["message"].as_str().unwrap().contains(cause), "{arguments}: {error}");
        assert!(text(&output.stderr).contains(cause), "{arguments}");
    }
}

#[test]
fn a_bad_line_loses_nothing_else() {
    let output = run("factor --over F_5 --json", b"# caf\xe9\nx\n\nx^99999999999\nx \xa7 1\nx +\nx + 2");
    let summary: Vec<_> = records(&output)
        .iter()
        .map(|record| json!([record["input"], record["line"], record["error"]["kind"]]))
        .collect();
    let expected = json!([
        ["x", null, null],
        [null, 4, "limit"],
        [null, 5, "invalid"],
        [null, 6, "invalid"],
        ["x + 2", null, null]
    ]);
    assert_eq!(json!(summary), expected);
    assert_eq!(output.status.code(), Some(4));
    assert!(text(&output.stderr).contains("line 5: column 3: unexpected `§`"));
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let clean = "# table\nx² − 2\n\n-x^3 + 1\n";
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let expected = run("factor --over Q_7", clean).stdout;
    assert_eq!(text(&expected).matches("over Q_7").count(), 2);
    for variant in [
        marked.clone().into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean.replace(' ', "\u{a0}").trim_end().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        b"x\xb2 \x96\xa02\n-x\xb3 + 1".to_vec(),
        "f = x^2 - 2;\ng(x) := -x^3 + 1;".into(),
    ] {
        assert_eq!(text(&run("factor --over Q_7", variant).stdout), text(&expected));
    }
}

#[test]
fn order_and_answers_depend_on_neither_threads_nor_seed() {
    let inputs: Vec<_> =
        (1..3000).map(|k| format!("x^{} + {k}", if k % 500 == 1 { 200 } else { 4 })).collect();
    let [one, many] = ["--threads 1", "--threads 7 --seed 5"]
        .map(|flags| run(&format!("factor --over F_65537 --json {flags}"), inputs.join("\n")));
    assert!(records(&many).iter().map(|record| record["input"].as_str().unwrap()).eq(&inputs));
    assert_eq!(one.stdout, many.stdout);
}

#[test]
fn an_answer_does_not_wait_for_more_input() {
    let mut child = spawn("irreducible --over F_2", Stdio::piped());
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (input, answer) in [("x\n", "x over F_2: irreducible"), ("x^2\r", "x^2 over F_2: not irreducible")] {
        child.stdin.as_ref().unwrap().write_all(input.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut child = spawn("factor --over F_2", writer.into());
    let mut stdin = child.stdin.take().unwrap();
    while stdin.write_all(b"x^2 + x\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), text(&output.stderr)), (Some(0), ""));
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let output = spawn("factor --over F_2 x", full.into()).wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(74));
    assert!(text(&output.stderr).contains("cannot write"));
}

#[cfg(target_os = "linux")]
fn run_capped(command: &str, field: &str, input: String) -> Output {
    let capped = format!("ulimit -v 500000; exec \"$0\" {command} --json --threads 1 --over '{field}'");
    Command::new("sh").args(["-c", &capped, BINARY]).write_stdin(input).output().unwrap()
}

#[cfg(target_os = "linux")]
#[test]
fn a_line_that_needs_too_much_memory_loses_nothing_else() {
    for field in ["Q_3", "Z", "F_65537", "F_5((t))"] {
        let output = run_capped("factor", field, "x^4000000 + x + 3\nx^2 - 1".to_owned());
        let read = inputs_of(&output);
        assert!(read[0].contains("more memory") && read[1].starts_with("x^2"), "{field}: {read:?}");
        assert_eq!(output.status.code(), Some(4));
    }
}

/// The long name makes the text far larger than the polynomial.
#[cfg(target_os = "linux")]
#[test]
fn an_answer_too_long_to_print_loses_nothing_else() {
    let t = "t".repeat(64);
    let dense: Vec<_> = (0..11).map(|i| format!("(1 + {t}^{0})*(1 + x^{0})", 1 << i)).collect();
    let input = format!("{};\nx^2 + 1", dense.join("*"));
    let read = inputs_of(&run_capped("irreducible", &format!("F_2(({t}))"), input));
    assert!(read[0].contains("more memory") && read[1] == "x^2 + 1");
}

/// Nothing can interrupt the gcd that puts this fraction in lowest terms.
#[test]
fn one_long_operation_does_not_hold_up_the_timeout() {
    let fraction = "(3^20000000 + 1)/(5^13000000 + 2)*x + 1";
    let output = run("factor --json --threads 1 --timeout 0.5", format!("{fraction}\nx^2 - 1"));
    let read = inputs_of(&output);
    assert!(read[0].contains("timeout") && read[1] == "x^2 - 1");
}

#[test]
fn verify_accepts_what_factor_wrote() {
    for flags in ["--over Q_2 --basis", "--over Q_3 --prec 1", "--over F_9"] {
        let stored = run(&format!("factor {flags} --certify --json"), "x^4 + 1\n5\n(2T^2 - 1)^2 (T^3 - 2)/7");
        let indented: String = records(&stored).iter().map(|record| format!("{record:#}\n")).collect();
        for input in [stored.stdout, indented.into()] {
            let output = run("verify", input);
            assert_eq!(
                (text(&output.stdout), output.status.code()),
                ("valid\nvalid\nvalid\n", Some(0)),
                "{flags}"
            );
        }
    }
}

#[test]
fn verify_rejects_a_changed_result() {
    for field in ["Q_5", "F_5"] {
        let stored = &records(&run(&format!("factor --over {field} --certify --json x^2+1"), ""))[0];
        let changes: [fn(&mut Value); 7] = [
            |record| record["factors"][0]["poly"] = json!("x + 1"),
            |record| record["factors"][0]["degree"] = json!(2),
            |record| record["factors"][0]["multiplicity"] = json!(u64::MAX),
            |record| record["factors"][0]["e"] = json!(2),
            |record| record["factors"][1] = record["factors"][0].clone(),
            |record| record["factors"] = json!([{"poly": "x^2 + 1", "degree": 2, "multiplicity": 1}]),
            |record| record["unit"] = json!("x + 1"),
        ];
        for change in changes {
            let mut changed = stored.clone();
            change(&mut changed);
            let output = run("verify --json", format!("{stored}\n{changed}\n"));
            let verdicts = records(&output);
            assert_eq!((output.status.code(), &verdicts[0]["valid"]), (Some(1), &json!(true)), "{changed}");
            assert!(verdicts[1]["valid"] == false && verdicts[1]["reason"].is_string(), "{changed}");
        }
    }
    assert_eq!(run("verify", "{\"schema\": 1}").status.code(), Some(2));
}

/// Polynomials as a system prints them, with long and short coefficients of both signs.
fn printed() -> Vec<String> {
    let inputs = (2..60)
        .map(|n| format!("({n}x - {}^{})^{n} + x^{}", n % 7 + 1, n % 11, n / 2))
        .collect::<Vec<_>>()
        .join("\n");
    inputs_of(&run("roots --over Q --json", inputs))
}

fn inputs_of(output: &Output) -> Vec<String> {
    records(output)
        .iter()
        .map(|record| record["input"].as_str().or(record["error"]["message"].as_str()).unwrap().to_owned())
        .collect()
}

fn read_from_file(name: &str, contents: String) -> Vec<String> {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    inputs_of(&Command::new(BINARY).args(["roots", "--json", "--file"]).arg(path).output().unwrap())
}

#[test]
fn a_polynomial_that_gp_wrapped_is_never_read_as_several() {
    let polynomials = printed();
    for width in [61, 72, 79, 80, 132] {
        let wrapped = |f: &String| {
            f.as_bytes().chunks(width).map(|line| format!("{}\n", text(line))).collect::<String>()
        };
        let read = read_from_file("gp.txt", polynomials.iter().map(wrapped).collect());
        assert_eq!(read.len(), polynomials.len(), "at {width}");
        let refused = read.iter().zip(&polynomials).filter(|(read, f)| read != f).map(|(read, _)| read);
        assert!(refused.clone().all(|message| message.contains("may continue")), "at {width}");
        assert!(!(79..=80).contains(&width) || refused.count() <= 3);
    }
}

#[test]
fn any_variable_is_joined_and_rising_terms_are_never_split() {
    let fold =
        |f: &String| f.as_bytes().chunks(79).map(|line| format!("{}\n", text(line))).collect::<String>();
    let polynomials: Vec<_> = printed().split_off(20).iter().map(|f| f.replace('x', "x1")).collect();
    assert_eq!(read_from_file("named.txt", polynomials.iter().map(fold).collect()), polynomials);
    for digits in (5..80).chain([100, 200]) {
        let terms: Vec<_> = (1..20).map(|i| format!(" + {}*x^{i}", "7".repeat(digits))).collect();
        let read = read_from_file("rising.txt", fold(&format!("1{}", terms.concat())));
        assert!(
            matches!(&read[..], [only] if only.contains("x^19") || only.contains("may continue")),
            "{read:?}"
        );
    }
    assert_eq!(read_from_file("constants.txt", "x^2 + 1\n- 5\n".to_owned()), ["x^2 + 1", "-5"]);
}

#[test]
fn gp_wraps_classes_too() {
    let terms: Vec<_> =
        (2..40).rev().map(|i| format!("Mod({}, 65537)*x^{i}", 7919 * (i + 1) % 65537)).collect();
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("classes.txt");
    for width in 78..=80 {
        for first in 0..20 {
            let f = terms[first..].join(" + ") + " + Mod(5, 65537)*x + Mod(1, 65537)";
            std::fs::write(&path, f.as_bytes().chunks(width).collect::<Vec<_>>().join(&b'\n')).unwrap();
            let output = Command::new(BINARY)
                .args(["roots", "--over", "F_65537", "--file"])
                .arg(&path)
                .output()
                .unwrap();
            assert_eq!(
                text(&output.stdout),
                text(&run("roots --over F_65537", f).stdout),
                "{width}, {first}"
            );
        }
    }
}

#[test]
fn magma_wraps_at_signs_and_inside_long_numbers() {
    let wrapped = |f: &String| {
        let mut lines = vec!["f := ".to_owned()];
        for word in f.split_inclusive(' ') {
            for (index, piece) in word.as_bytes().chunks(70).enumerate() {
                if index > 0 || lines.last().unwrap().len() + piece.len() > 79 {
                    lines.last_mut().unwrap().push_str(if index > 0 { "\\" } else { "" });
                    lines.push("    ".to_owned());
                }
                lines.last_mut().unwrap().push_str(text(piece));
            }
        }
        lines.join("\n") + ";\n"
    };
    assert_eq!(read_from_file("magma.txt", printed().iter().map(wrapped).collect()), printed());
}

#[test]
fn short_lines_are_joined_only_where_that_is_plain() {
    let read = read_from_file(
        "short.txt",
        "x^3 + x^2 +\nx + 1\nx^4\n - 2\n-x\n(x + 1\nx^2\n+ x^5\nx = x^2\n".to_owned(),
    );
    assert_eq!(read[..3], ["x^3 + x^2 + x + 1", "x^4 - 2", "-x"]);
    assert!(
        read[3].contains("never closed")
            && read[4].contains("line 8 may continue line 7")
            && read[5].contains("equation"),
        "{read:?}"
    );
}

#[test]
fn long_lines_that_no_system_wrapped_stay_apart() {
    let lines = |line: fn(&str) -> String| {
        (50..80).rev().map(|len| line(&"7".repeat(len)) + "\n").collect::<String>()
    };
    let shapes: [fn(&str) -> String; 4] = [
        |c| format!("3*(x + {c})*(x + 1)"),
        |c| format!("3*(x + {c})^2"),
        |c| format!("5 + {c}*x + x^2"),
        |c| format!("2*x^2 + {c}*x + 5"),
    ];
    for shape in shapes {
        let read = read_from_file("apart.txt", lines(shape));
        assert!(read.len() == 30 && read.iter().all(|f| f.contains("x^2")), "{read:?}");
    }
    let pair = [format!("x^9 + {}*x^2", "7".repeat(70)), "3*x + 1".to_owned()];
    assert_eq!(read_from_file("apart.txt", pair.join("\n")), pair);
}

#[test]
fn the_program_describes_itself() {
    assert!(text(&run("decode --help", "").stdout).contains("henselian decode --over F_7"));
    assert!(text(&run("completions zsh", "").stdout).contains("--max-degree"));
    assert!(text(&run("man", "").stdout).contains(".SH \"henselian reducible-primes\""));
}

#[test]
fn the_rows_of_a_table_of_subfields_have_their_groups() {
    let table = run("subfields --over Q_2 --format csv", "x^4 + 1\nx^2 - 1\nx^6 - 2");
    assert!(table.status.code() == Some(2) && text(&table.stderr).contains("line 2"));
    let groups = records(&run("galois --json", table.stdout));
    assert_eq!(Vec::from_iter(groups.iter().map(|group| &group["name"])), ["C2", "C2", "C2", "C2", "S3"]);
}

#[test]
fn a_field_and_a_lattice_are_drawn() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("drawn.svg");
    for (arguments, word) in [("field --over Q_2(i)", "Herbrand"), ("subfields --over Q_2 x^6-2", "x^3 + 2")]
    {
        Command::new(BINARY).args(arguments.split(' ')).arg("--svg").arg(&path).assert().success();
        assert!(std::fs::read_to_string(&path).unwrap().contains(word), "{arguments}");
    }
}

#[test]
fn a_table_has_one_header_and_no_formulas() {
    let output = run("irreducible --over Q_2[a]/(a^2-2) --format csv", "-x + 1\n0\nx^2 - 2");
    assert_eq!(
        text(&output.stdout),
        "field,input,irreducible,inexact_input,absolute\nQ_2[a]/(a^2 - 2), -x + 1,true,,false\nQ_2[a]/(a^2 - 2),x^2 - 2,false,,false\n"
    );
}

/// Each line of the file is the arguments, a tab, and what the first release with that command printed.
#[test]
fn results_of_schema_1_still_open_and_keep_their_keys() {
    fn extends(new: &Value, old: &Value) -> bool {
        match (new, old) {
            (Value::Object(new), Value::Object(old)) => {
                old.iter().all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old)))
            }
            (Value::Array(new), Value::Array(old)) => {
                new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
            }
            _ => std::mem::discriminant(new) == std::mem::discriminant(old),
        }
    }
    for (arguments, stored) in include_str!("schema-1.tsv").lines().map(|line| line.split_once('\t').unwrap())
    {
        let old: Value = serde_json::from_str(stored).unwrap();
        let input = r#"{"schema":1,"field":"Q","input":"x","unit":"1","factors":[]}"#;
        assert!(extends(&records(&run(&format!("{arguments} --json"), input))[0], &old), "{arguments}");
        assert!(
            !arguments.contains("--certify") || henselian::verify(stored).unwrap().is_valid(),
            "{arguments}"
        );
        for format in ["gp", "sage", "magma", "latex", "csv"] {
            assert_eq!(
                henselian::Exporter::new(format.parse().unwrap()).write(stored).is_ok(),
                old.get("error").is_none(),
                "{arguments}"
            );
        }
    }
}

#[test]
fn a_note_on_the_modulus_comes_once_and_leaves_the_json_alone() {
    let mut command = Command::new(BINARY);
    let output = command
        .args(["roots", "--over", "F_9", "--json"])
        .write_stdin("x - 1;\nx - a;\nx + a;\n")
        .output()
        .unwrap();
    assert!(output.status.success());
    assert_eq!(text(&output.stdout).lines().filter(|line| line.starts_with('{')).count(), 3);
    assert_eq!(text(&output.stderr).matches("note: `a` is a root of a^2 + 1;").count(), 1);
}

#[test]
fn field_reads_standard_input_only_over_a_ground_field() {
    let degree =
        |over, input| records(&run(&format!("field --json --over {over}"), input))[0]["degree"].clone();
    assert_eq!([degree("Q_2", "x^3 - 2"), degree("Q_2", ""), degree("Q_2(i)", "x^3 - 2")], [3, 1, 2]);
    let mut idle = spawn("field --over Q_2", Stdio::null());
    let _open = idle.stdin.take();
    assert!(idle.wait().unwrap().success());
}
