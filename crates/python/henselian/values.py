"""Polynomials and elements in results."""

import dataclasses
import json
import re
from dataclasses import dataclass
from typing import Any, ClassVar

from henselian import _native, _sage, _text
from henselian.errors import InvalidError

_FLINT_FIELD = re.compile(r"F_(\d+)(?:\[(\w+)\]/\(([^()]*)\))?")
_GAUSSIAN = re.compile(r"\[([iI])\]/\(\1\^2 \+ 1\)")


@dataclass(frozen=True)
class Expression:
    """A value over a field. `str` gives it as gp and henselian read it."""

    text: str
    sage_ring: Any = dataclasses.field(default=None, compare=False, repr=False, kw_only=True)
    """The ring of the input, where that came from Sage."""
    field: str
    precision: int | None = None
    """Over a local field, the digits of the uniformizer that are right."""
    _is_element: ClassVar[bool]

    def __str__(self) -> str:
        return self.text

    def _export(self, format: str) -> str:
        item = {"root" if self._is_element else "poly": self.text, "precision": self.precision}
        return _native.export(format, [json.dumps({"schema": 1, "field": self.field, "roots": [item]})])

    def _repr_latex_(self) -> str:
        item = {"root": self.text, "precision": self.precision}
        formula = _native.export("latex", [json.dumps({"schema": 1, "field": self.field, "roots": [item]})])
        return "$" + formula.partition("\\left\\{")[2].rpartition("\\right\\}")[0] + "$"

    def to_sage(self) -> Any:
        """In the Sage ring of the input, or else in a new one, with its precision."""
        if self.sage_ring is None:
            return _sage.value_of(self._export("sage"), "root" if self._is_element else "poly")
        return _sage.build(self.text, self.sage_ring, self.precision, is_element=self._is_element)

    def to_sympy(self) -> Any:
        """A SymPy expression, in which the generators of the field are symbols and no precision is kept."""
        import sympy

        gaussian = _GAUSSIAN.search(self.field) if re.match(r"Q(?!_)", self.field) else None
        return _text.evaluate(
            self.text,
            sympy.Integer,
            lambda name: sympy.I if gaussian and name == gaussian[1] else sympy.Symbol(name),
        )

    def to_flint(self) -> Any:
        """A python-flint value over Z, Q or F_q. Over Q_p it is the rational representative."""
        import flint

        names: dict[str, Any] = {}
        if finite := _FLINT_FIELD.fullmatch(self.field):
            p, generator, modulus = _text.integer(finite[1]), finite[2], finite[3]
            if generator:
                base = flint.fmpz_mod_poly_ctx(p)
                number = flint.fq_default_ctx(
                    modulus=_text.evaluate(modulus, base, lambda _: base.gen()), var=generator
                )
                x, names[generator] = flint.fq_default_poly_ctx(number).gen(), number.gen()
            elif p < 2**64:
                x, number = flint.nmod_poly([0, 1], p), lambda n: flint.nmod(n, p)
            else:
                x, number = flint.fmpz_mod_poly_ctx(p).gen(), flint.fmpz_mod_ctx(p)
        elif self.field == "Z":
            x, number = flint.fmpz_poly([0, 1]), flint.fmpz
        elif re.fullmatch(r"Q(_\d+)?", self.field):
            x, number = flint.fmpq_poly([0, 1]), flint.fmpq
        else:
            raise InvalidError(f"python-flint has no polynomials over {self.field}")
        value = _text.evaluate(self.text, number, lambda name: names.get(name, x))
        return value if self._is_element else x * 0 + value


class Polynomial(Expression):
    """A polynomial in one variable."""

    _is_element = False


class Element(Expression):
    """An element of a field."""

    _is_element = True
