//! A program written against release 0.1.0. It names all of that interface, and has to keep compiling and passing.
//!
//! Values, JSON, and the text of polynomials, elements and fields are fixed. The wording of whole results and of
//! errors may change. Add to this file only for a new release, and change nothing in it.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::time::Duration;

use henselian::extensions::{
    Construction, Count, Extension, Group, Listing, Query, e1_extension, shafarevich, yamagishi,
};
use henselian::{
    Certificate, CoefficientOrder, Decoding, Decomposition, Description, Element, Error, ErrorKind,
    Explanation, Exporter, Factor, Factorization, Factors, Field, FieldMap, Format, IntegralBasis,
    Irreducibility, Isomorphism, Message, Method, Number, Options, Polygon, Polynomial, PrimeIdeal,
    ReduciblePrimes, ReedSolomon, Result, Root, Roots, SCHEMA, Space, Step, Verdict, factor, is_irreducible,
    limits, roots, to_json, to_text, verify,
};
use serde::Serialize;

/// Compiles if each of the types has the bounds.
macro_rules! implement {
    ($($type:ty),+ => $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            $(check::<$type>();)+
        };
    };
}

implement!(Certificate, ReedSolomon, Polygon, Step => Clone + Debug + Serialize + Send + Sync + Unpin);
implement!(
    Count, Decoding, Decomposition, Description, Element, Error, Explanation, Extension, Factor, Factorization,
    Factors, Field, IntegralBasis, Irreducibility, Isomorphism, Message, Number, Polynomial, PrimeIdeal,
    ReduciblePrimes, Root, Roots, Verdict => Clone + Debug + Display + Serialize + Send + Sync + Unpin
);
implement!(Exporter, FieldMap, Options, Query, Space => Clone + Debug + Send + Sync + Unpin);
implement!(
    CoefficientOrder, Construction, ErrorKind, Format, Group, Method
        => Copy + Debug + Eq + Hash + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe
);
implement!(Error, Exporter, Number, Polygon, Query, Step, Verdict => UnwindSafe + RefUnwindSafe);
implement!(CoefficientOrder, Field, Format, Method, Number => FromStr<Err = Error>);
implement!(Element, Error, Field => Eq);
implement!(Method, Options => Default);
implement!(Error => std::error::Error);
implement!(ErrorKind => Serialize);
implement!(Listing => Iterator<Item = Result<Extension>> + Debug + Send + Unpin);
implement!(Method => Display);
implement!(Number => Ord + Hash + From<i128>);
implement!(Query => Copy);

/// Compiles if the functions have these signatures. An argument that may be `None` is also given bare below.
macro_rules! signatures {
    ($($function:path: $signature:ty;)+) => {
        $(const _: $signature = $function;)+
    };
}

type Pairs = [(usize, i64)];
type Counted<T, N> = Vec<(T, N)>;

signatures! {
    ReedSolomon::new: fn(&Field, usize, usize) -> Result<ReedSolomon>;
    ReedSolomon::at: fn(&Field, Vec<Element>, usize) -> Result<ReedSolomon>;
    ReedSolomon::points: fn(&ReedSolomon) -> &[Element];
    ReedSolomon::encode: fn(&ReedSolomon, &Polynomial) -> Result<Vec<Element>>;
    Options::decode: fn(&Options, &ReedSolomon, &[Element], Option<usize>) -> Result<Decoding>;
    Decoding::errors: fn(&Decoding) -> usize;
    Decoding::messages: fn(&Decoding) -> &[Message];
    Message::poly: fn(&Message) -> &Polynomial;
    Message::distance: fn(&Message) -> usize;
    Options::describe: fn(&Options, &Field) -> Result<Description>;
    Options::describe_extension: fn(&Options, &Polynomial) -> Result<Description>;
    Description::base: fn(&Description) -> &Field;
    Description::degree: fn(&Description) -> usize;
    Description::e: fn(&Description) -> usize;
    Description::f: fn(&Description) -> usize;
    Description::disc_exponent: fn(&Description) -> Option<u64>;
    Description::poly: fn(&Description) -> Option<&Polynomial>;
    Description::unramified: fn(&Description) -> &Polynomial;
    Description::eisenstein: fn(&Description) -> &Polynomial;
    Description::automorphisms: fn(&Description) -> usize;
    Description::is_galois: fn(&Description) -> bool;
    Description::ramification_polygon: fn(&Description) -> &Pairs;
    Element::field: fn(&Element) -> Field;
    Element::add: fn(&Element, &Element) -> Result<Element>;
    Element::sub: fn(&Element, &Element) -> Result<Element>;
    Element::mul: fn(&Element, &Element) -> Result<Element>;
    Element::div: fn(&Element, &Element) -> Result<Element>;
    Element::pow: fn(&Element, i64) -> Result<Element>;
    Element::valuation: fn(&Element) -> Result<Option<i64>>;
    Element::truncate: fn(&Element, i64) -> Result<Element>;
    Element::residue: fn(&Element) -> Result<Element>;
    Element::teichmuller: fn(&Element, u64) -> Result<Element>;
    Element::norm: fn(&Element) -> Result<Element>;
    Element::trace: fn(&Element) -> Result<Element>;
    Options::explain: fn(&Options, &Polynomial) -> Result<Explanation>;
    Explanation::factorization: fn(&Explanation) -> &Factorization;
    Explanation::steps: fn(&Explanation) -> &[Step];
    Explanation::svg: fn(&Explanation) -> String;
    Step::title: fn(&Step) -> &str;
    Step::details: fn(&Step) -> &[String];
    Step::polygon: fn(&Step) -> Option<&Polygon>;
    Polygon::points: fn(&Polygon) -> &Pairs;
    Polygon::vertices: fn(&Polygon) -> &Pairs;
    Polygon::denominator: fn(&Polygon) -> i64;
    Exporter::new: fn(Format) -> Exporter;
    Exporter::write: fn(&mut Exporter, &str) -> Result<String>;
    Options::construct: fn(&Options, &Field, Construction) -> Result<Vec<Extension>>;
    Options::subfields: fn(&Options, &Polynomial) -> Result<Counted<Extension, usize>>;
    shafarevich: fn(&Field, u64, u64, u128) -> Result<Number>;
    yamagishi: fn(&Field, Group) -> Result<[Number; 3]>;
    e1_extension: fn(u64) -> Result<Field>;
    Options::count_extensions: fn(&Options, &Field, &Query) -> Result<Count>;
    Options::extensions: fn(&Options, &Field, &Query) -> Result<Listing>;
    Query::degree: fn(usize) -> Query;
    Query::e: fn(Query, Option<usize>) -> Query;
    Query::f: fn(Query, Option<usize>) -> Query;
    Query::disc: fn(Query, Option<u64>) -> Query;
    Query::max_disc: fn(Query, Option<u64>) -> Query;
    Query::galois: fn(Query, bool) -> Query;
    Query::shard: fn(Query, u64, u64) -> Query;
    Query::force: fn(Query, bool) -> Query;
    Extension::poly: fn(&Extension) -> &Polynomial;
    Extension::e: fn(&Extension) -> usize;
    Extension::f: fn(&Extension) -> usize;
    Extension::disc_exponent: fn(&Extension) -> u64;
    Extension::automorphisms: fn(&Extension) -> usize;
    Extension::unramified: fn(&Extension) -> &Polynomial;
    Extension::eisenstein: fn(&Extension) -> &Polynomial;
    Count::extensions: fn(&Count) -> &Number;
    Count::classes: fn(&Count) -> Option<&Number>;
    Options::factor: fn(&Options, &Polynomial) -> Result<Factorization>;
    Factorization::input: fn(&Factorization) -> &Polynomial;
    Factorization::unit: fn(&Factorization) -> &Element;
    Factorization::factors: fn(&Factorization) -> &[Factor];
    Factor::poly: fn(&Factor) -> &Polynomial;
    Factor::degree: fn(&Factor) -> usize;
    Factor::multiplicity: fn(&Factor) -> usize;
    Factor::precision: fn(&Factor) -> Option<i64>;
    Factor::e: fn(&Factor) -> Option<usize>;
    Factor::f: fn(&Factor) -> Option<usize>;
    Factor::disc_exponent: fn(&Factor) -> Option<u64>;
    Factor::index: fn(&Factor) -> Option<i64>;
    Factor::certificate: fn(&Factor) -> Option<&Certificate>;
    Factor::basis: fn(&Factor) -> Option<&[Polynomial]>;
    Certificate::modulus: fn(&Certificate) -> &Polynomial;
    Certificate::gamma: fn(&Certificate) -> &Polynomial;
    Certificate::pi: fn(&Certificate) -> &Polynomial;
    Field::polynomial: fn(&Field, &str) -> Result<Polynomial>;
    Field::element: fn(&Field, &str) -> Result<Element>;
    Field::elements: fn(&Field, &str) -> Result<Vec<Element>>;
    Field::below: fn(&Field) -> Option<Field>;
    Field::uniformizer: fn(&Field) -> Result<Element>;
    Field::residue_field: fn(&Field) -> Result<Field>;
    Field::teichmuller: fn(&Field, &Element, u64) -> Result<Element>;
    Field::automorphisms: fn(&Field) -> Result<Vec<FieldMap>>;
    Field::standard_form: fn(&Field) -> Result<(FieldMap, FieldMap)>;
    Options::field: fn(&Options, &str) -> Result<Field>;
    Options::decompose: fn(&Options, &Polynomial, &str) -> Result<Decomposition>;
    Options::factor_ideal: fn(&Options, &Polynomial, &Polynomial) -> Result<Counted<PrimeIdeal, i64>>;
    Decomposition::primes: fn(&Decomposition) -> &[PrimeIdeal];
    PrimeIdeal::e: fn(&PrimeIdeal) -> usize;
    PrimeIdeal::f: fn(&PrimeIdeal) -> usize;
    PrimeIdeal::generators: fn(&PrimeIdeal) -> &[Polynomial; 2];
    PrimeIdeal::valuation: fn(&PrimeIdeal, &Polynomial) -> Result<Option<i64>>;
    Options::integral_basis: fn(&Options, &Polynomial) -> Result<IntegralBasis>;
    Options::integral_basis_at: fn(&Options, &Polynomial, &[&str]) -> Result<IntegralBasis>;
    IntegralBasis::basis: fn(&IntegralBasis) -> &[Polynomial];
    IntegralBasis::discriminant: fn(&IntegralBasis) -> Option<&Element>;
    IntegralBasis::index: fn(&IntegralBasis) -> &Element;
    IntegralBasis::is_maximal: fn(&IntegralBasis) -> bool;
    IntegralBasis::probable_primes: fn(&IntegralBasis) -> &[String];
    IntegralBasis::genus: fn(&IntegralBasis) -> Option<u64>;
    IntegralBasis::constant_degree: fn(&IntegralBasis) -> Option<usize>;
    FieldMap::source: fn(&FieldMap) -> &Field;
    FieldMap::target: fn(&FieldMap) -> &Field;
    FieldMap::apply: fn(&FieldMap, &Element, u64) -> Result<Element>;
    Number::to_i128: fn(&Number) -> Option<i128>;
    Options::new: fn() -> Options;
    Options::precision: fn(Options, Option<u64>) -> Options;
    Options::input_precision: fn(Options, Option<u64>) -> Options;
    Options::method: fn(Options, Method) -> Options;
    Options::certify: fn(Options, bool) -> Options;
    Options::basis: fn(Options, bool) -> Options;
    Options::seed: fn(Options, u64) -> Options;
    Options::timeout: fn(Options, Option<Duration>) -> Options;
    Options::threads: fn(Options, usize) -> Options;
    Options::variable: fn(Options, &str) -> Options;
    Options::order: fn(Options, Option<CoefficientOrder>) -> Options;
    Polynomial::field: fn(&Polynomial) -> Field;
    Polynomial::variable: fn(&Polynomial) -> &str;
    Polynomial::degree: fn(&Polynomial) -> Option<usize>;
    Polynomial::precision: fn(&Polynomial, usize) -> Option<i64>;
    Options::polynomial: fn(&Options, &Field, &str) -> Result<Polynomial>;
    Options::roots: fn(&Options, &Polynomial) -> Result<Roots>;
    Options::irreducibility: fn(&Options, &Polynomial) -> Result<Irreducibility>;
    Options::isomorphism: fn(&Options, &Polynomial, &Polynomial) -> Result<Isomorphism>;
    Roots::input: fn(&Roots) -> &Polynomial;
    Roots::roots: fn(&Roots) -> &[Root];
    Roots::is_complete: fn(&Roots) -> bool;
    Root::root: fn(&Root) -> &Element;
    Root::multiplicity: fn(&Root) -> usize;
    Root::precision: fn(&Root) -> Option<i64>;
    Irreducibility::input: fn(&Irreducibility) -> &Polynomial;
    Irreducibility::is_irreducible: fn(&Irreducibility) -> bool;
    Isomorphism::is_isomorphic: fn(&Isomorphism) -> bool;
    Space::all: fn() -> Space;
    Space::max_degree: fn(usize) -> Space;
    Options::factors_in: fn(&Options, &Polynomial, usize, &[Space]) -> Result<Factors>;
    Options::roots_in: fn(&Options, &Polynomial, &Space) -> Result<Roots>;
    Options::absolute_irreducibility: fn(&Options, &Polynomial) -> Result<Irreducibility>;
    Options::reducible_primes: fn(&Options, &Polynomial) -> Result<ReduciblePrimes>;
    Factors::factors: fn(&Factors) -> &[Factor];
    ReduciblePrimes::primes: fn(&ReduciblePrimes) -> &[Number];
    factor: fn(&str, &str) -> Result<Factorization>;
    roots: fn(&str, &str) -> Result<Roots>;
    is_irreducible: fn(&str, &str) -> Result<bool>;
    verify: fn(&str) -> Result<Verdict>;
    Options::verify: fn(&Options, &str) -> Result<Verdict>;
    Verdict::is_valid: fn(&Verdict) -> bool;
    Verdict::reason: fn(&Verdict) -> Option<&str>;
    Error::kind: fn(&Error) -> ErrorKind;
    Error::column: fn(&Error) -> Option<usize>;
}

fn field(name: &str) -> Field {
    name.parse().unwrap()
}

fn poly(text: &str, over: &str) -> Polynomial {
    field(over).polynomial(text).unwrap()
}

fn texts(values: impl IntoIterator<Item: Display>) -> Vec<String> {
    values.into_iter().map(|value| value.to_string()).collect()
}

#[track_caller]
fn assert_text(value: impl Display, expected: &str) {
    assert_eq!(value.to_string(), expected);
}

/// The `expected` JSON may be broken into indented lines.
#[track_caller]
fn assert_json(value: &impl Serialize, expected: &str) {
    let expected: String = expected.lines().map(str::trim).collect();
    assert_eq!(to_json(value).unwrap(), expected);
    assert_eq!(serde_json::to_string(value).unwrap(), expected);
}

#[test]
fn limits_only_rise() {
    let sizes: [(usize, usize); 11] = [
        (limits::DEGREE, 1 << 22),
        (limits::FIELD_DEGREE, 1 << 11),
        (limits::LOCAL_DEGREE, 1 << 9),
        (limits::NUMBER_FIELD_DEGREE, 1 << 9),
        (limits::FUNCTION_FIELD_DEGREE, 1 << 6),
        (limits::TOWER_HEIGHT, 64),
        (limits::NESTING, 10_000),
        (limits::NAME_BYTES, 64),
        (limits::TEXT_BYTES, 1 << 27),
        (limits::SYMBOLS, 1 << 24),
        (limits::CODE_LENGTH, 1 << 16),
    ];
    let counts: [(u64, u64); 6] = [
        (limits::DIGITS, 1 << 26),
        (limits::TOTAL_BITS, 1 << 31),
        (limits::COEFFICIENT_BITS, 1 << 27),
        (limits::EXPONENT_BITS, 1 << 16),
        (limits::PRIME_BITS, 1 << 13),
        (limits::LISTED_CLASSES, 10_000_000),
    ];
    assert!(sizes.iter().all(|(now, released)| now >= released));
    assert!(counts.iter().all(|(now, released)| now >= released));
    assert_eq!(SCHEMA, 1u32);
}

#[test]
fn names_of_choices() -> Result<()> {
    use Method::*;
    let methods = [
        Auto,
        Om,
        Round4,
        CantorZassenhaus,
        KaltofenShoup,
        Berlekamp,
        VanHoeij,
        Zassenhaus,
        LllPadic,
        LllComplex,
        ComplexRoots,
        Kronecker,
        Hensel,
        Voloch,
    ];
    let names = "auto om round4 cantor-zassenhaus kaltofen-shoup berlekamp van-hoeij zassenhaus lll-padic \
                 lll-complex complex-roots kronecker hensel voloch";
    assert_eq!(texts(methods).join(" "), names);
    assert_eq!(names.split(' ').map(Method::from_str).collect::<Result<Vec<_>>>()?, methods);
    assert_eq!(Method::default(), Auto);

    let formats = [Format::Gp, Format::Sage, Format::Magma, Format::Latex, Format::Csv];
    assert_eq!(["gp", "sage", "magma", "latex", "csv"].map(Format::from_str), formats.map(Ok));

    // These two have no other variants, so a program may match on them without a wildcard.
    let (CoefficientOrder::Ascending | CoefficientOrder::Descending) = "asc".parse()?;
    let (Group::Cyclic | Group::Elementary) = Group::Cyclic;
    let read = |order: CoefficientOrder| Options::new().order(order).polynomial(&field("Q"), "[1, 0, -2]");
    assert_eq!(texts([read("asc".parse()?)?, read("desc".parse()?)?]), ["-2*x^2 + 1", "x^2 - 2"]);
    Ok(())
}

#[test]
fn errors() {
    use ErrorKind::*;
    let kind = |result: Result<Factorization, Error>| result.unwrap_err().kind();
    assert_eq!(kind(factor("0", "Q_2")), Invalid);
    assert_eq!(kind(factor("x^2 + O(3^20)", "Q_3")), Precision);
    assert_eq!(kind(factor("x^99999999999", "Q_2")), Limit);
    let endless = poly("x^100000 + x + 2", "F_3");
    assert_eq!(kind(Options::new().timeout(Duration::ZERO).factor(&endless)), Limit);
    assert_eq!(kind(Options::new().interrupt(|| true).factor(&endless)), Interrupted);
    assert_eq!(kind(Options::new().method(Method::Om).factor(&poly("x^7 + 1", "F_2"))), Invalid);
    assert_json(
        &[Invalid, Precision, Limit, Interrupted, Internal],
        r#"["invalid","precision","limit","interrupted","internal"]"#,
    );

    let error = factor("x² + * 1", "Q_2").unwrap_err();
    assert_eq!(error.column(), Some(6));
    let record = serde_json::json!({"kind": "invalid", "message": error.to_string(), "column": 6});
    assert_eq!(serde_json::to_value(&error).unwrap(), record);
}

#[test]
fn fields() -> Result<()> {
    assert_text(field("ZZ"), "Z");
    assert_text(field("Qp(2)"), "Q_2");
    assert_text(field("GF(3^2)"), "F_3[a]/(a^2 + 1)");
    assert_text(field("GF(2^8)"), "F_2[a]/(a^8 + a^4 + a^3 + a + 1)");
    assert_text(field("F_125"), "F_5[a]/(a^3 + a + 1)");
    assert_text(field("Q_9[b]/(b^2 - 3)"), "Q_3[a]/(a^2 + 1)[b]/(b^2 - 3)");
    assert_text(field("F_4((t))"), "F_2[a]/(a^2 + a + 1)((t))");
    assert_text(field("Q(t)"), "Q(t)");
    assert_text(Options::new().field("F_(2^5-1)")?, "F_31");
    assert_json(&field("Q[i]/(i^2+1)"), r#""Q[i]/(i^2 + 1)""#);
    assert_eq!(texts(field("F_4").elements("[0, 1, a^2]")?), ["0", "1", "a + 1"]);

    let unramified = field("Q_4");
    assert_eq!((unramified.below(), unramified.residue_field()?), (Some(field("Q_2")), field("F_4")));
    assert_text(unramified.teichmuller(&field("F_4").element("a + 1")?, 4)?, "15*a + 15");

    let ramified = field("Q_2[a]/(a^2 - 2)");
    let a = ramified.element("a")?;
    assert_eq!(ramified.uniformizer()?.valuation()?, Some(1));
    assert_eq!(ramified.automorphisms()?[1].apply(&a, 9)?, ramified.element("-a")?.truncate(9)?);
    let (there, back) = ramified.standard_form()?;
    assert_eq!((there.source(), there.target()), (&ramified, back.source()));
    assert_eq!(back.apply(&there.apply(&a, 30)?, 30)?, a);
    Ok(())
}

#[test]
fn elements_and_numbers() -> Result<()> {
    let over = field("Q_2[a]/(a^2 - 2)");
    let (a, b) = (over.element("a")?, over.element("3 + a")?);
    assert_eq!(a.field(), over);
    let results =
        [a.add(&b)?, a.sub(&b)?, a.mul(&b)?, a.div(&b)?, a.pow(-3)?, b.norm()?, b.trace()?, b.residue()?];
    assert_eq!(texts(results), ["2*a + 3", "-3", "3*a + 2", "3/7*a - 2/7", "1/4*a", "7", "6", "1"]);
    assert_eq!((a.valuation()?, a.sub(&a)?.valuation()?), (Some(1), None));
    assert_text(over.element("a/3")?.truncate(5)?, "3*a");
    assert_text(field("Q_5").element("2")?.teichmuller(3)?, "57");
    assert_text(field("F_3((t))").element("(t + 1)^3/t")?, "(t^3 + 1)/t");
    assert_json(&b, r#""a + 3""#);

    let huge: Number = "-1000000000000000000000000000000000000000".parse()?;
    assert!(huge < Number::from(7) && huge.to_i128().is_none());
    assert_json(&Number::from(-7), r#""-7""#);
    let rows = [[1, 740863, 0], [0, 1, 740863], [0, 0, 823543]].map(|row| row.map(Number::from));
    assert_json(&Options::new().lll(&rows)?, r#"[["1","3","3"],["-200","157","-92"],["437","305","-452"]]"#);
    assert_eq!(Options::new().lll(&rows.clone().map(Vec::from))?, Options::new().lll(&rows)?);
    Ok(())
}

#[test]
fn polynomials() -> Result<()> {
    let f = poly("2(T + 1)^2 - 5/2", "Q_2");
    assert_eq!((f.field(), f.variable(), f.degree()), (field("Q_2"), "T", Some(2)));
    assert_eq!((f.coefficients().len(), texts(f.coefficients().rev())), (3, texts(["2", "4", "-1/2"])));
    assert_text(to_text(&f)?, "2*T^2 + 4*T - 1/2");
    assert_text(poly("x^2 - 1", "F_7"), "x^2 + 6");
    assert_text(poly("(x - a)^2", "F_9"), "x^2 + a*x + 2");
    assert_text(poly("(x - t - 1)*(x + 1/t)", "F_3((t))"), "x^2 + (2*t^2 + 2*t + 1)/t*x + (2*t + 2)/t");
    assert_eq!(poly("2x^3", "F_2").degree(), None);
    assert!(Options::new().variable("T").polynomial(&field("F_2"), "x + 1").is_err());

    let inexact = poly("x^2 + 3*(2 + O(3^5))", "Q_3");
    assert_eq!((inexact.precision(0), inexact.precision(1)), (Some(6), None));
    assert_text(&inexact, "x^2 + 6 + O(3^6)");
    assert_json(&inexact, r#""x^2 + 6""#);
    assert_eq!(
        Options::new().input_precision(10).polynomial(&field("Q_3"), "x^2 - 9")?.precision(1),
        Some(10)
    );
    Ok(())
}

#[test]
fn factorizations() -> Result<()> {
    let options = Options::new().precision(5).certify(true).basis(true).seed(1).threads(2);
    let result = options.factor(&poly("3(x^2 - 8)*(x + 1)^2", "Q_2"))?;
    assert_text(result.input(), "3*x^4 + 6*x^3 - 21*x^2 - 48*x - 24");
    assert_text(result.unit(), "3");
    let g = &result.factors()[1];
    assert_text(g.poly(), "x^2 + 24");
    assert_eq!((g.degree(), g.multiplicity(), g.precision()), (2, 1, Some(5)));
    assert_eq!((g.e(), g.f(), g.disc_exponent(), g.index()), (Some(2), Some(1), Some(3), Some(1)));
    assert_eq!(texts(g.basis().unwrap()), ["1", "1/2*x"]);
    let certificate = g.certificate().unwrap();
    assert_json(
        &[certificate.modulus(), certificate.gamma(), certificate.pi()],
        r#"["x^2 + 248","1","1/2*x"]"#,
    );
    assert_json(
        &result,
        r#"{"schema":1,"field":"Q_2","input":"3*x^4 + 6*x^3 - 21*x^2 - 48*x - 24","unit":"3",
           "factors":[{"poly":"x + 1","degree":1,"multiplicity":2,"precision":5,"e":1,"f":1,
           "disc_exponent":0,"index":0,"certificate":{"modulus":"x + 1","gamma":"1","pi":"2"},
           "basis":["1"]},{"poly":"x^2 + 24","degree":2,"multiplicity":1,"precision":5,"e":2,"f":1,
           "disc_exponent":3,"index":1,"certificate":{"modulus":"x^2 + 248","gamma":"1","pi":"1/2*x"},
           "basis":["1","1/2*x"]}]}"#,
    );

    assert_json(
        &factor("2x^3 + 2x", "F_3")?,
        r#"{"schema":1,"field":"F_3","input":"2*x^3 + 2*x","unit":"2","factors":[{"poly":"x","degree":1,
           "multiplicity":1},{"poly":"x^2 + 1","degree":2,"multiplicity":1}]}"#,
    );
    assert_json(
        &factor("6x^2 - 6", "Z")?,
        r#"{"schema":1,"field":"Z","input":"6*x^2 - 6","unit":"6","factors":[{"poly":"x - 1","degree":1,
           "multiplicity":1},{"poly":"x + 1","degree":1,"multiplicity":1}]}"#,
    );
    assert_json(
        &factor("x^2 + 1", "Q[i]/(i^2 + 1)")?,
        r#"{"schema":1,"field":"Q[i]/(i^2 + 1)","input":"x^2 + 1","unit":"1","factors":[{"poly":"x - i",
           "degree":1,"multiplicity":1},{"poly":"x + i","degree":1,"multiplicity":1}]}"#,
    );
    assert_json(
        &factor("x^2 - 1 + O(5^4)", "Q_5")?,
        r#"{"schema":1,"field":"Q_5","input":"x^2 - 1","input_precision":[4],"unit":"1",
           "factors":[{"poly":"x + 1","degree":1,"multiplicity":1,"precision":4,"e":1,"f":1,
           "disc_exponent":0,"index":0},{"poly":"x + 624","degree":1,"multiplicity":1,"precision":4,"e":1,
           "f":1,"disc_exponent":0,"index":0}]}"#,
    );
    assert_json(
        &Options::new().precision(3).factor(&poly("x^2 - 1 - t", "F_3((t))"))?,
        r#"{"schema":1,"field":"F_3((t))","input":"x^2 + 2*t + 2","unit":"1",
           "factors":[{"poly":"x + t^2 + 2*t + 1","degree":1,"multiplicity":1,"precision":3,"e":1,"f":1,
           "disc_exponent":0,"index":0},{"poly":"x + 2*t^2 + t + 2","degree":1,"multiplicity":1,
           "precision":3,"e":1,"f":1,"disc_exponent":0,"index":0}]}"#,
    );
    Ok(())
}

#[test]
fn a_factor_passed_back_is_exact() -> Result<()> {
    let result = Options::new().precision(3).factor(&poly("x^3 - x", "Q_5"))?;
    let g = result.factors()[2].poly();
    assert_text(g, "x + 124");
    assert_eq!(g.precision(0), None);
    let finer = Options::new().precision(6);
    assert_eq!(to_json(&finer.factor(g)?)?, to_json(&finer.factor(&poly("x + 124", "Q_5"))?)?);
    let found = finer.roots(g)?;
    assert_text(found.roots()[0].root(), "15501");
    assert_eq!(found.roots()[0].precision(), Some(6));

    // To one digit the factor x^2 − 2 is x^2, whose double root only an exact polynomial can have.
    let coarse = Options::new().precision(1).factor(&poly("x^2 - 2", "Q_2"))?;
    assert_eq!(finer.roots(coarse.factors()[0].poly())?.roots()[0].multiplicity(), 2);
    Ok(())
}

#[test]
fn verification() -> Result<()> {
    let stored = to_json(&Options::new().certify(true).factor(&poly("x^4 + 1", "Q_2"))?)?;
    assert_json(&verify(&stored)?, r#"{"schema":1,"valid":true}"#);
    let verdict = Options::new().verify(&stored.replace(r#""e":4"#, r#""e":2"#))?;
    assert!(!verdict.is_valid() && verdict.reason().is_some());
    Ok(())
}

#[test]
fn roots_and_questions() -> Result<()> {
    let found = Options::new().precision(3).roots(&poly("(5x - 1)*(x + 1)^2", "Q_5"))?;
    assert_eq!((found.input().degree(), found.is_complete()), (Some(3), true));
    let mut values: Vec<_> =
        found.roots().iter().map(|r| (r.root().to_string(), r.multiplicity(), r.precision())).collect();
    values.sort();
    assert_eq!(values, [("1/5".to_owned(), 1, Some(3)), ("124".to_owned(), 2, Some(3))]);
    assert_json(
        &found,
        r#"{"schema":1,"field":"Q_5","input":"5*x^3 + 9*x^2 + 3*x - 1","roots":[{"root":"1/5",
           "multiplicity":1,"precision":3},{"root":"124","multiplicity":2,"precision":3}],"complete":true}"#,
    );
    assert_json(
        &roots("x^3 - x^2", "F_5")?,
        r#"{"schema":1,"field":"F_5","input":"x^3 + 4*x^2","roots":[{"root":"0","multiplicity":2},
           {"root":"1","multiplicity":1}],"complete":true}"#,
    );
    assert!(!roots("(x - 1)*(x^2 + O(3^20))", "Q_3")?.is_complete());

    assert!(is_irreducible("x^4 + 1", "Q_2")? && !is_irreducible("x^4 + 1", "Q_3")?);
    let f = poly("x^2 + t^2", "F_3(t)");
    let answer = Options::new().irreducibility(&f)?;
    assert_eq!((answer.is_irreducible(), answer.input().degree()), (true, Some(2)));
    assert_json(&answer, r#"{"schema":1,"field":"F_3(t)","input":"x^2 + t^2","irreducible":true}"#);
    assert_json(
        &Options::new().absolute_irreducibility(&f)?,
        r#"{"schema":1,"field":"F_3(t)","input":"x^2 + t^2","irreducible":false,"absolute":true}"#,
    );

    let answer = Options::new().isomorphism(&poly("x^2 + 1", "Q_2"), &poly("x^2 - 7", "Q_2"))?;
    assert!(answer.is_isomorphic());
    assert_json(&answer, r#"{"schema":1,"field":"Q_2","inputs":["x^2 + 1","x^2 - 7"],"isomorphic":true}"#);
    Ok(())
}

#[test]
fn function_fields() -> Result<()> {
    let f = poly("(x - t)*(x - t^2)*(x^2 - t)", "F_5(t)");
    let within =
        |space| Options::new().roots_in(&f, &space).map(|found| texts(found.roots().iter().map(Root::root)));
    assert_eq!(within(Space::all())?, ["t", "t^2"]);
    assert_eq!(within(Space::max_degree(1))?, ["t"]);
    assert_eq!(within(Space::span([f.field().element("t^2")?]))?, ["t^2"]);
    let found = Options::new().factors_in(&f, 2, &[Space::max_degree(1)])?;
    assert_text(found.factors()[0].poly(), "x^2 + 4*t");
    assert_json(
        &found,
        r#"{"schema":1,"field":"F_5(t)",
           "input":"x^4 + (4*t^2 + 4*t)*x^3 + (t^3 + 4*t)*x^2 + (t^3 + t^2)*x + 4*t^4","degree":2,
           "factors":[{"poly":"x^2 + 4*t","degree":2,"multiplicity":1}]}"#,
    );

    let bad = Options::new().reducible_primes(&poly("x^2 - t^2 - 15", "Q(t)"))?;
    assert_eq!(bad.primes(), [2, 3, 5].map(Number::from));
    assert_json(&bad, r#"{"schema":1,"field":"Q(t)","input":"x^2 - t^2 - 15","primes":["2","3","5"]}"#);
    Ok(())
}

#[test]
fn codes() -> Result<()> {
    let over = field("F_7");
    let code = ReedSolomon::new(&over, 7, 2)?;
    assert_eq!(code.points(), over.elements("0, 1, 2, 3, 4, 5, 6")?);
    let short = ReedSolomon::at(&over, over.elements("1, 2, 6")?, 2)?;
    assert_eq!(texts(short.encode(&over.polynomial("x + 1")?)?), ["2", "3", "0"]);
    let decoding = Options::new().decode(&code, &over.elements("1, 2, 3, 4, 0, 0, 0")?, Some(2))?;
    let message = &decoding.messages()[0];
    assert_eq!((decoding.errors(), message.distance(), message.poly().to_string().as_str()), (2, 2, "x + 1"));
    assert_json(
        &decoding,
        r#"{"schema":1,"field":"F_7","dimension":2,"points":["0","1","2","3","4","5","6"],"word":["1","2",
           "3","4","0","0","0"],"errors":2,"messages":[{"poly":"x + 1","distance":2}]}"#,
    );
    Ok(())
}

#[test]
fn orders_and_ideals() -> Result<()> {
    let f = poly("x^2 - 45", "Q");
    let decomposition = Options::new().decompose(&f, "5")?;
    let prime = &decomposition.primes()[0];
    assert_eq!((prime.e(), prime.f(), texts(prime.generators())), (2, 1, texts(["5", "x"])));
    assert_eq!(prime.valuation(&poly("x/25", "Q"))?, Some(-3));
    assert_json(
        &decomposition,
        r#"{"schema":1,"field":"Q","input":"x^2 - 45","prime":"5","primes":[{"e":2,"f":1,"generators":["5",
           "x"]}]}"#,
    );
    assert_json(
        &Options::new().factor_ideal(&f, &poly("x/3", "Q"))?,
        r#"[[{"e":2,"f":1,"generators":["5","x"]},1]]"#,
    );

    let order = Options::new().integral_basis(&f)?;
    assert_eq!(texts(order.basis()), ["1", "1/6*x + 1/2"]);
    assert_eq!(texts([order.discriminant().unwrap(), order.index()]), ["5", "6"]);
    assert!(order.is_maximal() && order.probable_primes().is_empty());
    assert_json(
        &order,
        r#"{"schema":1,"field":"Q","input":"x^2 - 45","basis":["1","1/6*x + 1/2"],"discriminant":"5",
           "index":"6","maximal":true}"#,
    );
    assert_json(
        &Options::new().integral_basis_at(&f, &["3"])?,
        r#"{"schema":1,"field":"Q","input":"x^2 - 45","basis":["1","1/3*x"],"discriminant":"20",
           "index":"3","maximal":false,"maximal_at":["3"]}"#,
    );
    let curve = Options::new().integral_basis(&poly("y^2 - t^3 - 1", "F_5(t)"))?;
    assert_eq!((curve.genus(), curve.constant_degree()), (Some(1), Some(1)));
    assert_json(
        &curve,
        r#"{"schema":1,"field":"F_5(t)","input":"y^2 + 4*t^3 + 4","basis":["1","y"],
           "discriminant":"4*t^3 + 4","index":"1","maximal":true,"genus":1,"constant_degree":1}"#,
    );
    Ok(())
}

#[test]
fn descriptions() -> Result<()> {
    let about = Options::new().describe(&field("Q_2[a]/(a^4 + 1)"))?;
    assert_eq!((about.base(), about.degree(), about.e(), about.f()), (&field("Q_2"), 4, 4, 1));
    assert_eq!((about.disc_exponent(), about.automorphisms(), about.is_galois()), (Some(8), 4, true));
    assert_eq!(about.ramification_polygon(), [(1, 5), (2, 2), (4, 0)]);
    assert_json(
        &[about.poly().unwrap(), about.unramified(), about.eisenstein()],
        r#"["x^4 + 2*x^2 + 4*x + 2","z","x^4 + 2*x^2 + 4*x + 2"]"#,
    );
    assert_json(
        &Options::new().describe_extension(&poly("x^2 - 3", "Q_3"))?,
        r#"{"schema":1,"field":"Q_3[x]/(x^2 - 3)","base":"Q_3","degree":2,"e":2,"f":1,"disc_exponent":1,
           "poly":"x^2 + 6","unramified":"z","eisenstein":"x^2 + 6","automorphisms":2,"galois":true,
           "ramification_polygon":[[1,0],[2,0]],"visible_slopes":[],"indices_of_inseparability":[0],
           "residual_polynomials":["y + 2"],"associated_inertia":[1],"roots_of_unity":"2",
           "discriminant_root":"x^2 + 6"}"#,
    );
    Ok(())
}

#[test]
fn lists_of_extensions() -> Result<()> {
    let (options, quartic) = (Options::new(), Query::degree(4));
    let count = options.count_extensions(&field("Q_2"), &quartic)?;
    assert_eq!((count.extensions().to_i128(), count.classes()), (Some(107), Some(&Number::from(59))));
    assert_json(&count, r#"{"schema":1,"field":"Q_2","degree":4,"extensions":"107","classes":"59"}"#);
    let list = |query| options.extensions(&field("Q_2"), &query).unwrap();
    let queries = [
        quartic.e(4),
        quartic.f(2),
        quartic.disc(11),
        quartic.max_disc(0),
        quartic.galois(true),
        quartic.shard(1, 1),
        quartic.force(true),
    ];
    assert_eq!(queries.map(|query| list(query).count()), [48, 10, 20, 1, 19, 59, 59]);
    let mut total = 0;
    list(quartic).in_parallel(
        2,
        |rows: Vec<Extension>| rows.len(),
        |count: usize, _progress: f64| {
            total += count;
            ControlFlow::Continue(())
        },
    )?;
    assert_eq!(total, 59);

    let row = options.extensions(&field("Q_3"), &quartic.f(2))?.next().unwrap()?;
    assert_eq!((row.e(), row.f(), row.disc_exponent(), row.automorphisms()), (2, 2, 2, 4));
    assert_eq!(
        texts([row.poly(), row.unramified(), row.eisenstein()]),
        ["x^4 + 2*x^2 + 4", "z^2 + 1", "x^2 + 3"]
    );
    assert_json(
        &row,
        r#"{"schema":1,"field":"Q_3","poly":"x^4 + 2*x^2 + 4","e":2,"f":2,"disc_exponent":2,
           "automorphisms":4,"unramified":"z^2 + 1","eisenstein":"x^2 + 3"}"#,
    );
    Ok(())
}

#[test]
fn classical_constructions() -> Result<()> {
    let (options, over) = (Options::new(), field("Q_2"));
    let built = |how| {
        options
            .construct(&over, how)
            .unwrap()
            .iter()
            .map(|row| row.poly().to_string())
            .collect::<Vec<_>>()
            .join(", ")
    };
    assert_text(built(Construction::Tame { degree: 3usize }), "x^3 + 2");
    assert_text(
        built(Construction::DegreeP),
        "x^2 + 2*x + 2, x^2 + 2*x + 6, x^2 + 2, x^2 + 10, x^2 + 6, x^2 + 14",
    );
    assert_text(
        built(Construction::Independent { exponent: 2u32 }),
        "x^4 + 2, x^4 + 6, x^4 + 18, x^4 + 22, x^4 + 4*x^2 + 2, x^4 + 4*x^2 + 6, x^4 + 4*x^2 + 18",
    );
    assert_text(
        built(Construction::ByRoots { degree: 2usize, disc_exponent: 2u64 }),
        "x^2 + 2*x + 2, x^2 + 2*x + 6",
    );
    assert_text(
        built(Construction::ByCharacteristicPolynomials { degree: 2usize, disc_exponent: 2u64 }),
        "x^2 + 2*x + 2, x^2 + 2*x + 6",
    );
    let galois = |group| options.construct(&over, Construction::GaloisOfDegreePSquared(group)).unwrap().len();
    assert_eq!([Group::Cyclic, Group::Elementary].map(galois), [12, 7]);
    assert_eq!(texts(yamagishi(&over, Group::Cyclic)?), ["1", "3", "8"]);
    assert_text(shafarevich(&field("Q_3"), 3, 2, 432)?, "1");
    assert_text(e1_extension(3)?, "Q_3[a]/(a^3 + 2*a + 1)[b]/(b^3 + 6*b^2 + 3)[c]/(c^3 + 2*b*c^2 + b)");
    let subfields = options.subfields(&poly("x^4 + 1", "Q_2"))?;
    assert_json(
        &subfields.iter().map(|(row, count)| (row.poly(), count)).collect::<Vec<_>>(),
        r#"[["x^2 + 2*x + 2",1],["x^2 + 2",1],["x^2 + 4*x + 2",1]]"#,
    );
    Ok(())
}

#[test]
fn explanations() -> Result<()> {
    let f = poly("x^3 + 2x + 4", "Q_2");
    let explanation = Options::new().explain(&f)?;
    assert_eq!(to_json(explanation.factorization())?, to_json(&Options::new().factor(&f)?)?);
    assert!(explanation.svg().starts_with("<svg"));
    let (index, step) =
        explanation.steps().iter().enumerate().find(|(_, step)| step.polygon().is_some()).unwrap();
    let polygon = step.polygon().unwrap();
    assert_eq!(polygon.points(), [(0, 2), (1, 1), (3, 0)]);
    assert_eq!((polygon.vertices(), polygon.denominator()), (polygon.points(), 1));
    assert_json(polygon, r#"{"points":[[0,2],[1,1],[3,0]],"vertices":[[0,2],[1,1],[3,0]],"denominator":1}"#);
    let record = serde_json::to_value(&explanation).unwrap();
    let expected = serde_json::json!({"title": step.title(), "details": step.details(), "polygon": polygon});
    assert_eq!((&record["steps"][index], &record["all_steps"]), (&expected, &true.into()));
    Ok(())
}

#[test]
fn exports() -> Result<()> {
    let json = to_json(&factor("x^2 - 1", "Q")?)?;
    for (format, part) in
        [(Format::Gp, "factors"), (Format::Sage, "QQ"), (Format::Magma, ":="), (Format::Latex, "x^{2} - 1")]
    {
        assert!(Exporter::new(format).write(&json)?.contains(part), "{format:?}");
    }
    let mut table = Exporter::new(Format::Csv);
    assert_eq!([table.write(&json)?.lines().count(), table.write(&json)?.lines().count()], [3, 2]);
    Ok(())
}
