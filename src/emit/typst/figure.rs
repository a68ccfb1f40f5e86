//! A drawing in Typst's own shapes.

use super::{math, prose};
use crate::emit::figure::{Ink, Outline, Point, Shape, TYPE_SIZE, number};
use crate::emit::outline::Illustration;

pub fn write(
    Illustration {
        drawing, caption, ..
    }: &Illustration,
) -> String {
    let point = |at: &Point| format!("{},{}", number(at.x), number(drawing.height - at.y));
    let through = |points: &[Point]| points.iter().map(point).collect::<Vec<_>>().join(", ");
    let (width, height) = (number(drawing.width), number(drawing.height));
    let caption = prose::write(caption);
    let mut out = format!("drawing({width}, {height}, {TYPE_SIZE}, [{caption}],\n");
    for shape in &drawing.shapes {
        let style = style(shape);
        out += &match &shape.outline {
            Outline::Line(points) | Outline::Polygon(points) if points.is_empty() => continue,
            Outline::Line(points) => format!("  trace({style}, {}),\n", through(points)),
            Outline::Polygon(points) => {
                format!("  trace(closed: true, {style}, {}),\n", through(points))
            }
            Outline::Circle(centre, radius) => {
                format!("  disc({style}, {}, {}),\n", point(centre), number(*radius))
            }
        };
    }
    for label in &drawing.labels {
        out += &format!(
            "  mark({}, ${}$),\n",
            point(&label.centre),
            math::spell(&label.row)
        );
    }
    out + ")"
}

fn style(shape: &Shape) -> String {
    let stroke = shape.stroke.map_or("none".to_owned(), |pen| {
        let dash = pen
            .dashes
            .map(|[on, off]| format!(", dash: ({on}pt, {off}pt)"));
        format!(
            "pen({}, {}{})",
            colour(pen.ink),
            pen.width,
            dash.unwrap_or_default()
        )
    });
    match shape.fill {
        Some(ink) => format!("stroke: {stroke}, fill: {}", colour(ink)),
        None => format!("stroke: {stroke}"),
    }
}

/// The colours of the LaTeX figures.
fn colour(ink: Ink) -> &'static str {
    match ink {
        Ink::Text => "black",
        Ink::Faint => "luma(65%)",
        Ink::Paper => "white",
        Ink::Load => "rgb(166, 0, 0)",
        Ink::Curve => "rgb(0, 57, 134)",
        Ink::Shade => "rgb(224, 237, 243)",
    }
}
