"""What is compared. In each condition for gp, `f` is the input and `r[i]` holds the rows of our i-th answer."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random

from inputs import Generator, deep, product, small

DIGITS = 12

PRELUDE = f"""
[x, y, b, a, t];
rows(F) = vecsort(vector(#F~, i, [F[i, 1] / pollead(F[i, 1]), F[i, 2]]), cmp);
same(ours, theirs) = vecsort([Str(liftall(g)) | g <- ours]) == vecsort([Str(liftall(g)) | g <- theirs]);
column(r, k) = [g[k] | g <- r];
near(g, h, p) = poldegree(g) == poldegree(h) && valuation(g - h, p) >= {DIGITS};
paired(ours, theirs, p) = #ours == #theirs && !#[g | g <- ours, #[h | h <- theirs, h[2] == g[2] && near(g[1], h[1], p)] != #[h | h <- ours, h == g]];
padic(f, p, n) = my(F = factorpadic(f, p, n)); F[, 1] = apply(liftall, F[, 1]); rows(F);
agrees(f, r, p) = paired(r, padic(f, p, 3 * {DIGITS} + 20), p) || paired(r, padic(f, p, 2000), p);
primes_of(f, p) = my(K = nfinit([f, [p]])); [vecsort([[P.e, P.f] | P <- idealprimedec(K, p)]), valuation(K.disc, p)];
invariants(f, r, p) = !polisirreducible(f) || primes_of(f, p) == [vecsort([g[1..2] | g <- r]), vecsum(column(r, 3))];
"""


@dataclass(frozen=True)
class Ask:
    """One run of ours, and the keys of each row. `change` is put for x first."""

    arguments: str
    keys: str
    change: str = "x"


@dataclass(frozen=True)
class Family:
    """Cases of one kind. Those with an error of ours have no rows, and fail unless `condition` expects that."""

    name: str
    share: float
    """Of the small cases, or of the deep ones."""
    generate: Generator
    asks: Sequence[Ask]
    condition: str
    setup: str = ""
    is_deep: bool = False


def _padic(p: int, share: float) -> Iterator[Family]:
    over, pi = f"--over Q_{p} --prec {DIGITS}", str(p)
    factor, shapes = (
        [Ask(f"factor {over}", "poly multiplicity")],
        [Ask(f"factor {over}", "e f disc_exponent")],
    )
    yield Family(f"factor over Q_{p}", 0.78 * share, small(pi), factor, f"agrees(f, r[1], {p})")
    yield Family(
        f"deep factor over Q_{p}", 0.8 * share, deep(pi), factor, f"agrees(f, r[1], {p})", is_deep=True
    )
    yield Family(
        f"e, f, disc over Q_{p}", 0.01 * share, small(pi, is_plain=True), shapes, f"invariants(f, r[1], {p})"
    )
    yield Family(
        f"deep e, f, disc over Q_{p}",
        0.1 * share,
        deep(pi, most=12),
        shapes,
        f"invariants(f, r[1], {p})",
        is_deep=True,
    )
    roots = (
        f"paired([[x - g[1], g[2]] | g <- r[1]], [g | g <- padic(f, {p}, 200), poldegree(g[1]) == 1], {p})"
    )
    asks = [Ask(f"roots {over}", "root multiplicity"), Ask(f"irreducible --over Q_{p}", "irreducible")]
    yield Family(
        f"roots over Q_{p}",
        0.03 * share,
        small(pi),
        asks,
        f"{roots} && r[2][1][1] == (column(padic(f, {p}, 200), 2) == [1])",
    )
    primes = f"!polisirreducible(f) || vecsort(r[1]) == primes_of(f, {p})[1]"
    yield Family(
        f"decompose at {p}",
        0.005 * share,
        small(pi, is_plain=True),
        [Ask(f"decompose --prime {p}", "e f")],
        primes,
    )


def _exact(over: str, share: float, generate: Generator, factors: str, setup: str = "") -> Family:
    asks = [Ask(f"factor --over {over}", "poly multiplicity")]
    ours = "[[one * g[1] / pollead(one * g[1]), g[2]] | g <- r[1]]"
    return Family(
        f"factor over {over}", share, generate, asks, f"same({ours}, rows({factors}))", setup or "one = 1;"
    )


def _local_identities(over: str, pi: str, unit: str) -> Iterator[Family]:
    """The two methods agree, and a shift of x keeps the invariants."""
    flags, keys = f"factor --over {over} --prec 6", "degree multiplicity e f disc_exponent"
    asks = [
        Ask(flags, f"poly {keys}"),
        Ask(f"{flags} --method round4", f"poly {keys}"),
        Ask(flags, keys, f"(x + {unit})"),
    ]
    condition = "#r[1] && same(r[1], r[2]) && same([g[2..6] | g <- r[1]], r[3])"
    yield Family(f"identities over {over}", 0.001, small(pi, unit, 6), asks, condition)
    yield Family(f"deep identities over {over}", 0.02, deep(pi, unit, 8), asks, condition, is_deep=True)


def _norms(p: int, modulus: str, pi: str) -> Family:
    """Where the norm is squarefree, its factors match."""
    norm = f"polresultant({modulus}, f, b)"
    degrees = f"vecsort([poldegree(g[1]) | g <- padic({norm}, {p}, 200)])"
    condition = f"!issquarefree({norm}) || poldegree({modulus}) * vecsort(column(r[1], 1)) == {degrees}"
    return Family(
        f"norms from Q_{p}[b]/({modulus})",
        0.002,
        small(pi, "b", 5, is_plain=True),
        [Ask(f"factor --over Q_{p}[b]/({modulus})", "degree")],
        condition,
    )


def _function_field(over: str, element: str, setup: str) -> Family:
    """The two methods agree, and the factors multiply back."""
    asks = [
        Ask(f"factor --over {over} --method {method}", "poly multiplicity") for method in ("hensel", "voloch")
    ]
    condition = "same(r[1], r[2]) && one * pollead(f) * vecprod([g[1]^g[2] | g <- r[1]]) == one * f"
    return Family(f"identities over {over}", 0.0005, product(element, 2), asks, condition, setup)


def _quadratics(random: Random) -> str:
    return f"x^2 + {random.randint(-500, 500)}*x + {random.randint(-500, 500)}"


def families() -> Iterator[Family]:
    """Weighted to p = 2 and 3. The shares of each kind add up to at least 1."""
    for p, share in [(2, 0.45), (3, 0.4), (5, 0.1), (7, 0.03), (101, 0.02)]:
        yield from _padic(p, share)
    for p in (2, 3, 65537, 2**89 - 1):
        yield _exact(
            f"F_{p}", 0.04 if p < 4 else 0.005, product("5", 6), "factor(one * f)", f"one = Mod(1, {p});"
        )
    for p, modulus in [(2, "a^3+a+1"), (3, "a^2+1")]:
        setup = f"a = ffgen(Mod(1, {p}) * ({modulus})); one = a^0;"
        yield _exact(f"F_{p}[a]/({modulus})", 0.01, product("a"), "factor(one * f)", setup)
    yield _exact("Z", 0.04, product("7"), "factor(f)")
    yield _exact("Q", 0.01, product("(1/2)"), "factor(f)")
    yield _exact("Q(t)", 0.001, product("t", 3), "factor(f)")
    for modulus in ("a^2+1", "a^3-a^2-2*a-8"):
        yield _exact(
            f"Q[a]/({modulus})",
            0.002,
            product("a", 3),
            "nffactor(K, f)",
            f"K = nfinit({modulus}); one = Mod(1, {modulus});",
        )
    order = "!polisirreducible(f) || r[1][1][1] == nfdisc(f)"
    yield Family("basis", 0.003, small("6", most=5, is_plain=True), [Ask("basis", "discriminant")], order)
    same_field = "issquare(poldisc(f) + O(2^99)) || r[1][1][1] == issquare(-poldisc(f) + O(2^99))"
    yield Family(
        "isomorphic", 0.001, _quadratics, [Ask("isomorphic --over Q_2 x^2+1", "isomorphic")], same_field
    )
    yield from (_norms(2, "b^2-2", "b"), _norms(2, "b^2+b+1", "2"), _norms(3, "b^3-3", "b"))
    yield from _local_identities("Q_4[b]/(b^2-2)", "b", "a")
    yield from _local_identities("Q_3[b]/(b^2+3)", "b", "(b+2)")
    yield from _local_identities("F_2((t))", "t", "(t+1)")
    yield from _local_identities("F_9((t))", "t", "a")
    yield from _local_identities("Q((t))", "t", "2")
    yield _function_field("F_2(t)", "t", "one = Mod(1, 2);")
    yield _function_field("F_3(t)", "t", "one = Mod(1, 3);")
    yield _function_field("F_5(t)[y]/(y^2-t)", "y", "one = Mod(Mod(1, 5), Mod(1, 5) * (y^2 - t));")
