"""Orders and primes over Q and over number fields, completions, and roots modulo n, beside PARI."""

from collections.abc import Iterator
from random import Random

from family import Ask, Family
from inputs import Generator, small

BASES = ["a^2+5", "a^3-a^2-2*a-8", "a^4+a+1", "a^2-45"]
LARGE_PRIMES = [65537, 65539, 1000003, 2**31 - 1]

INTEGRAL = "vecmax([denominator(content(charpoly(Mod(w, f)))) | w <- B]) == 1"
"""That the elements of the basis B are integral."""
SPANS = "poldisc(f / pollead(f)) * vecprod([pollead(w) | w <- B])^2"
"""The discriminant of B."""


def _large_index(random: Random) -> str:
    """Roots that cluster in several ways modulo large primes."""

    def number() -> str:
        return "*".join(f"{p}^{random.choice([0, 0, 1, 1, 2, 3])}" for p in LARGE_PRIMES)

    inner = f"(x + {random.randint(-9, 9)}*{number()})"
    outer = random.choice(["x^2 - 5*N^2", "x^3 - N^2*x - N^3", "x^4 + N^2*x^2 + 3*N^4"])
    if random.random() < 0.4:
        # The outer form is homogeneous, so the discriminant of the field gains no prime that is hard to find.
        inner = f"({inner}^2 + {random.choice([1, -2, -3])}*N)"
    else:
        outer = random.choice([outer, "x^2 + N", "x^3 - 2*N^2"])
    if random.random() < 0.2:
        inner = inner.replace("x", f"{number()}*x")
    return outer.replace("x", inner).replace("N", f"({number()})")


def _relative(prime: int) -> Generator:
    def generate(random: Random) -> str:
        def coefficient() -> str:
            return f"{prime ** random.randint(0, 3)}*({random.randint(-3, 3)}*a + {random.randint(-3, 3)})"

        degree = random.randint(2, 4)
        return f"x^{degree} + 1 + {random.randint(-1, 1)}" + "".join(
            f" + {coefficient()}*x^{i}" for i in range(degree)
        )

    return generate


def _over_number_field(modulus: str) -> Iterator[Family]:
    over, setup = f"--over Q[a]/({modulus})", f"K = nfinit({modulus});"
    reducible = "#r[1] == 0 && column(rows(nffactor(K, f)), 2) != [1]"
    for p in (2, 3):
        basis = Ask(f"basis {over}", "discriminant_norm discriminant_ideal basis ideals")
        ideal = "fold((A, B) -> idealadd(K, A, B), [idealhnf(K, g) | g <- {}])"
        order = (
            "my([N, D, B, J] = r[1][1], index = 1, theirs = rnfdisc(K, f)[1]);"
            f"for(i = 1, #J, index = idealmul(K, index, {ideal.format('J[i]')}));"
            f"N == idealnorm(K, theirs) && {ideal.format('D')} == theirs"
            " && idealmul(K, poldisc(f), idealpow(K, index, 2)) == theirs"
            " && !#[1 | i <- [1..#B]; g <- J[i], !is_integral(g * B[i], f)]"
        )
        integral = "is_integral(w, f) = denominator(content(polresultant(K.pol, lift(charpoly(Mod(w, f * Mod(1, K.pol)))), a))) == 1;"
        condition = f"if({reducible}, 1, {order})"
        yield Family(
            f"basis over {modulus} at {p}", 0.001, _relative(p), [basis], condition, f"{setup}\n{integral}"
        )
        shapes = f"[[Q.e, Q.f] | Q <- concat([rnfidealprimedec(L, P) | P <- idealprimedec(K, {p})])]"
        primes = Ask(f"decompose {over} --prime {p}", "absolute_e absolute_f generators")
        generated = f"my(P = idealfactor(A, idealadd(A, {p}, rnfeltreltoabs(L, g[3][2] + 0*x)))); #P~ == 1 && [P[1, 1].e, P[1, 1].f, P[1, 2]] == [g[1], g[2], 1]"
        condition = (
            f"if({reducible}, 1, my(L = rnfinit(K, f), A = nfinit(L));"
            f"vecsort([g[1..2] | g <- r[1]]) == vecsort({shapes}) && #select(g -> {generated}, r[1]) == #r[1])"
        )
        yield Family(f"decompose over {modulus} at {p}", 0.001, _relative(p), [primes], condition, setup)


def _completion(modulus: str, p: int, generator: str) -> Family:
    """The local factors are the primes above one prime."""
    ask = Ask(f"factor --over Q[a]/({modulus})_({p},{generator})", "e f")
    setup = f"K = nfinit({modulus}); P = [P | P <- idealprimedec(K, {p}), nfeltval(K, {generator}, P)][1];"
    shapes = "[[Q.e / P.e, Q.f / P.f] | Q <- rnfidealprimedec(rnfinit(K, f), P)]"
    condition = f"column(rows(nffactor(K, f)), 2) != [1] || vecsort(r[1]) == vecsort({shapes})"
    return Family(f"completion of {modulus} at {p}", 0.001, _relative(p), [ask], condition, setup)


def _residues(n: int) -> Family:
    listed = f"vecsort(concat(concat([[]], [vector({n} / g[2], i, g[1] + (i - 1) * g[2]) | g <- r[1]])))"
    condition = f"{listed} == [c | c <- [0..{n - 1}], subst(f, x, Mod(c, {n})) == 0]"
    return Family(
        f"roots modulo {n}",
        0.003,
        small("6", is_plain=True),
        [Ask(f"roots --over Z/{n}", "root modulus")],
        condition,
    )


def families() -> Iterator[Family]:
    """Each is small, since PARI takes milliseconds for a case."""
    check = f"my([d, B] = r[1][1]); d == nfdisc(f) && d == {SPANS} && {INTEGRAL}"
    asks, condition = [Ask("basis", "discriminant basis")], f"if(polisirreducible(f), {check}, !#r[1])"
    yield Family("basis", 0.003, small("6", most=5, is_plain=True), asks, condition)
    yield Family(
        "basis with a large index", 0.005, _large_index, asks, condition, f"addprimes({LARGE_PRIMES});"
    )
    for modulus in BASES:
        yield from _over_number_field(modulus)
    for modulus, p, generator in [
        ("a^2+5", 3, "a+1"),
        ("a^3-a^2-2*a-8", 2, "a+1"),
        ("a^3-a-1", 23, "a-10"),
        ("a^6+a^5+a^4+a^3+a^2+a+1", 2, "a^3+a+1"),
    ]:
        yield _completion(modulus, p, generator)
    yield from map(_residues, (256, 360, 729))
