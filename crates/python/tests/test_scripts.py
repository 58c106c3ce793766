"""The scripts for gp and Sage, run after the user's own definitions."""

import subprocess
import sysconfig
from pathlib import Path

import passagemath_pari as sage
import pytest
from sage.repl.preparse import preparse
from sage.rings.number_field.number_field import NumberField

import henselian

GP = Path(sysconfig.get_path("platlib")) / "sage_wheels/bin/gp"
PRODUCT = 'mapget(result, "unit") * factorback(factors)'


def in_sage(script):
    names = {**vars(sage), "NumberField": NumberField}
    exec(preparse(script), names)  # noqa: S102
    return names


def in_gp(script):
    done = subprocess.run([GP, "-qf", "-s", "100M"], input=script, text=True, capture_output=True, check=True)
    assert not done.stderr
    return done.stdout.strip()


@pytest.mark.parametrize(
    ("over", "text", "own"),
    [
        ("Q", "x^2 - 1", ""),
        ("Z", "6*y^2 - 6", ""),
        ("Q", "7", ""),
        ("F_7", "x^3 - 1", ""),
        ("F_9", "x^4 - a^2", "a = ffgen(Mod(1, 3)*(x^2 + 1), 'a);"),
        ("F_4[b]/(b^2 + b + a)", "x^2 + a*x + b*(a + b)", "b; a = ffgen(4, 'a); b = Mod(b, b^2 + b + a);"),
        ("Q[i]/(i^2 + 1)", "x^2 - 2*i", "i = Mod(i, i^2 + 1);"),
        ("Q[I]/(I^2 + 1)", "x^2 - 2*I", ""),
        ("Q[y]/(y^2 - 2)[alpha]/(alpha^2 - 3)", "x^4 - 10*x^2 + 1", ""),
        ("Q[a]/(a^2 - 2)[b]/(b^2 - a)", "z^2 - a", "[z, b]; a = Mod(a, a^2 - 2); b = Mod(b, b^2 - a);"),
        ("Q[a]/(a^2 - 2)", "T^4 - 4", "a; T;"),
        ("Q[x]/(x^2 + 1)", "y^2 + 1", ""),
        ("Q[sqrt4]/(sqrt4 - 2)[sqrt_minus3]/(sqrt_minus3^2 + 3)", "x^3 - sqrt4^3", "sqrt4 = 2;"),
        ("Q(t)", "y^2 - t^2", ""),
        ("Q(t)", "u^2 - 1/t^2", "t;"),
        ("Q(x)", "y^2 - x^2", ""),
        ("Q(x)", "y^2 - x^2", 'y = varhigher("y");'),
        ("F_5(t)", "x^2 - t^2/(t + 1)^2", ""),
        ("F_5(t)[y]/(y^2 - t)", "x^4 - t^2", ""),
        ("Q_3", "x^3 - 7*x/9", ""),
        ("Q_5", "x^2 - x/5^30 + 1", ""),
        ("Q_9", "x^4 - 7*a^2", "a = Mod(a, a^2 + 1);"),
        ("Q_2[a]/(a^2 - 2)", "x^4 + 1", ""),
        ("F_5((t))", "x^2 - 1 - t", ""),
        ("F_4((t))", "y^2 + y + a*t", "a = ffgen(4, 'a);"),
        ("Q[a]/(a^2 + 1)((t))", "x^2 + 1 + t", ""),
        ("Q[a]/(a^2 + 1)((t))", "x^2 - 2*a - a*t", "a = Mod(a, a^2 + 1);"),
        ("Q[a]/(a^2 + 1)(t)", "x^2 - 2*a/(t + a)^2", "a = Mod(a, a^2 + 1);"),
        ("Q[a]/(a^2 - 2)[b]/(b^2 - a)", "x^2 - a", "a = Mod(a, a^2 - 2);"),
        ("F_3((t))[b]/(b^2 - t)", "x^2 - t - t^2", ""),
    ],
)
def test_gp_multiplies_back_to_the_users_polynomial(over, text, own):
    result = henselian.factor(text, over)
    script = henselian.export([result, result], "gp")
    checks = f"print([{PRODUCT} == f, results[1] == results[2], #factors~])\n"
    again = f"first = factors;\n{script}print(first == factors)\n"
    assert in_gp(f"{own}\nf = {text};\n{script}{checks}{again}") == f"[1, 1, {len(result)}]\n1"


def test_gp_keeps_equal_lines_equal_across_other_variables():
    results = [henselian.factor(f"{x}^2 - 2", "Q[a]/(a^2 - 2)") for x in "zuzvuz"]
    checks = "print([results[1] == results[3], results[2] == results[5], results[1] == results[6]])\n"
    assert in_gp(henselian.export(results, "gp") + checks) == "[1, 1, 1]"


@pytest.mark.parametrize(
    ("over", "text", "own"),
    [
        ("Z", "6*x^2 - 6", "K = ZZ"),
        ("Q", "x^2/4 - 1", "K = QQ"),
        ("F_7", "x^3 - 1", "K = GF(7)"),
        ("F_9", "x^4 - a^2", "K.<a> = GF(9, modulus=[1, 0, 1])"),
        ("Q[i]/(i^2 + 1)", "x^2 - 2*i", "K.<i> = NumberField(QQ['x'].gen()^2 + 1)"),
        ("Q[α]/(α^3 - 2)", "x^3 - 2", "K = NumberField(QQ['x'].gen()^3 - 2, 'α')"),
        ("Q[sqrt4]/(sqrt4 - 2)", "x^2 - 4", "K = QQ"),
        ("F_5(t)", "x^2 - 1/t^2", "K.<t> = FunctionField(GF(5))"),
        ("Q_5", "x^2 + 1", "K = Qp(5, 10)"),
        ("Q_9", "x^4 - 7*a^2", "K.<a> = Qq(9, modulus=QQ['x'].gen()^2 + 1)"),
        ("Q_2[a]/(a^2 - 2)", "x^4 + 1", "K.<a> = Qp(2).extension(QQ['x'].gen()^2 - 2)"),
        ("F_5((t))", "x^2 - 1 - t", "K.<t> = LaurentSeriesRing(GF(5))"),
    ],
)
def test_sage_multiplies_back_to_the_users_polynomial(over, text, own):
    result = henselian.factor(text, over)
    names = in_sage(f"{own}\nR.<x> = K[]\nf = {text}\n{result.export('sage')}")
    product = sage.prod(g**m for g, m in names["factors"]) * names["result"]["unit"]
    assert all(c == 0 for c in (product - names["f"]).list()) and len(names["factors"]) == len(result) > 1


LOCAL_FIELDS = [
    ("Q_5", "5"),
    ("Q_9", "3"),
    ("Q_2[a]/(a^3 - 2)", "a"),
    ("Q_9[b]/(b^2 - 3*a)", "b"),
    ("F_5((t))", "t"),
    ("F_4((t))", "t"),
    ("Q((t))", "t"),
]
QUOTIENT_RINGS = [
    ("Q_2[i]/(i^2 + 1)", "(1 + i)"),
    ("Q_2[a]/(a^2 - 5)", "2"),
    ("Q_3[a]/(a^2 - 1/27)", "(9*a)"),
    ("Q_2[a]/(a^2 - 2)[b]/(b^2 - 3)", "(1 + (1 + b)/a)"),
    ("Q_5[c]/(c - 2)[a]/(a^2 - 125*c)", "(a/5)"),
    ("F_3((t))[b]/(b^2 - t^3)", "(b/t)"),
    ("F_2((t))[b]/(b^2 - t)", "b"),
    ("Q((t))[b]/(b^2 - 2*t^2)", "t"),
]


@pytest.mark.parametrize(("over", "pi"), LOCAL_FIELDS)
@pytest.mark.parametrize("digits", [3, 25])
def test_sage_has_the_absolute_precision_of_the_label(over, pi, digits):
    text = f"x^2 - x/{pi}^30 + 1"
    roots = in_sage(henselian.roots(text, over, digits).export("sage"))["result"]["roots"]
    assert [entry["root"].precision_absolute() for entry in roots] == [digits, digits]
    assert min(entry["root"].valuation() for entry in roots) == -30
    factors = in_sage(henselian.factor(text, over, digits).export("sage"))["factors"]
    assert [g.list()[0].precision_absolute() for g, _ in factors] == [digits, digits]


@pytest.mark.parametrize(("over", "pi"), LOCAL_FIELDS + QUOTIENT_RINGS)
@pytest.mark.parametrize("digits", [4, 5])
def test_a_script_claims_the_right_digits_and_no_others(over, pi, digits):
    """A root equals whatever is within its precision, and differs from what is well outside it."""
    roots = henselian.roots(f"x - 1 - 1/{pi}^3", over, digits)
    offsets = [f"{pi}^{digits + k}" for k in range(6)] + [f"{pi}^{digits - 4}"]
    root = 'mapget(mapget(result, "roots")[1], "root")'
    checks = ", ".join(f"{root} - (1 + 1/{pi}^3 + {offset}) == 0" for offset in offsets)
    assert in_gp(f"{roots.export('gp')}print([{checks}])\n") == "[1, 1, 1, 1, 1, 1, 0]"
    root = 'result["roots"][0]["root"]'
    checks = ", ".join(f"{root} - (1 + 1/field({pi})^3 + {offset}) == 0" for offset in offsets)
    assert in_sage(f"{roots.export('sage')}equal = [{checks}]")["equal"] == [True] * 6 + [False]


@pytest.mark.parametrize("order", ["a; t;", "t; a;"])
def test_gp_series_over_a_number_field_are_inexact_in_every_coordinate(order):
    script = henselian.roots("x - 1", "Q[a]/(a^2 + 1)((t))", 4).export("gp")
    checks = 'root = mapget(mapget(result, "roots")[1], "root"); print([root == 1 + a*t^k | k <- [3, 4]])\n'
    assert in_gp(f"{order}\n{script}{checks}") == "[0, 1]"


def test_inexact_input_keeps_its_precision():
    result = henselian.factor("(2 + O(3^6))*x^2 + O(3^5)*x - 2 + O(3^7)", "Q_3")
    digits = 'apply(c -> padicprec(c, 3), concat(Vecrev(mapget(result, "input")), mapget(result, "unit")))'
    assert in_gp(f"{result.export('gp')}print({digits})\n") == "[7, 5, 6, 6]"
    read = in_sage(result.export("sage"))["result"]
    assert [c.precision_absolute() for c in [*read["input"].list(), read["unit"]]] == [7, 5, 6, 6]


def test_a_prime_of_a_function_field_is_in_that_field():
    result = henselian.decompose("x^2 - t", "t + 2", "F_3(t)")
    assert in_gp(result.export("gp") + 'print(mapget(result, "prime"))\n') == "Mod(1, 3)*t + Mod(2, 3)"
    names = in_sage(result.export("sage"))
    assert names["result"]["prime"].parent() is names["field"]
    assert in_gp(henselian.decompose("x^2 + 1", 5).export("gp") + 'print(mapget(result, "prime"))\n') == "5"


@pytest.mark.parametrize(
    ("name", "gp_name", "sage_name"),
    [
        ("x_1", "x_1", "x_1"),
        ("alpha", "alpha", "alpha"),
        ("α", "alpha", "α"),
        ("theta", "theta_", "theta"),
        ("lambda", "lambda", "lambda_"),
        ("Pi", "Pi_", "Pi"),
        ("quit", "quit_", "quit"),
        ("factors", "factors_", "factors_"),
        ("ж", "u436", "u436"),
    ],
)
def test_names_are_kept_where_the_system_allows(name, gp_name, sage_name):
    result = henselian.factor(f"{name}^2 + 1", "Q")
    assert in_gp(result.export("gp") + "print(factors[1, 1])\n") == f"{gp_name}^2 + 1"
    assert str(in_sage(result.export("sage"))["factors"][0][0]) == f"{sage_name}^2 + 1"


def test_long_sums_are_read():
    result = henselian.roots("x^3000 - 2*(x^3000 - 1)/(x - 1)", "Q")
    assert in_gp(result.export("gp") + 'print(subst(mapget(result, "input"), x, 1))\n') == "-5999"
    assert in_sage(result.export("sage"))["result"]["input"](1) == -5999


CASES = [
    ("Z", "6x^2 - 6"),
    ("Q", "(" + " + ".join(f"x^{i}" for i in range(257)) + ")*(x - 1/2)^2"),
    ("F_9", "2x^4 + a"),
    ("F_4[b]/(b^2 + b + a)", "x^2 + x + a"),
    ("Q[I]/(I^2 + 1)[lambda]/(lambda^2 - I)", "quit^4 + 1"),
    ("F_5(t)[y]/(y^2 - t)", "x^4 - 1/t^2"),
    ("Q_3", "x^3 - 7x/9"),
    ("F_4((t))", "x^2 + x + a*t"),
]


@pytest.mark.parametrize(("over", "text"), CASES)
def test_scripts_multiply_back(over, text):
    result = henselian.factor(text, over)
    product = 'mapget(result, "unit") * factorback(factors)'
    assert (
        in_gp(f'{result.export("gp")}print([{product} - mapget(result, "input") == 0, #factors~])\n')
        == f"[1, {len(result)}]"
    )
    names = in_sage(result.export("sage"))
    difference = (
        sage.prod(g**m for g, m in names["factors"]) * names["result"]["unit"] - names["result"]["input"]
    )
    assert all(c == 0 for c in difference.list()) and len(names["factors"]) == len(result)


def test_scripts_carry_the_precision():
    result = henselian.factor("x^2 + 1", "Q_5", 7)
    assert in_gp(result.export("gp") + "print(padicprec(factors[1, 1], 5))\n") == "7"
    assert in_sage(result.export("sage"))["factors"][0][0][0].precision_absolute() == 7


def test_every_result_reads_back():
    records = [
        henselian.factor("x^4 + 1", "Q_2[a]/(a^2 - 2)", certify=True, basis=True),
        henselian.roots("x^2 - 1 - t", "Q((t))", 3),
        henselian.field("x^4 - 3", "Q_9"),
        henselian.count_extensions("Q_2", 4),
        henselian.decompose("x^2 - t", "infinity", "F_3(t)"),
        henselian.basis("x^2 - 45"),
        henselian.reducible_primes("x^2 - t^2 - 15"),
        henselian.decode("1, 2, 3, 4, 0, 0, 0", "F_7", dimension=2),
        *henselian.extensions("Q_3", 4),
    ]
    assert in_gp(henselian.export(records, "gp") + "print(#results)\n") == str(len(records))
    assert len(in_sage(henselian.export(records, "sage"))["results"]) == len(records)


def test_gp_generates_the_galois_group():
    script = henselian.galois_group("x^4 + 2*x + 2", "Q_2").export("gp")
    span = "span(G) = my(S = Set(G), T); until(S == T, T = S; S = setunion(S, setbinop((g, h) -> g*h, S, Set(G)))); #S;"
    checks = 'print([span(group), span(inertia), span(wild_inertia), vecsum(mapget(result, "slopes"))])'
    assert in_gp(f"{script}{span}\n{checks}\n") == "[24, 12, 4, 8/3]"


@pytest.mark.parametrize(
    ("over", "text"),
    [
        ("Q", "x^3 - 2"),
        ("F_5", "x^3 - 2"),
        ("Q_2", "x^3 - 2"),
        ("Q_3", "x^3 - 3 + O(3^9)"),
        ("F_3((t))", "x^4 - t"),
    ],
)
def test_the_roots_in_a_splitting_field_are_roots_in_a_script(over, text):
    result = henselian.splitting_field(text, over)
    values = '[subst(mapget(result, "input"), x, mapget(r, "root")) == 0 | r <- mapget(result, "roots")]'
    assert in_gp(f"{result.export('gp')}print({values})\n") == str([1] * len(result))
    stored = in_sage(result.export("sage"))["result"]
    assert [stored["input"](root["root"]) == 0 for root in stored["roots"]] == [True] * len(result)


def test_embeddings_and_inclusions_hold_in_a_script():
    lattice = henselian.subfields("T^8 + 1", "Q_2")
    roots = '[subst(mapget(M, "poly"), T, mapget(M, "embedding")) % (T^8 + 1) == 0 | M <- all]'
    inner = '[mapget(all[i], "degree") | i <- concat([mapget(M, "contains") | M <- all])]'
    script = f'{lattice.export("gp")}all = mapget(result, "subfields");\nprint({roots}, {inner})\n'
    assert in_gp(script) == f"{[1] * 6}{[2] * 5}"
    stored = in_sage(lattice.export("sage"))["result"]
    assert all(M["poly"](M["embedding"]) % stored["input"] == 0 for M in stored["subfields"])


def test_residual_polynomials_leave_the_ring_of_a_description_alone():
    stored = in_sage(henselian.field("x^4 + 1", "Q_2").export("sage"))["result"]
    assert [f.degree() for f in [stored["eisenstein"], *stored["residual_polynomials"]]] == [4, 2, 1]
    assert (stored["visible_slopes"], stored["roots_of_unity"]) == ([2, 3], 8)
