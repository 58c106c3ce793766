//! The examples in the help.

const EXAMPLES: &[&str] = &[
    r#"factor --over Q_3 --prec 12 "x^8 + 4x^6 + 6x^4 + 7x^2 + 9x + 13""#,
    r#"factor --over "Q_2[a]/(a^2-2)" --format sage "x^4 + 1""#,
    r#"factor --over "F_5(t)" --degree 2 --max-degree 1 "x^4 - t^2""#,
    r#"roots --over F_9 "x^2 + 1""#,
    r#"roots --over Q_3 "x^2 - 9 + O(3^10)""#,
    r#"irreducible --over "F_2((t))" --file table.txt"#,
    "irreducible --over Q_2 --file fields.csv --column coeffs --order asc",
    r#"irreducible --over "F_3(t)" --absolute "x^2 + t^2""#,
    r#"explain --over Q_2 --svg steps.svg "(x^2 + 2)^2 + 16x""#,
    r#"field --over "Q_2[a]/(a^4+1)""#,
    r#"field --over Q_3 --svg polygon.svg "x^9 + 3x^3 + 9x + 3""#,
    r#"galois --over Q_2 "x^4 + 2x + 2""#,
    r#"galois --over "F_3((t))" --format gap "x^6 + t*x + t""#,
    "galois --over Q_2 --file octics.txt --format csv",
    r#"splitting-field --over Q_3 --prec 8 "x^3 - 3""#,
    r#"splitting-field "x^4 - 2""#,
    r#"subfields --over Q_2 --svg lattice.svg "x^8 + 1""#,
    r#"isomorphic --over Q_2 "x^2 + 1" "x^2 - 7""#,
    r#"decompose --prime 2 "x^3 - x^2 - 2x - 8""#,
    r#"basis "x^3 - x^2 - 2x - 8""#,
    r#"basis --over "F_5(t)" "y^2 - t^3 - 1""#,
    r#"reducible-primes "x^2 - t^2 - 15""#,
    "decode --over F_7 --dimension 2 --errors 3 1,2,3,4,0,0,0",
    "extensions --over Q_3 --degree 6 --galois",
    "extensions --over Q_2 --degree 4 --groups",
    "extensions --over Q_2 --degree 8 --groups --count",
    "extensions --over Q_2 --degree 8 --group Q8",
    "extensions --over Q_2 --degree 8 --slopes 2,3,7/2 --groups",
    "extensions --over Q_2 --degree 8 --shard 1/4 --format csv",
    "verify results.json",
    "completions bash > ~/.local/share/bash-completion/completions/henselian",
    "man | man -l -",
];

/// Gives each command its own examples, and the program the first of each.
pub fn added_to(program: clap::Command) -> clap::Command {
    let of = |name: String| {
        EXAMPLES.iter().copied().filter(move |example| example.split(' ').next() == Some(&name))
    };
    let list = |examples: Vec<&str>| format!("Examples:\n  henselian {}", examples.join("\n  henselian "));
    let firsts =
        program.get_subcommands().filter_map(|command| of(command.get_name().to_owned()).next()).collect();
    program.after_help(list(firsts)).mut_subcommands(|command| {
        let own = of(command.get_name().to_owned()).collect();
        command.after_help(list(own))
    })
}
