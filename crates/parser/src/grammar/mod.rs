//! The productions, a file a topic. Each stands above the function that parses it.
//!
//! These files follow correct programs. Where a token does not fit, they call into [`crate::recovery`].

mod conditions;
mod declarations;
mod expressions;
mod input_output;
mod program;
mod statements;

pub(crate) use declarations::Section;
pub(crate) use statements::Closer;
