//! The productions, a file a topic. Each stands above the function that parses it.
//!
//! These files follow correct programs of the extended language, and note each form that a lower level lacks.
//! Where a token does not fit, they call into [`crate::recovery`].

mod conditions;
mod control;
mod declarations;
mod expressions;
mod input_output;
mod operands;
mod program;
mod routines;
mod statements;
mod variables;

pub(crate) use conditions::comparison;
pub(crate) use declarations::Section;
pub(crate) use statements::{Closer, update};
pub(crate) use variables::starts_type;
