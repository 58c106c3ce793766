//! The commands and their flags.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::parser::ValueSource;
use clap::{Args, CommandFactory, Parser, Subcommand};
use henselian::extensions::Query;
use henselian::{CoefficientOrder, Digits, Format, Method, Options};

use crate::examples;
use crate::input::{Content, Wanted};
use crate::record::Rendering;

/// Exact, certified factoring of polynomials over local, finite and global fields
#[derive(Parser)]
#[command(name = "henselian", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print one JSON object a line
    #[arg(long, global = true, help_heading = "Everywhere")]
    json: bool,
    /// Write for another program: gp, sage, magma, latex or csv
    #[arg(long, global = true, help_heading = "Everywhere", conflicts_with = "json")]
    pub format: Option<Format>,
    /// With --format csv: keep a spreadsheet from turning 1/2 into a date, and from rounding long integers
    #[arg(long, global = true, help_heading = "Everywhere")]
    pub spreadsheet: bool,
    /// How the terminal shows digits: balanced (least in size), positive, or series (as in gp)
    #[arg(long, global = true, help_heading = "Everywhere", default_value = "balanced")]
    digits: Digits,
    /// Build F_q and Q_q on the Conway polynomial, as Sage, Magma and FLINT do
    #[arg(long, global = true, help_heading = "Everywhere")]
    conway: bool,
    /// Use this many threads, on the inputs of a batch or on one large one [default: all cores]
    #[arg(long, global = true, help_heading = "Everywhere", value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Seed the random choices; the answer never depends on it
    #[arg(long, global = true, help_heading = "Everywhere", value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Give up on each input after this long
    #[arg(long, global = true, help_heading = "Everywhere", value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Whether `--over` was given, and is not its default.
    #[arg(skip)]
    pub has_over: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Factor a polynomial into irreducibles
    #[command(mut_group("Spaces", |group| group.requires("degree")))]
    Factor {
        #[command(flatten)]
        input: Input,
        /// Digits of each coefficient over a local field [default: 20, or more where needed]
        #[arg(long, value_name = "N")]
        prec: Option<u64>,
        /// The algorithm. Local fields: om, round4. Finite fields: cantor-zassenhaus, kaltofen-shoup, berlekamp.
        /// Z and Q: van-hoeij, zassenhaus, lll-padic, lll-complex, complex-roots, kronecker. Function fields: hensel, voloch
        #[arg(long, default_value_t)]
        method: Method,
        /// Include the certificates that `verify` checks
        #[arg(long)]
        certify: bool,
        /// Include an integral basis for each factor over a local field
        #[arg(long)]
        basis: bool,
        /// Over a function field, find only the irreducible factors of this degree
        #[arg(long, value_name = "R", conflicts_with_all = ["certify", "basis", "prec"])]
        degree: Option<usize>,
        #[command(flatten)]
        spaces: Spaces,
    },
    /// Factor a polynomial, and show the steps with their Newton polygons
    Explain {
        #[command(flatten)]
        input: Input,
        /// Digits of each coefficient over a local field
        #[arg(long, value_name = "N")]
        prec: Option<u64>,
        /// The algorithm, as for `factor`
        #[arg(long, default_value_t)]
        method: Method,
        /// Also draw the steps into this file
        #[arg(long, value_name = "PATH")]
        svg: Option<PathBuf>,
    },
    /// Find the roots of a polynomial in the field
    Roots {
        #[command(flatten)]
        input: Input,
        /// Digits of each root over a local field [default: 20]
        #[arg(long, value_name = "N")]
        prec: Option<u64>,
        #[command(flatten)]
        spaces: Spaces,
        /// Take the roots from the linear factors that this algorithm finds, as for `factor`
        #[arg(long)]
        method: Option<Method>,
    },
    /// Decide whether a polynomial is irreducible
    Irreducible {
        #[command(flatten)]
        input: Input,
        /// Over a function field, decide it over the algebraic closure of the constants
        #[arg(long)]
        absolute: bool,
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
    /// Find the prime ideals above a prime, in the field that a polynomial defines
    Decompose {
        #[command(flatten)]
        input: Input,
        /// The prime, such as 7 or 2^61-1; over F_q(t), such as t^2+1 or infinity
        #[arg(long, value_name = "P")]
        prime: String,
    },
    /// Find the integral basis, the discriminant and the index of the field that a polynomial defines
    Basis {
        #[command(flatten)]
        input: Input,
        /// Make the order maximal only at these primes, and factor nothing
        #[arg(long, value_name = "P,Q,...", value_delimiter = ',')]
        primes: Option<Vec<String>>,
    },
    /// Find the primes modulo which a polynomial over Q(t) is not absolutely irreducible
    #[command(mut_arg("over", |argument| argument.default_value("Q(t)")))]
    ReduciblePrimes {
        #[command(flatten)]
        input: Input,
    },
    /// List the messages of a Reed-Solomon code that are near a received word
    #[command(mut_arg("polynomial", |argument| argument.value_name("WORD").help("Such as 3,1,4,1,5 [default: one a line from standard input]")))]
    Decode {
        #[command(flatten)]
        input: Input,
        /// Messages have a degree below this
        #[arg(long, value_name = "K")]
        dimension: usize,
        /// The most errors, up to the Johnson radius [default: Sudan's radius]
        #[arg(long, value_name = "T")]
        errors: Option<usize>,
        /// The points of evaluation [default: 0,1,2,...]
        #[arg(long, value_name = "A,B,...")]
        points: Option<String>,
    },
    /// List the extensions of a local field up to isomorphism, or count them
    Extensions(Extensions),
    /// Check what `factor --certify --json` wrote
    Verify {
        /// A file of stored results [default: standard input]
        path: Option<PathBuf>,
    },
    /// Print the script that completes these commands in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    Man,
}

#[derive(Args)]
pub struct Input {
    /// Such as "x^2 - 2" [default: one a line from standard input]
    polynomial: Option<String>,
    /// The field: Q, Z, Q(i), Q[a]/(a^3-2), Q_3, Q_9, Q_2[a]/(a^2-2), F_5((t)), F_9, F_(2^127-1), F_5(t), Q(t)
    #[arg(long, value_name = "FIELD", default_value = "Q")]
    pub over: String,
    /// Read a batch from this file: one input a line, a CSV or TSV table, or JSON
    #[arg(long, value_name = "PATH", conflicts_with = "polynomial")]
    file: Option<PathBuf>,
    /// The column of a table that holds the input: its name, or its number from 1 [default: poly, coeffs, ...]
    #[arg(long, value_name = "NAME")]
    pub column: Option<String>,
    /// The variable [default: the one name that the field does not define]
    #[arg(long, value_name = "NAME")]
    var: Option<String>,
    /// The order of a list such as [1, 0, -2]: asc (constant term first) or desc
    #[arg(long)]
    order: Option<CoefficientOrder>,
    /// Take every coefficient below the leading one as known only to this many digits
    #[arg(long, value_name = "N")]
    input_prec: Option<u64>,
}

#[derive(Args, Clone)]
#[group(multiple = false)]
pub struct Spaces {
    /// Over a function field, search only this space over the constants, such as 1,t,t^2. Repeat it for
    /// one space for each coefficient, from the constant term up
    #[arg(long, value_name = "A,B,...")]
    pub span: Vec<String>,
    /// Over a function field, search only the polynomials in t of at most this degree
    #[arg(long, value_name = "D")]
    pub max_degree: Option<usize>,
}

#[derive(Args)]
pub struct Extensions {
    /// The base: Q_3, Q_9, Q_2[a]/(a^2-2), F_5((t))
    #[arg(long, value_name = "FIELD")]
    pub over: String,
    /// The degree over the base
    #[arg(long, value_name = "N")]
    degree: usize,
    /// Only this ramification index
    #[arg(long)]
    e: Option<usize>,
    /// Only this residue degree
    #[arg(long)]
    f: Option<usize>,
    /// Only this discriminant exponent
    #[arg(long, value_name = "C")]
    disc: Option<u64>,
    /// Only discriminant exponents up to this
    #[arg(long, value_name = "C")]
    max_disc: Option<u64>,
    /// Only Galois extensions
    #[arg(long)]
    galois: bool,
    /// Count them, and list nothing
    #[arg(long)]
    pub count: bool,
    /// List only part I of N, from 1; the parts in order are the whole list
    #[arg(long, value_name = "I/N", value_parser = shard, conflicts_with = "count")]
    shard: Option<(u64, u64)>,
    /// List them however many there are
    #[arg(long)]
    force: bool,
}

impl Extensions {
    pub fn query(&self) -> Query {
        let query = Query::degree(self.degree)
            .e(self.e)
            .f(self.f)
            .disc(self.disc)
            .max_disc(self.max_disc)
            .galois(self.galois)
            .force(self.force);
        self.shard.map_or(query, |(index, count)| query.shard(index, count))
    }
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let parse = |(index, count): (&str, &str)| index.trim().parse().ok().zip(count.trim().parse().ok());
    text.split_once('/').and_then(parse).ok_or("expected I/N, such as 2/8")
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

pub fn program() -> clap::Command {
    examples::added_to(Arguments::command())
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
    pub fn from_words(words: Vec<OsString>) -> Result<Self, clap::Error> {
        let matches = program().try_get_matches_from(words.into_iter().map(shield_minus))?;
        let has_over = matches.subcommand().is_some_and(|(_, flags)| {
            flags.ids().any(|id| id == "over") && flags.value_source("over") == Some(ValueSource::CommandLine)
        });
        let arguments = Arguments { has_over, ..clap::FromArgMatches::from_arg_matches(&matches)? };
        match arguments.conflict() {
            Some(message) => Err(program().error(clap::error::ErrorKind::ArgumentConflict, message)),
            None => Ok(arguments),
        }
    }

    /// The conflicts that depend on a flag's value, which clap cannot state.
    fn conflict(&self) -> Option<&'static str> {
        let has_column = self.command.input().is_some_and(|input| input.column.is_some());
        if has_column && matches!(self.source(), Source::Argument(_)) {
            return Some("--column picks from a table; give that with --file or on standard input");
        }
        (self.spreadsheet && self.format != Some(Format::Csv)).then_some("--spreadsheet needs --format csv")
    }

    pub fn wanted(&self) -> Wanted {
        let input = self.command.input();
        Wanted {
            content: match self.command {
                Command::Verify { .. } => Content::StoredResults,
                Command::Decode { .. } => Content::Words,
                _ => Content::Polynomials,
            },
            column: input.and_then(|input| input.column.clone()),
            variable: input.and_then(|input| input.var.clone()),
            takes_field: !self.has_over,
            has_order: input.is_some_and(|input| input.order.is_some()),
        }
    }

    /// Whether answers are made as JSON, which is also what a `--format` is written from.
    pub fn json(&self) -> bool {
        self.json || self.format.is_some()
    }

    pub fn rendering(&self) -> Rendering {
        if self.json() { Rendering::Json } else { Rendering::Text(self.digits) }
    }

    /// Whether someone types the input.
    pub fn is_interactive(&self) -> bool {
        matches!(self.source(), Source::File(None)) && io::stdin().is_terminal()
    }

    pub fn threads(&self) -> usize {
        self.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, NonZero::get), usize::from)
    }

    pub fn source(&self) -> Source<'_> {
        match (&self.command, self.command.input()) {
            (Command::Verify { path }, _) => Source::File(path.as_deref()),
            (Command::Field { .. }, Some(Input { polynomial: None, file: None, column: None, .. }))
            | (_, None) => Source::Nothing,
            (_, Some(input)) => match input.polynomial.as_deref() {
                None | Some("-") => Source::File(input.file.as_deref()),
                Some(text) => Source::Argument(unshield(text)),
            },
        }
    }

    pub fn options(&self) -> Options {
        let options =
            Options::new().conway(self.conway).seed(self.seed).threads(self.threads()).timeout(self.timeout);
        let options = match self.command {
            Command::Factor { prec, method, certify, basis, .. } => {
                options.method(method).certify(certify).basis(basis).precision(prec)
            }
            Command::Roots { prec, method, .. } => options.method(method.unwrap_or_default()).precision(prec),
            Command::Explain { prec, method, .. } => options.method(method).precision(prec),
            _ => options,
        };
        let Some(input) = self.command.input() else { return options };
        input
            .var
            .as_deref()
            .into_iter()
            .fold(options.input_precision(input.input_prec).order(input.order), Options::variable)
    }
}

impl Command {
    /// The flags of a command that reads polynomials.
    pub fn input(&self) -> Option<&Input> {
        match self {
            Command::Factor { input, .. }
            | Command::Explain { input, .. }
            | Command::Roots { input, .. }
            | Command::Irreducible { input, .. }
            | Command::ReduciblePrimes { input }
            | Command::Decode { input, .. }
            | Command::Field { input }
            | Command::Isomorphic { input, .. }
            | Command::Decompose { input, .. }
            | Command::Basis { input, .. } => Some(input),
            Command::Extensions(_) | Command::Verify { .. } | Command::Completions { .. } | Command::Man => {
                None
            }
        }
    }
}
