//! A program written against the first release's libraries.
#![allow(deprecated)]

use pl0c_lexer::Lexicon;
use pl0c_parser::tree::{Comparison, ConditionKind, ExpressionKind, Operator, StatementKind};
use pl0c_parser::{Options, Role, check_program, parse_expression};
use pl0c_pcode::Code;

#[test]
fn the_released_tree_and_symbols_give_what_they_gave() {
    let mut options = Options::default();
    options.record_uses = true;
    let program = check_program(
        "const k = -3; var x, y; procedure p; read x, y; while x < k do call p.",
        &Lexicon::pl0(),
        options,
    );
    let (tree, main) = (&program.tree, &program.tree[program.root]);
    assert_eq!((main.consts[0].value, tree.spelling(main.vars[1].symbol)), (-3, "y"));
    let StatementKind::Read(names) = tree[tree[main.procedures[0].block].body].kind else { panic!("no read") };
    assert_eq!(program.symbols.resolve(tree[names][1].span).map(|found| found.role), Some(Role::Variable(1)));
    let StatementKind::While { condition, body } = tree[main.body].kind else { panic!("no loop") };
    assert!(matches!(tree[condition].kind, ConditionKind::Compare { op: Comparison::Less, .. }));
    assert!(matches!(tree[body].kind, StatementKind::Call(name) if tree.spelling(name.symbol) == "p"));
    assert_eq!(Code::compile(&program).unwrap().instructions()[8].to_string(), "INT 0, 5");

    let (tree, root, _) = parse_expression("1 % not - 2", &Lexicon::pl0(), options);
    assert!(matches!(tree.postfix(root)[2].kind, ExpressionKind::Binary { op: Operator::Remainder, .. }));
}

#[test]
fn an_extended_form_is_an_error_there() {
    let program = check_program("var a[2]; a[0]++.", &Lexicon::pl0(), Options::default());
    assert!(matches!(program.tree[program.tree[program.root].body].kind, StatementKind::Error));
    assert!(program.diagnostics.error_count() == 2 && Code::compile(&program).is_none());
}
