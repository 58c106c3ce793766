//! The commands and their flags.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use henselian::{Method, Options, Order};

const EXAMPLES: &str = "\
Examples:
  henselian factor --over Q_3 --prec 12 \"x^8 + 4x^6 + 6x^4 + 7x^2 + 9x + 13\"
  henselian roots --over F_9 \"x^2 + 1\"
  henselian factor --over \"Q_2[a]/(a^2-2)\" \"x^4 + 1\"
  henselian roots --over Q_3 \"x^2 - 9 + O(3^10)\"
  henselian irreducible --over \"F_2((t))\" --file table.txt
  henselian field --over \"Q_2[a]/(a^4+1)\"
  henselian isomorphic --over Q_2 \"x^2 + 1\" \"x^2 - 7\"
  henselian factor --over Q_2 --certify --json \"x^4 + 1\" | henselian verify";

/// Exact, certified factoring of polynomials over local and finite fields
#[derive(Parser)]
#[command(name = "henselian", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print one JSON object a line
    #[arg(long, global = true, help_heading = "Everywhere")]
    pub json: bool,
    /// Work on this many inputs at once [default: all cores]
    #[arg(long, global = true, help_heading = "Everywhere", value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Seed the random choices; the answer never depends on it
    #[arg(long, global = true, help_heading = "Everywhere", value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Give up on each input after this long
    #[arg(long, global = true, help_heading = "Everywhere", value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Factor a polynomial into irreducibles
    Factor {
        #[command(flatten)]
        input: Input,
        /// Digits of each coefficient over a local field [default: 20, or more where needed]
        #[arg(long, value_name = "N")]
        prec: Option<u64>,
        /// auto; om or round4 over a local field; cantor-zassenhaus, kaltofen-shoup or berlekamp over a finite one
        #[arg(long, default_value_t)]
        method: Method,
        /// Include the certificates that `verify` checks
        #[arg(long)]
        certify: bool,
        /// Include an integral basis for each factor over a local field
        #[arg(long)]
        basis: bool,
    },
    /// Find the roots of a polynomial in the field
    Roots {
        #[command(flatten)]
        input: Input,
        /// Digits of each root over a local field [default: 20]
        #[arg(long, value_name = "N")]
        prec: Option<u64>,
    },
    /// Decide whether a polynomial is irreducible
    Irreducible {
        #[command(flatten)]
        input: Input,
    },
    /// Describe the local field of --over, or the extension of it that a polynomial defines
    #[command(mut_arg("polynomial", |argument| argument.help("An irreducible polynomial, or - for one a line from standard input")))]
    Field {
        #[command(flatten)]
        input: Input,
    },
    /// Decide whether two irreducible polynomials define isomorphic extensions
    Isomorphic {
        /// The first polynomial
        first: String,
        #[command(flatten)]
        input: Input,
    },
    /// Check what `factor --certify --json` wrote
    Verify {
        /// A file of stored results [default: standard input]
        path: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct Input {
    /// Such as "x^2 - 2" [default: one a line from standard input]
    polynomial: Option<String>,
    /// The field: Q_3, Q_9, Q_2[a]/(a^2-2), F_5((t)), F_9, F_(2^127-1)
    #[arg(long, value_name = "FIELD", default_value = "Q", hide_default_value = true)]
    pub over: String,
    /// Read one polynomial a line from this file
    #[arg(long, value_name = "PATH", conflicts_with = "polynomial")]
    file: Option<PathBuf>,
    /// The variable [default: the one name that the field does not define]
    #[arg(long, value_name = "NAME")]
    var: Option<String>,
    /// The order of a list such as [1, 0, -2]: asc (constant term first) or desc
    #[arg(long)]
    order: Option<Order>,
    /// Take every coefficient below the leading one as known only to this many digits
    #[arg(long, value_name = "N")]
    input_prec: Option<u64>,
}

/// Where the input is.
pub enum Source<'a> {
    Argument(&'a str),
    /// A file, or standard input.
    File(Option<&'a Path>),
    /// The command reads no input.
    Nothing,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0).ok_or("expected a positive number")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// Whether `--json` is given, even among arguments that do not parse.
pub fn mentions_json() -> bool {
    std::env::args_os().any(|argument| argument == "--json")
}

/// Puts a space before a leading minus sign, so that clap does not take `-x^2 + 1` for flags and
/// still reports a misspelt `--flag`.
fn shield_minus(argument: OsString) -> OsString {
    match argument.to_str() {
        Some(text @ ("-" | "-h" | "-V")) => text.into(),
        Some(text) if text.starts_with('-') && !text.starts_with("--") => format!(" {text}").into(),
        _ => argument,
    }
}

/// Undoes [`shield_minus`].
pub fn unshield(text: &str) -> &str {
    if text.starts_with(" -") { &text[1..] } else { text }
}

impl Arguments {
    pub fn from_environment() -> Result<Self, clap::Error> {
        Self::try_parse_from(std::env::args_os().map(shield_minus))
    }

    pub fn source(&self) -> Source<'_> {
        match &self.command {
            Command::Verify { path } => Source::File(path.as_deref()),
            Command::Field { input: Input { polynomial: None, file: None, .. } } => Source::Nothing,
            Command::Factor { input, .. }
            | Command::Roots { input, .. }
            | Command::Irreducible { input }
            | Command::Field { input }
            | Command::Isomorphic { input, .. } => match input.polynomial.as_deref() {
                None | Some("-") => Source::File(input.file.as_deref()),
                Some(text) => Source::Argument(unshield(text)),
            },
        }
    }

    pub fn options(&self) -> Options {
        let options = set(Options::new().seed(self.seed), self.timeout, Options::timeout);
        let (options, input, precision) = match &self.command {
            Command::Factor { input, prec, method, certify, basis } => {
                (options.method(*method).certify(*certify).basis(*basis), input, *prec)
            }
            Command::Roots { input, prec } => (options, input, *prec),
            Command::Irreducible { input } | Command::Field { input } | Command::Isomorphic { input, .. } => {
                (options, input, None)
            }
            Command::Verify { .. } => return options,
        };
        let options =
            set(set(options, precision, Options::precision), input.input_prec, Options::input_precision);
        set(set(options, input.order, Options::order), input.var.as_deref(), Options::variable)
    }
}

fn set<T>(options: Options, value: Option<T>, setter: fn(Options, T) -> Options) -> Options {
    match value {
        Some(value) => setter(options, value),
        None => options,
    }
}
