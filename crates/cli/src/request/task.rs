//! A question over a field, with its operands read once for any number of inputs.

use std::time::{Duration, Instant};

use henselian::extensions::{Listing, Query};
use henselian::{Element, Error, Field, Options, Polynomial, ReedSolomon, Result, Space};

use super::answer::Answer;
use super::flags::{Extensions, Settings, Spaces};
use super::operand::{Operand, Value, entries, unbracketed, unshield};
use super::question::Question;

/// What a question is asked of.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    /// The field alone.
    Nothing,
    /// A text, and the precisions of its coefficients where a stored result keeps them apart.
    Text(&'a str, &'a [Option<i64>]),
    Value(&'a Value),
}

impl<'a> Subject<'a> {
    pub fn text(self) -> &'a str {
        match self {
            Subject::Text(text, _) => text,
            _ => "",
        }
    }

    /// A factor from a result is taken as it prints, and so as exact.
    pub fn polynomial(self, field: &Field, options: &Options) -> Result<Polynomial> {
        match self {
            Subject::Value(Value::Polynomial(f)) => options.adopt(&Options::new().adopt(f)?.over(field)?),
            Subject::Text(text, known @ [_, ..]) => {
                options.adopt(&options.polynomial(field, text)?.with_precisions(known)?)
            }
            _ => options.polynomial(field, self.text()),
        }
    }

    fn word(self, field: &Field) -> Result<Vec<Element>> {
        match self {
            Subject::Value(Value::Elements(word)) => Ok(word.clone()),
            _ => field.elements(self.text()),
        }
    }
}

/// An operand that cannot be read.
pub struct Refusal {
    pub error: Error,
    /// The flag that gave it, unless it is an argument.
    pub flag: Option<&'static str>,
    /// The argument, into which the error points.
    pub text: String,
}

fn in_flag(flag: &'static str) -> impl Fn(Error) -> Refusal {
    move |error| Refusal { error, flag: Some(flag), text: String::new() }
}

fn read_query(flags: &Extensions) -> Result<Query, Refusal> {
    flags.query().map_err(|(flag, error)| in_flag(flag)(error))
}

type Work = Box<dyn Fn(&Context, Subject) -> Result<Answer> + Send + Sync>;

struct Context {
    field: Field,
    options: Options,
    timeout: Option<Duration>,
}

impl Context {
    /// Reads a polynomial and asks `question` of it, both within one timeout.
    fn ask<T: Into<Answer>>(
        &self,
        subject: Subject,
        question: impl Fn(&Options, &Polynomial) -> Result<T>,
    ) -> Result<Answer> {
        let start = Instant::now();
        let f = subject.polynomial(&self.field, &self.options)?;
        let rest = self.timeout.map(|all| self.options.clone().timeout(all.saturating_sub(start.elapsed())));
        question(rest.as_ref().unwrap_or(&self.options), &f).map(T::into)
    }
}

fn of_polynomial<T: Into<Answer>>(
    question: impl Fn(&Options, &Polynomial) -> Result<T> + Send + Sync + 'static,
) -> Work {
    Box::new(move |context, subject| context.ask(subject, &question))
}

pub struct Task {
    context: Context,
    work: Work,
    /// The note on a modulus that the operands depend on.
    note: Option<String>,
    /// Of a list of extensions, which is a stream of answers.
    query: Option<Query>,
}

impl Task {
    /// The `options` are those of the question, and the operands refer to the `attached` values.
    pub fn new(
        question: &Question,
        settings: &Settings,
        options: Options,
        field: Field,
        attached: &[Value],
    ) -> Result<Self, Refusal> {
        let read_spaces = |spaces: &Spaces| {
            let spans = spaces.span.iter().map(|span| span.elements(&field, attached).map(Space::span));
            let all = spans.chain(spaces.max_degree.map(Space::max_degree).map(Ok));
            all.collect::<Result<Vec<_>>>().map_err(in_flag("--span"))
        };
        let work = match question {
            Question::Factor { degree: None, .. } => of_polynomial(Options::factor),
            &Question::Factor { degree: Some(degree), ref spaces, .. } => {
                let given = read_spaces(spaces)?;
                let spaces = if given.is_empty() { vec![Space::all()] } else { given };
                of_polynomial(move |options, f| options.factors_in(f, degree, &spaces))
            }
            Question::Explain { .. } => of_polynomial(Options::explain),
            Question::Roots { spaces, .. } => match read_spaces(spaces)?.pop() {
                None => of_polynomial(Options::roots),
                Some(space) => of_polynomial(move |options, f| options.roots_in(f, &space)),
            },
            Question::Irreducible { absolute: false, .. } => of_polynomial(Options::irreducibility),
            Question::Irreducible { absolute: true, .. } => of_polynomial(Options::absolute_irreducibility),
            Question::ReduciblePrimes { .. } => of_polynomial(Options::reducible_primes),
            Question::Field { .. } => Box::new(|context: &Context, subject: Subject| match subject {
                Subject::Nothing => context.options.describe(&context.field).map(Answer::from),
                _ => context.ask(subject, Options::describe_extension),
            }),
            Question::Galois { .. } => of_polynomial(Options::galois_group),
            Question::SplittingField { .. } => of_polynomial(Options::splitting_field),
            Question::Subfields { .. } => of_polynomial(Options::subfield_lattice),
            Question::Isomorphic { first, .. } => {
                let text = unshield(first.text());
                let first = first.value(attached).map_or(Subject::Text(text, &[]), Subject::Value);
                let refuse = |error| Refusal { error, flag: None, text: text.to_owned() };
                let first = first.polynomial(&field, &options).map_err(refuse)?;
                of_polynomial(move |options, g| options.isomorphism(&first, g))
            }
            Question::Decompose { prime, .. } => decomposition(prime, attached),
            Question::Basis { primes: None, .. } => of_polynomial(Options::integral_basis),
            Question::Basis { primes: Some(primes), .. } => basis_at(primes, attached),
            &Question::Decode { dimension, errors, ref points, .. } => {
                let code =
                    |points: &Operand| ReedSolomon::at(&field, points.elements(&field, attached)?, dimension);
                decoding(
                    points.as_ref().map(code).transpose().map_err(in_flag("--points"))?,
                    dimension,
                    errors,
                )
            }
            Question::Extensions(flags) => {
                let query = read_query(flags)?;
                Box::new(move |context: &Context, _: Subject| {
                    context.options.count_extensions(&context.field, &query).map(Answer::from)
                })
            }
            Question::Verify { .. } => Box::new(|context: &Context, subject: Subject| {
                context.options.verify(subject.text()).map(Answer::from)
            }),
        };
        let query = match question {
            Question::Extensions(flags) if !flags.count => Some(read_query(flags)?),
            _ => None,
        };
        let note =
            question.operands().iter().find_map(|operand| field.note_on(operand.text())).map(str::to_owned);
        Ok(Task { context: Context { field, options, timeout: settings.timeout }, work, note, query })
    }

    pub fn field(&self) -> &Field {
        &self.context.field
    }

    /// Which modulus was taken, if the operands or `subject` mention a generator whose modulus was not given.
    pub fn note_on(&self, subject: Subject) -> Option<&str> {
        self.note.as_deref().or_else(|| self.field().note_on(subject.text()))
    }

    pub fn answer(&self, subject: Subject) -> Result<Answer> {
        (self.work)(&self.context, subject)
    }

    /// The list of extensions, if the question asks for that in place of an answer.
    pub fn listing(&self) -> Option<Result<Listing>> {
        self.query.as_ref().map(|query| self.context.options.extensions(self.field(), query))
    }
}

fn decomposition(prime: &Operand, attached: &[Value]) -> Work {
    if let Some(generators) = prime.attached_elements(attached).map(<[_]>::to_vec) {
        return of_polynomial(move |options, f| f.decompose_at(&generators, options));
    }
    let prime = prime.text().to_owned();
    of_polynomial(move |options, f| options.decompose(f, &prime))
}

fn basis_at(lists: &[Operand], attached: &[Value]) -> Work {
    if let Some(lists) = lists.iter().map(|list| list.attached_elements(attached)).collect::<Option<Vec<_>>>()
    {
        let primes = lists.concat();
        return of_polynomial(move |options, f| f.integral_basis_at(&primes, options));
    }
    let list = lists.iter().map(Operand::text).collect::<Vec<_>>().join(",");
    of_polynomial(move |options, f| {
        // Over a number field, round brackets hold the generators of one prime.
        let is_ideal = f.field().modulus().is_some() && list.trim_start().starts_with('(');
        options.integral_basis_at(f, &entries(if is_ideal { &list } else { unbracketed(&list) }))
    })
}

/// Without a `code`, each word has the code of its own length.
fn decoding(code: Option<ReedSolomon>, dimension: usize, errors: Option<usize>) -> Work {
    Box::new(move |Context { field, options, .. }, subject| {
        let word = subject.word(field)?;
        let code = code.clone().map_or_else(|| ReedSolomon::new(field, word.len(), dimension), Ok)?;
        options.decode(&code, &word, errors).map(Answer::from)
    })
}
