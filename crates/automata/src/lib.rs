//! Regular expressions, finite automata, and the constructions between them.
//!
//! The algorithms work on numbered symbols (byte classes in a scanner, letters in an exercise). An accepting
//! state carries a tag (a scanner's rule). Each construction reports its steps to a closure, which costs nothing
//! when it is `|_| {}`.
//!
//! ```
//! use pl0c_automata::{Limits, Nfa, Regex, SymbolSet, determinize, hopcroft};
//!
//! let [a, b] = [0, 1].map(|symbol| Regex::symbols(SymbolSet::single(symbol)));
//! let any = Regex::repeat(Regex::union(vec![a.clone(), b.clone()]), 0, None);
//! let nfa = Nfa::thompson(&Regex::concat(vec![any, a, b.clone(), b]), Limits::default())?;
//! let dfa = determinize(&nfa, 2, Limits::default(), |_| {})?.dfa;
//! let minimal = hopcroft(&dfa, |_| {}).dfa;
//! assert_eq!((nfa.state_count(), dfa.state_count(), minimal.state_count()), (11, 5, 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod dfa;
mod hopcroft;
mod limits;
mod nfa;
mod partition;
mod regex;
mod subset;
mod symbols;
mod thompson;

pub use dfa::{Dfa, Quotient, ShortestWords};
pub use hopcroft::{Split, hopcroft};
pub use limits::{LimitPassed, Limits};
pub use nfa::{Edge, Nfa};
pub use regex::{Regex, Shape};
pub use subset::{Blowup, Determinized, SubsetStep, determinize};
pub use symbols::SymbolSet;

/// The number of a state, from 0.
pub type State = u32;
/// The number of a symbol, from 0.
pub type Symbol = u32;
/// What an accepting state accepts. Where several meet, the lowest wins.
pub type Tag = u32;
