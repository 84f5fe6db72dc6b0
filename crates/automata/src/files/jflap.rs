//! The XML of JFLAP's files, whatever they describe.

use super::listing::States;
use crate::State;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span, quoted};
use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

/// JFLAP's own files nest five deep; the XML parser recurses.
const MAX_DEPTH: usize = 100;

/// The text of an element, and its place.
#[derive(Clone, Debug, Default)]
pub struct Field {
    /// Empty if the element is empty or absent, which stands for ε.
    pub text: String,
    /// The element, or its parent if it is absent.
    pub span: Span,
}

/// A transition of any kind of automaton.
#[derive(Debug)]
pub struct Move {
    /// Where it leaves.
    pub from: State,
    /// Where it arrives.
    pub to: State,
    /// The words that it may read: one, or each letter of a range.
    pub reads: Vec<String>,
    /// What it pops, the top first.
    pub pop: String,
    /// What it pushes, the new top first.
    pub push: String,
}

/// A `.jff` file.
pub struct Structure<'a>(Document<'a>);

fn span_of(node: Node) -> Span {
    Span::new(node.range().start, node.range().end)
}

fn field(parent: Node, name: &str) -> Field {
    let element = parent.children().find(|child| child.has_tag_name(name));
    Field {
        text: element.and_then(|element| element.text()).unwrap_or_default().into(),
        span: span_of(element.unwrap_or(parent)),
    }
}

fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("E2006", span, message)
}

impl<'a> Structure<'a> {
    /// Parses the XML, and refuses a file whose type is not one of `types`. Entities are never expanded.
    pub fn parse(text: &'a str, types: &[&str]) -> Result<Structure<'a>, Diagnostic> {
        check_depth(text)?;
        let document = Document::parse(text.trim_end_matches('\x1a')).map_err(|error| {
            let line = text.split_inclusive('\n').take(error.pos().row as usize - 1).map(str::len).sum::<usize>();
            let at = line + text[line..].chars().take(error.pos().col as usize - 1).map(char::len_utf8).sum::<usize>();
            match error {
                roxmltree::Error::DtdDetected => malformed(
                    Span::new(at, at),
                    "this XML has a DTD, which JFLAP never writes; its entities are not expanded",
                ),
                _ => malformed(Span::new(at, at), format!("this is not well-formed XML: {error}")),
            }
        })?;
        let structure = Structure(document);
        let kind = structure.field("type");
        let (name, command) = match kind.text.trim() {
            known if types.contains(&known) => return Ok(structure),
            "" => return Err(malformed(kind.span, "this is no JFLAP file: it has no `type`")),
            "fa" => ("a finite automaton", Some("fa")),
            "re" => ("a regular expression", Some("fa")),
            "pda" => ("a pushdown automaton", Some("pda")),
            "grammar" => ("a grammar", Some("grammar")),
            "turing" | "turingbb" => ("a Turing machine", None),
            "mealy" => ("a Mealy machine", None),
            "moore" => ("a Moore machine", None),
            _ => ("something else", None),
        };
        let refusal = Diagnostic::error(
            "E2007",
            kind.span,
            format!("this JFLAP file holds {name} (type {})", quoted(kind.text.trim())),
        );
        Err(refusal.help(command.map_or("pl0c reads the types `fa`, `re`, `pda` and `grammar`".into(), |command| {
            format!("open it with `pl0c {command}`")
        })))
    }

    /// A child of the root.
    pub fn field(&self, name: &str) -> Field {
        field(self.0.root_element(), name)
    }

    fn elements(&self, name: &'static str) -> impl Iterator<Item = Node<'_, 'a>> {
        self.0.descendants().filter(move |node| node.has_tag_name(name))
    }

    /// The left and right side of each production.
    pub fn productions(&self) -> Vec<[Field; 2]> {
        self.elements("production").map(|production| ["left", "right"].map(|side| field(production, side))).collect()
    }

    /// The states and transitions. A state without a name is `q` and its id, and a repeated name gets the id added.
    pub fn machine(&self, diagnostics: &mut Diagnostics) -> (States, Vec<Move>) {
        let (mut states, mut by_id, mut moves) = (States::default(), FxHashMap::default(), Vec::new());
        for node in self.elements("state") {
            let id = node.attribute("id").unwrap_or_default().trim();
            let has = |mark| node.children().any(|child| child.has_tag_name(mark));
            let mut name = node.attribute("name").map_or_else(|| format!("q{id}"), String::from);
            if by_id.contains_key(id) || id.is_empty() {
                diagnostics.push(malformed(span_of(node), "this state has no `id` of its own"));
                continue;
            }
            while states.get(&name).is_some() {
                name += &format!("#{id}");
            }
            by_id.extend(
                diagnostics
                    .record(states.declare(&name, span_of(node), has("initial"), has("final")))
                    .map(|state| (id, state)),
            );
        }
        for node in self.elements("transition") {
            let ends = ["from", "to"].map(|end| {
                let id = field(node, end);
                let unknown =
                    || Diagnostic::error("E2003", id.span, format!("the `{end}` of this transition is no state's id"));
                diagnostics.record(by_id.get(id.text.trim()).copied().ok_or_else(unknown))
            });
            if let [Some(from), Some(to)] = ends {
                moves.push(Move {
                    from,
                    to,
                    reads: reads(field(node, "read"), diagnostics),
                    pop: field(node, "pop").text,
                    push: field(node, "push").text,
                });
            }
        }
        if states.initial.is_empty() {
            let lack = if states.names.is_empty() {
                "this automaton has no states"
            } else {
                "this automaton has no initial state"
            };
            diagnostics.push(
                Diagnostic::error("E2008", self.field("type").span, lack)
                    .help("in JFLAP, right-click a state and choose Initial"),
            );
        }
        (states, moves)
    }
}

fn reads(read: Field, diagnostics: &mut Diagnostics) -> Vec<String> {
    let letters: Vec<char> = read.text.chars().collect();
    match letters[..] {
        ['[', first, '-', last, ']'] if first <= last && (last as u32 - first as u32) < 5000 => {
            return (first..=last).map(String::from).collect();
        }
        [_, ref inside @ .., _] if inside.contains(&',') => {
            let word = Diagnostic::warning(
                "W2001",
                read.span,
                format!(
                    "JFLAP reads {} as one word of {} characters, not as a choice",
                    quoted(&read.text),
                    letters.len()
                ),
            );
            diagnostics.push(word.help("for a choice, draw one transition for each letter"));
        }
        [typed @ ('λ' | 'ε')] => diagnostics.push(
            Diagnostic::warning(
                "W2001",
                read.span,
                format!("JFLAP reads a typed `{typed}` as a letter, not as the empty word"),
            )
            .help("leave the label empty"),
        ),
        _ => {}
    }
    vec![read.text]
}

/// Counts open tags, erring on the high side: only a plain `</name>` or a final `/>` closes one.
fn check_depth(text: &str) -> Result<(), Diagnostic> {
    let (mut input, mut depth) = (pl0c_diagnostic::Cursor::new(text), 0usize);
    while input.skip_past("<") {
        let start = input.offset() - 1;
        if let Some((_, end)) = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>"), ("!", ">")]
            .into_iter()
            .find(|(opener, _)| input.eat(opener))
        {
            input.skip_past(end);
        } else if input.eat("/") {
            depth = depth.saturating_sub(1);
        } else {
            while let Some(quote) = {
                input.take_while(|c| !matches!(c, '>' | '"' | '\''));
                input.bump().filter(|&c| c != '>')
            } {
                input.skip_past(quote.encode_utf8(&mut [0; 4]));
            }
            depth += usize::from(!input.text_from(start).ends_with("/>"));
            if depth > MAX_DEPTH {
                return Err(malformed(
                    input.span_from(start),
                    format!("this XML is nested deeper than the limit of {MAX_DEPTH} levels"),
                ));
            }
        }
    }
    Ok(())
}
