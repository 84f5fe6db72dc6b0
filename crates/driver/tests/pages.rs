//! What `--format html` holds. `tests/browser` tests what its script does with that.

mod support;

use serde_json::Value;
use support::{Scratch, files, piped, pl0c};

fn data(page: &str) -> Value {
    let (_, rest) = page.split_once("id=\"data\">").unwrap_or_else(|| panic!("not a page: {page}"));
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn each_token_of_the_examples_has_a_walk_that_spells_it() {
    for file in [files("examples", ".pl0"), files("examples/extended", ".pl0")].concat() {
        let data = data(&pl0c(&[&file, "--format", "html"]).out);
        let tokens = pl0c(&[&file, "--tokens", "--format", "json"]).json();
        let tokens = tokens["tokens"].as_array().unwrap();
        let listed = Vec::from_iter(data["pieces"].as_array().unwrap().iter().filter(|piece| piece[3] == 1));
        assert_eq!(listed.len(), tokens.len(), "{file}");
        for (piece, token) in listed.into_iter().zip(tokens) {
            let walk = &data["walks"][piece[2].as_u64().unwrap() as usize];
            let kept = &walk["steps"].as_array().unwrap()[..=walk["taken"].as_u64().unwrap() as usize];
            let read = String::from_iter(kept.iter().map(|step| step[0].as_str().unwrap()));
            assert_eq!(read.replace('␣', " "), token["text"], "{file}");
            assert_eq!(kept.last().unwrap()[4], 1, "{token} ends in a state that does not accept");
        }
    }
}

/// The page for `text` under the rules of a flex file, and the walk of each piece.
fn flex_page(rules: &str, text: &str) -> (String, Vec<Value>) {
    let scratch = Scratch::new();
    let page = piped(&["scanner", "run", &scratch.file("a.l", rules), "-", "--format", "html"], text).out;
    let data = data(&page);
    let walk = |piece: &Value| data["walks"][piece[2].as_u64().unwrap() as usize].clone();
    let walks = data["pieces"].as_array().unwrap().iter().map(walk).collect();
    (page, walks)
}

fn fact<'a>(walk: &'a Value, title: &str) -> Option<&'a str> {
    walk["verdict"].as_array().unwrap().iter().find(|fact| fact[0] == title)?[1].as_str()
}

#[test]
fn a_walk_names_its_rule_its_mode_and_the_match_that_changed_that() {
    let (_, walks) =
        flex_page("%x C\n%%\n\"<\" BEGIN C;\na return A;\n<C>a return B;\n<C>\">\" BEGIN 0;\n", "a<a><a>a");
    let modes = Vec::from_iter(walks.iter().map(|walk| fact(walk, "Read in mode").unwrap()));
    assert_eq!(
        [modes[0], modes[2], modes[5], modes[7]],
        ["INITIAL", "C, since `<` at 1:2", "C, since `<` at 1:5", "INITIAL, since `>` at 1:7"]
    );
    assert_eq!([0, 1].map(|place| fact(&walks[place], "Changes it to")), [None, Some("C")]);
    assert_eq!(fact(&walks[2], "Rule"), Some("3, on line 5: `a`"));
}

#[test]
fn warnings_about_the_definitions_are_on_the_page() {
    let (page, _) = flex_page("%%\n[a-z]+ return NAME;\nif return IF;\n", "if");
    assert!(page.contains("1 warning about") && page.contains("line 3: <code>if return IF;</code>"), "{page}");
    assert!(!flex_page("%%\n[a-z]+ return NAME;\n", "if").0.contains("<details"));
}

#[test]
fn a_walk_shows_what_stops_it_and_which_state_decides() {
    assert_eq!(flex_page("%%\n. return A;\n", "é.").1[0]["stop"], "\\xa9");
    let (_, walks) = flex_page("%%\na/bc return A;\n[b-c] return B;\n\\n ;\n", "abc\n");
    let deciding = &walks[0]["steps"][walks[0]["deciding"].as_u64().unwrap() as usize];
    assert!(fact(&walks[0], "Last accepting").unwrap().starts_with(&format!("{},", deciding[1].as_str().unwrap())));
    assert_eq!((&walks[0]["taken"], &walks[0]["stop"]), (&1.into(), &"\\n".into()));
    let words = pl0c(&["fa", "run", "ab", "a b", "a\nb", "--method", "backtrack", "--format", "html"]);
    assert_eq!([0, 1].map(|word| data(&words.out)["walks"][word]["stop"].clone()), ["␣", "\\n"]);
    assert!(words.err.contains("--format svg"), "{}", words.err);
}

#[test]
fn users_text_cannot_become_markup() {
    let (scratch, text) = (Scratch::new(), "</script><x>@NAME@");
    // Windows allows no `<` in the name of a file.
    let program = scratch
        .file(if cfg!(windows) { "x.pl0" } else { "<x>.pl0" }, format!("{{ {text} }} begin ! '{text}'; <x> end."));
    let definitions = scratch.file("a.tokens", format!("token \"{text}\" = .+\n"));
    let automaton = scratch.file("a.fa", "start <x>\nfinal </script>\n<x> < </script>\n");
    let commands: [&[&str]; 3] =
        [&[&program], &["scanner", "run", &definitions, &program], &["fa", "run", &automaton, "<", text]];
    for command in commands {
        let done = pl0c(&[command, &["--format", "html"]].concat());
        assert_eq!((done.out.matches("</script>").count(), done.out.matches("<x>").count()), (2, 0), "{}", done.err);
        assert!(done.out.contains("&lt;/script&gt;&lt;x&gt;@NAME@"), "{command:?}");
    }
}

#[test]
fn a_faulty_program_gets_its_page_and_its_exit_code() {
    let scratch = Scratch::new();
    let page = scratch.file("old.html", "old");
    let done = piped(&["-", "-o", &page], "var x; x = 1.");
    assert_eq!((done.code, done.codes()), (1, vec!["E0201"]));
    assert_eq!(data(&std::fs::read_to_string(page).unwrap())["problems"], serde_json::json!([[9, 10]]));
}

#[test]
fn a_page_that_is_too_large_is_refused_and_the_old_one_kept() {
    let scratch = Scratch::new();
    let page = scratch.file("old.html", "old");
    let backing_up = scratch.file("a.tokens", "token A = a\ntoken B = a*b\n");
    let cases: [(&[&str], String, &str); 3] = [
        (&["-"], " ".repeat(2 << 20), "1,048,576 bytes"),
        (&["-"], ";".repeat(100_001), "100,000 tokens"),
        (&["scanner", "run", &backing_up, "-"], "a".repeat(50_000), "2,000,000 steps"),
    ];
    for (command, input, limit) in cases {
        let done = piped(&[command, &["-o", &page]].concat(), input);
        assert!(done.code == 2 && done.err.contains(limit), "{limit}: {}", done.err);
        assert_eq!(std::fs::read_to_string(&page).unwrap(), "old");
    }
}

#[test]
fn a_page_is_for_one_file() {
    let done = pl0c(&["examples/gcd.pl0", "examples/hello.pl0", "--format", "html"]);
    assert!(done.code == 2 && done.out.is_empty() && done.err.contains("one"), "{done:?}");
}
