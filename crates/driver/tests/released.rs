//! Files that a release stored still open and mean what they meant, and its types keep their traits.

mod support;

use serde_json::Value;
use std::process::Command;
use support::{PL0C, files, root};

const FOLDER: &str = "tests/released/v1";

/// Later releases may add keys and lints, and nothing else.
#[track_caller]
fn assert_holds(now: &Value, then: &Value, place: &str) {
    match then {
        Value::Object(keys) => {
            keys.iter().for_each(|(key, then)| assert_holds(&now[key], then, &format!("{place}.{key}")))
        }
        Value::Array(items) => {
            let is_lint = |item: &&Value| item["code"].as_str().is_some_and(|code| code.starts_with('L'));
            let now = Vec::from_iter(now.as_array().expect(place).iter().filter(|item| !is_lint(item)));
            assert_eq!(now.len(), items.len(), "{place}");
            (0..items.len()).for_each(|item| assert_holds(now[item], &then[item], &format!("{place}[{item}]")));
        }
        _ => assert_eq!(now, then, "{place}"),
    }
}

#[test]
fn each_stored_file_gets_the_answer_that_its_release_gave() {
    let answers = std::fs::read_to_string(root().join(FOLDER).join("answers.jsonl")).unwrap();
    for line in answers.lines() {
        let then: Value = serde_json::from_str(line).unwrap();
        let command = then["command"].as_str().unwrap();
        let mut pl0c = Command::new(PL0C);
        let output =
            pl0c.args(command.split(' ')).args(["--format", "json"]).current_dir(root().join(FOLDER)).output().unwrap();
        assert_eq!(Value::from(output.status.code()), then["exit"], "{command}");
        assert_holds(&serde_json::from_slice(&output.stdout).unwrap(), &then["answer"], command);
    }
    for file in files(FOLDER, "").iter().filter_map(|path| path.rsplit('/').next()) {
        assert!(file == "answers.jsonl" || answers.contains(file), "{file} is not tried");
    }
}

// These were released as safe to share between threads, which one `Rc` among their private fields would end.
const _: () = {
    const fn is_shareable<T: Send + Sync>() {}
    is_shareable::<pl0c_automata::Positions>();
    is_shareable::<pl0c_grammar::pda::Run>();
};
