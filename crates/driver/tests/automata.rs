//! `pl0c fa`: the worked exercises, the formats and the limits.

mod support;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use support::{Scratch, piped, pl0c};

/// The arguments, with `@name` standing for a file of the examples.
fn fa(arguments: &[&str], input: &str) -> support::Done {
    let expanded: Vec<String> = arguments
        .iter()
        .map(|argument| {
            argument.strip_prefix('@').map_or(argument.to_string(), |file| format!("examples/automata/{file}"))
        })
        .collect();
    piped(&Vec::from_iter(["fa"].into_iter().chain(expanded.iter().map(String::as_str))), input)
}

fn result(arguments: &[&str]) -> Value {
    fa(&[arguments, &["--format", "json"]].concat(), "").json()
}

fn states(arguments: &[&str]) -> usize {
    result(arguments)["states"].as_array().unwrap().len()
}

fn verdicts(source: &[&str], words: &[&str]) -> String {
    let done = fa(&[&["run"], source, words].concat(), "");
    done.out.lines().map(|line| if line.contains(": accepted") { 'y' } else { 'n' }).collect()
}

/// The rows of the table of steps with this title, each as one line.
fn table(result: &Value, title: &str) -> Vec<String> {
    let section = result["steps"].as_array().unwrap().iter().find(|section| section["title"] == title).unwrap();
    let line = |row: &Value| {
        row.as_array()
            .unwrap()
            .iter()
            .map(|cell| cell.as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
            .trim()
            .to_owned()
    };
    section["rows"].as_array().unwrap().iter().map(line).collect()
}

#[track_caller]
fn assert_language(command: &[&str], expected: &str) {
    assert_eq!(fa(&["equal", "-", expected], &result(command).to_string()).out, "equal\n", "{command:?}");
}

#[test]
fn notation() {
    assert!(fa(&["show", "a+b"], "").err.contains("read as union"));
    assert_language(&["show", "a+b"], "a|b");
    assert_language(&["show", "a+b", "--plus", "repeat"], "aa*b");
    assert_language(&["show", "a+b|λ"], "(aa*b)?");
    assert_language(&["show", "a.b·c{1,2} [0-1]^2 + ∅"], "abcc?(0|1)(0|1)");
    assert_language(&["show", r#""a|"[^b]"#, "--syntax", "lex", "--alphabet", "c"], r"a\|(a|c|\|)");
    assert_eq!(verdicts(&["a*b?", "--syntax", "glob"], &["abc", "axxbb", "ab"]), "yyn");
    assert_eq!(fa(&["equal", "a?", "aa", "--syntax", "glob"], "").code, 1);
}

#[test]
fn runs() {
    assert_eq!(result(&["run", "@ends-in-b.fa", "aabab", "--steps"])["configurations"].as_array().unwrap().len(), 6);
    assert_eq!(verdicts(&["@ends-in-b.fa"], &["aabab", "aababa"]), "yn");
    for method in ["sets", "backtrack"] {
        assert_eq!(verdicts(&["@words.fa", "--method", method], &["abba", "bbbb", "abb"]), "yyn");
    }
    let tree = fa(&["run", "@nondeterministic.fa:FinitParZéro", "10010", "--method", "backtrack", "--steps"], "").out;
    assert_eq!((tree.matches(") accepts").count(), tree.matches(") stuck").count()), (1, 2));
}

#[test]
fn from_expression_to_automaton() {
    assert_eq!(states(&["nfa", "(a|b)*abb"]), 11);
    let rows = [
        "→ A = {0,1,2,4,7} B C",
        "B = {1,2,3,4,6,7,8} B D",
        "C = {1,2,4,5,6,7} B C",
        "D = {1,2,4,5,6,7,9} B E",
        "← E = {1,2,4,5,6,7,10} B C",
    ];
    assert_eq!(table(&result(&["dfa", "(a|b)*abb", "--steps"]), "Subsets"), rows);
    assert_eq!(result(&["min", "(a|b)*abb"])["states"], json!(["{A,C}", "B", "D", "E"]));
    for (expression, count) in [("(a|b)*ac", 8), ("a*(a|b)aa", 9)] {
        assert_eq!(states(&["nfa", expression, "--method", "fragments"]), count);
        let subsets =
            fa(&["dfa", "-", "--format", "json"], &result(&["nfa", expression, "--method", "fragments"]).to_string());
        assert_eq!(fa(&["equal", "-", expression], &subsets.out).code, 0);
    }
    let glushkov = result(&["nfa", "(a|b)*bb*", "--method", "glushkov", "--steps"]);
    let sets = [
        "nullable = no",
        "first = {a1,b2,b3}",
        "last = {b3,b4}",
        "follow(a1) = {a1,b2,b3}",
        "follow(b2) = {a1,b2,b3}",
        "follow(b3) = {b4}",
        "follow(b4) = {b4}",
    ];
    assert_eq!(
        (&glushkov["steps"][1]["lines"], &glushkov["states"]),
        (&json!(sets), &json!(["0", "a1", "b2", "b3", "b4"]))
    );
}

#[test]
fn determinisation() {
    assert_eq!(result(&["dfa", "@nondeterministic.fa:EndsInAB"])["states"], json!(["{1}", "{1,2}", "{1,3}"]));
    let rows = ["↔ {1,3} {1,3} {2}", "{2} {2,3} {3}", "{2,3} {1,2,3} {3}", "{3} {1,3} -", "← {1,2,3} {1,2,3} {2,3}"];
    assert_eq!(table(&result(&["dfa", "@nondeterministic.fa:WithEpsilon", "--steps"]), "Subsets"), rows);
    assert_eq!(fa(&["equal", "-", "a*|b*"], "state p initial final\n a -> p\nstate q initial final\n b -> q").code, 0);
    assert_eq!((states(&["complete", "@counting.fa:ThreeB"]), states(&["complete", "@ends-in-b.fa"])), (5, 2));
}

#[test]
fn minimisation() {
    for expression in ["aab|bbb", "xy|xyzy"] {
        assert_eq!(result(&["min", expression, "--method", "moore"]), result(&["min", expression]));
    }
    assert_eq!((states(&["min", "xy|xyzy"]), states(&["min", "xy|xyzy", "--complete"])), (5, 6));
    assert_eq!(fa(&["words", "-"], &result(&["min", "xy|xyzy"]).to_string()).out, "xy\nxyzy\n");
    assert_eq!(
        [
            "aab|bbb",
            "@counting.fa:Parentheses",
            "@counting.fa:ThreeB",
            "@counting.fa:MultipleOfThree",
            "@counting.fa:Difference"
        ]
        .map(|source| states(&["min", source])),
        [5, 4, 4, 3, 3]
    );
}

#[test]
fn from_automaton_to_expression() {
    for method in ["arden", "elimination", "closure"] {
        assert_eq!(fa(&["regex", "@arden.fa", "--method", method], "").out, "b*a(a|b)*\n");
    }
    assert_eq!(
        result(&["regex", "@arden.fa", "--method", "arden", "--steps"])["steps"][0]["lines"],
        json!(["R1 = bR1 | aR2", "R2 = (a|b)R2 | ε"])
    );
}

#[test]
fn forty_two() {
    let words = ["0042", "41", "43", "5", "100", "420"];
    assert_eq!((verdicts(&["0*42"], &words), verdicts(&["@above-42.fa"], &words)), ("ynnnnn".into(), "nnynyy".into()));
    let others = result(&["difference", "[0-9]+", "0*42"]).to_string();
    assert_eq!(fa(&["run", "-", "41", "420"], &others).code + fa(&["run", "-", "042"], &others).code, 1);
}

#[test]
fn operations() {
    assert_language(&["union", "a*", "b"], "a*|b");
    assert_language(&["intersect", "a*b*", "(a|c)*"], "a*");
    assert_language(&["complement", "a*", "--alphabet", "ab"], "a*b(a|b)*");
    assert_language(&["concat", "a*", "b"], "a*b");
    assert_language(&["power", "a|bb", "2"], "aa|abb|bba|bbbb");
    assert_language(&["star", "@arden.fa"], "(b*a(a|b)*)?");
    assert_language(&["plus", "ab"], "ab(ab)*");
    assert_language(&["reverse", "abc*"], "c*ba");
    assert_language(&["erase", "(abc)*", "b"], "(ac)*");
}

#[test]
fn a_witness_is_the_shortest_and_first() {
    assert_eq!(result(&["equal", "a*", "(a|c|b)*"]), json!({"equal": false, "witness": "b", "accepted_by": "right"}));
    assert_eq!(result(&["subset", "a*", "a+"]), json!({"subset": false, "witness": "", "accepted_by": "left"}));
    assert_eq!(fa(&["subset", "a+", "a*"], "").code, 0);
}

#[test]
fn grading_goes_past_a_broken_file() {
    let scratch = Scratch::new();
    scratch.file("a.fa", result(&["min", "(a|b)*b"]).to_string());
    scratch.file("b.jff", "<structure>");
    scratch.file("c.fa", "state p initial\n\"=1\" -> q\nstate q final");
    let done = fa(&["grade", "=1|(a|b)*bbb", &scratch.path(""), "--format", "csv"], "");
    let rows: Vec<&str> = done.out.lines().skip(1).map(|row| row.split_once(',').unwrap().1).collect();
    assert_eq!(
        (done.code, rows[0], &rows[1][..6], rows[2]),
        (2, "no,b,submission,yes,yes,2,", "error,", "no,bbb,answer,no,no,2,")
    );
    assert!(fa(&["grade", "=1", &scratch.path("a.fa"), "--format", "csv"], "").out.contains(",b,"));
    assert!(fa(&["grade", "∅", &scratch.path("c.fa"), "--format", "csv"], "").out.contains(",'=1,"));
}

#[test]
fn what_is_written_reads_back_the_same() {
    let odd = json!({
        "alphabet": ["\n", " ", "\"", "#", "&", ",", "<", "\\", "z", "ε"], "states": ["state", "a b", "->", "{1,2}", ""], "initial": ["state", "->"], "final": [""],
        "transitions": [["state", "", "a b"], ["state", "\"\\", "->"], ["a b", "#", ""], ["a b", ",", ""], ["->", "<&", "{1,2}"], ["->", "ε", ""], ["{1,2}", "\n", ""], ["{1,2}", " ", ""]],
    });
    for original in [odd, result(&["trim", "∅"]), result(&["min", "ε"]), result(&["dfa", "@words.fa"])] {
        for format in ["json", "fa", "jff"] {
            let written = fa(&["show", "-", "--format", format], &original.to_string()).out;
            let mut read = fa(&["show", "-", "--format", "json"], &written).json();
            read.as_object_mut().unwrap().remove("diagnostics");
            assert_eq!(read, original, "{written}");
        }
        let expression = fa(&["regex", "-"], &original.to_string()).out;
        assert_eq!(
            fa(&["equal", "-", expression.trim_end_matches('\n')], &original.to_string()).code,
            0,
            "{expression}"
        );
    }
    assert_eq!(
        fa(&["show", "-", "--format", "json"], &fa(&["dfa", "@nondeterministic.fa:WithEpsilon"], "").out).json(),
        result(&["dfa", "@nondeterministic.fa:WithEpsilon"])
    );
}

#[test]
fn old_jflap_files_ranges_and_commas() {
    let file = "<structure><type>fa</type><state id='7'><initial/></state><state id='8'><final/></state>\
        <transition><from>7</from><to>8</to><read>[a-c]</read></transition><transition><from>8</from><to>8</to><read>a,b</read></transition></structure>";
    let done = fa(&["equal", "-", "[a-c](a,b)*"], file);
    assert_eq!((done.code, done.codes()), (0, vec!["W2001"]));
}

#[test]
fn the_empty_language_and_word_work_everywhere() {
    let commands =
        ["show", "nfa", "dfa", "min", "complement", "star", "plus", "reverse", "complete", "trim", "no-epsilon"];
    for (command, source) in commands.into_iter().flat_map(|command| [(command, "∅"), (command, "ε")]) {
        for format in ["text", "fa", "dot", "latex"] {
            assert_eq!(fa(&[command, source, "--steps", "--format", format], "").code, 0);
        }
        roxmltree::Document::parse(&fa(&[command, source, "--format", "svg"], "").out).unwrap();
    }
    assert_eq!(
        [fa(&["regex", "∅"], "").out, fa(&["regex", "ε"], "").out, fa(&["words", "∅*"], "").out],
        ["∅\n", "ε\n", "ε\n"]
    );
}

#[test]
fn limits_are_named() {
    let nested = "(".repeat(100_000);
    let cases: [(&[&str], String); 6] = [
        (&["dfa", "(a|b)*a(a|b){20}", "--max-states", "5000"], String::new()),
        (&["nfa", "((a{1000}){1000}){1000}", "--method", "glushkov"], String::new()),
        (&["show", &nested], String::new()),
        (&["show", "-"], "<a>".repeat(100_000)),
        (&["run", "(a|a)*b", &"a".repeat(40), "--method", "backtrack"], String::new()),
        (&["regex", "-"], result(&["min", "(a|b)*a(a|b){8}"]).to_string()),
    ];
    for (arguments, input) in cases {
        let done = fa(arguments, &input);
        assert!(done.code == 2 && done.err.contains("limit of"), "{:.200}", done.err);
    }
    assert_eq!(fa(&["show", "-"], "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>").codes(), ["E2006"]);
    assert_eq!(
        pl0c(&["fa", "run", "(ε*|a)*", &"a".repeat(100_000)]).code
            + fa(&["run", "(ε*)*a", "a", "--method", "backtrack"], "").code,
        0
    );
    assert_eq!(states(&["min", "a{100000}"]), 100_001);
}
