//! A drawing in SVG, with MathML for its labels.

use super::math;
use crate::emit::figure::{Drawing, Ink, Outline, Point, Shape, number};

/// A label's box is this much larger than its estimate, since the reader's fonts are unknown.
const SLACK: Point = Point::new(40.0, 16.0);

pub fn write(drawing: &Drawing) -> String {
    let (width, height) = (number(drawing.width), number(drawing.height));
    let mut out = format!("<svg viewBox=\"0 0 {width} {height}\">\n");
    let downward = |point: Point| Point::new(point.x, drawing.height - point.y);
    let pair = |point: &Point| {
        let Point { x, y } = downward(*point);
        format!("{},{}", number(x), number(y))
    };
    let through = |points: &[Point]| points.iter().map(pair).collect::<Vec<_>>().join(" ");
    for run in drawing.paths() {
        let outlines = run.iter().map(|shape| match &shape.outline {
            Outline::Line(points) => format!("M{}", through(points)),
            Outline::Polygon(points) => format!("M{}Z", through(points)),
            Outline::Circle(centre, radius) => {
                let (start, r) = (pair(&(*centre + Point::LEFT * *radius)), number(*radius));
                let d = number(2.0 * radius);
                format!("M{start}a{r},{r} 0 1 0 {d},0a{r},{r} 0 1 0 -{d},0Z")
            }
        });
        out += &format!(
            "<path{} d=\"{}\"/>\n",
            style(&run[0]),
            outlines.collect::<String>()
        );
    }
    for label in &drawing.labels {
        let size = label.size + SLACK;
        let corner = downward(label.centre) - size * 0.5;
        let [x, y, width, height] = [corner.x, corner.y, size.x, size.y].map(number);
        out += &format!(
            "<foreignObject x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"><div>{}</div></foreignObject>\n",
            math::unbroken(&label.row)
        );
    }
    out + "</svg>\n"
}

fn style(shape: &Shape) -> String {
    let mut out = format!(" fill=\"{}\"", shape.fill.map_or("none", colour));
    if let Some(pen) = shape.stroke {
        out += &format!(
            " stroke=\"{}\" stroke-width=\"{}\"",
            colour(pen.ink),
            pen.width
        );
        out.extend(
            pen.dashes
                .map(|[on, off]| format!(" stroke-dasharray=\"{on} {off}\"")),
        );
    }
    out
}

/// Colours follow the page, light or dark.
fn colour(ink: Ink) -> &'static str {
    match ink {
        Ink::Text => "currentColor",
        Ink::Faint => "#999",
        Ink::Paper => "Canvas",
        Ink::Load => "var(--load)",
        Ink::Curve => "var(--accent)",
        Ink::Shade => "#4f8fc430",
    }
}
