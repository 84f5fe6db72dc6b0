//! The driver's imports run one way, as `ARCHITECTURE.md` draws them.

use std::path::Path;

/// Each layer, and those that it may import.
const LAYERS: [(&str, &[&str]); 6] = [
    ("args", &["commands", "console", "analysis", "render", "input"]),
    ("commands", &["console", "analysis", "render", "input"]),
    ("console", &["render", "input"]),
    ("analysis", &[]),
    ("render", &["input"]),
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
