//! The words of a grammar, length by length, and the search among them for one with two trees.
//!
//! The grammar is cut into pairs and unions. The words of a part at one length follow from those of its parts, and
//! are needed only once that length plus the least that must stand around the part is the length being listed.
//!
//! Cost: exponential in the length, unless only the first few words are wanted; hence the limit.

use crate::{Grammar, Parse, Parser, Sets, Symbol, Token};
use pl0c_automata::{LimitPassed, Limits};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

const MAX_WORK: usize = 200_000_000;
/// What storing or parsing a word costs, in the steps that the limit counts.
const STORING: usize = 40;
const PARSING: usize = 25;

type Word = Box<[u16]>;

enum Part {
    Word(Word),
    Union(Vec<usize>),
    Pair([usize; 2]),
}

pub(crate) struct Enumerator {
    /// The nonterminals come first.
    parts: Vec<Part>,
    users: Vec<Vec<usize>>,
    /// The fewest terminals around each part; `None` if no word uses it.
    around: Vec<Option<usize>>,
    /// By part and length, in alphabetical order.
    words: Vec<Vec<Vec<Word>>>,
    /// Only the first words of each part and length are kept, and those are all that the first of the whole need.
    most: usize,
    length: usize,
    longest_seen: usize,
    work: usize,
}

impl Enumerator {
    pub fn new(grammar: &Grammar, most: usize) -> Enumerator {
        let (sets, count) = (Sets::of(grammar), grammar.nonterminals.len());
        let mut parts: Vec<Part> = (0..count).map(|_| Part::Union(Vec::new())).collect();
        parts.extend(
            (0..grammar.terminals.len())
                .map(|terminal| Part::Word([terminal as u16].into()))
                .chain([Part::Word([].into())]),
        );
        let epsilon = parts.len() - 1;
        let mut shortest: Vec<usize> = (0..parts.len())
            .map(|part| {
                if part < count {
                    sets.shortest_length(&[Symbol::Nonterminal(part)]).unwrap_or(0)
                } else {
                    usize::from(part != epsilon)
                }
            })
            .collect();
        for production in
            grammar.productions.iter().filter(|production| sets.shortest_length(&production.right).is_some())
        {
            let symbols = production.right.iter().rev().map(|&symbol| match symbol {
                Symbol::Terminal(terminal) => count + terminal,
                Symbol::Nonterminal(nonterminal) => nonterminal,
            });
            let whole = symbols.reduce(|rest, first| {
                parts.push(Part::Pair([first, rest]));
                shortest.push(shortest[first].saturating_add(shortest[rest]));
                parts.len() - 1
            });
            if let Part::Union(choices) = &mut parts[production.left] {
                choices.push(whole.unwrap_or(epsilon));
            }
        }
        let (mut around, mut users) = (vec![None; parts.len()], vec![Vec::new(); parts.len()]);
        let mut queue = BinaryHeap::from([Reverse((0usize, 0))]);
        while let Some(Reverse((outside, part))) = queue.pop() {
            let inner: Vec<(usize, usize)> = match &parts[part] {
                _ if around[part].is_some() => continue,
                Part::Word(_) => Vec::new(),
                Part::Union(choices) => choices.iter().map(|&choice| (choice, 0)).collect(),
                &Part::Pair([first, rest]) => vec![(first, shortest[rest]), (rest, shortest[first])],
            };
            around[part] = Some(outside);
            for (child, beside) in inner {
                users[child].push(part);
                queue.push(Reverse((outside.saturating_add(beside), child)));
            }
        }
        Enumerator {
            words: vec![Vec::new(); parts.len()],
            parts,
            users,
            around,
            most,
            length: 0,
            longest_seen: 0,
            work: 0,
        }
    }

    /// Whether no longer word exists. One would have a part longer than any seen, but at most twice as long.
    pub fn is_finished(&self) -> bool {
        self.around.iter().flatten().all(|around| self.length > around.saturating_add(2 * self.longest_seen + 1))
    }

    fn spend(&mut self, work: usize) -> Result<(), LimitPassed> {
        self.work = self.work.saturating_add(work);
        Limits::check(self.work, MAX_WORK, "steps of searching")
    }

    /// The words of the next length.
    pub fn next_length(&mut self) -> Result<Vec<Word>, LimitPassed> {
        self.spend(self.parts.len() * 8)?;
        let is_due = |part: &usize, this: &Enumerator| this.around[*part].is_some_and(|around| around <= this.length);
        let mut pending: BTreeSet<usize> = (0..self.parts.len()).filter(|part| is_due(part, self)).collect();
        pending.iter().for_each(|&part| self.words[part].push(Vec::new()));
        while let Some(part) = pending.pop_last() {
            let length = self.words[part].len() - 1;
            let words = self.compute(part, length)?;
            if words != self.words[part][length] {
                self.longest_seen = self.longest_seen.max(length);
                self.words[part][length] = words;
                pending.extend(self.users[part].iter().filter(|user| is_due(user, self)));
            }
        }
        self.length += 1;
        Ok(self.words[0][self.length - 1].clone())
    }

    fn compute(&mut self, part: usize, length: usize) -> Result<Vec<Word>, LimitPassed> {
        const NOTHING: usize = usize::MAX;
        // Each source is a part and a length, and another such to append, if any.
        let sources: Vec<[(usize, usize); 2]> = match &self.parts[part] {
            Part::Word(word) => return Ok(Vec::from_iter((word.len() == length).then(|| word.clone()))),
            Part::Union(choices) => choices.iter().map(|&choice| [(choice, length), (NOTHING, 0)]).collect(),
            &Part::Pair([first, rest]) => (0..=length).map(|cut| [(first, cut), (rest, length - cut)]).collect(),
        };
        let (empty_word, most) = ([Word::default()], self.most);
        let mut words: Vec<Word> = Vec::new();
        for source in sources {
            let sides = |this: &Enumerator| {
                source.map(
                    |(part, length)| if part == NOTHING { 1 } else { this.words[part].get(length).map_or(0, Vec::len) },
                )
            };
            let count = sides(self)[0].saturating_mul(sides(self)[1]).min(most);
            self.spend(count.saturating_mul(STORING + length).saturating_add(1))?;
            if count > 0 {
                let [starts, ends] = source
                    .map(|(part, length)| if part == NOTHING { &empty_word[..] } else { &self.words[part][length] });
                words.extend(
                    starts
                        .iter()
                        .flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat().into()))
                        .take(most),
                );
            }
        }
        words.sort();
        words.dedup();
        words.truncate(most);
        Ok(words)
    }
}

/// What a search for a word with two trees found.
#[derive(Debug)]
#[non_exhaustive]
pub struct AmbiguitySearch {
    /// A shortest such word, as places of terminals.
    pub witness: Option<Vec<usize>>,
    /// Every word shorter than this was tried.
    pub tried_below: usize,
    /// The limit that ended the search early.
    pub stopped_by: Option<LimitPassed>,
}

fn terminals(word: &Word) -> Vec<usize> {
    word.iter().map(|&terminal| terminal.into()).collect()
}

impl Grammar {
    /// Its first `most` words of at most `longest` terminals, shortest first, and whether those are all that it has.
    pub fn words(&self, most: usize, longest: usize) -> Result<(Vec<Vec<usize>>, bool), LimitPassed> {
        let (mut enumerator, mut words) = (Enumerator::new(self, most.saturating_add(1)), Vec::new());
        while words.len() <= most && enumerator.length <= longest && !enumerator.is_finished() {
            words.extend(enumerator.next_length()?.iter().map(terminals));
        }
        let is_all = words.len() <= most && enumerator.is_finished();
        words.truncate(most);
        Ok((words, is_all))
    }

    /// Parses its words up to `longest` terminals, shortest first, until one has two trees.
    pub fn find_ambiguity(&self, longest: usize) -> AmbiguitySearch {
        let (mut enumerator, parser, mut tried_below) = (Enumerator::new(self, usize::MAX), Parser::new(self), 0);
        let mut search = || {
            while tried_below <= longest && !enumerator.is_finished() {
                for word in enumerator.next_length()?.iter().map(terminals) {
                    enumerator.spend(PARSING * (word.len() + 1) * (word.len() + 9).isqrt())?;
                    let tokens = Vec::from_iter(
                        word.iter().map(|&terminal| Token { terminals: vec![terminal], ..Token::default() }),
                    );
                    if matches!(parser.parse(&tokens)?, Parse::Accepted(trees) if trees.len() > 1) {
                        return Ok(Some(word));
                    }
                }
                tried_below += 1;
            }
            tried_below = longest.saturating_add(1);
            Ok(None)
        };
        let outcome: Result<_, LimitPassed> = search();
        AmbiguitySearch { stopped_by: outcome.as_ref().err().copied(), witness: outcome.ok().flatten(), tried_below }
    }
}
