//! The driver's imports run one way, as `ARCHITECTURE.md` draws them, and only the driver touches the system.

use std::path::Path;

/// Each layer, and those that it may import.
const LAYERS: [(&str, &[&str]); 4] = [
    ("args", &["commands", "console", "input"]),
    ("commands", &["console", "input"]),
    ("console", &["input"]),
    ("input", &[]),
];

/// The name after each `prefix` in `text`.
fn names_after<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(prefix).skip(1).filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next())
}

#[test]
fn each_layer_imports_only_from_below() {
    for (layer, below) in LAYERS {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer);
        for file in walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap).filter(|file| file.path().is_file()) {
            let (text, name) = (std::fs::read_to_string(file.path()).unwrap(), file.path().display());
            for imported in names_after(&text, "crate::") {
                assert!(imported == layer || below.contains(&imported), "{name} imports `{imported}`");
            }
            assert!(layer == "args" || !text.contains("clap::"), "{name} knows clap");
            if layer == "commands" {
                assert!(names_after(&text, "crate::commands::").all(|folder| folder == "shared"), "{name} borrows");
                assert!(!text.contains("super::super"), "{name} borrows");
            }
        }
    }
}

#[test]
fn the_libraries_know_nothing_of_files_threads_or_the_console() {
    const SIGNS: [&str; 12] = [
        "std::fs",
        "std::thread",
        "std::process",
        "std::env",
        "stdin()",
        "stdout()",
        "stderr()",
        "println!",
        ".is_file()",
        ".is_dir()",
        ".exists()",
        ".canonicalize()",
    ];
    for name in ["source", "analysis", "render", "lsp", "playground"] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src");
        for file in walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap).filter(|file| file.path().is_file()) {
            let text = std::fs::read_to_string(file.path()).unwrap();
            assert_eq!(SIGNS.iter().find(|sign| text.contains(**sign)), None, "in {}", file.path().display());
        }
    }
}
