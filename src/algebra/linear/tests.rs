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
