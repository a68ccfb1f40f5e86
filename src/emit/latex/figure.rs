//! A drawing in TikZ.

use super::math;
use crate::emit::figure::{Drawing, Ink, Outline, Point, Shape, TYPE_SIZE, number};

/// TeX reads a file line by line, into a buffer of limited size.
const POINTS_IN_LINE: usize = 8;

pub fn write(drawing: &Drawing) -> String {
    let corner = point(Point::new(drawing.width, drawing.height));
    let mut out = format!(
        "\\begin{{tikzpicture}}[x=1pt,y=1pt,line join=round,inner sep=0pt]\n\
         \\fontsize{{{TYPE_SIZE}}}{{11}}\\selectfont\n\\useasboundingbox (0,0) rectangle {corner};\n"
    );
    for run in drawing.paths() {
        let outlines: Vec<String> = run.iter().map(|shape| outline(&shape.outline)).collect();
        out += &format!("\\path[{}] {};\n", style(&run[0]), outlines.join("\n"));
    }
    for label in &drawing.labels {
        let (centre, formula) = (point(label.centre), math::spell(&label.row));
        out += &format!("\\node at {centre} {{$\\displaystyle {formula}$}};\n");
    }
    out + "\\end{tikzpicture}"
}

fn style(shape: &Shape) -> String {
    let mut options = Vec::from_iter(shape.fill.map(|ink| format!("fill={}", colour(ink))));
    if let Some(pen) = shape.stroke {
        options.push(format!(
            "draw={},line width={}pt",
            colour(pen.ink),
            pen.width
        ));
        options.extend(
            pen.dashes
                .map(|[on, off]| format!("dash pattern=on {on}pt off {off}pt")),
        );
    }
    options.join(",")
}

fn colour(ink: Ink) -> &'static str {
    match ink {
        Ink::Text => "black",
        Ink::Faint => "black!35",
        Ink::Paper => "white",
        Ink::Load => "red!65!black",
        Ink::Curve => "blue!70!green!75!black",
        Ink::Shade => "blue!60!green!12",
    }
}

fn outline(outline: &Outline) -> String {
    let through = |points: &[Point]| {
        let lines = points.chunks(POINTS_IN_LINE).map(|line| {
            let points: Vec<String> = line.iter().copied().map(point).collect();
            points.join("--")
        });
        lines.collect::<Vec<_>>().join("\n--")
    };
    match outline {
        Outline::Line(points) => through(points),
        Outline::Polygon(points) => through(points) + "--cycle",
        Outline::Circle(centre, radius) => {
            format!("{} circle ({}pt)", point(*centre), number(*radius))
        }
    }
}

fn point(Point { x, y }: Point) -> String {
    format!("({},{})", number(x), number(y))
}
