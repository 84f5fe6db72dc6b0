//! Runs the examples of the README and of `docs/`. `UPDATE_DOCS=1` rewrites their output and pictures instead.
#![cfg(unix)]

mod support;

use pretty_assertions::assert_eq;
use std::fs;
use std::path::Path;
use support::{PL0C, Scratch, files, root};

/// A folder that looks like the repository to the examples.
fn workshop() -> Scratch {
    let scratch = Scratch::new();
    std::os::unix::fs::symlink(root().join("examples"), scratch.path("examples")).unwrap();
    scratch
}

/// Whether the command succeeded, and what it printed on both streams.
fn shell(command: &str, scratch: &Scratch) -> (bool, String) {
    let path = format!("{}:{}", Path::new(PL0C).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut shell = std::process::Command::new("sh");
    let output = shell
        .args(["-c", &format!("exec 2>&1; {command}")])
        .env("PATH", path)
        .current_dir(scratch.path(""))
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

fn hold(path: &str, expected: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(root().join(path), expected).unwrap();
    }
    assert_eq!(fs::read_to_string(root().join(path)).unwrap(), expected, "{path} is out of date");
}

#[test]
fn each_console_example_prints_what_the_page_shows() {
    let scratch = workshop();
    for page in files("docs", ".md").into_iter().chain(["README.md".into()]) {
        let (mut rewritten, mut in_console) = (String::new(), false);
        for line in fs::read_to_string(root().join(&page)).unwrap().lines() {
            let command = line.strip_prefix("$ ").filter(|_| in_console);
            if !in_console || command.is_some() || line == "```" {
                rewritten.extend([line, "\n"]);
                in_console = command.is_some() || line == "```console";
            }
            if let Some(command) = command {
                rewritten
                    .extend(shell(command, &scratch).1.trim_end().lines().flat_map(|line| [line.trim_end(), "\n"]));
            }
        }
        hold(&page, &rewritten);
    }
    // Each picture of the docs is what an example writes into the reader's folder.
    for picture in files("docs/images", ".svg") {
        hold(&picture, &fs::read_to_string(scratch.path(picture.trim_start_matches("docs/images/"))).unwrap());
    }
}

const CATALOGUE: &str = include_str!("../../analysis/errors.md");

#[test]
fn each_wrong_example_has_its_code_and_each_right_one_is_clean() {
    let scratch = workshop();
    for entry in CATALOGUE.split("\n### ").skip(1) {
        let code = &entry[..5];
        let examples = entry.split("```").skip(1).step_by(2).map(|example| {
            let (language, text) = example.split_once('\n').unwrap();
            let (extension, flags) = language.split_once(' ').unwrap_or((language, ""));
            let file = scratch.file(&format!("example.{extension}"), text);
            let command = match extension {
                "sh" => return shell(text, &scratch),
                "pl0" => "",
                "tokens" | "l" => "scanner check",
                "fa" => "fa show",
                "pda" => "pda show",
                _ => "grammar check",
            };
            shell(&format!("pl0c {command} {file} {flags}"), &scratch)
        });
        let [(_, wrong), (succeeded, right)] = &examples.collect::<Vec<_>>()[..] else {
            panic!("{code} needs two examples")
        };
        let mentions = |output: &str| output.matches("error[").count() + output.matches("warning[").count();
        assert!(wrong.contains(&format!("[{code}]")) && mentions(wrong) <= 1, "{code}:\n{wrong}");
        assert!(*succeeded && mentions(right) == 0 && !right.contains(code), "{code}:\n{right}");
        assert!(support::pl0c(&["explain", code]).out.starts_with(code));
    }
}

#[test]
fn each_code_in_the_source_is_explained() {
    let sources = walkdir::WalkDir::new(root().join("crates"))
        .into_iter()
        .flatten()
        .filter(|file| file.path().extension().is_some_and(|own| own == "rs"));
    for source in sources {
        let text = fs::read_to_string(source.path()).unwrap();
        let is_code = |piece: &&str| {
            piece.len() == 5
                && piece.starts_with(['E', 'W', 'N', 'L'])
                && piece.bytes().skip(1).all(|byte| byte.is_ascii_digit())
        };
        for code in text.split('"').filter(is_code) {
            assert!(CATALOGUE.contains(&format!("### {code}: ")), "{code} in {}", source.path().display());
        }
    }
}
