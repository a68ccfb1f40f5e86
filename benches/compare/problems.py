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
