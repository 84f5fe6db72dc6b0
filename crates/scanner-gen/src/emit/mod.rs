//! A scanner as one Rust file: a typed interface, the tables, and the very files of [`crate::runtime`].

use crate::runtime::{Action, Tables};
use crate::tables_source::append_tables;
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

const TEMPLATE: &str = include_str!("template.rs.in");

macro_rules! runtime_files {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../runtime/", $name, ".rs")))),*] };
}

const RUNTIME_ROOT: &str = include_str!("../runtime/mod.rs");
const RUNTIME_FILES: &[(&str, &str)] = &runtime_files!(
    "batch",
    "fast/mod",
    "fast/backing_up",
    "fast/block",
    "fast/kernel",
    "fast/lanes",
    "fast/listing",
    "fast/packed_keywords",
    "fast/skip",
    "fast/squeeze",
    "fast/stepping",
    "fast/tables",
    "fast/vector/mod",
    "fast/vector/avx2",
    "fast/vector/avx512",
    "keyword_search",
    "longest_match",
    "plain",
    "position",
    "scanner",
    "scratch",
    "tables",
    "trailing"
);

/// The kinds of token of a scanner, with names that any language takes.
pub(crate) struct Kinds<'a> {
    /// For each kind's own name, one such as `LeftParen`.
    pub variants: IndexMap<&'a str, String>,
    /// For each tag, the place of its kind.
    pub by_tag: Vec<usize>,
}

impl<'a> Kinds<'a> {
    pub fn of(tables: &'a Tables, reserved: &[&str]) -> Kinds<'a> {
        let mut taken = FxHashSet::from_iter(reserved.iter().map(|&name| name.to_owned()));
        let mut kinds = Kinds { variants: IndexMap::new(), by_tag: Vec::new() };
        for tag in tables.tags() {
            // A skipped match is never a token, so any kind will do for it.
            let kind = if tables.action(tag) == Action::Skip { "ERROR" } else { tables.kind(tag) };
            let entry = kinds.variants.entry(kind);
            kinds.by_tag.push(entry.index());
            entry.or_insert_with(|| unique(camel_case(kind), "", &mut taken));
        }
        kinds
    }
}

/// `name`, with `joint` and a number after it if it is among those `taken`. It is then taken too.
pub fn unique(name: String, joint: &str, taken: &mut FxHashSet<String>) -> String {
    let copies = (2..).map(|copy| format!("{name}{joint}{copy}"));
    std::iter::once(name.clone()).chain(copies).find(|own| taken.insert(own.clone())).unwrap_or_default()
}

/// Rust source without dependencies that scans as `tables` do. It works as a module and with `include!`.
pub fn emit(tables: &Tables) -> String {
    let Kinds { variants, by_tag } = Kinds::of(tables, &["Self"]);
    let fill = |placeholder: &str| match placeholder {
        "VARIANTS" => variants
            .iter()
            .map(|(kind, variant)| {
                format!("    /// The kind named `{}`.\n    {variant},\n", kind.replace('`', "'").escape_default())
            })
            .collect(),
        "NAMES" => variants.keys().map(|kind| format!("    {kind:?},\n")).collect(),
        "KINDS" => by_tag.iter().map(|&kind| format!("    Kind::{},\n", variants[kind])).collect(),
        _ => inline_modules(RUNTIME_ROOT, ""),
    };
    let mut source = String::new();
    for line in TEMPLATE.lines() {
        match line.trim().strip_prefix('@') {
            None => source.extend([line, "\n"]),
            Some("TABLES") => {
                source += "static TABLES: Tables = ";
                append_tables(&mut source, tables);
                source += ";\n";
            }
            Some(placeholder) => source += &fill(placeholder),
        }
    }
    source
}

/// Replaces each `mod name;` with the module's text, which lies in `folder`.
fn inline_modules(source: &str, folder: &str) -> String {
    let module = |line: &str| {
        let head = line.strip_suffix(';')?;
        let name = folder.to_owned() + head.trim_start_matches("pub(crate) ").strip_prefix("mod ")?;
        let (_, text) = RUNTIME_FILES.iter().find(|(path, _)| path.trim_end_matches("/mod") == name)?;
        Some(format!("{head} {{\n{}}}\n", inline_modules(text, &(name + "/"))))
    };
    let expand = |line: &str| module(line).unwrap_or_else(|| format!("{line}\n"));
    let expanded: String = source.lines().map(expand).collect();
    expanded.lines().map(|line| if line.is_empty() { "\n".into() } else { format!("    {line}\n") }).collect()
}

/// `LEFT_PAREN` as `LeftParen`, and flex's `'+'` as `Plus`.
pub fn camel_case(kind: &str) -> String {
    const SIGNS: &str = "+Plus -Minus *Star /Slash %Percent =Equals <Less >Greater !Bang ?Question &Ampersand |Bar ^Caret ~Tilde \
        .Dot ,Comma ;Semicolon :Colon (LeftParen )RightParen [LeftBracket ]RightBracket {LeftBrace }RightBrace #Hash @At $Dollar";
    let has_words = kind.contains(|c: char| c.is_ascii_alphanumeric());
    let word = |word: &str| {
        let rest = if word.contains(|c: char| c.is_ascii_lowercase()) {
            word[1..].into()
        } else {
            word[1..].to_ascii_lowercase()
        };
        word[..1].to_ascii_uppercase() + &rest
    };
    let name: String = match has_words {
        true => kind
            .replace(|c: char| !c.is_ascii(), "")
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .map(word)
            .collect(),
        false => kind.chars().filter_map(|sign| SIGNS.split(' ').find_map(|entry| entry.strip_prefix(sign))).collect(),
    };
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("Token{name}") }
}
