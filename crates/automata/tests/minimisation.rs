//! Hopcroft's minimiser against a naive one that compares every pair of states.

use pl0c_automata::{Dfa, State, hopcroft};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn any_dfa() -> impl Strategy<Value = Dfa> {
    (1..12u32).prop_flat_map(|count| {
        let state = (prop::option::of(0..2u32), prop::collection::vec(prop::option::weighted(0.8, 0..count), 2));
        prop::collection::vec(state, count as usize).prop_map(|states| {
            let mut dfa = Dfa::new(2);
            for (tag, targets) in states {
                let from = dfa.add_state(tag);
                (0..)
                    .zip(targets)
                    .for_each(|(symbol, to)| to.into_iter().for_each(|to| dfa.set_move(from, symbol, to)));
            }
            dfa.entries.push(Some(0));
            dfa
        })
    })
}

/// Whether no word gets different tags from the two states; `None` is the dead state.
fn equivalent(left: (&Dfa, Option<State>), right: (&Dfa, Option<State>)) -> bool {
    let mut seen = std::collections::HashSet::new();
    let mut pending = vec![(left.1, right.1)];
    while let Some((p, q)) = pending.pop() {
        if p.and_then(|p| left.0.tag(p)) != q.and_then(|q| right.0.tag(q)) {
            return false;
        }
        if seen.insert((p, q)) {
            pending.extend((0..2).map(|on| (p.and_then(|p| left.0.next(p, on)), q.and_then(|q| right.0.next(q, on)))));
        }
    }
    true
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn hopcroft_finds_the_naive_size_and_keeps_every_tag(dfa in any_dfa()) {
        let mut distinct = vec![None];
        for state in dfa.shortest_words([0], &[0, 1]).order {
            if !distinct.iter().any(|&known| equivalent((&dfa, known), (&dfa, Some(state)))) {
                distinct.push(Some(state));
            }
        }
        let minimal = hopcroft(&dfa, |_| {}).dfa;
        prop_assert_eq!(minimal.state_count(), distinct.len() - 1);
        prop_assert!(equivalent((&dfa, Some(0)), (&minimal, minimal.entries[0])));
    }
}
