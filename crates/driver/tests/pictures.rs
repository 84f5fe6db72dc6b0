//! The geometry of the pictures, read back from their SVG.

mod support;

use proptest::prelude::*;
use support::{Scratch, files, piped, pl0c, root};

type Point = (f64, f64);

/// A rectangle with rounded corners.
#[derive(Clone, Copy, Debug)]
struct Area {
    centre: Point,
    half: Point,
    radius: f64,
}

impl Area {
    /// Whether `point` is more than a pixel inside.
    fn holds(&self, (x, y): Point) -> bool {
        let beyond = ((x - self.centre.0).abs() - self.half.0, (y - self.centre.1).abs() - self.half.1);
        let in_corner = (beyond.0 + self.radius).max(0.0).hypot((beyond.1 + self.radius).max(0.0));
        beyond.0 < -1.0 && beyond.1 < -1.0 && (self.radius == 0.0 || in_corner < self.radius - 1.0)
    }

    fn touches(&self, other: &Area) -> bool {
        (self.centre.0 - other.centre.0).abs() < self.half.0 + other.half.0
            && (self.centre.1 - other.centre.1).abs() < self.half.1 + other.half.1
    }
}

#[derive(Default)]
struct Picture {
    size: Point,
    nodes: Vec<Area>,
    labels: Vec<Area>,
    edges: Vec<Vec<Point>>,
    is_automaton: bool,
}

fn curve(path: &str) -> Vec<Point> {
    let point = |pair: &str| pair.split_once(',').map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).unwrap();
    let points: Vec<Point> = path.replace(['M', 'C'], "").split(' ').map(point).collect();
    let at = |own: &[Point], t: f64| {
        let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
        own.iter().zip(weights).fold((0.0, 0.0), |sum, (own, weight)| (sum.0 + own.0 * weight, sum.1 + own.1 * weight))
    };
    points.windows(4).step_by(3).flat_map(|own| (0..=40).map(move |step| at(own, f64::from(step) / 40.0))).collect()
}

impl Picture {
    fn read(svg: &str) -> Picture {
        let document = roxmltree::Document::parse(svg).unwrap();
        let number = |node: roxmltree::Node, name: &str| node.attribute(name).unwrap().parse::<f64>().unwrap();
        let root = document.root_element();
        let mut picture = Picture { size: (number(root, "width"), number(root, "height")), ..Picture::default() };
        for own in root.descendants().filter(|own| own.is_element()).skip(2) {
            let is_in_node = own.parent().unwrap().attribute("class").is_some_and(|class| class.starts_with("node"));
            match own.tag_name().name() {
                "rect" if own.prev_sibling().is_none() => {
                    let half = (number(own, "width") / 2.0, number(own, "height") / 2.0);
                    let centre = (number(own, "x") + half.0, number(own, "y") + half.1);
                    picture.nodes.push(Area { centre, half, radius: number(own, "rx") });
                }
                "text" if !is_in_node => {
                    let half = (own.text().unwrap_or("").chars().count() as f64 * 4.2, 6.0);
                    picture.labels.push(Area { centre: (number(own, "x"), number(own, "y") - 5.0), half, radius: 0.0 });
                }
                "path" if !is_in_node => picture.edges.push(curve(own.attribute("d").unwrap())),
                "polygon" => picture.is_automaton = true,
                _ => {}
            }
        }
        picture
    }

    fn of(arguments: &[&str]) -> Picture {
        let done = pl0c(&[arguments, &["--format", "svg"]].concat());
        assert!(done.out.starts_with("<svg"), "{arguments:?}: {}", done.err);
        Picture::read(&done.out)
    }

    /// The first thing that is drawn over another, or outside the picture.
    fn fault(&self) -> Option<String> {
        let areas = Vec::from_iter(self.nodes.iter().chain(&self.labels));
        for (place, area) in areas.iter().enumerate() {
            if let Some(other) = areas[..place].iter().find(|other| other.touches(area)) {
                return Some(format!("{area:?} overlaps {other:?}"));
            }
        }
        // In a tree, a role stands on its edge by design.
        let kept_clear = &areas[..if self.is_automaton { areas.len() } else { self.nodes.len() }];
        self.edges.iter().flatten().find_map(|&point| match kept_clear.iter().find(|area| area.holds(point)) {
            Some(area) => Some(format!("an edge runs through {area:?} at {point:?}")),
            None if !(0.0..self.size.0).contains(&point.0) || !(0.0..self.size.1).contains(&point.1) => {
                Some(format!("an edge leaves the picture at {point:?}"))
            }
            None => None,
        })
    }

    fn crossings(&self) -> usize {
        let side = |line: &[Point], point: Point| {
            (line[1].0 - line[0].0) * (point.1 - line[0].1) > (line[1].1 - line[0].1) * (point.0 - line[0].0)
        };
        let splits = |line: &[Point], other: &[Point]| side(line, other[0]) != side(line, other[1]);
        let between = |one: &[Point], other: &[Point]| {
            one.windows(2).map(|a| other.windows(2).filter(|b| splits(a, b) && splits(b, a)).count()).sum::<usize>()
        };
        let earlier =
            |place: usize| self.edges[..place].iter().map(|own| between(own, &self.edges[place])).sum::<usize>();
        (0..self.edges.len()).map(earlier).sum()
    }
}

#[test]
fn the_check_sees_an_edge_through_a_node() {
    let mut picture = Picture::of(&["fa", "min", "ab"]);
    assert_eq!(picture.fault(), None);
    picture.edges.push(vec![picture.nodes[1].centre]);
    assert!(picture.fault().unwrap().starts_with("an edge runs through"));
}

#[test]
fn nothing_overlaps_in_the_pictures_of_the_examples() {
    let mut commands = vec!["scanner show pl0 --mode *".to_owned(), "fa nfa (a|b)*abb".into()];
    for definitions in files("examples/scanners", ".tokens") {
        commands.push(format!("scanner show {definitions}"));
    }
    commands.push("scanner show examples/scanners/numbers.tokens --stage nfa".into());
    for file in files("examples/automata", ".fa") {
        let text = std::fs::read_to_string(root().join(&file)).unwrap();
        let names = Vec::from_iter(text.lines().filter_map(|line| line.strip_prefix("automaton ")));
        commands.extend(names.iter().map(|name| format!("fa show {file}:{name}")));
        commands.extend(names.is_empty().then(|| format!("fa show {file}")));
    }
    commands.extend(files("examples", ".pl0").iter().map(|file| format!("{file} --ast")));
    commands.extend(files("examples/extended", ".pl0").iter().map(|file| format!("{file} --ast")));
    for command in commands {
        assert_eq!(Picture::of(&Vec::from_iter(command.split(' '))).fault(), None, "{command}");
    }
}

#[test]
fn few_edges_cross() {
    let pictures: [(&[&str], usize); 4] = [
        (&["scanner", "show", "pl0"], 0),
        (&["fa", "min", "(a|b)*ababab"], 0),
        (&["fa", "nfa", "(a|b)*abb"], 0),
        (&["fa", "min", "(a|b)*a(a|b)(a|b)(a|b)"], 5),
    ];
    for (command, most) in pictures {
        let picture = Picture::of(command);
        assert_eq!(picture.fault(), None, "{command:?}");
        assert!(picture.crossings() <= most, "{command:?}: {}", picture.crossings());
    }
    let complete = "start a\nfinal a\na x d\na x e\na x f\nb x d\nb x e\nb x f\nc x d\nc x e\nc x f\n";
    assert!(Picture::read(&piped(&["fa", "show", "-", "--format", "svg"], complete).out).crossings() > 0);
}

#[test]
fn a_picture_of_a_scanner_has_one_mode() {
    let states = |flags: &[&str]| Picture::of(&[&["scanner", "show", "pl0"], flags].concat()).nodes.len();
    assert_eq!(states(&[]), states(&["--mode", "INITIAL"]));
    assert!(states(&[]) < states(&["--mode", "*"]));
    let refused = pl0c(&["scanner", "show", "pl0", "--mode", "initial"]);
    assert!(refused.code == 2 && refused.err.contains("the modes are INITIAL"), "{refused:?}");
}

#[test]
fn trees_are_narrow_and_two_stand_apart_under_captions() {
    assert!(Picture::of(&["examples/primes.pl0", "--ast"]).size.0 < 1525.0);
    let scratch = Scratch::new();
    let svg = pl0c(&["grammar", "parse", &scratch.file("g.bnf", "E -> E + E | n"), "n + n + n", "--format", "svg"]).out;
    assert!(svg.contains(">One tree<") && svg.contains(">Another<"));
    let nodes = Picture::read(&svg).nodes;
    let (first, second) = nodes.split_at(nodes.len() / 2);
    assert!(first.iter().all(|left| second.iter().all(|right| right.centre.0 - left.centre.0 > 60.0)));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: proptest::test_runner::RngSeed::Fixed(17), failure_persistence: None, ..Default::default() })]

    #[test]
    fn nothing_overlaps_in_random_automata(moves in prop::collection::vec((0..9u8, "[a-e]", 0..9u8), 1..24), suffix in "(_long_name)?") {
        let name = |state: u8| format!("q{state}{}", if state.is_multiple_of(3) { &suffix } else { "" });
        let lines = String::from_iter(moves.iter().map(|(from, letter, to)| format!("{} {letter} {}\n", name(*from), name(*to))));
        let done = piped(&["fa", "show", "-", "--format", "svg"], format!("start {}\nfinal {}\n{lines}", name(moves[0].0), name(moves[0].2)));
        prop_assert_eq!(Picture::read(&done.out).fault(), None);
    }
}
