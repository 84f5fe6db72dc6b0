//! Random flex files, scanned by flex itself and by us. It needs `flex` and `cc`, so it runs only on request:
//! `cargo test --test against_flex -- --ignored`.

mod support;

use pl0c_diagnostic::Diagnostics;
use pl0c_scanner_gen::{Definitions, Limits, generate, runtime::Scanner};
use proptest::prelude::*;
use proptest::sample::select;
use std::process::Command;
use support::{pattern, seeded};

const ATOMS: &[&str] = &[
    "a",
    "a",
    "b",
    "c",
    "[ab]",
    "[^a]",
    ".",
    "\\n",
    "\"ab\"",
    "{D}",
    "(?i:a)",
    "[[:upper:]]",
    "[\\x80-\\xff]",
    "é",
    "[a-c]{-}[b]",
];
const SCOPES: &[&str] = &["", "", "", "<S>", "<X>", "<S,X>", "<*>", "<INITIAL>"];
const ACTIONS: &[&str] = &[
    ";",
    "return 1;",
    "|",
    "{ /* } */\n BEGIN(S); }",
    "BEGIN X;",
    "{ BEGIN(INITIAL); return '}'; }",
    "yy_push_state(X);",
];
/// Only of fixed length: flex's manual says that it can get the others wrong.
const CONTEXTS: &[&str] = &["", "", "", "", "$", "/a", "/[bc]a"];

const HEAD: &str = r#"%option noyywrap stack
%{
static int offset;
#define YY_USER_ACTION printf("%d %d %d\n", yy_act == YY_NUM_RULES ? 0 : yy_act, offset, offset + (int) yyleng); offset += yyleng;
#define ECHO
%}
%s S
%x X
D [bc]|ca
"#;

fn rule() -> impl Strategy<Value = String> {
    let parts = (
        select(SCOPES),
        any::<bool>(),
        select(&["", "", "", "^"][..]),
        pattern(ATOMS),
        select(CONTEXTS),
        select(ACTIONS),
    );
    parts.prop_map(|(scope, grouped, anchor, pattern, context, action)| {
        let rule = format!("{anchor}{pattern}{context} {action}");
        if grouped && !scope.is_empty() { format!("{scope}{{\n  {rule}\n}}\n") } else { format!("{scope}{rule}\n") }
    })
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 100, ..seeded(150) })]

    #[test]
    #[ignore = "needs flex and a C compiler"]
    fn every_match_has_the_rule_and_span_that_flex_gives(rules in prop::collection::vec(rule(), 1..9), caseless in prop::bool::weighted(0.2), input in "[aaabbcAé\n]{300}") {
        let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
        let option = if caseless { "%option caseless\n" } else { "" };
        let file = format!("{HEAD}{option}%%\n{}<X>[cé] BEGIN(0);\n%%\nint main(void) {{ while (yylex()); return 0; }}\n", rules.concat());
        // For flex, each `|` is written out, so that YY_USER_ACTION runs exactly once a match.
        let mut lines: Vec<String> = file.lines().map(String::from).collect();
        for at in (0..lines.len()).rev() {
            if let Some(head) = lines[at].strip_suffix(" |") {
                let next = (at + 1..).find(|&next| lines[next].trim().contains(' ')).unwrap();
                let action = lines[next].trim().split_once(' ').unwrap().1;
                lines[at] = format!("{head} {}", if action.ends_with("*/") { "BEGIN(S);" } else { action });
            }
        }
        std::fs::write(folder.join("random.l"), lines.join("\n") + "\n")?;
        std::fs::write(folder.join("input"), &input)?;
        let flex = Command::new("sh").args(["-c", "flex -w random.l && cc -w lex.yy.c && ./a.out < input"]).current_dir(folder).output()?;
        prop_assert!(flex.status.success(), "{}", String::from_utf8_lossy(&flex.stderr));

        let definitions = Definitions::from_flex(&file, &mut Diagnostics::keeping(0)).unwrap();
        let tables = generate(&definitions, Limits::default())?.tables;
        let ours: String = Scanner::new(&tables, input.as_bytes()).with_trivia(true).map(|found| format!("{} {} {}\n", found.tag, found.start, found.end)).collect();
        prop_assert_eq!(ours, String::from_utf8(flex.stdout)?, "{}", file);
    }
}
