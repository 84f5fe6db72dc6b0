//! The playground's answers are those of the command line. `tests/browser` holds the module in a browser to the same.

mod support;

use pl0c_playground::{Playground, catalogue, open, perform};
use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use std::process::{Command, Output};
use support::{PL0C, Scratch};

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn answer(tab: &str, view: &str, fields: Value) -> Value {
    Playground::default().answer(&json!({"tab": tab, "view": view, "fields": fields}).to_string())
}

/// Saves the texts under the names that the playground gives them, and runs the line that it shows.
fn on_the_command_line(line: &str, work: &Value, answer: &Value) -> Output {
    let scratch = Scratch::new();
    for (id, own) in answer["texts"].as_object().unwrap() {
        scratch.file(text(&own["name"]), work["fields"][id].as_str().unwrap_or_default());
    }
    let (line, input) = line.split_once(" < ").map_or((line, None), |(line, input)| (line, Some(input)));
    let mut command = Command::new(PL0C);
    command.args(&shell_words::split(line).unwrap()[1..]).current_dir(scratch.path(""));
    if let Some(name) = input {
        command.stdin(std::fs::File::open(scratch.path(name)).unwrap());
    }
    command.output().unwrap()
}

/// Returns how many parts have a result.
fn compare(playground: &mut Playground, work: &Value) -> usize {
    let answer = playground.answer(&work.to_string());
    let mut results = 0;
    for part in list(&answer["parts"]).iter().filter(|part| part["command"] != "") {
        let (line, panes) = (text(&part["command"]), &part["panes"]);
        let done = on_the_command_line(line, work, &answer);
        let (out, err) = (String::from_utf8(done.stdout).unwrap(), String::from_utf8(done.stderr).unwrap());
        if panes.is_object() {
            let lists =
                list(&panes["lists"]).iter().flat_map(|own| list(&own["groups"])).map(|own| text(own).to_owned());
            let figures = list(&panes["figures"]).iter().map(|own| text(own).replacen("<figure hidden>", "", 1));
            for piece in lists.chain(figures).chain([text(&panes["data"]).replace('<', "\\u003c")]) {
                assert!(out.contains(&piece), "{line} lacks {piece}");
            }
        } else if done.status.code() == Some(2) || out.is_empty() {
            assert!(part["text"].is_null() && part["notes"] != "", "{line}: {part}");
        } else {
            assert_eq!(part["text"], out, "{line}");
        }
        results += usize::from(panes.is_object() || part["text"].is_string());
        for (_, message) in err.lines().filter_map(|line| line.split_once("]: ")).filter(|own| own.0.len() < 14) {
            assert!(list(&answer["problems"]).iter().any(|own| own["message"] == message), "{line}: {message}");
        }
    }
    results
}

#[test]
fn every_view_of_every_example_is_what_its_command_prints() {
    let (mut playground, tabs) = (Playground::default(), catalogue());
    for tab in list(&tabs) {
        for example in list(&tab["examples"]) {
            let (mut work, title) = (example["work"].clone(), text(&example["title"]));
            let own = playground.answer(&work.to_string());
            let has_errors = list(&own["problems"]).iter().any(|problem| problem["severity"] == "error");
            assert_eq!(has_errors, title == "Mistakes to fix", "{title}: {}", own["problems"]);
            assert_eq!(compare(&mut playground, &work), list(&own["parts"]).len(), "{title}");
            // The other views of the largest examples would take long, and show nothing new.
            for view in list(&tab["views"]).iter().filter(|_| example["work"].to_string().len() < 600) {
                work["view"] = view["id"].clone();
                compare(&mut playground, &work);
            }
        }
    }
}

#[test]
fn every_view_works_with_every_value_of_its_settings() {
    let (mut playground, tabs) = (Playground::default(), catalogue());
    for tab in list(&tabs) {
        for view in list(&tab["views"]) {
            let mut work = tab["examples"][0]["work"].clone();
            work["view"] = view["id"].clone();
            if tab["id"] == "grammar" {
                work["fields"] = json!({"grammar": "S = \"a\" S | \"b\" .", "text": "a b"});
            }
            let parts = list(&playground.answer(&work.to_string())["parts"]).len();
            assert_eq!(compare(&mut playground, &work), parts, "{work}");
            for setting in list(&tab["options"]).iter().filter(|own| list(&view["options"]).contains(&own["id"])) {
                for value in list(&setting["values"]).iter().skip(1) {
                    let mut work = work.clone();
                    work["fields"][text(&setting["id"])] = value[0].clone();
                    assert_eq!(compare(&mut playground, &work), parts, "{work}");
                }
            }
        }
    }
}

#[test]
fn what_is_kept_between_keys_changes_no_answer() {
    let mut playground = Playground::default();
    let german = pl0c_lexer::PL0_TOKENS.replace("VAR = var", "VAR = variable");
    for fields in [
        json!({"program": "var x; x := 1."}),
        json!({"program": "var x; ! x <= 'a'."}),
        json!({"program": "var x: real; x := 1.5.", "level": "extended"}),
        json!({"program": "var else; else := 1.", "settings": "reserved = [\"else\"]"}),
        json!({"program": "variable x; x := 1.", "definitions": german}),
        json!({"program": "! 1.", "settings": "lexer = \"mine.tokens\""}),
        json!({"program": "! 1.", "settings": "std = 3"}),
        json!({"program": "! 1.", "definitions": "token WORD = [a-z]+"}),
        json!({"program": "! 'é'.", "settings": "encoding = \"gbk\""}),
        json!({"program": ""}),
    ] {
        let work = json!({"tab": "program", "fields": fields});
        assert_eq!(playground.answer(&work.to_string()), Playground::default().answer(&work.to_string()));
        // On the disk, a missing file has other words, and a text is not decoded yet.
        if !["gbk", "mine.tokens"].iter().any(|word| fields["settings"].to_string().contains(word)) {
            compare(&mut playground, &work);
        }
    }
}

#[test]
fn places_count_as_an_editor_does() {
    let own = answer("program", "stages", json!({"program": "{😀é} var x; x = 1."}));
    assert_eq!(list(&own["texts"]["program"]["colours"])[..6], list(&json!([0, 5, "comment", 6, 9, "keyword"]))[..]);
    assert_eq!(own["problems"][0]["place"], json!({"text": "program", "from": 15, "to": 16, "line": 1}));
    assert_eq!(own["problems"][0]["fix"], json!({"isSure": true, "changes": [{"from": 15, "to": 16, "insert": ":="}]}));
    let marked = answer("automaton", "show", json!({"first": "\u{feff}(a"}));
    assert!(marked["problems"][0]["severity"] == "error" && marked["problems"][0]["place"].is_null());
}

#[test]
fn each_kind_of_text_has_colours_and_its_own_problems() {
    for (tab, id, faulty) in [
        ("program", "settings", "# why\nstd = \"pascal\""),
        ("scanner", "definitions", "# why\ntoken A = ("),
        ("scanner", "definitions", "/*y*/\nD (\n%%\n{D} ;"),
        ("automaton", "second", "# why\n(a|b"),
        ("grammar", "grammar", "# why\nS -> \"a"),
    ] {
        let own = answer(tab, "", json!({"first": "a", id: faulty}));
        assert_eq!(list(&own["texts"][id]["colours"])[..3], [json!(0), json!(5), json!("comment")], "{id}");
        assert_eq!((text(&own["problems"][0]["place"]["text"]), &own["problems"][0]["place"]["line"]), (id, &json!(2)));
    }
    let rejected = answer("grammar", "tree", json!({"grammar": "S -> aSb | ε", "text": "aabbb"}));
    assert_eq!(rejected["problems"][0]["place"], json!({"text": "text", "from": 4, "to": 5, "line": 1}));
}

#[test]
fn users_text_stays_text() {
    let markup = "<img src=x>";
    let tabs = catalogue();
    for tab in list(&tabs) {
        let fields = json!({
            "program": format!("! '{markup}\x1b[1m' {markup}."), "definitions": if tab["id"] == "scanner" { "token ANY = [^\\n]+" } else { "" },
            "text": markup, "first": "\\<img\\ src", "words": markup, "second": markup, "grammar": format!("S -> '{markup}' S | ε"),
            "alphabet": "--output=<", "rule": markup,
        });
        for view in list(&tab["views"]) {
            let own = answer(text(&tab["id"]), text(&view["id"]), fields.clone());
            let parts = list(&own["parts"])
                .iter()
                .flat_map(|part| [&part["html"], &part["panes"]["lists"], &part["panes"]["figures"]]);
            for html in parts.chain(list(&own["problems"]).iter().map(|problem| &problem["html"])).map(Value::to_string)
            {
                assert!(!html.contains("<img") && !html.contains("\\u001b"), "{html}");
            }
        }
    }
}

#[test]
fn any_json_is_taken_and_limits_are_named() {
    for work in
        ["", "[]", r#"{"tab": 3, "fields": [1]}"#, r#"{"tab": "grammar", "view": "?", "fields": {"table": "-o"}}"#]
    {
        assert!(!list(&Playground::default().answer(work)["parts"]).is_empty());
    }
    let large = answer("program", "stages", json!({"program": " ".repeat((1 << 20) + 1)}));
    assert!(text(&large["problems"][0]["message"]).contains("limit of 1 MiB"));
    let lacking = answer("automaton", "compare", json!({"first": "a"}));
    assert_eq!(lacking["parts"][0]["notes"], "This needs something under “A second one”.");
}

#[test]
fn the_buttons_run_and_fix() {
    let act = |action, fields: Value| {
        let mut out = Vec::new();
        let ending = perform(&json!({"tab": "program", "fields": fields}).to_string(), action, &mut out);
        (String::from_utf8(out).unwrap(), ending)
    };
    let (out, ending) = act("run", json!({"program": "var x; begin ? x; ! x * 2; ? x end.", "input": "21"}));
    assert_eq!((&*out, &ending["code"], &ending["problems"][0]["place"]["line"]), ("42\n", &json!(1), &json!(1)));
    let (out, ending) = act("run", json!({"program": "while 1 = 1 do ! 123."}));
    assert!(out.len() == 200_000 && text(&ending["notes"]).contains("limit of 200,000 bytes"), "{ending}");
    assert_eq!(act("fix", json!({"program": "var x; x = 1."})).0, "var x; x := 1.");
}

#[test]
fn a_file_is_decoded_and_goes_where_it_belongs() {
    let opened = |work: Value, target, name, bytes: &[u8]| open(&work.to_string(), target, name, bytes.into(), "");
    let place = |tab: &str, name| {
        let own = opened(json!({"tab": tab}), "", name, b"a");
        let id = own["fields"].as_object().unwrap().keys().next().unwrap().clone();
        format!("{} {id}", text(&own["tab"]))
    };
    assert_eq!(place("grammar", "A.PL0"), "program program");
    assert_eq!(place("program", "lexer.l"), "scanner definitions");
    assert_eq!(place("grammar", "lexer.l"), "grammar definitions");
    assert_eq!(place("scanner", "notes"), "scanner text");
    assert_eq!(place("scanner", "a.jff"), "automaton first");
    assert_eq!(place("scanner", "pl0c.toml"), "program settings");
    assert_eq!(opened(json!({}), "", "g.ebnf", b"a")["fields"]["notation"], "ebnf");
    assert_eq!(opened(json!({}), "input", "g.ebnf", b"a")["fields"], json!({"input": "a"}));

    assert_eq!(opened(json!({}), "", "a.pl0", b"\xff\xfe\xe9\0")["fields"]["program"], "é");
    let guessed = opened(json!({}), "", "a.pl0", b"{ caf\xe9 }");
    assert_eq!((text(&guessed["fields"]["program"]), &guessed["isGuess"]), ("{ café }", &json!(true)));
    let course = json!({"fields": {"settings": "encoding = \"windows-1251\""}});
    assert_eq!(opened(course, "", "a.pl0", b"\xe9")["fields"]["program"], "й");
    assert_eq!(open("", "", "a.pl0", b"\xe9".into(), "koi8-r")["fields"]["program"], "И");
    assert!(text(&opened(json!({}), "", "a.pl0", b"%PDF-1.4")["error"]).contains("a PDF document"));
}
