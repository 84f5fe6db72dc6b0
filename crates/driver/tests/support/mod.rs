//! Running the binary as a user does.
#![allow(dead_code)]

pub mod mutants;

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const PL0C: &str = env!("CARGO_BIN_EXE_pl0c");

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The files of a folder of the repository, by their path from its root.
pub fn files(folder: &str, extension: &str) -> Vec<String> {
    let names =
        std::fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut paths: Vec<String> =
        names.filter(|name| name.ends_with(extension)).map(|name| format!("{folder}/{name}")).collect();
    paths.sort();
    assert!(!paths.is_empty(), "no {extension} file in {folder}");
    paths
}

#[derive(Debug)]
pub struct Done {
    pub code: i32,
    pub bytes: Vec<u8>,
    pub out: String,
    pub err: String,
}

impl Done {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// The codes of the diagnostics on standard error, in order.
    pub fn codes(&self) -> Vec<&str> {
        let heads = self
            .err
            .lines()
            .filter_map(|line| ["error[", "warning[", "note["].iter().find_map(|start| line.strip_prefix(start)));
        heads.map(|head| &head[..5]).collect()
    }
}

pub fn pl0c(arguments: &[&str]) -> Done {
    piped(arguments, "")
}

pub fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Done {
    let mut command = Command::new(PL0C);
    command.args(arguments).current_dir(root()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // The command may stop reading early.
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let (out, err) = (String::from_utf8_lossy(&output.stdout).into(), String::from_utf8(output.stderr).unwrap());
    Done {
        code: output.status.code().unwrap_or_else(|| panic!("killed by a signal: {err}")),
        bytes: output.stdout,
        out,
        err,
    }
}

/// `text` with this system's separator in the place of each `/`.
pub fn native(text: &str) -> String {
    text.replace('/', std::path::MAIN_SEPARATOR_STR)
}

/// A temporary folder.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Scratch {
        Scratch(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(native(name)).to_str().unwrap().into()
    }

    pub fn file(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        let path = self.path(name);
        std::fs::create_dir_all(Path::new(&path).parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }
}

pub fn snapshot(name: &str, content: &str) {
    insta::with_settings!({snapshot_path => root().join("tests/snapshots"), prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(name.replace(['/', '.'], "_"), content);
    });
}
