//! What more than one command does.

pub mod automata;
pub mod course;
pub mod courses;
pub mod definitions;
mod flex_run;
pub mod front_end;
pub mod grammars;
pub mod in_order;
pub mod language;
pub mod pushdown;
pub mod token_list;
pub mod tokenizer;
pub mod word;
pub mod words;
