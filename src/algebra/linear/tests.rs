use super::{Echelon, Form};
use crate::algebra::value::{Value, Variable};

fn echelon(equations: &[Value], unknowns: &[&str]) -> Echelon {
    let unknowns: Vec<Variable> = unknowns.iter().map(|u| Variable::symbol(u)).collect();
    let forms = equations.iter().map(|e| Form::of(e, &unknowns).unwrap());
    Echelon::new(forms, unknowns.len()).unwrap()
}

#[test]
fn a_symbolic_system_gives_what_cramers_rule_gives() {
    let [a, b, c, d, e, f, u, v] = ["a", "b", "c", "d", "e", "f", "u", "v"].map(Value::symbol);
    let system = echelon(
        &[&a * &u + &b * &v - &e, &c * &u + &d * &v - &f],
        &["u", "v"],
    );
    let determinant = &a * &d - &b * &c;
    let expected = [&e * &d - &b * &f, &a * &f - &e * &c].map(|n| n.over(&determinant).unwrap());
    assert_eq!(system.unique_solution().unwrap().unwrap(), expected);
}

#[test]
fn dependent_equations_leave_an_unknown_free() {
    let [a, u, v] = ["a", "u", "v"].map(Value::symbol);
    let system = echelon(&[&u - &a * &v, &a * &u - a.pow(2) * &v], &["u", "v"]);
    assert_eq!(system.free_unknowns(), [1]);
    assert!(system.residuals().is_empty());
    assert_eq!(system.unique_solution().unwrap(), None);
    assert_eq!(system.solution(|_| 1.into()).unwrap(), [a, 1.into()]);
}

#[test]
fn contradictory_equations_leave_a_residual() {
    let [a, b, u] = ["a", "b", "u"].map(Value::symbol);
    let system = echelon(&[&u - &a, &u - &b], &["u"]);
    assert_eq!(system.residuals(), [a - b]);
}

#[test]
fn a_product_of_unknowns_is_no_form() {
    let unknowns = ["u", "v"].map(Variable::symbol);
    let [u, v] = ["u", "v"].map(Value::symbol);
    assert_eq!(Form::of(&(&u * &v), &unknowns), None);
    assert_eq!(Form::of(&(u + v).recip().unwrap(), &unknowns), None);
}

/// Forms whose coefficients are scattered fractions, each times the factors of its row and its column.
fn scattered(rows: &[Value], columns: &[Value], solution: &[Value]) -> Vec<Form> {
    let equation = |(i, row): (usize, &Value)| {
        let entry = |j: usize| {
            let number = ((i * 31 + j * 17 + i * j * j) % 23) as i64 - 11;
            (
                j,
                Value::fraction(number, 1 + (i + j) as i64 % 7) * row * &columns[j],
            )
        };
        let terms = (0..columns.len()).map(entry).filter(|(_, c)| !c.is_zero());
        let form = Form {
            terms: terms.collect(),
            constant: Value::zero(),
        };
        form.clone().with_constant(-form.at(solution))
    };
    rows.iter().enumerate().map(equation).collect()
}

#[test]
fn lifting_finds_long_fractions_through_factors_of_rows_and_columns() {
    let [a, b, p, q] = ["a", "b", "p", "q"].map(Value::symbol);
    let powers = |base: &Value| Vec::from_iter((0..9).map(|i| base.pow(i % 3)));
    let long = |i: i64| Value::fraction(2 * i - 7, 11 + i).pow(41);
    let solution = Vec::from_iter((0..9).map(|i| long(i) * &p + Value::from(i - 4) * &q));
    let equations = scattered(&powers(&a), &powers(&b), &solution);
    assert_eq!(super::lifting::solve(&equations, 100), Some(solution));
}

#[test]
fn lifting_leaves_a_singular_system_and_a_symbolic_one_to_elimination() {
    let ones = vec![Value::one(); 5];
    let (mut singular, mut symbolic) = (
        scattered(&ones, &ones, &ones),
        scattered(&ones, &ones, &ones),
    );
    singular[4] = singular[0].plus(&singular[1]);
    symbolic[4] = symbolic[4].plus_multiple(&Value::symbol("k"), &Form::unknown(4));
    assert_eq!(super::lifting::solve(&singular, 100), None);
    assert_eq!(super::lifting::solve(&symbolic, 100), None);
}
