//! Where the parts of a picture go, in pixels, with y downwards.

use crate::text::{visible, width};
use pl0c_analysis::Failure;
use pl0c_diagnostic::grouped;

pub const FONT_SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 17.0;
pub const MARGIN: f64 = 16.0;
pub const START_ARROW: f64 = 26.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn moved(self, direction: Point, times: f64) -> Point {
        Point { x: self.x + direction.x * times, y: self.y + direction.y * times }
    }

    /// Points on the curve of a [`Route`], a few pixels apart.
    pub fn along(curve: &[Point]) -> impl Iterator<Item = Point> + '_ {
        curve.windows(4).step_by(3).flat_map(|piece| {
            let count = ((piece[3].x - piece[0].x).hypot(piece[3].y - piece[0].y) / 3.0) as u32 + 8;
            (0..=count).map(move |step| {
                let t = f64::from(step) / f64::from(count);
                let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
                piece.iter().zip(weights).fold(Point::default(), |sum, (&point, weight)| sum.moved(point, weight))
            })
        })
    }
}

#[derive(Default)]
pub struct Layout {
    pub size: Point,
    /// The centre and the size of each node.
    pub nodes: Vec<(Point, Point)>,
    pub edges: Vec<Route>,
}

#[derive(Default)]
pub struct Route {
    /// A start, then three points for each cubic Bézier curve.
    pub curve: Vec<Point>,
    /// The centre of the label.
    pub label: Point,
}

/// The room that a label takes in the monospaced font of the pictures.
pub fn text_size(label: &str) -> Point {
    let columns = label.split('\n').map(|line| width(&visible(line))).max().unwrap_or(0);
    Point { x: columns as f64 * FONT_SIZE * 0.61, y: label.split('\n').count() as f64 * LINE_HEIGHT }
}

pub fn too_large(count: usize, limit: usize, what: &str) -> Failure {
    Failure::Usage(format!(
        "the picture has {} {what}, more than the limit of {}; use `--format dot` and Graphviz",
        grouped(count),
        grouped(limit)
    ))
}
