//! Figures from whole problems, against values worked by hand.

use super::canvas::Bounds;
use super::{Drawing, Ink, Outline, Point, draw};
use crate::document::figure::{Figure, Figures, Mark, Plot, Role, extent, largest};
use crate::document::text::Inline;
use crate::report::{self, Request};
use crate::syntax;

const PORTAL: &str = "frame portal
    node A at (0, 0); node B at (0, h); node C at (l, h); node D at (l, 0)
    member AB from A to B; member BC from B to C; member CD from C to D
    pin A; pin D; point H right at B; find M = end_moment(AB, B)";

const CROWDED: &str = "length 12 m; stiffness 2e4 kN*m^2
    pin A at 1 m settles 2 mm; fixed B at 5 m; guided C at 8 m; hinge H at 9 m
    spring D at 12 m stiffness 500 kN/m; rotational spring at D stiffness 90 kN*m
    uniform 4 kN/m; linear 1 kN/m, 3 kN/m up from 2 m to 7 m; couple 8 kN*m at 6.5 m
    point 10 kN at 3 m; point 11 kN at 3.1 m; point 12 kN at 3.2 m; point 5 kN up at 10 m
    find R = reaction(A)";

fn gathered(text: &str, figures: bool) -> Figures {
    let file = syntax::parse(text, "beam").unwrap();
    let request = Request {
        figures,
        ..Request::default()
    };
    report::derive(
        &file.problems[0],
        &crate::diagnostic::Lines::new(text),
        &request,
    )
    .unwrap()
    .figures
}

/// For a beam, which is asked something cheap in place of its default results.
fn figures(text: &str) -> Figures {
    match text.contains("find") {
        true => gathered(text, true),
        false => gathered(&format!("{text}; find one = 1"), true),
    }
}

fn plots(figure: &Figure) -> &[Plot] {
    &figure.chart.as_ref().unwrap().plots
}

/// From left to right, in the language with no spaces.
fn labels(marks: &[Mark]) -> Vec<String> {
    let mut marks = marks.to_vec();
    marks.sort_by(|one, other| {
        (one.at.x.total_cmp(&other.at.x)).then(other.at.y.total_cmp(&one.at.y))
    });
    marks
        .iter()
        .map(|mark| mark.labels[0].to_string().replace(' ', ""))
        .collect()
}

fn caption(figure: &Figure) -> String {
    let words = figure.caption.0.iter().map(|inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(formula) => formula.to_string(),
        other => panic!("a caption holds {other:?}"),
    });
    words.collect()
}

#[test]
fn nothing_is_gathered_unless_it_is_asked_for() {
    let figures = gathered(
        "length L; fixed at 0; point P at L; find y = deflection(L)",
        false,
    );
    assert!(figures.structure.is_none() && figures.diagrams.is_empty());
}

#[test]
fn a_jump_is_drawn_upright_and_labelled_on_both_sides() {
    let figures = figures("length 4; stiffness 1; pin at 0; roller at 4; couple 8 at 1");
    let moment = &plots(&figures.diagrams[0])[1];
    assert_eq!(labels(&moment.marks), ["6", "-2"]);

    let drawing = draw(&figures.diagrams[0], 400.0).unwrap();
    let mut curves = drawing
        .shapes
        .iter()
        .filter_map(|shape| match &shape.outline {
            Outline::Line(points) if shape.stroke?.ink == Ink::Curve && points.len() == 4 => {
                Some(points)
            }
            _ => None,
        });
    // The panels are stacked from the bottom, so the moment comes before the shear.
    let [start, below, above, end] = curves.next().unwrap()[..] else {
        unreachable!()
    };
    assert_eq!(below.x, above.x);
    assert!(((below.x - start.x) / (end.x - start.x) - 0.25).abs() < 1e-9);
    assert!(((above.y - start.y) / (below.y - start.y) + 3.0).abs() < 1e-9);
}

#[test]
fn ordinates_are_exact_where_a_peak_has_a_simple_place_and_decimal_elsewhere() {
    let figures = figures("length L; fixed at 0; roller at L; uniform q");
    let [shear, moment, deflection] = plots(&figures.diagrams[0]) else {
        panic!("a beam has three diagrams");
    };
    assert_eq!(labels(&shear.marks), ["5*q*L/8", "x=5*L/8", "-3*q*L/8"]);
    assert_eq!(labels(&moment.marks), ["-q*L^2/8", "x=L/4", "9*q*L^2/128"]);
    assert_eq!(labels(&deflection.marks), ["0.005416*q*L^4/EI"]);
    assert!(caption(&figures.diagrams[0]).contains("Decimals are rounded"));
}

#[test]
fn a_tapered_beam_bends_as_its_stiffness_says() {
    // With EI = 1 + x and M = −x, the free end sinks by ∫ x²/(1 + x) dx = ln 2 − 1/2.
    let figures = figures("length 1; stiffness 1 + x; fixed at 1; point 1 at 0");
    let points = &plots(&figures.diagrams[0])[2].curves[0].points;
    let middle = points
        .iter()
        .find(|point| (point.x - 0.5).abs() < 1e-9)
        .unwrap();
    // At x = 1/2 it is ∫ x (x − 1/2)/(1 + x) dx from there, or 3/2 ln(4/3) − 3/8.
    assert!((middle.y + 1.5 * (4.0_f64 / 3.0).ln() - 0.375).abs() < 1e-14);
    let depths = &figures.structure.unwrap().sketch.unwrap().members[0].depths;
    assert!(((depths[depths.len() - 1] / depths[0]).powi(3) - 2.0).abs() < 1e-9);
}

#[test]
fn a_slight_taper_is_drawn_and_labelled_like_a_uniform_beam() {
    // With no taper, the middle sinks by 5qL⁴/(384 EI) = 20/9.
    for stiffness in [
        "(1 + x/4000000)^3",
        "exp(x/4000000)",
        "(1 + x/4000000)^(4/3)",
    ] {
        let text = format!("length 4; stiffness 3*{stiffness}; pin at 0; pin at 4; uniform 2");
        let figures = figures(&text);
        let deflection = &plots(&figures.diagrams[0])[2];
        assert_eq!(labels(&deflection.marks), ["2.222"], "{stiffness}");
        let lowest = largest(deflection.curves[0].points.iter().map(|point| point.y));
        assert!((lowest - 20.0 / 9.0).abs() < 1e-5, "{stiffness}");
    }
}

#[test]
fn the_peak_of_an_elastica_is_found_between_the_points_that_are_drawn() {
    // The linear theory gives Pb(L² − b²)^(3/2)/(9√3 EI L), which is 0.016707 here.
    let text = "theory large; length 1; stiffness 1; pin at 0; roller at 1; point 1 at 0.7";
    let figures = figures(text);
    let marks = &figures.diagrams[0].sketch.as_ref().unwrap().marks;
    assert_eq!(labels(&marks[1..]), ["y=0.01671"]);
}

#[test]
fn the_report_s_signs_turn_the_labels_but_not_the_beam() {
    let text =
        "positive deflection up; positive moment hogging; length L; fixed at 0; point P at L";
    let figures = figures(text);
    let [_, moment, deflection] = plots(&figures.diagrams[0]) else {
        panic!("a beam has three diagrams");
    };
    assert_eq!(labels(&moment.marks), ["P*L"]);
    assert_eq!(labels(&deflection.marks), ["-P*L^3/(3*EI)"]);
    assert!(moment.marks[0].at.y > 0.0 && deflection.marks[0].at.y < 0.0);
}

#[test]
fn proportions_meet_the_assumptions_and_the_caption_says_so() {
    let text = "length L; assume a < L/5; pin at a; roller at L; point P at b; point Q at c";
    let figure = figures(text).structure.unwrap();
    let joints = &figure.sketch.as_ref().unwrap().joints;
    assert!(0.0 < joints[1].at.x && joints[1].at.x < joints[2].at.x / 5.0);
    assert!(caption(&figure).contains("representative proportions"));
    assert!(caption(&figure).contains("b < c"));

    let given = figures("length L; fixed at 0; point P at L; given L = 2, P = 3, EI = 5");
    assert_eq!(caption(&given.structure.unwrap()), "The beam.");
}

#[test]
fn a_long_beam_is_drawn_only_at_its_start() {
    let figures = figures("spans 30 of l; uniform w");
    let figure = figures.structure.unwrap();
    assert!(caption(&figure).contains("first 6 of the 30 spans"));
    assert_eq!(figure.sketch.unwrap().joints.len(), 7);
    // The moment over the first inner support of a long beam is (3 − √3)/12 of wl².
    assert!(labels(&plots(&figures.diagrams[0])[1].marks).contains(&"-0.1057*w*l^2".into()));
}

#[test]
fn numbers_beyond_floats_cost_only_the_figure() {
    let figures = figures("length 10^400; fixed at 0; point P at 10^400");
    assert!(figures.structure.is_none() && figures.diagrams.is_empty());
}

#[test]
fn an_influence_line_follows_the_force_along_the_whole_beam() {
    let figures = figures("length L; pin at 0; roller at L; point 1 at z; find V = shear(L/4)");
    assert_eq!(
        labels(&plots(&figures.diagrams[1])[0].marks),
        ["3/4", "-1/4"]
    );
}

#[test]
fn an_envelope_is_labelled_for_the_pattern_that_governs_at_each_point() {
    let figures = figures("spans 3 of l; uniform p patterned");
    let labels = labels(&plots(&figures.diagrams[0])[1].marks);
    let [end, middle] = ["81*p*l^2/800", "3*p*l^2/40"];
    // Over a support, the far span alone gives the one, and the two near ones the other.
    let [sagging, hogging] = ["p*l^2/60", "-7*p*l^2/60"];
    assert_eq!(
        labels,
        [end, sagging, hogging, middle, sagging, hogging, end]
    );
}

#[test]
fn the_finite_series_is_drawn_sum_by_sum() {
    let figures = figures("method finite-series; spans 4 of l; uniform w");
    let sums = labels(&plots(&figures.diagrams[1])[0].marks);
    assert_eq!(sums, ["-w*l^2/8", "-w*l^2/10", "-3*w*l^2/28"]);
}

#[test]
fn fourier_sums_close_in_on_the_moment() {
    let figures =
        figures("method fourier; length 1; stiffness 1; pin at 0; roller at 1; point 4 at 1/2");
    let sums = &plots(&figures.diagrams[1])[0].curves[1..];
    for (sum, count) in sums.iter().zip([1, 2, 5]) {
        let terms = (0..count).map(|k| 8.0 / (std::f64::consts::PI * f64::from(2 * k + 1)).powi(2));
        let peak = largest(sum.points.iter().map(|point| point.y));
        assert!(
            (peak - terms.sum::<f64>()).abs() < 1e-3,
            "{peak} with {count} terms"
        );
    }
    assert_eq!(sums.len(), 3);
}

#[test]
fn a_frame_has_its_moments_on_the_side_in_tension_and_sways_with_its_load() {
    let figures = figures(PORTAL);
    let [moments, shape] = [0, 3].map(|index| figures.diagrams[index].sketch.as_ref().unwrap());
    assert_eq!(labels(&moments.marks), ["H*h/2", "x=l/2", "H*h/2"]);
    // The windward column is stretched on its inner face.
    let [least, most] = extent(moments.curves[0].points.iter().map(|point| point.x));
    assert!(least > -1e-9 && most > 0.0);
    let (top, moved) = (shape.joints[1].at, *shape.curves[0].points.last().unwrap());
    assert!(moved.x > top.x && (moved.y - top.y).abs() < 1e-9);
}

#[test]
fn the_elastica_is_drawn_to_scale() {
    // A couple of π EI/L bends a cantilever into half a circle.
    let figures = figures("theory large; length 1; stiffness 1; fixed at 0; couple pi at 1");
    let curves = &figures.diagrams[0].sketch.as_ref().unwrap().curves;
    let radius = std::f64::consts::FRAC_1_PI;
    let miss = |point: &Point| (*point - Point::DOWN * radius).length() - radius;
    assert!(largest(curves[0].points.iter().map(miss)) < 1e-6);
    assert_eq!(curves[1].role, Role::Comparison(0));
}

#[test]
fn labels_keep_clear_of_each_other_of_all_lines_and_of_the_margins() {
    let symbolic = "length l; pin A at 0; roller B at l; uniform q; point W at a; couple G at b";
    for text in [CROWDED, PORTAL, symbolic, "spans 12 of l; uniform w"] {
        let figures = figures(text);
        for figure in figures.structure.iter().chain(&figures.diagrams) {
            for width in [320.0, 410.0] {
                let drawing = draw(figure, width).unwrap();
                assert!(drawing.labels.len() >= 4, "{text}");
                assert_is_clear(&drawing, text);
            }
        }
    }
}

fn assert_is_clear(drawing: &Drawing, text: &str) {
    let is_in = |area: Bounds, Point { x, y }| {
        (area.low.x..area.high.x).contains(&x) && (area.low.y..area.high.y).contains(&y)
    };
    let page = Bounds::of(&[Point::default(), Point::new(drawing.width, drawing.height)]);
    let mut inked = Vec::new();
    for shape in &drawing.shapes {
        match &shape.outline {
            Outline::Circle(centre, _) => inked.push(*centre),
            Outline::Line(points) | Outline::Polygon(points) => {
                for pair in points.windows(2) {
                    let parts = (pair[1] - pair[0]).length() as usize / 2 + 1;
                    inked.extend(
                        crate::document::figure::shares(parts).map(|s| pair[0].toward(pair[1], s)),
                    );
                }
            }
        }
    }
    assert!(inked.iter().all(|point| is_in(page, *point)), "{text}");
    for (index, label) in drawing.labels.iter().enumerate() {
        let area = label.bounds();
        assert!(is_in(page, area.low) && is_in(page, area.high), "{text}");
        assert!(
            !inked.iter().any(|point| is_in(area, *point)),
            "{:?} in {text}",
            label.row
        );
        for other in &drawing.labels[..index] {
            let (apart, reach) = (other.centre - label.centre, (other.size + label.size) * 0.5);
            assert!(apart.x.abs() > reach.x || apart.y.abs() > reach.y, "{text}");
        }
    }
}
