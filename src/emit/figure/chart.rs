//! Plots one above the other, with their abscissa and their legend.

use super::canvas::Canvas;
use super::labels::{self, PendingLabel};
use super::sketch::MARGIN;
use super::{Ink, Label, Pen, Point};
use crate::document::figure::{Chart, Curve, Mark, Plot, Role, extent};
use crate::emit::typesetting::{Composer, Fractions};
use crate::notation::formula::Formula;

/// The heights of a plot that stands alone, of one among several, and of a deformed shape.
const ALONE: f64 = 95.0;
const AMONG_OTHERS: f64 = 44.0;
const SHAPE: f64 = 26.0;
/// A narrower chart has only the shortest of its labels.
const NARROW: f64 = 260.0;
/// Ticks that are closer are not worth marking.
const CLOSEST_TICKS: f64 = 4.0;

/// A panel for each plot, and one for the abscissa, which runs over `range`.
pub fn draw(chart: &Chart, [first, last]: [f64; 2], width: f64) -> Vec<Canvas> {
    let across = |x: f64| MARGIN + (width - 2.0 * MARGIN) * (x - first) / (last - first);
    let mut ticks: Vec<(f64, &Formula)> = (chart.ticks.iter())
        .map(|(x, label)| (across(*x), label))
        .collect();
    ticks.dedup_by(|next, kept| next.0 - kept.0 < CLOSEST_TICKS);

    let mut panels = Vec::from_iter(chart.plots.iter().map(|plot| {
        let height = match plot.curves.as_slice() {
            [
                Curve {
                    role: Role::Shape, ..
                },
            ] => SHAPE,
            _ if chart.plots.len() == 1 => ALONE,
            _ => AMONG_OTHERS,
        };
        let mut canvas = Canvas::new(width);
        draw_plot(&mut canvas, plot, height, &across, &ticks);
        canvas
    }));

    let (mut axis, end) = (Canvas::new(width), Point::new(width - MARGIN + 18.0, 0.0));
    axis.arrow(Pen::HAIR, vec![Point::new(MARGIN, 0.0), end]);
    for (x, _) in &ticks {
        axis.line(Pen::HAIR, [-2.0, 2.0].map(|y| Point::new(*x, y)));
    }
    // The ends come first.
    ticks.rotate_right(usize::from(!chart.ticks.is_empty()));
    let labels = ticks
        .iter()
        .map(|(x, label)| PendingLabel::beside(vec![Point::new(*x, -2.0)], Point::DOWN, label));
    axis.place(labels.chain([PendingLabel::near(end, Point::RIGHT, &chart.variable)]));
    panels.push(axis);
    panels
}

fn draw_plot(
    canvas: &mut Canvas,
    plot: &Plot,
    height: f64,
    across: &impl Fn(f64) -> f64,
    ticks: &[(f64, &Formula)],
) {
    let ordinates = plot
        .curves
        .iter()
        .flat_map(|curve| &curve.points)
        .map(|point| point.y);
    let [least, most] = extent(ordinates.chain([plot.baseline]));
    let scale = if least < most {
        height / (most - least)
    } else {
        0.0
    };
    let placed = |point: &Point| Point::new(across(point.x), (point.y - plot.baseline) * scale);

    let mut curves = Vec::new();
    for curve in &plot.curves {
        let mut points: Vec<Point> = curve.points.iter().map(placed).collect();
        if let (Role::Diagram, Some(&first), Some(&last)) =
            (curve.role, points.first(), points.last())
        {
            points.insert(0, Point::new(first.x, 0.0));
            points.push(Point::new(last.x, 0.0));
            canvas.polygon(None, Ink::Shade, points.iter().copied());
        }
        curves.push(points);
    }
    let ends = [MARGIN, canvas.width - MARGIN].map(|x| Point::new(x, 0.0));
    canvas.line(Pen::HAIR, ends);
    for (x, _) in ticks {
        canvas.line(Pen::HAIR, [-1.2, 1.2].map(|y| Point::new(*x, y)));
    }
    for (curve, points) in plot.curves.iter().zip(&curves) {
        canvas.curve(curve, points);
    }
    let name = match [least, most] {
        [0.0, 0.0] => plot.name.clone().equals(Formula::integer(0)),
        _ => plot.name.clone(),
    };
    let name = PendingLabel::near(ends[0] + Point::LEFT * 4.0, Point::LEFT, &name);
    let is_narrow = canvas.width < NARROW;
    let marks = plot.marks.iter().map(|mark| {
        let first = if is_narrow {
            mark.labels.len().saturating_sub(1)
        } else {
            0
        };
        let labels = mark.labels[first..].to_vec();
        PendingLabel::ordinate(placed(&mark.at), &Mark { labels, ..*mark })
    });
    canvas.place([name].into_iter().chain(marks));
}

/// A line that shows and names each of `curves` that has a name.
pub fn legend<'a>(curves: impl Iterator<Item = &'a Curve>, width: f64) -> Option<Canvas> {
    const SAMPLE: f64 = 20.0;
    const GAPS: [f64; 2] = [4.0, 14.0];
    let entries = curves.filter_map(|curve| {
        let row = Composer::new(Fractions::Slashed).row(curve.legend.as_ref()?);
        Some((curve.role, labels::size(&row), row))
    });
    let entries: Vec<_> = entries.collect();
    let words: f64 = entries.iter().map(|(_, size, _)| GAPS[0] + size.x).sum();
    let others = entries.len() as f64 * (SAMPLE + GAPS[1]) - GAPS[1];
    // In a narrow figure the samples and the gaps give way, down to half their lengths.
    let share = ((width - words) / others).clamp(0.5, 1.0);
    let (sample, gap) = (share * SAMPLE, share * GAPS[1]);
    let (mut canvas, mut x) = (Canvas::new(width), (width - words - share * others) / 2.0);
    for (role, size, row) in entries {
        canvas.line(Pen::of(role), [x, x + sample].map(|x| Point::new(x, 0.0)));
        let centre = Point::new(x + sample + GAPS[0] + size.x / 2.0, 0.0);
        x = centre.x + size.x / 2.0 + gap;
        canvas.labels.push(Label { centre, size, row });
    }
    (!canvas.labels.is_empty()).then_some(canvas)
}
