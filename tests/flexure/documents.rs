//! LaTeX and Typst as their programs set them, and HTML as Chromium renders it.
//!
//! Each test makes one large document of many problems, since starting the programs is what costs.

use std::process::Command;

use crate::support::{Folder, Run, files_in};

/// Problems that press on the margins, and a title with every character that could be a command.
const AWKWARD: &str = r#"
beam marks "50% & _ # $ \input{missing} <script>x</script> ^ ~ Träger ciągła Балка θ ≤ 5°"
  length L; fixed A at 0; roller B at L; uniform q
  given L = 6, q = 12
  find M_A = moment(A)

beam distinct
  spans l_1, l_2, l_3, l_4
  uniform w_1 on span 1; uniform w_2 on span 2; point P at l_1 + l_2 + l_3/3
  find R_1 = reaction(S1)
  find theta_0 = slope(0)

beam digits
  length L; fixed at 0; point P at L
  find long_number = 7^400*deflection(L)/3^500
"#;

/// Has the browser lay the page out at two widths, and put what it finds in place of the page.
const INSPECTION: &str = r#"<script>
addEventListener("load", () => {
  document.querySelector("body > script:last-of-type").remove();
  const markup = "<!DOCTYPE html>" + document.documentElement.outerHTML;
  const inspect = width => {
    const frame = document.body.appendChild(document.createElement("iframe"));
    frame.style = `width: ${width}px; max-width: none`;
    const page = frame.contentDocument;
    page.write(markup);
    page.close();
    const all = selector => [...page.querySelectorAll(selector)];
    all(".step").forEach(step => step.open = true);
    const box = element => element.getBoundingClientRect();
    const scrolls = element => element.scrollWidth > element.clientWidth + 1;
    const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const labels = all("svg").map(svg => [...svg.querySelectorAll("math")]);
    const covers = (own, i) => own.slice(0, i).some(other => overlap(box(own[i]), box(other)));
    return {
      figures: labels.length,
      collisions: labels.flatMap(own => own.filter((_, i) => covers(own, i)))
        .map(label => `${label.textContent} in ${label.closest("[id]").id}`),
      title: page.title,
      active: all("script, link, [src]").length,
      stacked: all("mfrac").filter(f => box(f.firstChild).bottom <= box(f.lastChild).top + 1).length,
      fractions: all("mfrac").length,
      dead_links: all("a").filter(a => !page.getElementById(a.getAttribute("href").slice(1))).length,
      page_scrolls: scrolls(page.documentElement),
      scrolling_equations: all(".equations").filter(scrolls).length,
    };
  };
  document.body.textContent = `FOUND${JSON.stringify([inspect(1000), inspect(360)])}FOUND`;
});
</script>"#;

/// Writes every file in `derivations/` and the awkward problems to `output`.
fn derive_everything(output: &str) -> Folder {
    let folder = Folder::with("awkward.beam", AWKWARD);
    let mut command = folder.command(&["derive", "awkward.beam", "-o", output]);
    let run = command
        .args(files_in("derivations", "beam"))
        .output()
        .unwrap();
    assert!(
        run.status.success(),
        "{}",
        String::from_utf8_lossy(&run.stderr)
    );
    folder
}

/// Compiles `name`.tex, which must give no error and no overfull line, and reads the pages' text.
fn compile(folder: &Folder, name: &str) -> String {
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program)
            .args(arguments)
            .current_dir(folder.path(""))
            .output();
        let output = output.unwrap_or_else(|error| panic!("{program} does not run: {error}"));
        let text = String::from_utf8_lossy(&output.stdout).into_owned();
        assert!(output.status.success(), "{text}");
        text
    };
    let log = run(
        "pdflatex",
        &["-interaction=nonstopmode", "-halt-on-error", name],
    );
    let overfull: Vec<&str> = log
        .lines()
        .filter(|line| line.starts_with("Overfull"))
        .collect();
    assert!(overfull.is_empty(), "{overfull:#?}");
    run("pdftotext", &["-layout", &format!("{name}.pdf"), "-"])
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn every_derivation_compiles_within_the_margins() {
    let folder = derive_everything("all.tex");
    assert!(compile(&folder, "all").contains("Figure 2."));
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn a_title_stays_text_in_its_heading_and_in_the_contents() {
    let folder = Folder::with("marks.beam", AWKWARD);
    folder
        .run(&["derive", "marks.beam", "-o", "marks.tex"])
        .exits(0);
    compile(&folder, "marks");
    let pages = compile(&folder, "marks");
    assert!(pages.contains("Contents"));
    assert_eq!(pages.matches("[U+0411]").count(), 2);
    assert!(
        pages
            .replace(' ', "")
            .contains(r"$\input{missing}<script>x</script>")
    );
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn two_fragments_stand_in_a_narrow_document_that_cites_their_results() {
    let folder = Folder::with("one.beam", AWKWARD);
    folder.write(
        "two.beam",
        "length L; fixed at 0; point P at L; find tip = deflection(L)",
    );
    for name in ["one", "two"] {
        let (input, output) = (format!("{name}.beam"), format!("{name}.tex"));
        folder
            .run(&["derive", &input, "--fragment", "-o", &output])
            .exits(0);
    }
    let fragment = folder.read("one.tex");
    let packages = fragment
        .lines()
        .find_map(|line| line.strip_prefix("%   "))
        .unwrap();
    folder.write(
        "host.tex",
        format!(
            r"\documentclass{{article}}{packages}\input{{one}}
              \begin{{document}}
              The moment is \flexurevalue{{marks}}{{M_A}} here.
              \input{{one}}\input{{two}}
              \[\delta = \flexureformula{{two}}{{tip}}\]
              \end{{document}}"
        ),
    );
    assert!(compile(&folder, "host").contains("The moment is −54 here."));
}

/// Compiles `name`.typ, which must give no message and keep its words within the margins, and reads
/// the pages' text.
fn compile_typst(folder: &Folder, name: &str) -> String {
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program)
            .args(arguments)
            .current_dir(folder.path(""))
            .output();
        let run = Run::from(output.unwrap()).exits(0);
        assert!(
            program != "typst" || run.stderr.is_empty(),
            "{}",
            run.stderr
        );
        run.stdout
    };
    let pdf = format!("{name}.pdf");
    run("typst", &["compile", &format!("{name}.typ")]);
    // The right margin of A4 is at 533 pt, and a mark of punctuation may hang over it.
    let is_outside = |word: &&str| {
        let end = word
            .split("xMax=\"")
            .nth(1)
            .and_then(|rest| rest.split('"').next());
        end.is_some_and(|end| end.parse::<f64>().unwrap() > 537.0)
    };
    let words = run("pdftotext", &["-bbox", &pdf, "-"]);
    assert_eq!(Vec::from_iter(words.lines().filter(is_outside)), [""; 0]);
    run("pdftotext", &["-layout", &pdf, "-"])
}

#[test]
#[ignore = "needs typst and pdftotext"]
fn the_whole_handbook_compiles_with_typst_within_the_margins() {
    let folder = Folder::new();
    folder.run(&["handbook", "book", "-o", "book.typ"]).exits(0);
    let pages = compile_typst(&folder, "book");
    assert!(pages.contains("Contents") && pages.contains("Figure 2."));
}

#[test]
#[ignore = "needs typst and pdftotext"]
fn words_stay_words_in_typst_and_fragments_leave_their_host_as_it_was() {
    let marks =
        r"1. #panic() $x$ *b* _i_ `r` <l> @r [c] // d /* e */ - f --- g ~ https://h.i \u{41} ... \";
    let noted = format!(
        "beam noted \"{marks}\"\nlength L; fixed at 0; uniform q\nnote \"{marks}\"\nfind M \"= {marks}\" = moment(0)"
    );
    let folder = Folder::with("one.beam", AWKWARD);
    folder.write("two.beam", noted);
    folder
        .run(&["derive", "one.beam", "two.beam", "-o", "whole.typ"])
        .exits(0);
    for name in ["one", "two"] {
        let (input, output) = (format!("{name}.beam"), format!("{name}.typ"));
        folder
            .run(&["derive", &input, "--fragment", "-o", &output])
            .exits(0);
    }
    folder.write(
        "host.typ",
        "#set page(margin: (left: 75mm, right: 22mm))\n#set text(10pt)\n#let row = [mine]\n\
         #include \"one.typ\"\n#include \"two.typ\"\nStill #row.",
    );
    let joined = |text: &str| text.replace(char::is_whitespace, "");
    let (whole, host) = (
        compile_typst(&folder, "whole"),
        compile_typst(&folder, "host"),
    );
    for pages in [&whole, &host] {
        assert!(
            joined(pages).matches(&joined(marks)).count() >= 3,
            "{pages}"
        );
        assert!(pages.contains("Балка"));
    }
    assert!(host.contains("Still mine."));
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_renders_its_mathematics_and_fits_a_desk_and_a_phone() {
    let folder = derive_everything("all.html");
    folder.write("inspected.html", folder.read("all.html") + INSPECTION);
    // Chromium will not start its sandbox as root, as in a container.
    let user = Command::new("id").arg("-u").output();
    let is_root = user.is_ok_and(|user| user.stdout == b"0\n");
    let output = Command::new("chromium")
        .args([
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!(
            "--user-data-dir={}",
            folder.path("profile").display()
        ))
        .args([
            "--dump-dom".as_ref(),
            folder.path("inspected.html").as_os_str(),
        ])
        .output()
        .expect("chromium runs");
    let page = String::from_utf8_lossy(&output.stdout);
    let found = page.split("FOUND").nth(1).expect("the page is inspected");
    let [desk, phone]: [serde_json::Value; 2] = serde_json::from_str(found).unwrap();
    for view in [&desk, &phone] {
        assert_eq!(view["title"], "Derivations");
        assert_eq!(view["active"], 0, "{view}");
        assert_eq!(view["dead_links"], 0, "{view}");
        assert_eq!(view["page_scrolls"], false, "{view}");
        assert_eq!(view["stacked"], view["fractions"], "{view}");
        assert_ne!(view["fractions"], 0);
        assert_ne!(view["figures"], 0);
        assert_eq!(view["collisions"], serde_json::json!([]));
    }
    assert_eq!(desk["scrolling_equations"], 0, "{desk}");
}

/// Each with the most pages that it may take, figures included.
const SHEETS: [(&str, usize); 4] = [
    (
        r#"beam floor "Floor beam B1"
        length L; stiffness E*I; pin A at 0; roller B at L
        case G "Permanent": uniform g
        case Q "Imposed": uniform q
        combination ULS = 1.35 G + 1.5 Q
        given L = 6 m, g = 9.4 kN/m, q = 7.5 kN/m, E = 210 GPa, I = 8356 cm^4, W = 557 cm^3, f_y = 275 MPa
        find M_Ed "Design moment" = max(moment(x)) under ULS
        find sigma "Bending stress" = M_Ed/W -> MPa
        find delta "Deflection under imposed load" = max(deflection(x)) under Q -> mm
        check "Bending": sigma <= f_y
        check "Deflection": delta <= L/360"#,
        2,
    ),
    (
        "length 12 m; stiffness 210 GPa * 23130 cm^4; pin A at 0; roller D at 12 m
        spring B at 4 m stiffness 8000 kN/m; spring C at 8 m stiffness 8000 kN/m
        uniform 20 kN/m; point 60 kN at 6 m",
        3,
    ),
    (
        "length 10 m; stiffness 210 GPa * 8356 cm^4; spring A at 0 stiffness 5000 kN/m
        spring B at 4 m stiffness 8000 kN/m; spring C at 10 m stiffness 5000 kN/m
        uniform 12 kN/m; point 40 kN at 7 m",
        3,
    ),
    (
        "frame gable
        node A at (0, 0); node B at (0, 6 m); node C at (10 m, 7.5 m); node D at (20 m, 6 m); node E at (20 m, 0)
        member AB from A to B; member BC from B to C; member CD from C to D; member DE from D to E
        stiffness 210 GPa * 29400 cm^4; pin A; pin E
        uniform 8 kN/m on BC projected; uniform 8 kN/m on CD projected; uniform 3 kN/m right on AB",
        4,
    ),
];

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn a_calculation_sheet_takes_few_pages() {
    for (text, most) in SHEETS {
        let folder = Folder::with("sheet.beam", text);
        folder
            .run(&["derive", "sheet.beam", "-o", "sheet.tex"])
            .exits(0);
        let pages = compile(&folder, "sheet");
        assert!(pages.contains("Figure 2."), "{pages}");
        assert!(pages.matches('\u{c}').count() <= most, "{pages}");
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn three_patterned_spans_take_three_pages_with_their_figures() {
    let folder = Folder::with(
        "spans.beam",
        "spans 6 m, 7.5 m, 6 m; stiffness E*I; uniform 1.35*g; uniform 1.5*q patterned
         given g = 18 kN/m, q = 12 kN/m, E = 210 GPa, I = 23130 cm^4",
    );
    folder
        .run(&["derive", "spans.beam", "-o", "spans.tex"])
        .exits(0);
    let pages = compile(&folder, "spans");
    assert!(pages.contains("Figure 2.") && pages.contains("126.6"));
    assert!(pages.matches('\u{c}').count() <= 3);
}

#[test]
fn typst_has_the_steps_and_the_figures_that_latex_has() {
    let text = "length 6; pin at 0; roller at 6; uniform g + q; given g = 2, q = 3";
    let folder = Folder::with("a.beam", text);
    let [latex, typst] = ["latex", "typst"].map(|format| {
        let page = folder
            .run(&["derive", "a.beam", "--format", format])
            .exits(0)
            .stdout;
        ["Step ", "Figure "].map(|word| page.matches(word).count())
    });
    assert!(
        typst == latex && !typst.contains(&0),
        "{typst:?}, {latex:?}"
    );
}
