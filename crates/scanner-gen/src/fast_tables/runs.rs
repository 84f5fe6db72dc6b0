//! The search for runs of bytes that cannot change the state; `runtime/fast/squeeze.rs` says what they are for.
//!
//! Cost: at most 256 states for each pair of ASCII codes, whatever the size of the DFA.

use crate::runtime::fast::squeeze::{Run, Runs};
use crate::runtime::fast::tables::{ModeTable, ROW, UNSURE};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// A bit for each ASCII code.
type Ascii = u128;

fn set_of(is_member: impl Fn(u8) -> bool) -> Ascii {
    (0..0x80).filter(|&byte| is_member(byte)).fold(0, |set, byte| set | 1 << byte)
}

fn members(set: Ascii) -> impl Iterator<Item = u8> {
    (0..0x80).filter(move |byte| set >> byte & 1 == 1)
}

/// The best run that a space leads, and the best that a letter leads. Text is mostly made of those.
pub(super) fn find(table: &ModeTable) -> Runs {
    let (search, letters) = (Search::new(table), set_of(|byte| byte.is_ascii_alphabetic()));
    let run = |(leads, body)| Run { leads: by_low_half(leads), body: by_low_half(body) };
    let (leads, body) = search.best(letters);
    let leading = if body & letters == 0 { 0 } else { (leads & letters).count_ones() };
    let kept = 100 - 100 * leading / letters.count_ones();
    Runs { spaces: run(search.best(1 << b' ')), letters: run((leads, body)), kept: kept as u8 }
}

fn by_low_half(set: Ascii) -> [u8; 16] {
    let mut bits = [0; 16];
    members(set).for_each(|byte| bits[usize::from(byte % 16)] |= 1 << (byte / 16));
    bits
}

struct Search<'a> {
    table: &'a ModeTable,
    /// By state, the bytes that start no token and lead to a state just like it.
    loops: Vec<Ascii>,
    /// By byte, the states that it may lead to.
    targets: Vec<Vec<u8>>,
}

impl<'a> Search<'a> {
    fn new(table: &'a ModeTable) -> Search<'a> {
        let mut first_alike = FxHashMap::default();
        let behaviour = |state: u8| (table.codes[usize::from(state)], &table.moves[ROW * usize::from(state)..][..256]);
        let alike = Vec::from_iter(table.states().map(|state| *first_alike.entry(behaviour(state)).or_insert(state)));
        let stays = |from: u8, to: u8| to < table.first_copy && alike[usize::from(from)] == alike[usize::from(to)];
        let loops = table.states().map(|state| set_of(|byte| stays(state, table.next(state, byte)))).collect();
        let targets_of = |byte: u8| {
            let mut is_target = [false; 256];
            table.states().for_each(|state| is_target[usize::from(table.next(state, byte))] = true);
            table.states().filter(|&state| is_target[usize::from(state)]).collect()
        };
        Search { table, loops, targets: (0..0x80).map(targets_of).collect() }
    }

    /// The leads and the body of the run that most of `wanted` lead, and that has the widest body.
    fn best(&self, wanted: Ascii) -> (Ascii, Ascii) {
        let bodies = BTreeSet::from_iter(members(wanted).map(|lead| self.widest_body(lead)));
        let runs = bodies.into_iter().map(|body| (self.leads(body), body));
        runs.max_by_key(|(leads, body)| (leads & wanted).count_ones() * body.count_ones()).unwrap_or_default()
    }

    /// What all the states after `lead` loop on, of those that loop at all.
    fn widest_body(&self, lead: u8) -> Ascii {
        let loops = self.targets[usize::from(lead)].iter().map(|&state| self.loops[usize::from(state)]);
        loops.filter(|&set| set != 0).reduce(|common, set| common & set).unwrap_or(0)
    }

    /// The bytes after which one byte of `body` leads to a state that loops on all of it, or ends an unsure token.
    fn leads(&self, body: Ascii) -> Ascii {
        let table = self.table;
        let is_settled = |from: u8, to: u8| {
            body & !self.loops[usize::from(to)] == 0
                || (to >= table.first_copy && table.codes[usize::from(from)] == UNSURE)
        };
        let settles = |state: u8| members(body).all(|byte| is_settled(state, table.next(state, byte)));
        let settling = Vec::from_iter(table.states().map(settles));
        set_of(|lead| self.targets[usize::from(lead)].iter().all(|&state| settling[usize::from(state)]))
    }
}
