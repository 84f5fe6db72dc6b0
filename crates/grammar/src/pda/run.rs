//! Deciding exactly whether a pushdown automaton accepts a word, however its ε-moves fill the stack.
//!
//! Transitions are cut into steps that read, push or pop one symbol. What can happen between a push and its pop does
//! not depend on what lies below, so it is worked out once for each push and position, and shared by every way of
//! getting there, as Earley's parser shares a prediction. There are only finitely many such facts.
//!
//! Cost: cubic in the word at worst.

use super::{Acceptance, Goal, Pda};
use indexmap::{IndexMap, map::Entry};
use pl0c_automata::{LimitPassed, Limits, State};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::sync::Arc;

const MAX_FACTS: usize = 5_000_000;
const MAX_STEPS: usize = 200_000_000;
const NOTHING: &[String] = &[];
const MAX_FURTHEST: usize = 3;
const MAX_STEPS_SHOWN: usize = 1_000_000;

#[derive(Clone, Copy)]
pub(super) enum Action<'a> {
    Read(char),
    Pop(&'a str),
    Push(&'a str),
    /// The transition with this number is complete; `None` for the start.
    Arrive(Option<usize>),
}

/// A state, or a place inside a transition; and how many bytes are read.
type Point = (u32, u32);

/// The second point can be reached from the first, which is right after a push, with that symbol on top again.
type Fact = (Point, Point);

/// The facts that push a symbol at one point, and those that pop it again with the point where they arrive.
type Frame = (Vec<u32>, Vec<(u32, Point)>);

#[derive(Clone, Copy)]
enum Reason {
    /// It starts a frame, which this fact was the first to push.
    Pushed(Option<u32>),
    /// It is one step after this fact, completing the transition with this number, if any.
    Step(u32, Option<u32>),
    /// The first fact pushed a symbol, which the second popped.
    Popped(u32, u32),
}

/// A state, what is left of the word, and the stack.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Configuration<'a> {
    /// The current state.
    pub state: State,
    /// How many bytes of the word have been read.
    pub read: usize,
    /// The stack, with its top last.
    pub stack: Vec<&'a str>,
}

/// One run on a word.
pub struct Run<'a> {
    pda: &'a Pda,
    facts: Arc<IndexMap<Fact, Reason, FxBuildHasher>>,
    /// The fact that it ends with.
    last: u32,
}

/// Whether a word is accepted.
pub enum Verdict<'a> {
    /// It is, by this run.
    Accepted(Run<'a>),
    /// It is not. These runs, each into another state, read as much of it as any can.
    Rejected(Vec<Run<'a>>),
}

impl Pda {
    /// The steps that leave each point. The point after the last state is where every run starts, and the next one
    /// is reached from a final state by popping the bottom marker, if that is the `goal`.
    pub(super) fn steps(&self, goal: Goal) -> Vec<Vec<(Action<'_>, u32)>> {
        let start = self.names.len() as State;
        let mut steps = vec![Vec::new(); self.names.len() + 2];
        let starts = self.initial.iter().map(|&state| (start, "", NOTHING, &self.stack[..], state, None));
        let moves = self.moves.iter().enumerate().map(|(number, step)| {
            (step.from, step.read.as_str(), &step.pop[..], &step.push[..], step.to, Some(number))
        });
        let finals = (0..start).filter(|&state| goal == Goal::Bottom && self.is_final[state as usize]);
        let ends = finals.map(|state| (state, "", &self.stack[..], NOTHING, start + 1, None));
        for (mut from, read, pop, push, to, number) in starts.chain(moves).chain(ends) {
            for action in read
                .chars()
                .map(Action::Read)
                .chain(pop.iter().map(|symbol| Action::Pop(symbol)))
                .chain(push.iter().rev().map(|symbol| Action::Push(symbol)))
            {
                let between = steps.len() as u32;
                steps[std::mem::replace(&mut from, between) as usize].push((action, between));
                steps.push(Vec::new());
            }
            steps[from as usize].push((Action::Arrive(number), to));
        }
        steps
    }

    /// An accepting run on `word`, if there is any.
    pub fn run(&self, word: &str, acceptance: Acceptance) -> Result<Option<Run<'_>>, LimitPassed> {
        Ok(match self.decide(word, acceptance.into())? {
            Verdict::Accepted(run) => Some(run),
            Verdict::Rejected(_) => None,
        })
    }

    /// Whether a run may end at `point`, where the stack is empty or not.
    pub(super) fn accepts_at(&self, point: u32, is_empty: bool, goal: Goal) -> bool {
        match (goal, self.is_final.get(point as usize)) {
            (Goal::Bottom, _) => is_empty && point as usize == self.names.len() + 1,
            (_, Some(&is_final)) => (is_final || goal == Goal::Empty) && (is_empty || goal == Goal::Final),
            _ => false,
        }
    }

    /// As [`Pda::run`], for any goal, and with the runs that got furthest if there is no accepting one.
    pub fn decide(&self, word: &str, goal: Goal) -> Result<Verdict<'_>, LimitPassed> {
        let steps = self.steps(goal);
        let pushed: FxHashMap<u32, &str> = steps
            .iter()
            .flatten()
            .filter_map(|&(action, to)| if let Action::Push(symbol) = action { Some((to, symbol)) } else { None })
            .collect();
        let bottom: Point = (self.names.len() as u32, 0);
        let mut facts = IndexMap::from_iter([((bottom, bottom), Reason::Pushed(None))]);
        let mut frames: FxHashMap<Point, Frame> = FxHashMap::default();
        let (mut work, mut number) = (0, 0u32);
        while let Some((&(frame, (point, read)), _)) = facts.get_index(number as usize) {
            Limits::check(facts.len(), MAX_FACTS, "configurations").and(Limits::check(
                work,
                MAX_STEPS,
                "steps of running",
            ))?;
            if read as usize == word.len() && self.accepts_at(point, frame == bottom, goal) {
                return Ok(Verdict::Accepted(Run { pda: self, facts: facts.into(), last: number }));
            }
            let mut found = Vec::new();
            for &(action, to) in &steps[point as usize] {
                match action {
                    Action::Arrive(transition) => found.push((
                        (frame, (to, read)),
                        Reason::Step(number, transition.map(|transition| transition as u32)),
                    )),
                    Action::Read(letter) if word[read as usize..].starts_with(letter) => {
                        found.push(((frame, (to, read + letter.len_utf8() as u32)), Reason::Step(number, None)))
                    }
                    Action::Push(_) => {
                        let (callers, exits) = frames.entry((to, read)).or_default();
                        callers.push(number);
                        found.push((((to, read), (to, read)), Reason::Pushed(Some(number))));
                        found.extend(
                            exits.iter().map(|&(popper, exit)| ((frame, exit), Reason::Popped(number, popper))),
                        );
                    }
                    Action::Pop(symbol) if pushed.get(&frame.0) == Some(&symbol) => {
                        let (callers, exits) = frames.entry(frame).or_default();
                        exits.push((number, (to, read)));
                        found.extend(callers.iter().filter_map(|&caller| {
                            Some(((facts.get_index(caller as usize)?.0.0, (to, read)), Reason::Popped(caller, number)))
                        }));
                    }
                    Action::Read(_) | Action::Pop(_) => {}
                }
            }
            work += found.len() + steps[point as usize].len();
            for (fact, reason) in found {
                if let Entry::Vacant(new) = facts.entry(fact) {
                    new.insert(reason);
                }
            }
            number += 1;
        }
        let in_states = || {
            (0..).zip(facts.keys().map(|fact| fact.1)).filter(|(_, (point, _))| (*point as usize) < self.names.len())
        };
        let furthest = in_states().map(|(_, (_, read))| read).max();
        let firsts = in_states().filter(|(_, (_, read))| Some(*read) == furthest).fold(
            Vec::new(),
            |mut firsts: Vec<(u32, u32)>, (number, (state, _))| {
                firsts.extend(firsts.iter().all(|own| own.1 != state).then_some((number, state)));
                firsts
            },
        );
        let facts = Arc::new(facts);
        Ok(Verdict::Rejected(
            firsts
                .iter()
                .rev()
                .take(MAX_FURTHEST)
                .map(|&(last, _)| Run { pda: self, facts: facts.clone(), last })
                .collect(),
        ))
    }
}

impl<'a> Run<'a> {
    /// The configurations of the run, from the first to the last.
    pub fn configurations(&self) -> Result<impl Iterator<Item = Configuration<'a>> + use<'a>, LimitPassed> {
        let pda = self.pda;
        // Walk the reasons backwards. Within a frame that was popped, the way to its push is already known.
        let (mut transitions, mut pending) = (Vec::new(), vec![(self.last, true)]);
        let (mut visited, mut initial) = (0, pda.initial[0]);
        while let Some((number, is_outermost)) = pending.pop() {
            visited += 1;
            Limits::check(visited, MAX_STEPS_SHOWN, "steps in the run to show")?;
            match self.facts[number as usize] {
                Reason::Pushed(caller) => pending.extend(caller.filter(|_| is_outermost).map(|caller| (caller, true))),
                Reason::Popped(caller, popper) => pending.extend([(caller, is_outermost), (popper, false)]),
                Reason::Step(before, transition) => {
                    transitions.extend(transition.map(|transition| &pda.moves[transition as usize]));
                    initial = self
                        .facts
                        .get_index(number as usize)
                        .map(|(fact, _)| fact.1.0)
                        .filter(|&state| (state as usize) < pda.names.len())
                        .unwrap_or(initial);
                    pending.push((before, is_outermost));
                }
            }
        }
        let first =
            Configuration { state: initial, read: 0, stack: pda.stack.iter().rev().map(String::as_str).collect() };
        Ok(std::iter::successors(Some(first), move |now| {
            let step = transitions.pop()?;
            let kept = now.stack[..now.stack.len() - step.pop.len()].iter().copied();
            Some(Configuration {
                state: step.to,
                read: now.read + step.read.len(),
                stack: kept.chain(step.push.iter().rev().map(String::as_str)).collect(),
            })
        }))
    }
}
