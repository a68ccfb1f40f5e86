use super::assert_same;

#[test]
fn spaces_of_any_kind_mean_nothing() {
    for text in [
        "\tpoint\tP\tat\tL\t",
        "point\u{A0}P\u{202F}at\u{2009}L",
        "\u{FEFF}  point P at L\u{200B}",
        "\n\npoint P at L;;\n",
    ] {
        assert_same(&[(text, "point P at L")]);
    }
}

#[test]
fn keywords_take_any_case_and_symbols_keep_theirs() {
    assert_same(&[
        (
            "BEAM b; LENGTH L; Pin A AT 0 SETTLES d",
            "beam b; length L; pin A at 0 settles d",
        ),
        (
            "UNIFORM 2 UP FROM 0 TO a PATTERNED",
            "uniform 2 up from 0 to a patterned",
        ),
        (
            "Couple 2 CounterClockwise At a",
            "couple 2 counterclockwise at a",
        ),
        (
            "ROTATIONAL SPRING AT 0 STIFFNESS k",
            "rotational spring at 0 stiffness k",
        ),
        (
            "SPANS 4 OF l; METHOD Three-Moment; THEORY LARGE",
            "spans 4 of l; method three-moment; theory large",
        ),
        (
            "Find y = Deflection(x); POSITIVE MOMENT HOGGING",
            "find y = deflection(x); positive moment hogging",
        ),
        (
            "TABLE y = x FOR x FROM 0 TO 1 STEP 2 AS FRACTIONS",
            "table y = x for x from 0 to 1 step 2 as fractions",
        ),
        (
            "FRAME f; MEMBER OF FROM O TO F; UNIFORM q ON OF",
            "frame f; member OF from O to F; uniform q on OF",
        ),
    ]);
    assert_ne!(super::meaning("length L"), super::meaning("length l"));
}

#[test]
fn pasted_signs_are_the_plain_ones() {
    assert_same(&[
        ("length a − b – c", "length a - b - c"),
        ("length a·b×c÷d", "length a*b*c/d"),
        (
            "length a² + b³ + c⁴ + d⁻¹ + rⁿ⁻ⁱ",
            "length a^2 + b^3 + c^4 + d^-1 + r^(n - i)",
        ),
        ("length a**2", "length a^2"),
        (
            "length 2π + √2 + 2√(a + b)",
            "length 2*pi + sqrt(2) + 2*sqrt(a + b)",
        ),
        ("length 2e−3", "length 2e-3"),
        ("length ⟨x − a⟩²", "length <x - a>^2"),
        ("assume 0 < a ≤ b, c ≥ b", "assume 0 < a <= b, c >= b"),
        (
            "expect a ≠ b; expect a ≈ 1; find y = a → mm",
            "expect a != b; expect a ~ 1; find y = a -> mm",
        ),
        ("beam b “Title”", "beam b \"Title\""),
        ("beam tra\u{308}ger \"u\u{308}ber\"", "beam träger \"über\""),
        ("beam b ‘Title’", "beam b \"Title\""),
    ]);
}

#[test]
fn greek_letters_and_subscripts_are_spelt_out() {
    assert_same(&[
        (
            "length θ_A + θA + λ + Δ + ∆",
            "length theta_A + theta_A + lambda + Delta + Delta",
        ),
        (
            "length l₁ + q₁₂ + θ₀ + \u{B5}",
            "length l_1 + q_12 + theta_0 + mu",
        ),
        ("length 𝐿", "length L"),
    ]);
}

#[test]
fn an_equals_sign_may_follow_a_keyword() {
    assert_same(&[
        ("length = 6", "length 6"),
        ("stiffness=E*I", "stiffness E*I"),
        ("length: 6", "length 6"),
        ("spring at 0 stiffness = k", "spring at 0 stiffness k"),
    ]);
}

#[test]
fn the_usual_synonyms_are_accepted() {
    for (synonyms, word, rest) in [
        ("pinned|pinned support", "pin", "A at 0"),
        (
            "clamped|clamp|built-in|built in|encastre|encastré|fixed support",
            "fixed",
            "at 0",
        ),
        ("guide", "guided", "at 0"),
        ("internal hinge", "hinge", "at a"),
        (
            "rotational-spring|rotational_spring",
            "rotational spring",
            "at 0 stiffness k",
        ),
        (
            "force|concentrated|point load|concentrated load",
            "point",
            "P at a",
        ),
        ("moment", "couple", "M at a"),
        (
            "udl|UDL|uniform load|uniformly distributed load",
            "uniform",
            "q",
        ),
        ("triangular|trapezoidal|uvl", "linear", "0, q"),
        ("rigidity", "stiffness", "EI"),
    ] {
        for synonym in synonyms.split('|') {
            assert_same(&[(&format!("{synonym} {rest}"), &format!("{word} {rest}"))]);
        }
    }
    assert_same(&[
        ("point P upward @ a", "point P up at a"),
        (
            "couple M ccw at a; couple M anti-clockwise at b",
            "couple M counterclockwise at a; couple M anticlockwise at b",
        ),
        (
            "frame f; joint A (0, 0); element M from A to B",
            "frame f; node A at (0, 0); member M from A to B",
        ),
        ("method Hardy Cross", "method moment-distribution"),
        ("method three moments", "method three-moment"),
    ]);
}

#[test]
fn clauses_come_in_any_order() {
    assert_same(&[
        ("point P at a up", "point P up at a"),
        (
            "fixed rotates t at 0 settles d",
            "fixed at 0 settles d rotates t",
        ),
        (
            "uniform q patterned on span 2 up",
            "uniform q up on span 2 patterned",
        ),
        (
            "table y = x for x from 0 to L step L/4 -> mm",
            "table y = x -> mm for x from 0 to L step L/4",
        ),
    ]);
}
