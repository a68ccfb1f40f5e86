//! Mistakes in `case`, `combination` and `under`.

use super::scene::Scene;
use crate::diagnostic::Diagnostic;
use crate::syntax::grammar::Rule;

pub fn mistake(scene: &Scene) -> Option<Diagnostic> {
    let form = scene.form?;
    let (found, last) = (scene.found(), scene.before().last());
    let is_number = found.is_some_and(|own| own.rule == Rule::number);
    let names_next =
        matches!(scene.after().first(), Some(next) if next.text.starts_with(char::is_uppercase));
    let (message, hint) = match (form.rule, found.map(|own| own.text)) {
        (Rule::combination, None)
            if matches!(last?.text, "=" | ":") || scene.expects(Rule::equals) =>
        {
            ("this combination has no case in it".to_owned(), form.hint())
        }
        (Rule::combination | Rule::case_opening, _) if is_number && last.is_none() => {
            let example = if form.rule == Rule::combination {
                "combination ULS1 = 1.35 G"
            } else {
                "case LC1: uniform q"
            };
            (
                format!("a {} needs a name that starts with a letter", form.keyword),
                format!("write a line such as `{example}`"),
            )
        }
        (Rule::case_opening, None) if last.is_some() => (
            "this line of a case has no load".to_owned(),
            format!(
                "start the line of each of its loads with `case {}:`",
                scene.tokens[0].text
            ),
        ),
        _ if is_number
            && last.is_some_and(|own| own.text == "under")
            && scene.expects(Rule::name) =>
        {
            (
                "`under` takes the name of a case or a combination".to_owned(),
                "name the sum first, as in `combination ULS = 1.35 G + 1.5 Q`".to_owned(),
            )
        }
        (Rule::find | Rule::check | Rule::expect, Some("for" | "with"))
            if names_next && scene.before().len() > 1 && scene.after().len() == 1 =>
        {
            (
                "a case or a combination follows `under`".to_owned(),
                format!("write `under {}`", scene.after()[0].text),
            )
        }
        (_, Some("case")) if names_next => (
            "the case of a load stands before it".to_owned(),
            format!("start the line with `case {}:`", scene.after()[0].text),
        ),
        _ => return None,
    };
    Some(Diagnostic::at(scene.place(), message).hint(hint))
}
