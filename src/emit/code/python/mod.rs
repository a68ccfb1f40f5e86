//! Python: a class for each problem, with a method for each result, on NumPy's arrays.

mod class;
mod helpers;

use std::collections::BTreeSet;

use self::class::Class;
use super::NOTICE;
use super::helpers::Helper;
use super::infix::Listing;
use super::names::Namespace;
use super::routine::CompiledProblem;
use crate::diagnostic::Result;
use crate::document::derivation::Derivation;

/// The keywords, and then the names that the code itself uses. The user's never start with `_`.
const RESERVED: &str = "False None True and as assert async await break class continue def del elif \
    else except finally for from global if import in is lambda nonlocal not or pass raise return try \
    while with yield \
    ArrayLike Callable Floats NDArray Real ValueError np self";

fn namespace() -> Namespace {
    Namespace::without(|name| RESERVED.split(' ').any(|word| word == name))
}

/// One module, for Python 3.10 or later.
pub fn write(derivations: &[Derivation], with_tests: bool) -> Result<String> {
    let (mut globals, mut called) = (namespace(), BTreeSet::new());
    let (mut classes, mut tests) = (Listing::default(), Listing::default());
    for derivation in derivations {
        let problem = CompiledProblem::new(derivation, "Python")?;
        let class = Class::new(&problem, &mut globals);
        class.define(&mut classes);
        called.extend(Helper::called_by(&problem));
        if with_tests {
            class.test(&mut globals, &mut tests);
        }
    }
    let code = classes.text + &tests.text;
    let helpers = helpers::of(&code, &called);
    let callable = match helpers.contains("Callable") {
        true => "from collections.abc import Callable\n",
        false => "",
    };
    // An engineer's `l` and `I` are names that linters find ambiguous.
    let is_ambiguous = |name: &str| {
        let mut words = code.split(|own: char| !own.is_alphanumeric() && own != '_');
        words.any(|word| word == name)
    };
    let allowance = match ["l", "I", "O"].into_iter().any(is_ambiguous) {
        true => "# ruff: noqa: E741, E742, E743, RUF100\n",
        false => "",
    };
    Ok(format!(
        "# {NOTICE}\n{allowance}\
         \"\"\"Formulas for beams and frames. Each field and argument is a number or an array.\"\"\"\n\n\
         {callable}{IMPORTS}{code}{helpers}"
    ))
}

const IMPORTS: &str = "\
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Real = float | Floats
";
