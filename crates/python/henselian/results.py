"""The results. Their attributes are the keys of the JSON, which the manual describes."""

import operator
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from henselian import _native, _text
from henselian._records import LocalField, Part, Result
from henselian.values import Element, Polynomial


@dataclass(frozen=True)
class Certificate:
    """At a root of `modulus`, `gamma` generates the residue field and `pi` is a uniformizer."""

    modulus: Polynomial
    gamma: Polynomial
    pi: Polynomial


@dataclass(frozen=True)
class NewtonPolygon:
    """The lower convex hull of the points (i, v(a_i)), where a uniformizer has valuation 1."""

    vertices: list[tuple[int, int]]
    """The corners, from left to right."""
    slopes: list[Fraction]
    """The slope of each side."""
    root_valuations: list[tuple[Fraction, int]]
    """The valuations of the non-zero roots in an algebraic closure, each with the number of its roots."""


class Factor(Part):
    """An irreducible factor. From `precision` on, the attributes need a local field."""

    _list, _whole_kind = "factors", "Factorization"

    def __iter__(self) -> Iterator[Any]:
        """It unpacks as the polynomial and its multiplicity."""
        return iter((self.poly, self.multiplicity))

    @property
    def poly(self) -> Polynomial:
        """The factor."""
        return self._polynomial(self._get("poly"), self.precision)

    @property
    def degree(self) -> int:
        """Its degree."""
        return int(self._get("degree"))

    @property
    def multiplicity(self) -> int:
        """Its exponent."""
        return int(self._get("multiplicity"))

    @property
    def precision(self) -> int | None:
        """The digits that are right in every coefficient."""
        return self._optional("precision")

    @property
    def e(self) -> int | None:
        """The ramification index."""
        return self._optional("e")

    @property
    def f(self) -> int | None:
        """The residue degree."""
        return self._optional("f")

    @property
    def disc_exponent(self) -> int | None:
        """The valuation of the discriminant of its field."""
        return self._optional("disc_exponent")

    @property
    def index(self) -> int | None:
        """The valuation of the index of its order."""
        return self._optional("index")

    @property
    def certificate(self) -> Certificate | None:
        """With `certify=True`."""
        parts = self._get("certificate")
        if isinstance(parts, dict):
            parts = [parts["modulus"], parts["gamma"], parts["pi"]]
        return Certificate(*map(self._polynomial, parts)) if parts else None

    @property
    def basis(self) -> list[Polynomial] | None:
        """With `basis=True`, an integral basis."""
        return None if (basis := self._get("basis")) is None else list(map(self._polynomial, basis))


class Answer(Result):
    """A result about one polynomial."""

    @property
    def input(self) -> Polynomial:
        """The polynomial, expanded and without its `O(…)` terms."""
        return self._polynomial(self._get("input"))


class Factors(Answer):
    """Some irreducible factors, over which it iterates."""

    @property
    def factors(self) -> list[Factor]:
        """In a fixed order."""
        return [Factor(self, index) for index in range(len(self))]

    def __iter__(self) -> Iterator[Factor]:
        return iter(self.factors)

    def __len__(self) -> int:
        return self._count("factors")

    def __getitem__(self, index: int) -> Factor:
        return Factor(self, range(len(self))[operator.index(index)])


class Factorization(Factors):
    """All the irreducible factors, and the unit."""

    @property
    def unit(self) -> Element:
        """What the factors leave. It has the precision of the leading coefficient of the input."""
        if self._answer or "input_precision" in self._data:
            return self._element(self._restored.get("unit", None, self._sage_ring))
        return self._element(self._data["unit"])

    def product(self) -> Polynomial:
        """The unit times the powers of the factors, with the digits that these prove."""
        return self._restored.product()

    def to_sage(self) -> Any:
        """A Sage `Factorization`."""
        from sage.structure.factorization import Factorization

        pairs = [(factor.poly.to_sage(), factor.multiplicity) for factor in self]
        return Factorization(pairs, unit=self.unit.to_sage(), sort=False, simplify=False)

    def to_sympy(self) -> tuple[Any, list[tuple[Any, int]]]:
        """As `sympy.factor_list` gives it."""
        return self.unit.to_sympy(), [(factor.poly.to_sympy(), factor.multiplicity) for factor in self]

    def to_flint(self) -> tuple[Any, list[tuple[Any, int]]]:
        """As `factor` in python-flint gives it."""
        return self.unit.to_flint(), [(factor.poly.to_flint(), factor.multiplicity) for factor in self]


class Explanation(Factorization):
    """A factorization with its steps. It prints them, and Jupyter draws them."""

    def __init__(self, json: str | _native.Answer, sage_ring: Any, text: str, svg: str) -> None:
        super().__init__(json, sage_ring)
        self._text = text
        self.svg = svg
        """The steps and the polygons as an SVG document."""

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._json, self._sage_ring, self._text, self.svg)

    def __repr__(self) -> str:
        return self._text

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_latex_(self) -> None:
        """Jupyter would prefer a formula to the picture."""


class Root(Part):
    """A root."""

    _list, _whole_kind = "roots", "Roots"

    def __iter__(self) -> Iterator[Any]:
        """It unpacks as the element and its multiplicity."""
        return iter((self.root, self.multiplicity))

    @property
    def root(self) -> Element:
        """Its value."""
        return self._element(self._get("root"), self.precision)

    @property
    def multiplicity(self) -> int:
        """Its multiplicity."""
        return int(self._get("multiplicity"))

    @property
    def precision(self) -> int | None:
        """Over a local field, the digits that are right."""
        return self._optional("precision")

    @property
    def integral(self) -> bool | None:
        """Over a ring such as Z_p, whether the root lies in it."""
        return None if (integral := self._get("integral")) is None else bool(integral)


class Roots(Answer):
    """The roots in the field, over which it iterates."""

    @property
    def roots(self) -> list[Root]:
        """In a fixed order."""
        return [Root(self, index) for index in range(len(self))]

    @property
    def complete(self) -> bool:
        """Whether it is proved that there are no more."""
        return bool(self._get("complete"))

    @property
    def warning(self) -> str | None:
        """Why the `method` that was asked for was not used, if it was not."""
        return self._data.get("warning")

    def __iter__(self) -> Iterator[Root]:
        return iter(self.roots)

    def __len__(self) -> int:
        return self._count("roots")

    def __getitem__(self, index: int) -> Root:
        return Root(self, range(len(self))[operator.index(index)])


class Verdict(Result):
    """Whether a stored result is proved. It is true or false accordingly."""

    @property
    def valid(self) -> bool:
        """The verdict."""
        return bool(self._data["valid"])

    @property
    def reason(self) -> str | None:
        """Why it is not."""
        return None if self.valid else str(self._data["reason"])

    def __bool__(self) -> bool:
        return self.valid


class Extension(LocalField):
    """An isomorphism class of extensions."""

    @property
    def poly(self) -> Polynomial:
        """Its canonical polynomial."""
        return self._polynomial(self._get("poly"))

    @property
    def disc_exponent(self) -> int:
        """The valuation of its discriminant."""
        return int(self._get("disc_exponent"))


class Description(LocalField):
    """A local field, over the base that `field` names."""

    @property
    def degree(self) -> int:
        """The degree over the base."""
        return int(self._get("degree"))

    @property
    def disc_exponent(self) -> int | None:
        """The valuation of the discriminant, unless it is inseparable."""
        return self._optional("disc_exponent")

    @property
    def galois(self) -> bool:
        """Whether it is Galois."""
        return bool(self._data["galois"])

    @property
    def poly(self) -> Polynomial | None:
        """The polynomial under which it is listed."""
        return None if (poly := self._get("poly")) is None else self._polynomial(poly)

    @property
    def ramification_polygon(self) -> list[tuple[int, int]]:
        """Its vertices."""
        return [(place, height) for place, height in self._data["ramification_polygon"]]


class Count(Result):
    """How many extensions there are."""

    @property
    def extensions(self) -> int:
        """The subfields of an algebraic closure."""
        return _text.integer(self._data["extensions"])

    @property
    def classes(self) -> int | None:
        """The isomorphism classes, unless they are too many to count."""
        return _text.integer(text) if (text := self._data["classes"]) else None


class PrimeIdeal(Part):
    """A prime of an extension."""

    _list, _whole_kind = "primes", "Decomposition"

    @property
    def e(self) -> int:
        """The ramification index."""
        return int(self._get("e"))

    @property
    def f(self) -> int:
        """The residue degree."""
        return int(self._get("f"))

    @property
    def generators(self) -> list[Polynomial]:
        """The prime below, and a polynomial in the root."""
        return list(map(self._polynomial, self._get("generators")))


class Decomposition(Answer):
    """How a prime splits."""

    @property
    def primes(self) -> list[PrimeIdeal]:
        """The primes above it."""
        return [PrimeIdeal(self, index) for index in range(self._count("primes"))]

    def __iter__(self) -> Iterator[PrimeIdeal]:
        return iter(self.primes)


class IntegralBasis(Answer):
    """An order."""

    @property
    def basis(self) -> list[Polynomial]:
        """Polynomials in the root."""
        return list(map(self._polynomial, self._get("basis")))

    @property
    def discriminant(self) -> Element | None:
        """Its discriminant, unless that is past the limit."""
        return None if (value := self._get("discriminant")) is None else self._element(value)

    @property
    def index(self) -> Element:
        """The index in it of the order of the polynomial."""
        return self._element(self._get("index"))

    @property
    def maximal(self) -> bool:
        """Whether it is proved maximal at every prime."""
        return bool(self._data["maximal"])

    @property
    def probable_primes(self) -> list[int]:
        """The factors of the discriminant that were not proved prime."""
        return list(map(_text.integer, self._data.get("probable_primes", [])))

    @property
    def genus(self) -> int | None:
        """Over F_q(t), the genus."""
        return self._optional("genus")

    @property
    def constant_degree(self) -> int | None:
        """Over F_q(t), the degree of the full field of constants."""
        return self._optional("constant_degree")


class ReduciblePrimes(Answer):
    """The primes of bad reduction."""

    @property
    def primes(self) -> list[int]:
        """Rising."""
        return list(map(_text.integer, self._data["primes"]))


class Message(Part):
    """A decoded message."""

    _list, _whole_kind = "messages", "Decoding"

    @property
    def poly(self) -> Polynomial:
        """The polynomial."""
        return self._polynomial(self._get("poly"))

    @property
    def distance(self) -> int:
        """The places where its codeword differs from the word."""
        return int(self._data["distance"])


class Decoding(Result):
    """The complete list of the messages near a word."""

    @property
    def messages(self) -> list[Message]:
        """The nearest first."""
        return [Message(self, index) for index in range(self._count("messages"))]

    def __iter__(self) -> Iterator[Message]:
        return iter(self.messages)

    @property
    def errors(self) -> int:
        """The radius."""
        return int(self._data["errors"])
