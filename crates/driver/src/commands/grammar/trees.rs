//! Printing the one or two trees of a word.

use crate::console::Console;
use pl0c_analysis::Outcome;
use pl0c_analysis::word::Word;
use pl0c_grammar::{Derivation, Grammar};
use pl0c_render::graph::Graph;
use pl0c_render::parse_tree::ParseTree;
use pl0c_render::{Format, json};
use serde_json::Value;

/// In JSON, the trees follow the keys of `head`.
pub fn write_trees(
    grammar: &Grammar,
    word: &Word,
    trees: &[Derivation],
    is_compact: bool,
    head: Value,
    console: &mut Console,
) -> Outcome<()> {
    let shown =
        trees.iter().map(|tree| ParseTree::of_word(word, grammar, tree, trees.len() > 1).compact_if(is_compact));
    match console.format() {
        Format::Json => {
            let mut object = json::Object::new(console.out);
            object.fields(head)?;
            let out = object.key("trees")?;
            out.write_all(b"[")?;
            for (separator, shown) in ["", ","].into_iter().zip(shown) {
                out.write_all(separator.as_bytes())?;
                shown.write_json(out)?;
            }
            out.write_all(b"]")?;
            Ok(object.end_line()?)
        }
        Format::Text => {
            for (title, shown) in ["The word is ambiguous. One tree:", "Another:"].into_iter().zip(shown) {
                if trees.len() > 1 {
                    console.page().heading(title)?;
                }
                shown.write(&mut console.page())?;
            }
            Ok(())
        }
        Format::Sexp => Ok({ shown }.try_for_each(|shown| shown.write(&mut console.page()))?),
        _ => {
            let mut graph = Graph::of_trees(console.format());
            for (title, shown) in ["One tree", "Another"].into_iter().zip(shown) {
                if trees.len() > 1 {
                    graph.caption(title);
                }
                shown.add_to(&mut graph)?;
            }
            Ok(graph.write(&mut console.page())?)
        }
    }
}
