//! Answers one input.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use henselian::extensions::Query;
use henselian::{Field, Options, Polynomial, ReedSolomon, Result, Space};

use crate::arguments::{Arguments, Command, Input, Source, Spaces, unshield};
use crate::printer::Printer;
use crate::record::{Failure, Record, Rendering, Status};
use crate::table;

/// What to do with each input.
pub struct Job {
    task: Task,
    options: Options,
    timeout: Option<Duration>,
    rendering: Rendering,
    /// The warnings about the field, and about the flags that were read over it.
    warnings: Vec<String>,
}

enum Task {
    Factor(Field),
    Explain(Field, Option<PathBuf>),
    Roots(Field),
    FactorsIn(Field, usize, Vec<Space>),
    RootsIn(Field, Space),
    Irreducible(Field),
    AbsolutelyIrreducible(Field),
    ReduciblePrimes(Field),
    /// Without points, each word has the code of its own length.
    Decode {
        field: Field,
        dimension: usize,
        code: Option<ReedSolomon>,
        errors: Option<usize>,
    },
    Field(Field),
    /// Compares each input with this polynomial.
    Isomorphic(Polynomial),
    Decompose(Field, String),
    Basis(Field, Option<Vec<String>>),
    Verify,
    Count(Field, Query),
    List(Field, Query),
}

impl Task {
    /// The field over which it works.
    fn field(&self) -> Option<Field> {
        match self {
            Task::Factor(field)
            | Task::Explain(field, _)
            | Task::Roots(field)
            | Task::FactorsIn(field, ..)
            | Task::RootsIn(field, _)
            | Task::Irreducible(field)
            | Task::AbsolutelyIrreducible(field)
            | Task::ReduciblePrimes(field)
            | Task::Field(field)
            | Task::Decompose(field, _)
            | Task::Decode { field, .. }
            | Task::Count(field, _)
            | Task::List(field, _)
            | Task::Basis(field, _) => Some(field.clone()),
            Task::Isomorphic(first) => Some(first.field()),
            Task::Verify => None,
        }
    }
}

/// A list without the brackets, braces or parentheses around the whole of it.
fn unbracketed(list: &str) -> &str {
    let is_balanced = |inner: &&str| {
        let step = |depth: usize, c| match c {
            '[' | '{' | '(' => Some(depth + 1),
            ']' | '}' | ')' => depth.checked_sub(1),
            _ => Some(depth),
        };
        inner.chars().try_fold(0, step) == Some(0)
    };
    let inside = |(open, close)| list.trim().strip_prefix(open)?.strip_suffix(close);
    [('[', ']'), ('{', '}'), ('(', ')')].into_iter().find_map(inside).filter(is_balanced).unwrap_or(list)
}

fn read_spaces(field: &Field, spaces: &Spaces) -> Result<Vec<Space>> {
    let spans = spaces.span.iter().map(|span| Ok(Space::span(field.elements(unbracketed(span))?)));
    spans.chain(spaces.max_degree.map(Space::max_degree).map(Ok)).collect()
}

impl Job {
    /// The job over the field that a row names, or else over that of `--over`.
    pub fn new(arguments: &Arguments, row_field: Option<&str>) -> Result<Self, Failure> {
        let (options, rendering) = (arguments.options(), arguments.rendering());
        let named = |name: &str| {
            let place = if row_field.is_some() { "the row's field (--over replaces it)" } else { "--over" };
            options.field(name).map_err(|error| Failure::from_error(&error, name).in_flag(place))
        };
        let field = |input: &Input| named(row_field.unwrap_or(&input.over));
        let in_flag = |flag: &'static str| move |error| Failure::from_error(&error, "").in_flag(flag);
        let task = match &arguments.command {
            Command::Factor { input, degree: None, .. } => Task::Factor(field(input)?),
            Command::Factor { input, degree: Some(degree), spaces, .. } => {
                let field = field(input)?;
                let spaces = read_spaces(&field, spaces).map_err(in_flag("--span"))?;
                Task::FactorsIn(field, *degree, if spaces.is_empty() { vec![Space::all()] } else { spaces })
            }
            Command::Roots { input, spaces, .. } => {
                let field = field(input)?;
                match &read_spaces(&field, spaces).map_err(in_flag("--span"))?[..] {
                    [] => Task::Roots(field),
                    [space] => Task::RootsIn(field, space.clone()),
                    _ => return Err(Failure::invalid("roots takes one --span".into())),
                }
            }
            Command::Irreducible { input, absolute: false } => Task::Irreducible(field(input)?),
            Command::Irreducible { input, absolute: true } => Task::AbsolutelyIrreducible(field(input)?),
            Command::ReduciblePrimes { input } => Task::ReduciblePrimes(field(input)?),
            &Command::Decode { ref input, dimension, errors, ref points } => {
                let field = field(input)?;
                let code = points
                    .as_ref()
                    .map(|points| ReedSolomon::at(&field, field.elements(unbracketed(points))?, dimension));
                Task::Decode {
                    code: code.transpose().map_err(in_flag("--points"))?,
                    field,
                    dimension,
                    errors,
                }
            }
            Command::Field { input } => Task::Field(field(input)?),
            Command::Isomorphic { first, input } => {
                let refuse = |error| Failure::from_error(&error, unshield(first));
                Task::Isomorphic(options.polynomial(&field(input)?, unshield(first)).map_err(refuse)?)
            }
            Command::Decompose { input, prime } => Task::Decompose(field(input)?, prime.clone()),
            Command::Basis { input, primes } => {
                let split =
                    |list: &Vec<String>| unbracketed(&list.join(",")).split(',').map(str::to_owned).collect();
                Task::Basis(field(input)?, primes.as_ref().map(split))
            }
            Command::Extensions(flags) if flags.count => Task::Count(named(&flags.over)?, flags.query()),
            Command::Extensions(flags) => Task::List(named(&flags.over)?, flags.query()),
            Command::Explain { input, svg, .. } => {
                if svg.is_some() && !matches!(arguments.source(), Source::Argument(_)) {
                    return Err(Failure::invalid(
                        "--svg draws one polynomial; give it as the argument".into(),
                    ));
                }
                Task::Explain(field(input)?, svg.clone())
            }
            Command::Verify { .. } => Task::Verify,
            Command::Completions { .. } | Command::Man => unreachable!("these commands compute nothing"),
        };
        let flags = match &arguments.command {
            Command::Factor { spaces, .. } | Command::Roots { spaces, .. } => spaces.span.join(","),
            Command::Decode { points, .. } => points.clone().unwrap_or_default(),
            Command::Isomorphic { first: text, .. } | Command::Decompose { prime: text, .. } => text.clone(),
            Command::Basis { primes, .. } => primes.as_deref().unwrap_or_default().join(","),
            _ => String::new(),
        };
        let mut warnings = Vec::new();
        if let Some(field) = task.field() {
            warnings.extend(field.warnings().iter().map(|warning| format!("warning: {warning}")));
            warnings.extend(field.note_on(&flags).map(|note| format!("note: {note}")));
        }
        Ok(Job { task, options, timeout: arguments.timeout, rendering, warnings })
    }

    /// The record for `text`, which is the argument or the `line` of a file. Its coefficients have these
    /// `precisions`, where a stored result gives them.
    pub fn answer(&self, text: &str, precisions: &[Option<i64>], line: Option<u64>) -> Record {
        let field = self.task.field();
        let mut record =
            self.guarded(text, line, || match field.as_ref().filter(|_| !precisions.is_empty()) {
                Some(field) => {
                    self.compute(&field.polynomial(text)?.with_precisions(precisions)?.to_string())
                }
                None => self.compute(text),
            });
        record.warnings.extend(self.warnings.iter().cloned());
        record.warnings.extend(field.and_then(|field| Some(format!("note: {}", field.note_on(text)?))));
        record
    }

    /// Prints the answer to a command that reads no input.
    pub fn answer_alone(&self, threads: usize, printer: &mut Printer) -> std::io::Result<()> {
        let mut written = printer.warn(&self.warnings);
        let last = self.guarded("", None, || match &self.task {
            Task::Field(field) => Record::answer(&self.options.describe(field)?, self.rendering),
            Task::Count(field, query) => {
                Record::answer(&self.options.count_extensions(field, query)?, self.rendering)
            }
            Task::List(field, query) => {
                written =
                    table::print(self.options.extensions(field, query)?, threads, self.rendering, printer)?;
                Ok(Record::default())
            }
            _ => unreachable!("the other commands read input"),
        });
        written.and_then(|()| printer.print(&last))
    }

    /// Not even a bug in printing one answer loses the others.
    fn guarded(&self, text: &str, line: Option<u64>, work: impl FnOnce() -> Result<Record>) -> Record {
        let failure = match catch_unwind(AssertUnwindSafe(work)) {
            Ok(Ok(record)) => return record,
            Ok(Err(error)) => Failure::from_error(&error, text),
            Err(_) => Failure::new(
                Status::Internal,
                "the answer could not be printed; please report this bug".into(),
            ),
        };
        failure.record(line, self.rendering == Rendering::Json)
    }

    fn compute(&self, text: &str) -> Result<Record> {
        match &self.task {
            Task::Factor(field) => Record::answer(&self.ask(field, text, Options::factor)?, self.rendering),
            Task::Explain(field, path) => {
                let explanation = self.ask(field, text, Options::explain)?;
                match path.as_ref().map(|path| (path, std::fs::write(path, explanation.svg()))) {
                    Some((path, Err(error))) => {
                        let message = format!("cannot write {}: {error}", path.display());
                        Ok(Failure::new(Status::Output, message)
                            .record(None, self.rendering == Rendering::Json))
                    }
                    _ => Record::answer(&explanation, self.rendering),
                }
            }
            Task::Roots(field) => {
                let roots = self.ask(field, text, Options::roots)?;
                let warnings = Vec::from_iter(roots.warning().map(|warning| format!("warning: {warning}")));
                Ok(Record { warnings, ..Record::answer(&roots, self.rendering)? })
            }
            Task::Irreducible(field) => {
                Record::answer(&self.ask(field, text, Options::irreducibility)?, self.rendering)
            }
            Task::FactorsIn(field, degree, spaces) => Record::answer(
                &self.ask(field, text, |options, f| options.factors_in(f, *degree, spaces))?,
                self.rendering,
            ),
            Task::RootsIn(field, space) => Record::answer(
                &self.ask(field, text, |options, f| options.roots_in(f, space))?,
                self.rendering,
            ),
            Task::AbsolutelyIrreducible(field) => {
                Record::answer(&self.ask(field, text, Options::absolute_irreducibility)?, self.rendering)
            }
            Task::ReduciblePrimes(field) => {
                Record::answer(&self.ask(field, text, Options::reducible_primes)?, self.rendering)
            }
            Task::Decode { field, dimension, code, errors } => {
                let word = field.elements(text)?;
                let code =
                    code.clone().map_or_else(|| ReedSolomon::new(field, word.len(), *dimension), Ok)?;
                Record::answer(&self.options.decode(&code, &word, *errors)?, self.rendering)
            }
            Task::Field(field) => {
                Record::answer(&self.ask(field, text, Options::describe_extension)?, self.rendering)
            }
            Task::Isomorphic(first) => Record::answer(
                &self.ask(&first.field(), text, |options, g| options.isomorphism(first, g))?,
                self.rendering,
            ),
            Task::Decompose(field, prime) => Record::answer(
                &self.ask(field, text, |options, f| options.decompose(f, prime))?,
                self.rendering,
            ),
            Task::Basis(field, None) => {
                Record::answer(&self.ask(field, text, Options::integral_basis)?, self.rendering)
            }
            Task::Basis(field, Some(primes)) => {
                let primes: Vec<_> = primes.iter().map(String::as_str).collect();
                Record::answer(
                    &self.ask(field, text, |options, f| options.integral_basis_at(f, &primes))?,
                    self.rendering,
                )
            }
            Task::Count(..) | Task::List(..) => unreachable!("these commands read no input"),
            Task::Verify => {
                let verdict = self.options.verify(text)?;
                let status = if verdict.is_valid() { Status::Success } else { Status::Rejected };
                Ok(Record { status, ..Record::answer(&verdict, self.rendering)? })
            }
        }
    }

    /// Reads a polynomial and asks `question` of it, both within one timeout.
    fn ask<T>(
        &self,
        field: &Field,
        text: &str,
        question: impl Fn(&Options, &Polynomial) -> Result<T>,
    ) -> Result<T> {
        let start = Instant::now();
        let f = self.options.polynomial(field, text)?;
        match self.timeout {
            Some(timeout) => {
                question(&self.options.clone().timeout(timeout.saturating_sub(start.elapsed())), &f)
            }
            None => question(&self.options, &f),
        }
    }
}
