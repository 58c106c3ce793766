//! The notation of the fields that are built on another: rational functions, and towers.

use henselian_algebra::lists::Items;
use henselian_algebra::{Fraction, Integer, IntoList, PolyOver, RationalFunctions, Ring, Tower};

use super::form::Form;
use super::notation::{Notation, read_by_arithmetic};
use super::terms::{bracket_sum, write_terms};

impl<K: Notation> Notation for RationalFunctions<K> {
    fn generator(&self, name: &str) -> Option<Self::Elem> {
        if name == self.name() {
            return Some(self.variable());
        }
        Some(self.constants().polys().constant(self.constants().generator(name)?).into())
    }

    fn write(&self, out: &mut String, a: &Self::Elem) {
        let start = out.len();
        write_in_t(self, out, a.numerator());
        if let Some(denominator) = a.denominator() {
            write_denominator(self, out, start, denominator);
        }
    }

    fn form(&self, a: &Self::Elem) -> Form {
        let sum =
            |f: &PolyOver<K>| Form::sum(self.name(), f.coeffs().iter().map(|c| self.constants().form(c)));
        match a.denominator() {
            Some(denominator) => Form::Quotient(Box::new([sum(a.numerator()), sum(denominator)])),
            None => sum(a.numerator()),
        }
    }

    fn read_form(&self, form: &Form) -> Option<Self::Elem> {
        let constants = form.coefficients_of(self.name()).iter().map(|c| self.constants().read_form(c));
        match constants.collect() {
            Some(constants) => Some(self.constants().polys().poly(constants).into()),
            None => read_by_arithmetic(self, form),
        }
    }

    fn bits(&self, a: &Self::Elem) -> u64 {
        let constants = self.constants();
        let bits = |f: &PolyOver<K>| f.leading().map_or(0, |c| constants.bits(c) * f.coeffs().len() as u64);
        bits(a.numerator()) + a.denominator().map_or(0, bits)
    }

    fn height<'a>(&self, coeffs: impl ExactSizeIterator<Item = &'a Self::Elem> + Clone) -> u64 {
        let degree = coeffs.clone().map(|c| c.numerator().degree()).max().unwrap_or(0) as u64;
        let leading = coeffs.clone().filter_map(|c| c.numerator().leading()).list();
        degree * self.bits(&self.one())
            + self.constants().height(leading.into_iter())
            + self.quadratic_height(coeffs.clone())
            + coeffs.len().min(2) as u64 * self.denominator_bits(coeffs)
    }

    fn quadratic_height<'a>(&self, coeffs: impl Iterator<Item = &'a Self::Elem>) -> u64 {
        let (mut constants, mut degree) = (Vec::new(), 0);
        for c in coeffs {
            for f in [Some(c.numerator()), c.denominator()].into_iter().flatten() {
                degree = degree.max(f.degree() as u64);
                push_nonzero(self.constants(), f, &mut constants);
            }
        }
        degree * self.constants().height(constants.into_iter())
    }

    fn denominator_bits<'a>(&self, coeffs: impl ExactSizeIterator<Item = &'a Self::Elem>) -> u64 {
        let (polys, len, unit) = (self.constants().polys(), coeffs.len() as u64, self.bits(&self.one()));
        let mut common = polys.one();
        for denominator in coeffs.filter_map(Fraction::denominator) {
            if let Some(new) = self.fraction(common.clone(), denominator).denominator() {
                common = polys.mul(&common, new);
            }
            if common.degree() as u64 * unit * len > 2 * crate::limits::TOTAL_BITS {
                break;
            }
        }
        common.degree() as u64 * unit
    }

    fn parameter(&self) -> Option<&str> {
        Some(self.name())
    }

    fn sum_of_powers(&self, terms: &[(usize, Integer)]) -> Self::Elem {
        let constants = self.constants();
        let mut coeffs = constants.polys().zeros(terms.iter().map(|(k, _)| k + 1).max().unwrap_or(0));
        for (k, c) in terms {
            let c = constants.integer(c);
            coeffs[*k] = if constants.is_zero(&coeffs[*k]) { c } else { constants.add(&coeffs[*k], &c) };
        }
        constants.polys().poly(coeffs).into()
    }

    fn is_constant(&self, a: &Self::Elem) -> bool {
        a.numerator().degree() == 0 && a.denominator().is_none()
    }

    /// As a series: by powers of t, with the constants inside.
    fn write_over_constants(
        &self,
        out: &mut String,
        list: &[Self::Elem],
        write: &dyn Fn(&mut String, &[Self::Elem]),
    ) {
        let (start, polys) = (out.len(), self.constants().polys());
        let (numerators, denominator) = self.clear_denominators(list);
        let len = numerators.iter().map(|f| f.coeffs().len()).max().unwrap_or(0);
        let term = |i| (i, numerators.iter().map(|f| polys.constant(polys.coeff(f, i)).into()).list());
        let terms = (0..len).map(term).filter(|(_, weights)| !weights.iter().all(|c| self.is_zero(c)));
        write_terms(out, self.name(), terms, |out, weights| write(out, &weights));
        if denominator.degree() > 0 {
            write_denominator(self, out, start, &denominator);
        }
    }
}

fn push_nonzero<'a, K: Ring>(ring: &K, f: &'a PolyOver<K>, list: &mut Vec<&'a K::Elem>) {
    for c in f.coeffs() {
        if !ring.is_zero(c) {
            list.push(c);
        }
    }
}

fn write_in_t<K: Notation>(field: &RationalFunctions<K>, out: &mut String, f: &PolyOver<K>) {
    let terms = f.coeffs().iter().enumerate().filter(|(_, c)| !field.constants().is_zero(c));
    write_terms(out, field.name(), terms, |out, c| field.constants().write(out, c));
}

/// Divides the text from `start` on by a monic polynomial.
fn write_denominator<K: Notation>(
    field: &RationalFunctions<K>,
    out: &mut String,
    start: usize,
    f: &PolyOver<K>,
) {
    bracket_sum(out, start);
    out.push('/');
    let start = out.len();
    write_in_t(field, out, f);
    bracket_sum(out, start);
}

impl<B: Notation> Notation for Tower<B> {
    fn generator(&self, name: &str) -> Option<PolyOver<B>> {
        match self.floors().find(|floor| floor.name() == name).and_then(Tower::top) {
            Some(level) => Some(level.base().join(&level.generator())),
            None => Some(self.scalar(self.base().generator(name)?)),
        }
    }

    fn write(&self, out: &mut String, a: &PolyOver<B>) {
        let base = self.base();
        let is_constant = |level: &henselian_algebra::Quotient<Self>| {
            level.modulus().coeffs().iter().flat_map(|c| c.coeffs()).all(|c| base.is_constant(c))
        };
        let constants =
            self.floors().find(|floor| floor.levels().into_iter().all(is_constant)).unwrap_or(self);
        let scalar =
            |out: &mut String, list: &[B::Elem]| base.write(out, list.first().unwrap_or(&base.zero()));
        write_down_to(self, out, a.coeffs(), constants.degree(), &|out, list| match list {
            [] | [_] => scalar(out, list),
            _ => base.write_over_constants(out, list, &|out, list| {
                write_down_to(constants, out, list, 1, &scalar)
            }),
        });
    }

    fn form(&self, a: &PolyOver<B>) -> Form {
        let Some(lower) = self.top().map(|top| top.base()).filter(|_| a.degree() > 0) else {
            return self.base().form(&self.base().polys().coeff(a, 0));
        };
        Form::sum(self.name(), lower.split(a).coeffs().iter().map(|c| lower.form(c)))
    }

    fn read_form(&self, form: &Form) -> Option<PolyOver<B>> {
        let Some(top) = self.top() else { return Some(self.scalar(self.base().read_form(form)?)) };
        let (lower, coefficients) = (top.base(), form.coefficients_of(self.name()));
        let coordinates = coefficients.iter().map(|c| lower.read_form(c)).collect::<Option<Vec<_>>>();
        match coordinates.filter(|coordinates| coordinates.len() <= top.degree()) {
            Some(coordinates) => Some(lower.join(&lower.polys().poly(coordinates))),
            // A lower floor would only fail again, at a cost that doubles with each floor.
            None if !has_generators(self, form) => None,
            None => read_by_arithmetic(self, form),
        }
    }

    fn parameter(&self) -> Option<&str> {
        self.base().parameter()
    }

    fn sum_of_powers(&self, terms: &[(usize, Integer)]) -> PolyOver<B> {
        self.scalar(self.base().sum_of_powers(terms))
    }

    fn bits(&self, a: &PolyOver<B>) -> u64 {
        a.coeffs().iter().map(|c| self.base().bits(c)).sum()
    }

    /// Where a generator is present, each reduction adds the height of a modulus, and all coordinates fill.
    fn height<'a>(&self, coeffs: impl ExactSizeIterator<Item = &'a PolyOver<B>> + Clone) -> u64 {
        let height = |list: &mut dyn Items<&PolyOver<B>>| {
            let mut nonzero = Vec::new();
            while let Some(c) = list.next_item() {
                push_nonzero(self.base(), c, &mut nonzero);
            }
            self.base().height(nonzero.into_iter())
        };
        let own = height(&mut coeffs.clone().map(|c| c as &PolyOver<B>));
        let Some(widest) = coeffs.max_by_key(|c| c.degree()) else { return own };
        let floor = self.floor_of(std::slice::from_ref(widest));
        let growth: u64 =
            floor.levels().iter().map(|level| height(&mut level.modulus().coeffs().iter())).sum();
        (own + growth) * floor.degree() as u64
    }

    fn quadratic_height<'a>(&self, coeffs: impl Iterator<Item = &'a PolyOver<B>>) -> u64 {
        self.base().quadratic_height(coeffs.flat_map(|c| c.coeffs()))
    }

    fn denominator_bits<'a>(&self, coeffs: impl ExactSizeIterator<Item = &'a PolyOver<B>>) -> u64 {
        self.base().denominator_bits(coeffs.flat_list(|c| c.coeffs()).into_iter())
    }
}

fn has_generators(field: &impl Notation, form: &Form) -> bool {
    match form {
        Form::Number(_) => true,
        Form::Sum(name, parts) => {
            field.generator(name).is_some() && parts.iter().all(|c| has_generators(field, c))
        }
        Form::Quotient(parts) => parts.iter().all(|c| has_generators(field, c)),
    }
}

/// Appends the element with these coordinates. `write` takes over at the floor of degree `floor`.
fn write_down_to<B: Notation>(
    tower: &Tower<B>,
    out: &mut String,
    coordinates: &[B::Elem],
    floor: usize,
    write: &dyn Fn(&mut String, &[B::Elem]),
) {
    let Some(top) = tower.top().filter(|_| tower.degree() > floor) else { return write(out, coordinates) };
    let runs = coordinates.chunks(top.base().degree()).enumerate();
    let terms = runs.filter(|(_, run)| !run.iter().all(|c| tower.base().is_zero(c)));
    write_terms(out, tower.name(), terms, |out, run| write_down_to(top.base(), out, run, floor, write));
}
