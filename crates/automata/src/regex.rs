//! Regular expressions as shared, immutable trees.
//!
//! Each node knows its depth and its size when written out, so a reader can refuse an expression
//! before any recursion over it could overflow the stack or run for long.

use crate::{LimitPassed, Limits, SymbolSet};
use std::rc::Rc;

/// A regular expression. Cloning shares it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regex(Rc<Node>);

#[derive(Debug, PartialEq, Eq)]
struct Node {
    // The measures come first, so that most comparisons end without a walk.
    size: usize,
    depth: usize,
    nullable: bool,
    shape: Shape,
}

/// The outermost operator of an expression.
#[derive(Debug, PartialEq, Eq)]
pub enum Shape {
    /// The empty word.
    Epsilon,
    /// Any one symbol of a set. The empty set is the empty language.
    Symbols(SymbolSet),
    /// Two or more parts, one after another.
    Concat(Vec<Regex>),
    /// One of two or more choices.
    Union(Vec<Regex>),
    /// The body, the first number of times at least and the second at most.
    Repeat(Regex, u32, Option<u32>),
}

impl Regex {
    fn new(shape: Shape) -> Regex {
        let (children, nullable): (&[Regex], bool) = match &shape {
            Shape::Epsilon => (&[], true),
            Shape::Symbols(_) => (&[], false),
            Shape::Concat(parts) => (parts, parts.iter().all(Regex::is_nullable)),
            Shape::Union(choices) => (choices, choices.iter().any(Regex::is_nullable)),
            Shape::Repeat(body, min, _) => (std::slice::from_ref(body), *min == 0 || body.is_nullable()),
        };
        let size = children.iter().map(Regex::size).fold(1, usize::saturating_add);
        let depth = children.iter().map(|child| child.depth() + 1).max().unwrap_or(0);
        Regex(Rc::new(Node { size, depth, nullable, shape }))
    }

    /// The empty word.
    pub fn epsilon() -> Regex {
        Regex::new(Shape::Epsilon)
    }

    /// Any one symbol of `set`.
    pub fn symbols(set: SymbolSet) -> Regex {
        Regex::new(Shape::Symbols(set))
    }

    /// The parts one after another.
    pub fn concat(mut parts: Vec<Regex>) -> Regex {
        if parts.len() > 1 { Regex::new(Shape::Concat(parts)) } else { parts.pop().unwrap_or_else(Regex::epsilon) }
    }

    /// Any one of the choices; the empty language if there is none.
    pub fn union(mut choices: Vec<Regex>) -> Regex {
        if choices.len() > 1 {
            return Regex::new(Shape::Union(choices));
        }
        choices.pop().unwrap_or_else(|| Regex::symbols(SymbolSet::default()))
    }

    /// `body` from `min` to `max` times; without bound if `max` is `None`.
    pub fn repeat(body: Regex, min: u32, max: Option<u32>) -> Regex {
        Regex::new(Shape::Repeat(body, min, max))
    }

    /// The same expression with counts written out, so that only `*`, `+` and `?` repeat.
    pub(crate) fn without_counts(&self) -> Result<Regex, LimitPassed> {
        const MAX_SIZE: usize = 1_000_000;
        let within = |size| Limits::check(size, MAX_SIZE, "symbols and operators");
        within(self.size())?;
        let each = |parts: &[Regex]| parts.iter().map(Regex::without_counts).collect::<Result<Vec<_>, _>>();
        let plain = match self.shape() {
            Shape::Epsilon | Shape::Symbols(_) => self.clone(),
            Shape::Concat(parts) => Regex::concat(each(parts)?),
            Shape::Union(choices) => Regex::union(each(choices)?),
            &Shape::Repeat(ref body, min, max) => {
                let body = body.without_counts()?;
                within(body.size().saturating_mul(max.unwrap_or(min) as usize))?;
                let (copies, last, lasts) = match max {
                    None => (min.saturating_sub(1), Regex::repeat(body.clone(), min.min(1), None), 1),
                    Some(max) => (min, Regex::repeat(body.clone(), 0, Some(1)), max - min),
                };
                Regex::concat([vec![body; copies as usize], vec![last; lasts as usize]].concat())
            }
        };
        within(plain.size()).map(|()| plain)
    }

    /// Each set of symbols that occurs, once.
    pub(crate) fn symbol_sets(&self) -> Vec<&SymbolSet> {
        let (mut sets, mut seen, mut pending) = (Vec::new(), rustc_hash::FxHashSet::default(), vec![self]);
        while let Some(regex) = pending.pop() {
            match regex.shape() {
                _ if !seen.insert(Rc::as_ptr(&regex.0)) => {}
                Shape::Epsilon => {}
                Shape::Symbols(set) => sets.push(set),
                Shape::Concat(parts) | Shape::Union(parts) => pending.extend(parts),
                Shape::Repeat(body, ..) => pending.push(body),
            }
        }
        sets
    }

    /// The outermost operator.
    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// Whether the empty word matches.
    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// How many operators lie around the innermost symbol.
    pub fn depth(&self) -> usize {
        self.0.depth
    }

    /// How many nodes there would be if nothing were shared.
    pub fn size(&self) -> usize {
        self.0.size
    }
}
