"""Results as data, as functions and in SymPy. The values are worked by hand."""

import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy

import flexure

PROPPED = "length L; fixed at 0; roller at L; uniform q; find y = deflection(x)"
SIMPLE = "length L; pin A at 0; roller at L; point P at a"


def test_a_result_has_its_formula_number_and_unit() -> None:
    text = f'{SIMPLE}; find R "Left" = reaction(A) -> N'
    report = flexure.derive(text, given={"L": "4 m", "P": "8 kN", "a": "1 m"})
    result = report["R"]
    assert (result.name, result.caption, result.text) == ("R", "Left", "P*(L - a)/L")
    assert result.latex == r"\frac{P (L - a)}{L}"
    assert (result.value, float(result), result(), result.unit) == (6000, 6000, 6000, "N")
    assert result(a=3) == 2000
    assert result.symbols[0] == flexure.Symbol("L", "m", 4.0)
    assert repr(result).endswith("= 6000 N")
    assert list(report) == ["R"]


def test_numbers_give_a_float_and_arrays_broadcast() -> None:
    y = flexure.derive(PROPPED)["y"]
    assert type(y(3, L=6, q=12, EI=17e3)) is float
    assert y(x=Fraction(3), L=np.int64(6), q=12, EI=81) == pytest.approx(1)  # type: ignore[call-overload]
    x, length = np.linspace(0, 6, 40_001)[::-2], np.array([[6], [7]])
    exact = 12 * x**2 * (length - x) * (3 * length - 2 * x) / (48 * 17e3)
    assert np.allclose(y(x=x, L=length, q=12, EI=17e3), exact, rtol=1e-13, atol=0)
    assert y(x=[], L=6, q=12, EI=1).shape == (0,)
    assert y(x=[3], L=6, q=12, EI=81).shape == (1,)


def test_a_result_that_is_the_same_everywhere_still_fills_the_array() -> None:
    shear = flexure.derive("length lambda; fixed at 0; point P at lambda; find V = shear(x)")["V"]
    assert shear(x=np.arange(3), P=5, lambda_=2).tolist() == [5, 5, 5]


def test_numbers_that_do_not_fit_are_refused() -> None:
    y = flexure.derive(PROPPED)["y"]
    with pytest.raises(flexure.Error, match="needs a number for `EI`"):
        y(x=1, L=6, q=12)
    with pytest.raises(flexure.Error, match="no symbol named `E`"):
        y(x=1, L=6, q=12, EI=1, E=2)
    with pytest.raises(flexure.Error, match="x <= L"):
        y(x=np.linspace(0, 7, 10_000), L=6, q=12, EI=1)
    with pytest.raises(TypeError, match="no unit"):
        y(x=1, L="6 m", q=12, EI=1)


def test_a_table_is_data_with_both_sides_of_a_jump() -> None:
    text = f"{SIMPLE}; given L = 4, P = 8, a = 1; table V = shear(x) for x from 0 to 2 step 1"
    table = flexure.derive(text)["V"].table
    assert table is not None
    assert table.to_dict() == {"x": [0, 1, 1, 2], "V": [6, 6, -2, -2]}


def test_a_name_that_several_problems_have_must_be_qualified() -> None:
    report = flexure.derive(f"beam one\n{PROPPED}\nbeam two\n{PROPPED}; find M = moment(0)")
    assert list(report) == ["one.y", "two.y", "two.M"]
    assert report["M"] is report["two.M"] is report.problems[1]["M"]
    with pytest.raises(KeyError, match=r"one\.y, two\.y"):
        report["y"]


def test_sympy_gets_plain_symbols_whatever_their_names() -> None:
    text = (
        "length lambda; stiffness E*I; fixed at 0; point S at lambda; find y = deflection(lambda)"
    )
    y = flexure.derive(text)["y"]
    length, modulus, inertia, force = sympy.symbols("lambda E I S")
    assert y.sympy() == force * length**3 / (3 * modulus * inertia)
    assert y.sympy(lambda_=3, S=1) == 9 / (modulus * inertia)


def test_sympy_gets_brackets_equations_and_any_load() -> None:
    shear = flexure.derive(f"{SIMPLE}; find V = shear(x)")["V"]
    assert [shear.sympy(L=4, P=8, a=1, x=x) for x in (0, 1, 2)] == [6, -2, -2]
    relation = flexure.derive("spans 2 of l; uniform q; relate r: M = moment(S1) for M")["r"]
    assert sympy.solve(relation.sympy(l=2, q=6)) == [-3]
    moment = flexure.derive("length L; fixed at 0; distributed q(x); find M = moment(0)")["M"]
    assert moment.sympy(L=3).replace(sympy.Function("q"), lambda x: x).doit() == -9


def test_sympy_agrees_with_the_exact_numbers_of_the_handbook() -> None:
    count = 0
    for case in flexure.handbook.search():
        report = flexure.derive(case.text, steps=False, figures=False)
        for result in report.values():
            if result.value and not result.approximate and not result.unit:
                given = {own.name: own.given for own in report.problems[0].symbols if own.given}
                converted = result.sympy(**{k: sympy.Rational(str(v)) for k, v in given.items()})
                if converted.is_number and converted.is_finite:
                    assert float(converted) == pytest.approx(result.value, rel=1e-9), case
                    count += 1
    assert count > 30


def test_sympy_gets_nothing_that_only_a_numerical_method_knows() -> None:
    bent = "theory large; length L; fixed at 0; point P at L; find tip = deflection(L)"
    with pytest.raises(flexure.Error, match="numerical method"):
        flexure.derive(bent)["tip"].sympy()


def test_a_long_equation_is_broken_at_its_signs() -> None:
    text = "length L; fixed A at 0; roller at L; point P at a; find M = moment(A)"
    shown = flexure.derive(text, given={"L": "6 m", "P": "30 kN", "a": "4 m"})["M"]._repr_latex_()
    assert shown is not None and shown.startswith(r"$\begin{aligned}M &= ")
    assert shown.count(r"\\ &") == 2


def test_an_error_has_its_place_and_survives_pickling() -> None:
    with pytest.raises(flexure.Error) as raised:
        flexure.derive("length L\n  fixd at 0")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.line, error.column) == (2, 3)
    assert "fixed" in error.messages[0].hints[0]
    assert "^^^^" in str(error)


def test_a_failed_expectation_raises_unless_it_is_not_checked() -> None:
    text = f"{PROPPED}\nexpect moment(0) = q*L^2"
    with pytest.raises(flexure.FailedError) as raised:
        flexure.derive(text)
    assert raised.value.line == 2
    assert "y" in flexure.derive(text, check=False)


def test_a_doubtful_reading_warns() -> None:
    with pytest.warns(flexure.InputWarning, match="1 deg"):
        report = flexure.derive("units kN, m, deg\nlength 6; fixed at 0 rotates t; given t = 1")
    assert report.warnings[0].line == 2


def test_a_check_has_its_two_sides_and_their_ratio() -> None:
    text = 'length 2 m; fixed at 0; point 5 kN at 2 m; check "Wall": -moment(0) <= 8 kN*m'
    with pytest.raises(flexure.FailedError):
        flexure.derive(text)
    [check] = flexure.derive(text, check=False).checks
    assert (check.caption, check.holds, check.ratio) == ("Wall", False, 1.25)
    assert (check.value, check.limit, check.unit) == (10, 8, "kN*m")
