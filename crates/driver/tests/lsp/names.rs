//! Navigation, hover, rename, completion, the outline and colours.

use crate::client::{Client, each};
use serde_json::{Value, json};

const PROGRAM: &str = "const limit = 3; {😀} var n, total;\r
function half(var x: real): real;\r
  var n, inner;\r
  begin n := limit; inner := n; return x / 2 + total end;\r
begin (* one 😀\r
two *) n := 1; total := n; write('n') end.";

fn starts(client: &Client, locations: &Value) -> Vec<usize> {
    locations.as_array().unwrap().iter().map(|own| client.span(&own["range"]).start).collect()
}

#[test]
fn a_name_leads_to_its_own_declaration_and_uses() {
    let mut client = Client::with(PROGRAM);
    let at = |piece: &str| PROGRAM.find(piece).unwrap();
    for (context, declaration) in [("|n := limit", "n, inner"), ("n| := limit", "n, inner"), ("*) |n", "n, total")] {
        let found = client.at("definition", context, json!({}));
        assert_eq!(client.span(&found["result"]["range"]).start, at(declaration));
    }
    let uses = client.at("references", "|n, total", json!({"context": {"includeDeclaration": false}}));
    assert_eq!(starts(&client, &uses["result"]), [at("n := 1"), at("n; write")]);
    assert_eq!(client.at("definition", "'|n'", json!({})).get("result"), Some(&Value::Null));
}

#[test]
fn hover_gives_role_type_level_and_value_also_in_a_broken_program() {
    let cases = [
        ("|limit;", "constant limit: integer = 3\nlevel 0, in the main block"),
        ("|x / 2", "var parameter x: real\nlevel 1, in half"),
        ("|half", "function half(var real): real\nlevel 0, in the main block"),
    ];
    for text in [PROGRAM, &PROGRAM.replace("n := 1;", "n := (;")] {
        let mut client = Client::with(text);
        for (context, expected) in cases {
            assert_eq!(client.at("hover", context, json!({}))["result"]["contents"]["value"], expected);
        }
    }
}

#[test]
fn rename_changes_one_name_and_keeps_the_meaning() {
    let mut client = Client::with(PROGRAM);
    let done = client.at("rename", "|n, inner", json!({"newName": "größe"}));
    let expected =
        PROGRAM.replace("n, inner", "größe, inner").replace("n := limit; inner := n", "größe := limit; inner := größe");
    assert_eq!(client.edited(&done["result"]), expected);
    let refusals = [
        ("|total;", "While", "reserved word"),
        ("|total;", "a b", "not a name"),
        ("|total;", "", "not a name"),
        ("|total;", "limit", "already declared in this block, on line 1"),
        ("|inner;", "x", "already declared"),
        ("|total;", "inner", "line 4 would be captured"),
        ("|inner;", "limit", "would capture the `limit` on line 4"),
        ("|half", "write", "would capture the `write` on line 6"),
        ("|total;", &"a".repeat(300), "255"),
        ("|begin", "start", "no declared name"),
    ];
    for (context, name, why) in refusals {
        let reply = client.at("rename", context, json!({"newName": name}));
        assert!(reply["error"]["message"].as_str().is_some_and(|own| own.contains(why)), "{name}: {reply}");
    }
}

#[test]
fn rename_reaches_other_letter_case_and_text_that_the_parser_skips() {
    let mut client = Client::with("var xy; begin XY := 1; ) xy xy ( ; if then xy; ! xy");
    let done = client.at("rename", "var |xy", json!({"newName": "z"}));
    assert_eq!(client.edited(&done["result"]), "var z; begin z := 1; ) z z ( ; if then z; ! z");
}

#[test]
fn rename_can_mend_a_name_that_is_declared_twice() {
    let mut client = Client::with("var x, x; x := 1.");
    let done = client.at("rename", "var |x", json!({"newName": "y"}));
    assert_eq!(client.edited(&done["result"]), "var y, x; y := 1.");
}

#[test]
fn completion_offers_what_is_in_scope() {
    let offered = |text: &str, context: &str| {
        let reply = Client::with(text).at("completion", context, json!({}));
        each(reply["result"].as_array().unwrap(), "label").join(" ")
    };
    assert!(offered(PROGRAM, "inner := |n").starts_with("x n inner limit total half const var "));
    assert!(offered(PROGRAM, "total := |n").starts_with("limit n total half const var "));
    assert!(offered("VAR a; PROCEDURE p; VAR b; BEGIN b := \n", "\n|").starts_with("b a p CONST VAR "));
    assert!(offered("", "|").contains(" function "));
    for (text, context) in [(PROGRAM, "(* o|ne"), (PROGRAM, "'|n'"), ("// a", "a|"), ("! 'a", "a|")] {
        assert_eq!(offered(text, context), "");
    }
    assert_ne!(offered("{a}", "}|"), "");
}

#[test]
fn the_outline_nests_if_the_editor_can_and_never_too_deep_to_read() {
    let mut client = Client::with(PROGRAM);
    let outline = client.at("documentSymbol", "|", json!({}))["result"].take();
    assert_eq!(each(outline.as_array().unwrap(), "name"), ["limit", "n", "total", "half"]);
    assert_eq!(each(outline[3]["children"].as_array().unwrap(), "name"), ["x", "n", "inner"]);
    assert!(PROGRAM[client.span(&outline[3]["range"])].ends_with("total end"));

    let mut flat = Client::start(&["--std", "extended"], json!({}));
    flat.open("untitled:1", PROGRAM);
    assert_eq!(flat.at("documentSymbol", "|", json!({}))["result"][6]["containerName"], "half");

    let deep = Client::with(&"procedure p; ".repeat(900)).at("documentSymbol", "|", json!({}));
    assert_eq!(deep.to_string().matches("\"name\"").count(), 900);
}

#[test]
fn colours_come_from_the_tokens_and_the_names() {
    let mut client = Client::with("const to = 1; var r: real;\r\n(* 😀\r\n\r\nb *) for r := to to 2 do ! '😀'.");
    let data: Vec<usize> =
        serde_json::from_value(client.at("semanticTokens/full", "|", json!({}))["result"]["data"].take()).unwrap();
    let (mut line, mut column, mut found) = (0, 0, Vec::new());
    for own in data.chunks(5) {
        (line, column) = (line + own[0], own[1] + if own[0] == 0 { column } else { 0 });
        let range =
            json!({"start": {"line": line, "character": column}, "end": {"line": line, "character": column + own[2]}});
        let kind = client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"][own[3]].as_str().unwrap();
        found.push(format!(
            "{}/{kind}{}",
            &client.text[client.span(&range)],
            ["", "+new", "+const", "+new+const"][own[4]]
        ));
    }
    let expected = "const/keyword to/variable+new+const =/operator 1/number var/keyword r/variable+new real/type \
        (* 😀/comment b *)/comment for/keyword r/variable :=/operator to/variable+const to/keyword 2/number do/keyword \
        !/operator '😀'/string";
    assert_eq!(found.join(" "), expected);
}

#[test]
fn every_request_is_answered_while_a_program_is_typed() {
    let mut client = Client::with("");
    for (length, _) in PROGRAM.char_indices().filter(|own| own.1 != '\n') {
        client.open("untitled:1", &PROGRAM[..length]);
        let end = format!("{}|", client.text);
        for method in
            ["definition", "references", "hover", "completion", "documentSymbol", "semanticTokens/full", "codeAction"]
        {
            let reply = client.at(method, &end, json!({"context": {"diagnostics": []}}));
            assert!(reply.get("result").is_some(), "{method} in {end}: {reply}");
        }
    }
}
