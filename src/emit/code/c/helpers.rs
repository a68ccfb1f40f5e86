//! The helpers, each under a guard, so that several headers may hold it.

use super::record::Body;
use crate::algebra::program::Series;
use crate::emit::code::helpers::{Helper, Recipe, terms_summed};
use crate::emit::code::infix::{Dialect, join};

/// Carlson's method, as in Rust. The second pass is for the whole quarter turns.
const ELLIPTIC: &str = "(double amplitude, double m, int kind) {
    const double pi = 3.141592653589793;
    const double turns = round(amplitude / pi), rest = amplitude - turns * pi;
    double total = 0.0;
    for (int pass = 0; pass < (turns == 0.0 ? 1 : 2); pass++) {
        const double sine = pass ? 1.0 : sin(rest), cosine = pass ? 0.0 : cos(rest);
        double x = cosine * cosine, y = x + (1.0 - m) * sine * sine, z = 1.0;
        double sum = 0.0, weight = 1.0;
        for (int step = 0; step < 20; step++) {
            const double shift = sqrt(x) * (sqrt(y) + sqrt(z)) + sqrt(y) * sqrt(z);
            sum += 3.0 * weight / (sqrt(z) * (z + shift));
            x = (x + shift) / 4.0;
            y = (y + shift) / 4.0;
            z = (z + shift) / 4.0;
            weight /= 4.0;
        }
        const double mean = (x + y + z) / 3.0, first = sine / sqrt(mean);
        sum += weight / (mean * sqrt(mean));
        const double part = kind ? first - m * sine * sine * sine * sum / 3.0 : first;
        total += pass ? 2.0 * turns * part : part;
    }
    return total;
}
";

pub fn definition(helper: Helper) -> String {
    let name = format!("{}{}", Body::PRIVATE, helper.name());
    let (guard, summary) = (name.to_uppercase() + "_DEFINED", helper.summary());
    let rest = match helper {
        Helper::Tail(series) => tail(series),
        Helper::Elliptic => ELLIPTIC.to_owned(),
    };
    format!(
        "\n#ifndef {guard}\n#define {guard}\n/* {summary} */\nstatic inline double {name}{rest}#endif\n"
    )
}

/// All after the name.
fn tail(series: Series) -> String {
    let recipe = Recipe::of(series, Body::LIBRARY, Body::function);
    let (ratio, last) = (recipe.ratio, terms_summed(series) - 1);
    let parameters = join(recipe.arguments.iter().map(|name| format!("double {name}")));
    let mut text = format!("({parameters}, int terms) {{\n");
    for (name, value) in recipe.setup {
        text += &format!("    const double {name} = {value};\n");
    }
    if let Some((is_small, whole)) = recipe.otherwise {
        text += &format!(
            "    if (!({is_small})) {{
        double rest = {whole};
        for (int n = 0; n < terms; n++) rest = (rest - 1.0) / ({ratio});
        return rest;
    }}\n"
        );
    }
    text + &format!(
        "    double summed = 1.0;
    for (int n = terms + {last}; n >= terms; n--) summed = 1.0 + {ratio} * summed;
    return summed;
}}\n"
    )
}
