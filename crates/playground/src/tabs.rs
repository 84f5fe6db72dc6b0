//! The four tabs. A new view is a few lines here, and the script needs no change.

use crate::catalogue::Shape::{self, File, Panes, Picture, Report};
use crate::catalogue::Values::{AfterFlag, OneOf};
use crate::catalogue::{Holds, Part, Setting, Tab, Text, View};
use crate::examples;

pub static TABS: [Tab; 4] = [PROGRAM, SCANNER, AUTOMATON, GRAMMAR];

pub const RUN: &str = "{program} --run --input {input} [level] [definitions]";
pub const FIX: &str = "{program} --fix [level] [definitions]";

const fn text(id: &'static str, title: &'static str, holds: Holds, hint: &'static str) -> Text {
    Text { id, title, holds, hint, is_optional: false }
}

const fn optional(id: &'static str, title: &'static str, holds: Holds, hint: &'static str) -> Text {
    Text { id, title, holds, hint, is_optional: true }
}

const fn menu(id: &'static str, title: &'static str, values: &'static [(&str, &str, &str)]) -> Setting {
    Setting { id, title, values: OneOf(values) }
}

const fn view(id: &'static str, title: &'static str, parts: &'static [Part]) -> View {
    View { id, title, parts }
}

const fn part(title: &'static str, shape: Shape, command: &'static str) -> Part {
    Part { title, shape, command }
}

#[rustfmt::skip]
const PROGRAM: Tab = Tab {
    id: "program",
    title: "Program",
    texts: &[
        text("program", "Program", Holds::Program, "! 6 * 7."),
        text("input", "Input", Holds::Plain, "What the program reads"),
        optional("settings", "Course settings", Holds::Settings, "A course's pl0c.toml"),
        optional("definitions", "Own tokens", Holds::Definitions, "Token definitions in place of PL/0's, as `lexer` in the settings names them"),
    ],
    options: &[menu("level", "Level", &[
        ("", "default", ""),
        ("wirth", "wirth", "--std wirth"),
        ("core", "core", "--std core"),
        ("extended", "extended", "--std extended"),
    ])],
    views: &[
        view("stages", "Stages", &[part("", Panes, "{program} --format html [level] [definitions]")]),
        view("tokens", "Tokens", &[part("Tokens", File("txt"), "{program} --tokens [level] [definitions]")]),
        view("tree", "Tree", &[
            part("Abstract tree", Picture, "{program} --ast --format svg [level] [definitions]"),
            part("As text", Report, "{program} --ast [level] [definitions]"),
        ]),
        view("parse-tree", "Parse tree", &[
            part("Parse tree", Picture, "{program} --parse-tree --format svg [level] [definitions]"),
            part("As text", Report, "{program} --parse-tree [level] [definitions]"),
        ]),
        view("steps", "Parser's steps", &[part("Calls, tokens and nodes", Report, "{program} --steps [level] [definitions]")]),
        view("code", "P-code", &[part("Symbols and p-code", Report, "{program} --symbols --pcode [level] [definitions]")]),
    ],
    checks: &[],
    examples: examples::PROGRAMS,
};

#[rustfmt::skip]
const SCANNER: Tab = Tab {
    id: "scanner",
    title: "Scanner",
    texts: &[
        text("definitions", "Definitions", Holds::Definitions, "token NUMBER = [0-9]+   or a flex file"),
        text("text", "Text", Holds::Sample, "A text to scan"),
    ],
    options: &[
        menu("stage", "Stage", &[("min", "minimal DFA", ""), ("dfa", "DFA of subsets", "--stage dfa"), ("nfa", "Thompson's NFA", "--stage nfa")]),
        Setting { id: "rule", title: "Only rule", values: AfterFlag("--rule") },
        Setting { id: "mode", title: "Mode", values: AfterFlag("--mode") },
    ],
    views: &[
        view("stages", "Stages", &[part("", Panes, "scanner run {definitions} {text} --format html")]),
        view("tokens", "Tokens", &[
            part("Tokens", Report, "scanner run {definitions} {text}"),
            part("The states that each passes", Report, "scanner trace {definitions} - < {text}"),
        ]),
        view("automata", "Automata", &[
            part("Picture", Picture, "scanner show {definitions} [stage] [rule] [mode] --format svg"),
            part("Table", Report, "scanner show {definitions} [stage] [rule] [mode]"),
            part("Sizes", Report, "scanner check {definitions}"),
        ]),
        view("c", "As C", &[part("A scanner to read", File("c"), "scanner emit {definitions} --plain --language c")]),
        view("rust", "As Rust", &[part("A scanner to read", File("rs"), "scanner emit {definitions} --plain")]),
    ],
    checks: &[],
    examples: examples::SCANNERS,
};

#[rustfmt::skip]
const AUTOMATON: Tab = Tab {
    id: "automaton",
    title: "Automaton",
    texts: &[
        text("first", "Expression or automaton", Holds::Automaton, "(a|b)*abb, a table, or a file of JFLAP"),
        text("words", "Words to try", Holds::Plain, "A word a line; ε is the empty one"),
        optional("second", "A second one", Holds::Automaton, "An expression or automaton to compare or combine with"),
    ],
    options: &[
        menu("operation", "Operation", &[
            ("complement", "complement", "complement {first}"),
            ("union", "union", "union {first} {second}"),
            ("intersect", "intersection", "intersect {first} {second}"),
            ("difference", "difference", "difference {first} {second}"),
            ("concat", "concatenation", "concat {first} {second}"),
            ("star", "star", "star {first}"),
            ("plus", "one or more", "plus {first}"),
            ("reverse", "reverse", "reverse {first}"),
            ("no-epsilon", "remove ε-moves", "no-epsilon {first}"),
            ("trim", "trim", "trim {first}"),
            ("complete", "complete", "complete {first}"),
        ]),
        menu("nfa", "NFA", &[("thompson", "Thompson", ""), ("fragments", "by fragments", "--method fragments"), ("glushkov", "Glushkov", "--method glushkov")]),
        menu("minimiser", "Minimise", &[("hopcroft", "Hopcroft", ""), ("moore", "Moore", "--method moore")]),
        menu("regex", "Method", &[("elimination", "state elimination", ""), ("arden", "Arden's lemma", "--method arden"), ("closure", "transitive closure", "--method closure")]),
        menu("syntax", "Syntax", &[("course", "as in a course", ""), ("lex", "as in lex", "--syntax lex"), ("glob", "wildcards", "--syntax glob")]),
        Setting { id: "alphabet", title: "More letters", values: AfterFlag("--alphabet") },
    ],
    views: &[
        view("show", "As given", &[
            part("Picture", Picture, "fa show {first} [syntax] [alphabet] --format svg"),
            part("The words to try", Report, "fa run {first} [syntax] [alphabet] -- {words}..."),
            part("Table", Report, "fa show {first} [syntax] [alphabet]"),
            part("Its shortest words", Report, "fa words {first} [syntax] [alphabet]"),
        ]),
        view("tree", "Syntax tree", &[
            part("Syntax tree", Picture, "fa tree {first} [syntax] [alphabet] --format svg"),
            part("Steps", Report, "fa tree {first} [syntax] [alphabet] --steps"),
        ]),
        view("nfa", "NFA", &[
            part("NFA", Picture, "fa nfa {first} [nfa] [syntax] [alphabet] --format svg"),
            part("Steps", Report, "fa nfa {first} [nfa] [syntax] [alphabet] --steps"),
        ]),
        view("dfa", "DFA", &[
            part("DFA of subsets", Picture, "fa dfa {first} [nfa] [syntax] [alphabet] --format svg"),
            part("Steps", Report, "fa dfa {first} [nfa] [syntax] [alphabet] --steps"),
        ]),
        view("min", "Minimal", &[
            part("Minimal DFA", Picture, "fa min {first} [nfa] [minimiser] [syntax] [alphabet] --format svg"),
            part("Steps", Report, "fa min {first} [nfa] [minimiser] [syntax] [alphabet] --steps"),
        ]),
        view("regex", "Expression", &[part("Steps", Report, "fa regex {first} [regex] [syntax] [alphabet] --steps")]),
        view("operation", "Operations", &[
            part("Result", Picture, "fa [operation] [syntax] [alphabet] --format svg"),
            part("Steps", Report, "fa [operation] [syntax] [alphabet] --steps"),
        ]),
        view("words", "Words", &[part("", Panes, "fa run {first} [syntax] [alphabet] --format html -- {words}...")]),
        view("compare", "Compare", &[
            part("Are the languages equal?", Report, "fa equal {first} {second} [syntax] [alphabet] --steps"),
            part("Is the first within the second?", Report, "fa subset {first} {second} [syntax] [alphabet]"),
            part("Is the second within the first?", Report, "fa subset {second} {first} [syntax] [alphabet]"),
        ]),
    ],
    checks: &["fa show {second} [syntax] [alphabet]"],
    examples: examples::AUTOMATA,
};

#[rustfmt::skip]
const GRAMMAR: Tab = Tab {
    id: "grammar",
    title: "Grammar",
    texts: &[
        text("grammar", "Grammar", Holds::Grammar, "S -> aSb | ε, EBNF, or a file for yacc or JFLAP"),
        text("text", "Word or program", Holds::Sample, "The empty word"),
        optional("definitions", "Tokens", Holds::Definitions, "Token definitions or a flex file, for a language of your own"),
    ],
    options: &[
        menu("notation", "Notation", &[("bnf", "BNF or yacc", ""), ("ebnf", "EBNF", "")]),
        menu("table", "Table", &[("lalr", "LALR(1)", ""), ("lr0", "LR(0)", "--method lr0"), ("slr", "SLR(1)", "--method slr"), ("lr1", "LR(1)", "--method lr1")]),
        menu("parser", "Parser", &[
            ("any", "any grammar", ""),
            ("ll1", "LL(1)", "--method ll1"),
            ("lr0", "LR(0)", "--method lr0"),
            ("slr", "SLR(1)", "--method slr"),
            ("lalr", "LALR(1)", "--method lalr"),
            ("lr1", "LR(1)", "--method lr1"),
        ]),
        menu("tree", "Tree", &[("whole", "whole", ""), ("compact", "compact", "--compact")]),
    ],
    views: &[
        view("tree", "Tree", &[
            part("Derivation tree", Picture, "grammar parse {grammar} - [notation] [definitions] [parser] [tree] --format svg < {text}"),
            part("Steps", Report, "grammar parse {grammar} - [notation] [definitions] [parser] [tree] --steps < {text}"),
        ]),
        view("sets", "Sets and LL(1)", &[part("Nullable, FIRST, FOLLOW and the table", Report, "grammar check {grammar} [notation] --steps")]),
        view("lr", "LR table", &[part("Item sets and table", Report, "grammar lr {grammar} [notation] [table]")]),
        view("items", "LR automaton", &[
            part("Item sets", Picture, "grammar lr {grammar} [notation] [table] --format svg"),
            part("Steps", Report, "grammar lr {grammar} [notation] [table] --steps"),
        ]),
        view("rewrite", "Towards LL(1)", &[part("Rewritten", File("bnf"), "grammar rewrite {grammar} [notation] --steps")]),
        view("language", "Language", &[
            part("Its shortest words", Report, "grammar words {grammar} [notation]"),
            part("Is it ambiguous?", Report, "grammar ambiguity {grammar} [notation]"),
        ]),
    ],
    checks: &[],
    examples: examples::GRAMMARS,
};
