//! The private functions of a module.

use std::collections::BTreeSet;

use super::class::Body;
use crate::algebra::program::Series;
use crate::emit::code::helpers::{Helper, Recipe, terms_summed};
use crate::emit::code::infix::{Dialect, join};

const FLOATS: &str = r#"

def _floats(*values: ArrayLike) -> list[Floats]:
    """NumPy's own floats, which give an infinity where Python's would raise an error."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]
"#;

/// Each is written only if the code calls it.
const OPTIONAL: [(&str, &str); 5] = [
    (
        "_require(",
        r#"

def _require(holds: ArrayLike, assumption: str) -> None:
    if not np.all(holds):
        message = f"`{assumption}` does not hold"
        raise ValueError(message)
"#,
    ),
    (
        "_gate(",
        r#"

def _gate(condition: Real, value: Real) -> Floats:
    """`value` where `condition` is not negative, and zero elsewhere."""
    return _floats(np.where(condition >= 0.0, value, 0.0))[0]
"#,
    ),
    (
        "_choose(",
        r#"

def _choose(tests: list[ArrayLike], *cases: Callable[[], Real]) -> Floats:
    """The case of the first test that holds, or else the last. No other is evaluated."""
    taken = np.select([np.asarray(test) for test in tests], np.arange(len(tests)), len(tests))
    result = np.zeros(taken.shape)
    for index, case in enumerate(cases):
        if np.any(taken == index):
            result = np.where(taken == index, case(), result)
    return _floats(result)[0]
"#,
    ),
    (
        "_table(",
        r#"

def _table(shape: list[int], *cells: Real) -> Floats:
    """The axes of the table come first, and then those of any arrays."""
    stacked = np.array(np.broadcast_arrays(*cells), dtype=np.float64)
    return stacked.reshape([*shape, *stacked.shape[1:]])
"#,
    ),
    (
        "_assert_near(",
        r"

def _assert_near(found: Real, exact: float, tolerance: float) -> None:
    np.testing.assert_allclose(found, exact, rtol=0.0, atol=tolerance)
",
    ),
];

/// Carlson's method, as in Rust.
const ELLIPTIC: &str = r#"
    def up_to(sine: Floats, cosine: Floats) -> Floats:
        x = cosine * cosine
        y, z, total = _floats(x + (1.0 - m) * sine * sine, 1.0, 0.0)
        weight = 1.0
        for _ in range(20):
            shift = np.sqrt(x) * (np.sqrt(y) + np.sqrt(z)) + np.sqrt(y) * np.sqrt(z)
            total = total + 3.0 * weight / (np.sqrt(z) * (z + shift))
            x, y, z = (x + shift) / 4.0, (y + shift) / 4.0, (z + shift) / 4.0
            weight /= 4.0
        mean = (x + y + z) / 3.0
        first = sine / np.sqrt(mean)
        total = total + weight / (mean * np.sqrt(mean))
        return _floats(first - m * sine * sine * sine * total / 3.0 if kind else first)[0]

    turns = np.round(amplitude / np.pi)
    rest = amplitude - turns * np.pi
    quarter = np.where(turns == 0.0, 0.0, up_to(*_floats(1.0, 0.0)))
    return _floats(up_to(np.sin(rest), np.cos(rest)) + 2.0 * turns * quarter)[0]
"#;

/// The definitions of all that `code` calls.
pub fn of(code: &str, called: &BTreeSet<Helper>) -> String {
    let optional = OPTIONAL.iter().filter(|(call, _)| code.contains(call));
    let optional = optional.map(|(_, definition)| (*definition).to_owned());
    let called = called.iter().map(|helper| {
        let (parameters, body) = match helper {
            Helper::Tail(series) => tail(*series),
            Helper::Elliptic => (
                "amplitude: Real, m: Real, kind: int".to_owned(),
                ELLIPTIC.to_owned(),
            ),
        };
        let (name, summary) = (helper.name(), helper.summary());
        format!("\n\ndef _{name}({parameters}) -> Floats:\n    \"\"\"{summary}\"\"\"\n{body}")
    });
    let all = [FLOATS.to_owned()]
        .into_iter()
        .chain(optional)
        .chain(called);
    all.collect()
}

/// The parameters and the body.
fn tail(series: Series) -> (String, String) {
    let recipe = Recipe::of(series, Body::LIBRARY, Body::function);
    let (ratio, count) = (recipe.ratio, terms_summed(series));
    let mut body = "    u, summed = _floats(u, 1.0)\n".to_owned();
    for (name, value) in recipe.setup {
        body += &format!("    {name} = {value}\n");
    }
    body += &format!(
        "    for n in reversed(range(terms, terms + {count})):
        summed = 1.0 + {ratio} * summed\n"
    );
    body += &match recipe.otherwise {
        Some((is_small, whole)) => format!(
            "    rest = {whole}
    for n in range(terms):
        rest = (rest - 1.0) / ({ratio})
    return _floats(np.where({is_small}, summed, rest))[0]\n"
        ),
        None => "    return summed\n".to_owned(),
    };
    let parameters = join(recipe.arguments.iter().map(|name| format!("{name}: Real")));
    (format!("{parameters}, terms: int"), body)
}
