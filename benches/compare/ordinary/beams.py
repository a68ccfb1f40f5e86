"""The kinds of beam. Each function writes one problem into its draft."""

from .draft import Draft, Kind, Style

SHARES = (1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4)
ENDS = [("pin", "roller"), ("fixed", "roller"), ("fixed", "fixed"), ("fixed", "")]
EXTREMES = ("max(moment(x))", "min(moment(x))", "max(deflection(x))", "max(abs(shear(x)))")


def rigidity(d: Draft) -> str:
    return d.quantity("EI", Kind.RIGIDITY)


def span(d: Draft, ends: tuple[str, str] | None = None, *, is_uniform: bool = True) -> None:
    length = d.quantity("L", Kind.LENGTH)
    left, right = ends or d.pick(*ENDS)
    d.add(f"length {length}", f"{left} A at 0")
    if right:
        d.add(f"{right} B at {length}")
    if is_uniform:
        d.add(f"stiffness {rigidity(d)}")


def loads(d: Draft, most: int = 3) -> None:
    for i in range(1, d.count(1, most) + 1):
        at = d.length(L=d.pick(*SHARES))
        if d.style is Style.SYMBOLS and i == 1 and d.maybe(0.3):
            at = "a"
        match d.pick("point", "point", "uniform", "uniform", "patch", "linear", "couple"):
            case "point":
                d.add(f"point {d.quantity(f'P_{i}', Kind.FORCE)} at {at}")
            case "couple":
                d.add(f"couple {d.quantity(f'C_{i}', Kind.COUPLE)} at {at}")
            case "linear":
                d.add(f"linear 0, {d.quantity(f'w_{i}', Kind.INTENSITY)}")
            case shape:
                stretch = f" from 0 to {at}" if shape == "patch" else ""
                d.add(f"uniform {d.quantity(f'q_{i}', Kind.INTENSITY)}{stretch}")


def usual_questions(d: Draft) -> tuple[str, ...]:
    at = d.length(L=5 / 12)
    curves = ("deflection(x)", "moment(x)")
    return (*curves, "reaction(A)", f"deflection({at})", f"moment({at})", f"slope({d.length(L=1)})")


def spans(d: Draft, most: int) -> int:
    count = d.count(2, most)
    names = d.pick(["L"] * count, ["L", *(f"L_{i}" for i in range(2, count + 1))])
    d.add("spans " + ", ".join(d.quantity(name, Kind.LENGTH) for name in names))
    d.add(f"stiffness {rigidity(d)}")
    return count


def single_span(d: Draft) -> None:
    span(d)
    loads(d, 4)
    d.method("maclaurin", "slope-deflection", "unit-load", "taylor at 0")
    d.ask(*usual_questions(d))


def continuous(d: Draft) -> None:
    count = spans(d, 6)
    if d.maybe(0.3):
        d.add("fixed at S0")
    if d.maybe(0.2):
        d.add(f"roller at S1 settles {d.quantity('delta', Kind.SETTLEMENT)}")
    elif d.maybe(0.2):
        d.add(f"spring at S1 stiffness {d.quantity('k', Kind.SPRING)}")
    else:
        d.method("three-moment", "slope-deflection", "moment-distribution", "force", "maclaurin")
    for i in d.some(count, *range(1, count + 1)):
        d.add(f"uniform {d.quantity(d.pick('w', f'w_{i}'), Kind.INTENSITY)} on span {i}")
    if d.maybe():
        d.add(f"point {d.quantity('P', Kind.FORCE)} at {d.length(L=d.pick(*SHARES))}")
    d.ask("support_moment(1)", "reaction(S1)", "slope(S1)", f"deflection({d.length(L=1 / 2)})")


def hinged(d: Draft) -> None:
    length = d.quantity("L", Kind.LENGTH)
    d.add(f"length {d.length(L=d.pick(2, 9 / 4))}", f"stiffness {rigidity(d)}")
    d.add(f"{d.pick('pin', 'fixed')} A at 0", f"roller at {length}", f"roller at {d.length(L=2)}")
    gives = f" stiffness {d.quantity('k', Kind.ROTATIONAL_SPRING)}" if d.maybe(0.3) else ""
    d.add(f"hinge at {d.length(L=d.pick(5 / 4, 4 / 3))}{gives}")
    d.add(f"uniform {d.quantity('g', Kind.INTENSITY)}")
    d.add(f"point {d.quantity('P', Kind.FORCE)} at {d.length(L=d.pick(1 / 2, 3 / 2))}")
    d.ask(*usual_questions(d))


def stepped(d: Draft) -> None:
    span(d)
    d.add(f"stiffness {d.quantity('EI_1', Kind.RIGIDITY)} from 0 to {d.length(L=d.pick(*SHARES))}")
    d.add(f"uniform {d.quantity('q', Kind.INTENSITY)}")
    d.method("unit-load", "slope-deflection", "maclaurin")
    d.ask(*usual_questions(d))


def tapered(d: Draft) -> None:
    ratio = d.pick("1", "2", "0.5", "r" if d.style is Style.SYMBOLS else "1")
    is_continuous = d.maybe(0.3)
    if is_continuous:
        d.add(f"spans {d.count(2, 3)} of {d.quantity('L', Kind.LENGTH)}", "pin A at 0")
    else:
        span(d, is_uniform=False)
    place = f"x/({d.length(L=1)})"
    shape = d.pick(
        f"(1 + {ratio}*{place})",
        f"(1 + {ratio}*{place})^3",
        f"(1 + {ratio}*{place})^3",
        f"(1 + ({place})^2)",
        f"exp({place})",
    )
    d.add(f"stiffness ({rigidity(d)})*{shape}" + (" on each span" if is_continuous else ""))
    d.add(f"uniform {d.quantity('q', Kind.INTENSITY)}")
    if d.maybe(0.3):
        d.add(f"point {d.quantity('P', Kind.FORCE)} at {d.length(L=1 / 2)}")
    if d.has_numbers and not is_continuous:
        d.method("equivalent-system", "fourier", "unit-load")
    d.ask(*usual_questions(d), *(() if ratio == "r" or not d.has_numbers else EXTREMES))


def extremes(d: Draft) -> None:
    d.need_numbers()
    if d.maybe():
        span(d)
    else:
        spans(d, 4)
    loads(d)
    d.find(*d.some(3, *EXTREMES, "argmax(deflection(x))", "max(abs(moment(x)))"))


def calculus(d: Draft) -> None:
    span(d, d.pick(*ENDS[:3]))
    length, at = d.length(L=1), d.length(L=d.pick(*SHARES))
    d.add(f"uniform {d.quantity('q', Kind.INTENSITY)}")
    questions = [f"integrate(moment(x)^2/(2*{rigidity(d)}), x, 0, {length})", "diff(moment(x), x)"]
    if d.has_numbers:
        d.add(f"point {d.quantity('P', Kind.FORCE)} at {at}")
    else:
        d.add("assume q > 0")
    questions += [f"integrate(abs({own}(x)), x, 0, {length})" for own in ("shear", "moment")]
    d.find(*d.some(2, *questions, "zero(shear(x), 1)"))
    if d.maybe():
        d.add(f"table y = deflection(x) for x from 0 to {length} step ({length})/20")


def any_load(d: Draft) -> None:
    d.style = Style.SYMBOLS
    span(d)
    d.add("distributed " + d.pick("q(x)", "q(x)", "q*sin(pi*x/L)", "q*(x/L)^2", "q*exp(-x/L)"))
    d.ask(*usual_questions(d))


def any_number_of_spans(d: Draft) -> None:
    d.style = Style.SYMBOLS
    if d.maybe(0.3):
        d.add(f"spans {d.count(3, 8)} of l", "method finite-series", "uniform w")
        return
    d.add("spans n of l", d.pick("uniform w", "point P at l/2 on each span", "uniform w on span 1"))
    if d.maybe(0.3):
        d.add("fixed at S0")
    d.find("support_moment(i)")


def fourier(d: Draft) -> None:
    d.need_numbers()
    span(d)
    loads(d, 2)
    d.add("method fourier")
    d.ask("fourier(deflection(x), n)", "fourier_sum(deflection(x), 3)", "harmonic(1, 5)")


def deformations(d: Draft) -> None:
    span(d)
    loads(d, 2)
    for effect in d.some(2, "shear", "axial", "heat", "kink"):
        match effect:
            case "shear":
                d.add(f"shear stiffness {d.quantity('GA', Kind.AXIAL_RIGIDITY)}")
            case "axial":
                d.add(f"axial stiffness {d.quantity('EA', Kind.AXIAL_RIGIDITY)}")
                d.add(f"point {d.quantity('F', Kind.FORCE)} angle -60 deg at {d.length(L=1 / 2)}")
            case "heat":
                expansion(d)
                rise, depth = d.quantity("T", Kind.TEMPERATURE), d.quantity("h", Kind.DEPTH)
                d.add(f"temperature 0, {rise} depth {depth}")
            case _:
                d.add(f"kink {'theta' if d.has_symbols else '0.002'} at {d.length(L=1 / 6)}")
    d.ask(*usual_questions(d))


def expansion(d: Draft) -> None:
    if d.has_numbers:
        d.add("expansion 1.2e-5" + ("" if d.style is Style.NUMBERS else "/K"))


def combinations(d: Draft) -> None:
    d.add("combination ULS = 1.35 G + 1.5 Q", "combination SLS = G + Q")
    d.add("combination WIND = 1.2 G + 0.7 Q + 1.5 W")


def load_cases(d: Draft) -> None:
    d.need_numbers()
    is_continuous = d.maybe()
    if is_continuous:
        spans(d, 4)
    else:
        span(d)
    pattern = " patterned" if is_continuous and d.maybe() else ""
    d.add(f"case G: uniform {d.quantity('g', Kind.INTENSITY)}")
    d.add(f"case Q: uniform {d.quantity('q', Kind.INTENSITY)}{pattern}")
    d.add(f"case W: point {d.quantity('P', Kind.FORCE)} at {d.length(L=d.pick(*SHARES))}")
    combinations(d)
    if d.maybe(0.7):
        d.find("max(abs(moment(x))) under all", "max(deflection(x)) under SLS")
        d.add(f'check "Bending": r_1 <= {d.written(5000, Kind.COUPLE)}')


def patterned(d: Draft) -> None:
    d.need_numbers()
    spans(d, 6)
    d.add(f"uniform {d.quantity('g', Kind.INTENSITY)}")
    d.add(f"uniform {d.quantity('q', Kind.INTENSITY)} patterned")
    d.ask(*EXTREMES, "max(reaction(S1))", "envelope_max(moment(x))")


def train(d: Draft) -> None:
    d.need_numbers()
    if d.maybe():
        span(d, ENDS[0])
    else:
        spans(d, 3)
    axles = [d.quantity(f"P_{i}", Kind.FORCE) for i in range(1, d.count(2, 4) + 1)]
    gaps = [d.quantity(f"d_{i}", Kind.RISE) for i in range(1, len(axles))]
    d.add(f"train {', '.join(axles)} spaced {', '.join(gaps)}")
    if d.maybe():
        d.add(f"uniform {d.quantity('g', Kind.INTENSITY)}")
    d.ask(*EXTREMES, "max(reaction(0))")


def moving_loads(d: Draft) -> None:
    d.style = d.pick(Style.NUMBERS, Style.UNITS)
    if d.maybe():
        span(d, d.pick(*ENDS[:3]))
    else:
        spans(d, 3)
    d.add(f"point {d.quantity('P', Kind.FORCE)} at z")
    if d.maybe():
        d.add(f"point {d.quantity('Q', Kind.FORCE)} at z + {d.quantity('d', Kind.RISE)}")
    at = d.length(L=1 / 2)
    nested = ("max(max(moment(x)), z)", "max(max(deflection(x)), z)")
    d.find(*d.some(2, *nested, f"max(moment({at}), z)", "reaction(0)"))


def foundation(d: Draft) -> None:
    if d.maybe():
        span(d)
    else:
        d.add(f"length {d.quantity('L', Kind.LENGTH)}", f"stiffness {rigidity(d)}")
    d.add(f"foundation {d.quantity('k', Kind.FOUNDATION)}")
    for i, share in enumerate(d.some(3 if d.has_numbers else 1, *SHARES), 1):
        d.add(f"point {d.quantity(f'P_{i}', Kind.FORCE)} at {d.length(L=share)}")
    d.ask(f"moment({d.length(L=1 / 2)})", "deflection(0)", "deflection(x)")


def beam_column(d: Draft) -> None:
    span(d)
    loads(d, 2 if d.has_numbers else 1)
    d.add(f"{d.pick('compression', 'compression', 'tension')} {d.quantity('N', Kind.THRUST)}")
    d.ask(*usual_questions(d))


def buckling(d: Draft) -> None:
    span(d)
    if d.has_numbers and d.maybe():
        spring = d.quantity("k", Kind.SPRING)
        d.add(f"spring at {d.length(L=d.pick(*SHARES))} stiffness {spring}")
    d.add("compression N")
    d.find("critical(N)", *d.some(1, "critical(N, 2)", "buckled(N, 1, x)"))


def vibration(d: Draft) -> None:
    if d.has_numbers and d.maybe(0.4):
        spans(d, 3)
    else:
        span(d)
    d.add(f"mass {d.quantity('mu', Kind.MASS)}")
    if d.has_numbers and d.maybe():
        d.add(f"mass {d.quantity('M', Kind.POINT_MASS)} at {d.length(L=d.pick(*SHARES))}")
    d.ask("frequency(1)", "frequency(2)", "frequency(3)", "mode(1, x)")


def elastica(d: Draft) -> None:
    d.style = d.pick(Style.SYMBOLS, Style.NUMBERS, Style.NUMBERS)
    d.add("theory large")
    ends = d.pick(ENDS[0], ENDS[3])
    span(d, ends, is_uniform=False)
    at = d.length(L=1 / 2 if ends[1] else 1)
    if d.has_symbols:
        d.add(d.pick(f"point P at {at}", "uniform P"))
        d.ask(f"series(deflection({at}), P, 3)", f"series(slope({d.length(L=1)}), P, 5)")
        return
    d.add(f"stiffness {d.count(10, 40) * 100}")
    loads(d, 2)
    d.ask(f"deflection({at})", f"shortening({d.length(L=1)})", "max(abs(moment(x)))")
