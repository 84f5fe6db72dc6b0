//! The menu of examples. Most are files of `examples/`.

use crate::catalogue::Example;

macro_rules! shipped {
    ($path:literal) => {
        include_str!(concat!("../../../examples/", $path))
    };
}

const fn example(title: &'static str, view: &'static str, fields: &'static [(&str, &str)]) -> Example {
    Example { title, view, fields }
}

const EXTENDED: (&str, &str) = ("level", "extended");

#[rustfmt::skip]
pub const PROGRAMS: &[Example] = &[
    example("Greatest common divisor", "stages", &[("program", shipped!("gcd.pl0")), ("input", "84 36")]),
    example("Hello", "parse-tree", &[("program", shipped!("hello.pl0"))]),
    example("Mistakes to fix", "stages", &[("program", shipped!("mistakes/typo.pl0"))]),
    example("Primes", "stages", &[("program", shipped!("primes.pl0"))]),
    example("Nested scopes", "stages", &[("program", shipped!("scopes.pl0"))]),
    example("A course's own dump", "tokens", &[("program", shipped!("gcd.pl0")), ("input", "84 36"), ("settings", shipped!("courses/wirth.toml"))]),
    example("Towers of Hanoi, extended", "stages", &[("program", shipped!("extended/hanoi.pl0")), EXTENDED]),
    example("Eight queens, extended", "stages", &[("program", shipped!("extended/queens.pl0")), EXTENDED]),
];

#[rustfmt::skip]
pub const SCANNERS: &[Example] = &[
    example("Numbers, and giving text back", "stages", &[("definitions", shipped!("scanners/numbers.tokens")), ("text", "1.e 3.14 6e23 2e+5\nx.y")]),
    example("Nested comments, with a mode", "stages", &[("definitions", shipped!("scanners/nested.tokens")), ("text", "one (* two (* three *) four *) five")]),
    example("A flex file", "stages", &[("definitions", shipped!("scanners/calculator.l")), ("text", "let area = 3.5 + r /* in metres */ - 1\n")]),
    example("JSON", "stages", &[("definitions", shipped!("scanners/json.tokens")), ("text", "{\"name\": \"pl0c\", \"sizes\": [1, -2.5e3, null]}")]),
    example("PL/0", "stages", &[("definitions", pl0c_lexer::PL0_TOKENS), ("text", shipped!("hello.pl0"))]),
];

#[rustfmt::skip]
pub const AUTOMATA: &[Example] = &[
    example("From an expression to a DFA", "dfa", &[("first", "(a|b)*abb"), ("words", "abb\nbabb\nabab\nε"), ("second", "(a*b*)*abb")]),
    example("A DFA as a table", "words", &[("first", shipped!("automata/ends-in-b.fa")), ("words", "aab\nba"), ("second", "(a|b)*b")]),
    example("Arden's lemma", "regex", &[("first", shipped!("automata/arden.fa")), ("words", "bba\nbb"), ("regex", "arden")]),
    example("Glushkov's positions", "nfa", &[("first", "(a|b)*bb*"), ("words", "abb\nba"), ("nfa", "glushkov")]),
    example("Is my answer right?", "compare", &[("first", "a*b*"), ("words", "aabb\nba"), ("second", "(a|b)*")]),
];

#[rustfmt::skip]
pub const GRAMMARS: &[Example] = &[
    example("Expressions", "tree", &[("grammar", shipped!("grammars/expressions.bnf")), ("text", "id + id * id")]),
    example("An LL(1) grammar", "sets", &[("grammar", shipped!("grammars/ll1.bnf")), ("text", "id * ( id + id )"), ("parser", "ll1")]),
    example("An SLR(1) table", "lr", &[("grammar", shipped!("grammars/expressions.bnf")), ("text", "id * id"), ("table", "slr"), ("parser", "slr")]),
    example("An ambiguous grammar", "tree", &[("grammar", shipped!("grammars/ambiguous.bnf")), ("text", "1+2*3")]),
    example("A language of one's own", "tree", &[
        ("grammar", shipped!("mini/mini.ebnf")),
        ("definitions", shipped!("mini/mini.tokens")),
        ("text", shipped!("mini/programs/square.mini")),
        ("notation", "ebnf"),
        ("tree", "compact"),
    ]),
];
