//! A first word that is no file, and no command either, though it sounds like one.

use pl0c_source::Kind;
use std::path::PathBuf;

/// What other compilers call a command, and the flag that does it here.
const FLAGS: [(&str, &str); 4] = [
    ("run exec execute interpret", " --run"),
    ("tokens tokenize lex scan", " --tokens"),
    ("ast parse tree", " --ast"),
    ("pcode compile build", " --pcode"),
];

/// The line that was probably meant. `tree` describes every command.
pub fn meant(paths: &[PathBuf], tree: impl FnOnce() -> clap::Command) -> Option<String> {
    let (first, rest @ [second, ..]) = paths.split_first()? else { return None };
    let word =
        first.to_str().filter(|word| word.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'-')) && !first.exists())?;
    let rest = Vec::from_iter(rest.iter().map(|path| path.display().to_string())).join(" ");
    let tree = tree();
    let has_it = |group: &&clap::Command| group.find_subcommand(word).is_some();
    let for_its_kind = Kind::of(second, "").map(|kind| kind.command()[0]);
    let flag = match word {
        "check" => Some(String::new()),
        "fix" | "symbols" | "trace" => Some(format!(" --{word}")),
        _ => FLAGS.iter().find(|(words, _)| words.split(' ').any(|own| own == word)).map(|&(_, flag)| flag.into()),
    };
    let line = match (for_its_kind.and_then(|name| tree.find_subcommand(name)).filter(has_it), flag) {
        (Some(group), _) => format!("{} {word} {rest}", group.get_name()),
        (None, Some(flag)) => format!("{rest}{flag}"),
        (None, None) => format!(
            "{} {word} {rest}",
            tree.get_subcommands().filter(has_it).min_by_key(|group| group.get_name())?.get_name()
        ),
    };
    Some(format!("there is no command or file `{word}`; try `pl0c {line}`"))
}
