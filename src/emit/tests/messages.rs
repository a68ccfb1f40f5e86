//! Diagnostics, as the user reads them.

use crate::diagnostic::{Diagnostic, Span};
use crate::emit::message;

#[test]
fn a_message_shows_the_line_the_place_and_the_fix() {
    let diagnostic =
        Diagnostic::at(Span::new(9, 14), "`roler` is not a statement").hint("write `roller`");
    insta::assert_snapshot!(message::write(&diagnostic, "a.beam", "length L\nroler at L\n", false), @r"
    error: `roler` is not a statement
     --> a.beam:2:1
      |
    2 | roler at L
      | ^^^^^
      |
      = help: write `roller`
    ");
}

#[test]
fn a_very_long_line_is_cut_to_the_place() {
    let text = format!(
        "length L\n{}?{}",
        "θ+".repeat(100_000),
        "+b".repeat(100_000)
    );
    let place = text.find('?').unwrap();
    let diagnostic = Diagnostic::at(Span::new(place, place + 1), "unexpected `?`");
    let message = message::write(&diagnostic, "a.beam", &text, false);
    assert!(message.len() < 400, "{message}");
    assert!(message.contains("a.beam:2:200001"), "{message}");
    let column =
        |mark| (message.lines().skip(1)).find_map(|line| line.chars().position(|c| c == mark));
    assert_eq!(column('^').unwrap(), column('?').unwrap());
}

#[test]
fn any_span_can_be_shown() {
    for text in ["", "\n", "θ\n\nθ"] {
        for (start, end) in (0..8).flat_map(|start| (start..8).map(move |end| (start, end))) {
            let diagnostic = Diagnostic::at(Span::new(start, end), "cause");
            assert!(
                message::write(&diagnostic, "a.beam", text, false).starts_with("error: cause\n")
            );
        }
    }
}
