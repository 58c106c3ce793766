"""FLINT, through `python-flint`. Run as a script, it factors each line of a file."""

import sys
from pathlib import Path


def arguments(file: Path, p: int = 0, modulus: str = "") -> list[str]:
    """Factors lines of coefficients over Z, over F_p, or over F_p[a] with the coefficients of `modulus`."""
    return [sys.executable, "-I", __file__, str(file), str(p), modulus]


def name() -> str:
    """The name, with the version."""
    import flint

    return f"FLINT {flint.__FLINT_VERSION__}"


def main(file: str, p: int, modulus: list[int]) -> None:
    """Prints the degrees of the factors. Over F_p[a] a coefficient has the digits in base p of its coordinates."""
    import flint

    sys.set_int_max_str_digits(0)
    for line in Path(file).read_text().splitlines():
        coefficients = list(map(int, line.split()))
        if modulus:
            field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(p)(modulus))
            elements = [field([c // p**i % p for i in range(len(modulus) - 1)]) for c in coefficients]
            factors = flint.fq_default_poly_ctx(field)(elements).factor()[1]
        elif p >= 2**64:
            factors = flint.fmpz_mod_poly_ctx(p)(coefficients).factor()[1]
        elif p:
            factors = flint.nmod_poly(coefficients, p).factor()[1]
        else:
            factors = flint.fmpz_poly(coefficients).factor()[1]
        print(sorted(g.degree() for g, _ in factors))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), list(map(int, sys.argv[3].split())))
