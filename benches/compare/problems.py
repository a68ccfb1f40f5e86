"""The benchmark problems, as .beam text, at any size."""


def textbook(name: str = "textbook") -> str:
    return f"""beam {name}
length L; fixed A at 0; roller B at L; uniform q
find R_A = reaction(A); find M_A = reaction_moment(A)
find R_B = reaction(B); find y_mid = deflection(L/2)
"""


def reactions(spans: int) -> str:
    return "".join(f"find R_{i} = reaction(S{i})\n" for i in range(spans + 1))


def support_moments(supports: range) -> str:
    return "".join(f"find M_{i} = support_moment({i})\n" for i in supports)


def equal_spans(spans: int) -> str:
    return f"spans {spans} of l\nuniform w\n"


def equal_spans_with_a_force(spans: int) -> str:
    middle = range(spans // 2, spans // 2 + 1)
    return equal_spans(spans) + "point P at 7*l/3\n" + support_moments(middle)


def distinct_spans(spans: int) -> str:
    """A symbol for the length and for the load of each span."""
    each = range(1, spans + 1)
    lengths = ", ".join(f"l_{i}" for i in each)
    return f"spans {lengths}\n" + "".join(f"uniform w_{i} on span {i}\n" for i in each)


def frame(storeys: int, *, numeric: bool = False) -> str:
    """Two bays with fixed feet, a load on each beam, and wind at each floor."""
    lines = ["frame building"]
    if numeric:
        lines += ["let l_1 = 6; let l_2 = 8; let h = 3; let EI_c = 2000; let EI_b = 3000"]
        lines += ["let q = 10; let H = 5"]
    for floor in range(storeys + 1):
        for column, x in enumerate(["0", "l_1", "l_1 + l_2"]):
            lines.append(f"node N{floor}{column} at ({x}, {floor}*h)")
    for floor in range(1, storeys + 1):
        for column in range(3):
            ends = f"from N{floor - 1}{column} to N{floor}{column}"
            lines.append(f"member C{floor}{column} {ends} stiffness EI_c")
        for bay in range(2):
            ends = f"from N{floor}{bay} to N{floor}{bay + 1}"
            lines.append(f"member B{floor}{bay} {ends} stiffness EI_b")
            lines.append(f"uniform q on B{floor}{bay}")
        lines.append(f"point H right at N{floor}0")
    lines += [f"fixed N0{column}" for column in range(3)]
    lines += [f"find drift = sway(N{storeys}0)", "find M_base = reaction_moment(N00)"]
    return "\n".join(lines) + "\n"


def loads_on_one_span(loads: int) -> str:
    forces = "".join(f"point P_{i} at {i}*L/{loads + 1}\n" for i in range(1, loads + 1))
    return f"length L; fixed A at 0; roller at L\n{forces}find M_A = moment(A)\n"


def many_problems(count: int) -> str:
    return "".join(textbook(f"problem_{i}") for i in range(count))


def table(rows: int) -> str:
    beam = "length L; fixed at 0; roller at L; uniform q"
    return f"{beam}\ntable y = deflection(x) for x from 0 to L step L/{rows}\n"


def patterned_spans(spans: int) -> str:
    extremes = "find M_max = max(moment(x)); find M_min = min(moment(x))"
    beam = f"spans {spans} of l; assume l > 0; uniform g; uniform q patterned"
    return f"{beam}; given g = 2, q = 3\n{extremes}\n"


def pratt_truss(panels: int) -> str:
    lines = ["truss pratt"]
    lines += [f"node L{i} at ({i}*a, 0)" for i in range(panels + 1)]
    lines += [f"node U{i} at ({i}*a, h)" for i in range(1, panels)]
    bars = [("L0", "U1"), (f"U{panels - 1}", f"L{panels}")]
    bars += [(f"L{i}", f"L{i + 1}") for i in range(panels)]
    bars += [(f"L{i}", f"U{i}") for i in range(1, panels)]
    for i in range(1, panels - 1):
        diagonal = (f"U{i}", f"L{i + 1}") if i < panels // 2 else (f"L{i}", f"U{i + 1}")
        bars += [(f"U{i}", f"U{i + 1}"), diagonal]
    lines += [f"bar {one}{other} from {one} to {other}" for one, other in bars]
    lines += ["pin L0", f"roller L{panels}"] + [f"point P at L{i}" for i in range(1, panels)]
    return "\n".join(lines) + "\n"


def three_spans() -> str:
    return "spans 6, 7.5, 6\nstiffness 48573\nuniform 24\npoint 50 at 3 on span 2\n"


def building(storeys: int, bays: int) -> str:
    lines = ["frame building", "stiffness 50000"]
    for i in range(storeys + 1):
        lines += [f"node N{i}_{j} at ({6 * j}, {3.5 * i:g})" for j in range(bays + 1)]
    for i in range(1, storeys + 1):
        lines += [f"member C{i}_{j} from N{i - 1}_{j} to N{i}_{j}" for j in range(bays + 1)]
        for j in range(bays):
            lines += [f"member B{i}_{j} from N{i}_{j} to N{i}_{j + 1}", f"uniform 20 on B{i}_{j}"]
        lines.append(f"point 10 right at N{i}_0")
    lines += [f"fixed N0_{j}" for j in range(bays + 1)]
    lines += [f"find u = sway(N{storeys}_0)", "find M = reaction_moment(N0_0)"]
    return "\n".join(lines) + "\n"


def lorry() -> str:
    return """spans 20, 30, 20; stiffness 1000000
point 35 at z; point 145 at z + 4.3; point 145 at z + 8.6
find M_sagging = max(max(moment(x)), z)
find M_hogging = min(min(moment(x)), z)
find y = max(max(deflection(x)), z)
"""


def axles_deflection() -> str:
    return """length 12; stiffness 1000; pin at 0; pin at 6; pin at 12
point 100 at z; point 100 at z + 1.2
find r = max(max(deflection(x)), z)
"""


def integral_of_abs() -> str:
    return """length L; pin at L/8; pin at 0 settles q*L^4/(200*EI); pin at L/4; pin at 7*L/8
point P at a/2; linear 0, w from b to L; assume a < L
find r = integrate(abs(shear(x)), x, a, b)
"""


def load_cases(cases: int) -> str:
    """Each has a force of its own, and is in one combination with the permanent load."""
    lines = ["spans 6, 7.5, 6; stiffness 48573", "case G: uniform 24"]
    for i in range(1, cases + 1):
        lines.append(f"case Q{i}: point {40 + i} at {19.5 * i / (cases + 1):.2f}")
        lines.append(f"combination U{i} = 1.35 G + 1.5 Q{i}")
    return "\n".join(lines) + "\nfind M = max(moment(x)) under all\nfind reactions under all\n"


def train(axles: int) -> str:
    forces, gaps = (f"{100 + 5 * (i % 7)}" for i in range(axles)), ["1.6"] * (axles - 1)
    loads = f"train {', '.join(forces)} spaced {', '.join(gaps)}"
    return f"spans 20, 30, 20\n{loads}\nfind M = max(moment(x)); find R = max(reaction(S1))\n"


def modes(count: int) -> str:
    questions = "".join(f"find omega_{k} = frequency({k})\n" for k in range(1, count + 1))
    return f"spans 6, 7.5, 6; stiffness 48573; mass 0.4\n{questions}"
