//! Whole reports in text, LaTeX and HTML. What needs TeX or a browser is in tests/flexure/documents.rs.

use super::sample::{formula, long_sum, propped, result};
use crate::document::derivation::Derivation;
use crate::document::text::{Block, Prose, Table};
use crate::emit::{html, latex, text};

fn as_text(derivation: Derivation, width: usize) -> String {
    let options = text::Options {
        width: Some(width),
        colour: false,
    };
    text::write(&[derivation], &options)
}

fn as_latex(derivation: Derivation) -> String {
    latex::write(&[derivation], &latex::Options::default()).unwrap()
}

fn as_html(derivations: &[Derivation]) -> String {
    html::write(derivations, &html::Options::default()).unwrap()
}

fn titled(title: &str) -> Derivation {
    Derivation {
        title: Some(title.into()),
        ..propped()
    }
}

#[test]
fn a_report_in_text() {
    insta::assert_snapshot!(as_text(propped(), 72));
}

#[test]
fn a_report_in_latex() {
    insta::assert_snapshot!(as_latex(propped()));
}

#[test]
fn colour_adds_nothing_but_colour() {
    let options = text::Options {
        width: Some(72),
        colour: true,
    };
    let coloured = text::write(&[propped()], &options);
    let mut parts = coloured.split('\x1b');
    let start = parts.next().unwrap().to_owned();
    let stripped = parts.fold(start, |text, part| text + part.split_once('m').unwrap().1);
    assert_ne!(coloured, stripped);
    assert_eq!(stripped, as_text(propped(), 72));
}

#[test]
fn a_wide_table_is_split_and_repeats_its_first_column() {
    let row = |first: &str, cell: &str| -> Vec<Prose> {
        let cells = (1..=20).map(|n| formula(&format!("{cell}_{n}")).into());
        [first.into()].into_iter().chain(cells).collect()
    };
    let table = Table {
        caption: None,
        header: row("End", "M"),
        sections: vec![vec![row("Carried over", "c")]],
    };
    let description = vec![Block::Table(table)];
    let page = as_text(
        Derivation {
            description,
            ..result("1")
        },
        60,
    );
    assert!(
        page.lines().all(|line| line.chars().count() <= 60),
        "{page}"
    );
    assert_eq!(page.matches("Carried over").count(), 3, "{page}");
    assert_eq!(page.matches(" c").count(), 20, "{page}");
}

#[test]
fn whole_numbers_stand_under_their_heading_beside_a_row_of_decimals() {
    let row = |cell: &str| vec!["row".into(), formula(cell).into()];
    let table = Table {
        caption: None,
        header: row("M"),
        sections: vec![vec![row("0.543")], vec![row("2252"), row("192")]],
    };
    let description = vec![Block::Table(table)];
    let page = as_text(
        Derivation {
            description,
            ..result("1")
        },
        60,
    );
    assert!(
        page.contains("row   0.543\n") && page.contains("row     192\n"),
        "{page}"
    );
}

#[test]
fn the_parts_of_a_long_fraction_are_named() {
    let source = as_latex(result(&format!("({})/({})", long_sum(30), long_sum(20))));
    assert!(
        source.contains(r"\frac{\mathcal{N}_{1}}{\mathcal{D}_{1}}"),
        "{source}"
    );
    assert!(
        source.contains(r"\mathcal{N}_{1} & = 2 l_{2}^{2} w_{2} + "),
        "{source}"
    );
    assert!(
        source.contains(r"\mathcal{D}_{1} & = 2 l_{2}^{2} w_{2} + "),
        "{source}"
    );
}

#[test]
fn a_long_numerator_comes_down_from_over_a_short_denominator() {
    let source = as_latex(result(&format!("q*x*({})/(24*EI)", long_sum(30))));
    assert!(
        source.contains(r"\frac{q x}{24\,\mathit{EI}} (2 l_{2}^{2} w_{2} + "),
        "{source}"
    );
}

#[test]
fn a_title_is_never_a_command_or_markup() {
    let title = "\\input{x} 5% <script>&\x1b[2J";
    let escaped = r"\ensuremath{\backslash}input\ensuremath{\{}x\ensuremath{\}} 5\% ";
    assert!(as_latex(titled(title)).contains(escaped));
    assert!(as_html(&[titled(title)]).contains("<h1>\\input{x} 5% &lt;script&gt;&amp; [2J</h1>"));
    assert!(!as_text(titled(title), 80).contains('\x1b'));
}

#[test]
fn only_what_pdflatex_cannot_set_brings_a_warning() {
    assert_eq!(
        latex::warning(&as_latex(titled(
            "Träger θ ≤ 5°, belka ciągła \\flexurechar{0416}"
        ))),
        None
    );
    let warning = latex::warning(&as_latex(titled("梁 Ж"))).unwrap();
    assert_eq!(warning.message, "pdflatex cannot set `Ж`, `梁`");
    assert!(warning.hints[0].contains("lualatex"));
}

#[test]
fn every_link_has_one_target_even_where_problems_share_a_name() {
    let chapters = [("propped".to_owned(), vec![propped(), propped()])];
    let book = html::write_book(&chapters, "Handbook").unwrap();
    for page in [
        as_html(&[propped()]),
        as_html(&[propped(), propped()]),
        book,
    ] {
        let targets: Vec<&str> = (page.split("href=\"#").skip(1))
            .map(|rest| rest.split_once('"').unwrap().0)
            .collect();
        assert!(targets.len() >= 5);
        for target in targets {
            assert_eq!(
                page.matches(&format!(" id=\"{target}\"")).count(),
                1,
                "{target}"
            );
        }
    }
}

#[test]
fn a_book_has_contents_chapters_and_sections() {
    let chapters = [("Beams & frames".to_owned(), vec![propped()])];
    let book = latex::write_book(&chapters, "Handbook").unwrap();
    let parts = [
        r"\title{Handbook}",
        r"\tableofcontents",
        r"\chapter{Beams \& frames}",
        r"\section{Propped cantilever}",
    ];
    assert!(parts.map(|part| book.find(part).unwrap()).is_sorted());
}
