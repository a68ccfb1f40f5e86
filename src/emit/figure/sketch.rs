//! A structure to scale, with its dimensions.

use super::canvas::{Bounds, Canvas};
use super::labels::PendingLabel;
use super::supports::{HINGE, Site};
use super::{Ink, Pen, Point, loads, reactions};
use crate::document::figure::{Dimension, Member, Role, Sketch, largest, shares};

/// What a beam leaves free at each side, for its supports and the labels of its ends.
pub const MARGIN: f64 = 44.0;
/// The same for a frame, which has loads and dimensions there.
const FRAME_MARGIN: f64 = 78.0;
/// The same for a frame with only its diagram.
const DIAGRAM_MARGIN: f64 = 54.0;
const MINOR_MARGIN: f64 = 32.0;
/// The heights of a frame with few members, and with many.
const HEIGHTS: [f64; 2] = [95.0, 330.0];

const HALF_DEPTH: f64 = 1.2;
const DIMENSION_GAP: f64 = 15.0;
/// A dimension that is shorter cannot be labelled, and with more joints no name can be read.
const SHORTEST_DIMENSION: f64 = 3.0;
const MOST_NAMED: usize = 60;

/// Takes a sketch to the page.
pub struct Placement {
    scale: f64,
    offset: Point,
    /// The ends of each member on the page, and half its depth at each.
    members: Vec<([Point; 2], [f64; 2])>,
    /// Of the deepest member.
    pub half_depth: f64,
}

impl Placement {
    fn new(sketch: &Sketch, width: f64) -> Self {
        let ends = sketch.members.iter().flat_map(|member| member.ends);
        let curves = sketch
            .curves
            .iter()
            .flat_map(|curve| curve.points.iter().copied());
        let is_beam = ends.clone().all(|end| end.y == 0.0);
        let Bounds { low, high } = Bounds::of(&ends.chain(curves).collect::<Vec<_>>());
        let [least, most] = HEIGHTS;
        let (margin, height) = match is_beam {
            true => (MARGIN, 230.0),
            false => (
                if sketch.curves.is_empty() {
                    FRAME_MARGIN
                } else if sketch.is_minor {
                    MINOR_MARGIN
                } else {
                    DIAGRAM_MARGIN
                },
                (least + 7.0 * sketch.members.len() as f64).min(most),
            ),
        };
        let size = high - low;
        let scale = ((width - 2.0 * margin) / size.x).min(height / size.y);
        let depths = sketch
            .members
            .iter()
            .flat_map(|member| member.depths.clone());
        let mut placement = Self {
            scale,
            offset: Point::RIGHT * (width / 2.0) - low.toward(high, 0.5) * scale,
            members: Vec::new(),
            half_depth: HALF_DEPTH * largest(depths),
        };
        for Member { ends, depths, .. } in &sketch.members {
            let depths = [depths[0], depths[depths.len() - 1]].map(|depth| depth * HALF_DEPTH);
            placement
                .members
                .push((ends.map(|end| placement.point(end)), depths));
        }
        placement
    }

    pub fn point(&self, point: Point) -> Point {
        point * self.scale + self.offset
    }

    pub fn site(&self, point: Point) -> Site {
        self.site_on_the_page(self.point(point))
    }

    pub fn is_on_a_member(&self, on_the_page: Point) -> bool {
        !self.site_on_the_page(on_the_page).members.is_empty()
    }

    fn site_on_the_page(&self, at: Point) -> Site {
        const CLOSE: f64 = 0.01;
        let (mut members, mut half_depth) = (Vec::new(), 0.0_f64);
        for ([from, to], [first, last]) in &self.members {
            let (length, direction) = ((*to - *from).length(), (*to - *from).unit());
            let (along, across) = (
                (at - *from).dot(direction),
                (at - *from).dot(direction.turned()),
            );
            if across.abs() < CLOSE && (-CLOSE..length + CLOSE).contains(&along) {
                members.extend((along > CLOSE).then_some(-direction));
                members.extend((along < length - CLOSE).then_some(direction));
                half_depth = half_depth.max(first + (last - first) * along / length);
            }
        }
        Site {
            at,
            members,
            half_depth,
        }
    }
}

/// Whether `sketch` loses little of its size in half of that `width`.
pub fn fits_in_half(sketch: &Sketch, width: f64) -> bool {
    /// The labels of more members need all the room that there is.
    const MOST_MEMBERS: usize = 6;
    let [half, whole] = [width / 2.0, width].map(|own| Placement::new(sketch, own).scale);
    sketch.members.len() <= MOST_MEMBERS && (sketch.is_minor || half >= 0.7 * whole)
}

pub fn draw(sketch: &Sketch, width: f64) -> Canvas {
    let (mut canvas, placement) = (Canvas::new(width), Placement::new(sketch, width));
    let placed = |points: &[Point]| Vec::from_iter(points.iter().map(|p| placement.point(*p)));
    for curve in sketch
        .curves
        .iter()
        .filter(|curve| curve.role == Role::Diagram)
    {
        canvas.polygon(None, Ink::Shade, placed(&curve.points));
    }
    // Behind a deformed shape, the structure is only a memory.
    let is_deformed = sketch.curves.iter().any(|curve| curve.role == Role::Shape);
    let mut on_members = Vec::new();
    for member in &sketch.members {
        let ends = member.ends.map(|end| placement.point(end));
        match is_deformed {
            true => canvas.line(Pen::new(Ink::Faint, 0.8), ends),
            false => on_members.extend(body(&mut canvas, member, ends)),
        }
    }
    (sketch.curves.iter()).for_each(|curve| canvas.curve(curve, &placed(&curve.points)));
    if let Some(last) = sketch.joints.last().filter(|_| sketch.is_cut_short) {
        let start = placement.point(last.at);
        canvas.line(
            Pen::new(Ink::Text, 1.6).dashed([2.0, 3.5]),
            [start, start + Point::RIGHT * 24.0],
        );
    }

    let marks = sketch.marks.iter();
    let mut requests =
        Vec::from_iter(marks.map(|mark| PendingLabel::ordinate(placement.point(mark.at), mark)));
    requests.extend(loads::draw(&mut canvas, &sketch.loads, &placement));
    let mut names = Vec::new();
    for joint in &sketch.joints {
        let (site, drawn) = (placement.site(joint.at), canvas.shapes.len());
        if site.members.len() > 1 && !is_deformed && joint.at.y != 0.0 {
            canvas.dot(Ink::Text, site.at, HALF_DEPTH);
        }
        requests.extend(
            joint
                .fittings
                .iter()
                .filter_map(|fitting| canvas.fitting(fitting, &site)),
        );
        let symbol = canvas.shapes[drawn..]
            .iter()
            .map(|shape| shape.outline.bounds());
        let corners = symbol.flat_map(|own| [own.low, own.high]).chain([site.at]);
        let symbol = Bounds::of(&Vec::from_iter(corners));
        for reaction in sketch.reactions.iter().filter(|own| own.at == joint.at) {
            requests.push(reactions::draw(
                &mut canvas,
                reaction,
                &site,
                symbol,
                width / 2.0,
            ));
        }
        if let Some(name) = joint
            .name
            .as_ref()
            .filter(|_| sketch.joints.len() <= MOST_NAMED)
        {
            let bottom = Point::new(site.at.x, symbol.low.y);
            let inward = site
                .members
                .iter()
                .fold(Point::default(), |sum, member| sum + *member);
            names.push(
                match site.has_member(Point::DOWN)
                    || bottom.y > site.at.y - HINGE && inward.y < -0.1
                {
                    true => {
                        PendingLabel::near(site.at, Point::new(-0.3, 0.3) - inward.unit(), name)
                    }
                    false => PendingLabel::near(bottom, Point::DOWN, name),
                },
            );
        }
    }
    canvas.place(requests.into_iter().chain(names).chain(on_members));

    let taken = canvas.bounds();
    let [across, upright] = &sketch.dimensions;
    dimensions(&mut canvas, across, (Point::DOWN, -taken.low.y), &placement);
    let right = taken.high.x.min(width - DIMENSION_GAP - 22.0);
    dimensions(&mut canvas, upright, (Point::RIGHT, right), &placement);
    canvas
}

/// Draws a member, and asks for its label.
fn body(canvas: &mut Canvas, member: &Member, [from, to]: [Point; 2]) -> Option<PendingLabel> {
    let direction = (to - from).unit();
    let edge = |side: f64| {
        let along = shares(member.depths.len() - 1).zip(&member.depths);
        let points = along.map(move |(share, depth)| {
            from.toward(to, share) + direction.turned() * (side * depth * HALF_DEPTH)
        });
        points.collect::<Vec<_>>()
    };
    let outline = edge(1.0).into_iter().chain(edge(-1.0).into_iter().rev());
    match member
        .depths
        .iter()
        .all(|depth| *depth == member.depths[0] && *depth <= 1.0)
    {
        true => canvas.polygon(None, Ink::Text, outline),
        false => canvas.polygon(Some(Pen::PLAIN), Ink::Faint, outline),
    }
    let inset = direction * (HINGE + 2.5);
    for (is_hinged, at) in member.hinges.into_iter().zip([from + inset, to - inset]) {
        if is_hinged {
            canvas.ring(at, HINGE);
        }
    }
    let side = -direction.turned();
    let clear = side * (HALF_DEPTH * largest(member.depths.iter().copied()));
    let anchors = [0.5, 0.35, 0.65, 0.2, 0.8].map(|share| from.toward(to, share) + clear);
    Some(PendingLabel::beside(
        anchors.into(),
        side,
        member.label.as_ref()?,
    ))
}

/// Draws a chain of dimensions `outward` of all that reaches to `edge` in that direction.
fn dimensions(
    canvas: &mut Canvas,
    chain: &[Dimension],
    (outward, edge): (Point, f64),
    placement: &Placement,
) {
    let along = outward.turned();
    let mut requests = Vec::new();
    for Dimension {
        ends,
        label,
        is_overall,
    } in chain
    {
        let distance = edge + DIMENSION_GAP * if *is_overall { 2.0 } else { 1.0 };
        let ends =
            ends.map(|end| along * placement.point(along * end).dot(along) + outward * distance);
        canvas.line(Pen::HAIR, ends);
        let slash = (along - outward) * 1.8;
        for end in ends {
            canvas.line(Pen::HAIR, [end - outward * 5.0, end + outward * 3.0]);
            canvas.line(Pen::PLAIN, [end - slash, end + slash]);
        }
        if (ends[1] - ends[0]).length() >= SHORTEST_DIMENSION {
            let side = if outward == Point::DOWN {
                Point::UP
            } else {
                outward
            };
            requests.push(
                PendingLabel::beside(vec![ends[0].toward(ends[1], 0.5)], side, label).or_farther(),
            );
        }
    }
    canvas.place(requests);
}
