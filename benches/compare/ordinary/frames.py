"""The kinds of frame and truss. Each function writes one problem into its draft."""

from .beams import combinations, expansion
from .draft import Draft, Kind, Style

METHODS = ("slope-deflection", "moment-distribution", "moment-distribution")


def nodes(d: Draft, **places: tuple[str, str]) -> None:
    d.add(*(f"node {name} at ({x}, {y})" for name, (x, y) in places.items()))


def members(d: Draft, symbol: str, *names: str) -> None:
    """Each is named after its nodes, which have one letter."""
    stiffness = d.quantity(symbol, Kind.RIGIDITY)
    d.add(*(f"member {own} from {own[0]} to {own[1]} stiffness {stiffness}" for own in names))


def rectangle(d: Draft, feet: tuple[str, str] | None = None) -> None:
    span, height = d.quantity("L", Kind.LENGTH), d.quantity("h", Kind.HEIGHT)
    d.add("frame portal")
    foot = d.length(h=d.pick(0, 0, 1 / 4))
    nodes(d, A=("0", "0"), B=("0", height), C=(span, height), D=(span, foot))
    members(d, "EI_c", "AB", "CD")
    members(d, d.pick("EI_b", "EI_b", "EI_c"), "BC")
    left, right = feet or d.pick(("pin", "pin"), ("fixed", "fixed"), ("fixed", "pin"))
    d.add(f"{left} A", f"{right} D")


def portal_loads(d: Draft) -> None:
    for load in d.some(3, "roof", "side", "point", "wind"):
        match load:
            case "roof":
                d.add(f"uniform {d.quantity('q', Kind.INTENSITY)} on BC")
            case "side":
                d.add(f"point {d.quantity('H', Kind.FORCE)} right at B")
            case "point":
                d.add(f"point {d.quantity('P', Kind.FORCE)} on BC at {d.length(L=1 / 3)}")
            case _:
                d.add(f"uniform {d.quantity('w', Kind.INTENSITY)} right on AB")


def portal_questions(d: Draft) -> None:
    greatest = ("max(moment(BC, x))",) if d.has_numbers else ()
    d.ask("sway(B)", "end_moment(BC, B)", "reaction_horizontal(A)", "moment(BC, x)", *greatest)


def portal(d: Draft) -> None:
    rectangle(d)
    portal_loads(d)
    d.method(*METHODS, "force", "maclaurin", "unit-load")
    portal_questions(d)


def determinate_frame(d: Draft) -> None:
    feet = d.pick(("pin", "roller"), ("pin", "pin"))
    rectangle(d, feet)
    if feet[1] == "pin":
        d.add("hinge C")
    portal_loads(d)
    portal_questions(d)


def deformed_frame(d: Draft) -> None:
    rectangle(d)
    portal_loads(d)
    for effect in d.some(2, "axial", "shear", "heat", "brace", "joint"):
        match effect:
            case "axial" | "shear":
                symbol = "EA" if effect == "axial" else "GA"
                d.add(f"{effect} stiffness {d.quantity(symbol, Kind.AXIAL_RIGIDITY)}")
            case "heat":
                expansion(d)
                d.add(f"temperature {d.quantity('T', Kind.TEMPERATURE)} on BC")
            case "brace":
                stiffness = d.quantity("EA_d", Kind.AXIAL_RIGIDITY)
                d.add(f"bar AC from A to C axial stiffness {stiffness}")
            case _:
                d.add(f"hinge on BC at C stiffness {d.quantity('k', Kind.ROTATIONAL_SPRING)}")
    portal_questions(d)


def frame_cases(d: Draft) -> None:
    d.need_numbers()
    rectangle(d)
    d.add(f"case G: uniform {d.quantity('g', Kind.INTENSITY)} on BC")
    d.add(f"case Q: uniform {d.quantity('q', Kind.INTENSITY)} on BC" + d.pick("", " patterned"))
    d.add(f"case W: point {d.quantity('H', Kind.FORCE)} right at B")
    combinations(d)
    if d.maybe(0.7):
        d.find("max(abs(moment(BC, x))) under all", "max(sway(B)) under SLS, WIND")


def frame_stability(d: Draft) -> None:
    d.style = d.pick(Style.NUMBERS, Style.UNITS, Style.GIVEN)
    rectangle(d)
    match d.pick("second-order", "buckling", "vibration"):
        case "second-order":
            thrust = d.quantity("N", Kind.THRUST)
            d.add("theory second-order", f"point {thrust} at B", f"point {thrust} at C")
            d.add(f"point {d.quantity('H', Kind.FORCE)} right at B")
            portal_questions(d)
        case "buckling":
            d.add("point N at B", "point N at C")
            d.find("critical(N)")
        case _:
            d.add(f"mass {d.quantity('mu', Kind.MASS)}")
            d.ask("frequency(1)", "frequency(2)")


def storeys(d: Draft) -> None:
    floors, bays = d.pick((1, 2), (1, 3), (1, 4), (2, 1), (2, 2), (3, 1), (3, 2), (2, 3))
    widths = d.pick(["L"] * bays, [f"L_{i % 2 + 1}" for i in range(bays)])
    for width in widths:
        d.quantity(width, Kind.LENGTH)
    d.quantity("h", Kind.HEIGHT)
    column, beam = (d.quantity(name, Kind.RIGIDITY) for name in ("EI_c", "EI_b"))
    d.add("frame building")
    foot, has_wind = d.pick("fixed", "fixed", "pin"), d.maybe(0.7)
    for i in range(floors + 1):
        for j in range(bays + 1):
            x = d.length(**{name: widths[:j].count(name) for name in widths})
            d.add(f"node N{i}{j} at ({x}, {d.length(h=i)})")
            if i == 0:
                d.add(f"{foot} N0{j}")
                continue
            d.add(f"member C{i}{j} from N{i - 1}{j} to N{i}{j} stiffness {column}")
            if j > 0:
                d.add(f"member B{i}{j} from N{i}{j - 1} to N{i}{j} stiffness {beam}")
                d.add(f"uniform {d.quantity('q', Kind.INTENSITY)} on B{i}{j}")
            elif has_wind:
                d.add(f"point {d.quantity('H', Kind.FORCE)} right at N{i}0")
    d.method(*METHODS)
    d.ask(f"sway(N{floors}0)", "reaction(N00)", "end_moment(B11, N11)")


def pitched(d: Draft) -> None:
    """Sloping members, whose lengths are square roots."""
    span, eaves = d.quantity("L", Kind.LENGTH), d.quantity("h", Kind.HEIGHT)
    d.quantity("f", Kind.RISE)
    apex = d.length(L=d.pick(1 / 2, 1 / 2, 1 / 3))
    lean = d.length(L=d.pick(0, 0, 1 / 6) if not d.has_symbols else 0)
    d.add("frame gable")
    nodes(d, A=("0", "0"), B=(lean, eaves), K=(apex, d.length(h=1, f=1)))
    nodes(d, C=(span, eaves), D=(span, "0"))
    members(d, "EI_c", "AB", "CD")
    members(d, d.pick("EI_b", "EI_c"), "BK", "KC")
    foot = d.pick("pin", "fixed")
    d.add(f"{foot} A", f"{foot} D")
    snow = d.quantity("q", Kind.INTENSITY)
    d.add(*(f"uniform {snow} on {own} projected" for own in d.some(2, "BK", "KC")))
    if d.maybe(0.4):
        d.add(f"uniform {d.quantity('w', Kind.INTENSITY)} normal on BK")
    if d.maybe(0.2):
        d.add(f"bar BC from B to C axial stiffness {d.quantity('EA', Kind.AXIAL_RIGIDITY)}")
    else:
        d.method(*METHODS, "force")
    d.ask("deflection(K)", "reaction_horizontal(A)", "end_moment(BK, B)")


def truss(d: Draft) -> None:
    panels = d.pick(3, 4, 4, 6, 8)
    d.quantity("a", Kind.HEIGHT)
    d.quantity("h", Kind.HEIGHT)
    is_arched = d.maybe(0.3)
    d.add("truss bridge", f"axial stiffness {d.quantity('EA', Kind.AXIAL_RIGIDITY)}")
    bars = [("L0", "U1"), (f"U{panels - 1}", f"L{panels}")]
    for i in range(panels + 1):
        d.add(f"node L{i} at ({d.length(a=i)}, 0)")
        bars += [(f"L{i - 1}", f"L{i}")] if i > 0 else []
        if 0 < i < panels:
            height = d.length(h=5 / 4 if is_arched and 1 < i < panels - 1 else 1)
            d.add(f"node U{i} at ({d.length(a=i)}, {height})")
            d.add(f"point {d.quantity('P', Kind.FORCE)} at L{i}")
            bars.append((f"L{i}", f"U{i}"))
    for i in range(1, panels - 1):
        diagonals = d.some(2 if d.maybe(0.4) else 1, (f"U{i}", f"L{i + 1}"), (f"L{i}", f"U{i + 1}"))
        bars += [(f"U{i}", f"U{i + 1}"), *diagonals]
    d.add(*(f"bar {one}{other} from {one} to {other}" for one, other in bars))
    d.add("pin L0", f"{d.pick('roller', 'roller', 'pin')} L{panels}")
    d.ask(f"deflection(L{panels // 2})", "axial(U1U2)", f"sway(U{panels - 1})")
