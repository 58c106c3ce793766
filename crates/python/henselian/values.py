"""Fields, elements and polynomials. The classes are native, and `_native.pyi` lists their methods."""

import dataclasses
from typing import Any

from henselian._native import GF, Element, Expression, Field, FieldMap, Polynomial, Qp, Zmod, Zp

__all__ = ["GF", "QQ", "ZZ", "Element", "Expression", "Field", "FieldMap", "Polynomial", "Qp", "Zmod", "Zp"]

QQ = Field("Q")
"""The rational numbers."""
ZZ = Field("Z")
"""The integers, over which factors are primitive."""


@dataclasses.dataclass(frozen=True)
class _Attributes:
    """The attributes of a value, by which `dataclasses.replace` and `dataclasses.asdict` know it."""

    text: str
    sage_ring: Any = dataclasses.field(default=None, compare=False, repr=False, kw_only=True)
    field: str
    precision: int | None = None


for _name in "__dataclass_fields__", "__dataclass_params__":
    setattr(Expression, _name, getattr(_Attributes, _name))
