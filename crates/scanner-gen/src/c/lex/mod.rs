//! A flex file as the C that flex would make of it.

mod backup;
mod direct;
mod names;
mod user_code;

use super::direct::DirectCode;
use super::rejection;
use super::tables::{self, array};
use crate::definitions::Definitions;
use crate::flex::{FlexOptions, Program, Purpose, Trigger};
use crate::generate::{Generated, generate};
use crate::template::{SHARED, Template};
use pl0c_automata::Limits;
use pl0c_diagnostic::{Diagnostic, Diagnostics};
use std::collections::BTreeSet;
use user_code::UserCode;

macro_rules! parts {
    ($($name:literal),*) => { [$(($name, include_str!(concat!($name, ".c.in")))),*] };
}

const PARTS: [(&str, &str); 11] = parts!(
    "interface",
    "late_interface",
    "state",
    "macros",
    "settings",
    "buffers",
    "reading",
    "matching",
    "actions",
    "yylex",
    "life"
);

/// A flex file without mistakes, with its C code.
#[derive(Debug)]
pub struct FlexFile {
    definitions: Definitions,
    program: Program,
}

impl FlexFile {
    /// Reads a flex file. Returns `None` if it has errors or asks for what is not offered, which `diagnostics` then says.
    pub fn read(text: &str, options: &FlexOptions, diagnostics: &mut Diagnostics) -> Option<FlexFile> {
        let (definitions, program) = crate::flex::read(text, options, Purpose::Compile, diagnostics)?;
        Some(FlexFile { definitions, program })
    }

    /// The file that the options want the scanner in, and whether they want it on standard output instead.
    pub fn output(&self) -> (String, bool) {
        let settings = &self.program.settings;
        let usual = || format!("lex.{}.c", settings.prefix());
        (settings.value("outfile").map_or_else(usual, String::from), settings.is_on("stdout"))
    }

    /// The file that the options want a header in.
    pub fn header_output(&self) -> Option<&str> {
        self.program.settings.value("header-file")
    }

    /// The file that the options want [`FlexFile::to_backup_report`] in.
    pub fn backup_output(&self) -> Option<&str> {
        let settings = &self.program.settings;
        settings.is_on("backup").then(|| settings.value("backup-file").unwrap_or("lex.backup"))
    }

    /// Where the scanner may have to back up. If nowhere, that is one line. The error says which limit was passed.
    pub fn to_backup_report(&self, limits: Limits) -> Result<String, Diagnostic> {
        let code = UserCode::new(&self.definitions.text, "", &self.program.settings);
        let line_of = |rule: u32| code.line_of(self.definitions.rules[rule as usize - 1].pattern.span);
        Ok(backup::report(&generate(&self.definitions, limits)?.tables, line_of))
    }

    /// Whether the options want warnings shown.
    pub fn wants_warnings(&self) -> bool {
        self.program.settings.is_on("warn")
    }

    /// Adds the warnings that [`FlexFile::to_c`] would, without writing the scanner.
    pub fn check(&self, limits: Limits, diagnostics: &mut Diagnostics) -> Result<(), Diagnostic> {
        generate(&self.definitions, limits).map(|generated| self.warn(&generated, diagnostics))
    }

    /// The scanner. `name` is that of the flex file, for `#line`. The error says which limit was passed.
    pub fn to_c(&self, name: &str, limits: Limits, diagnostics: &mut Diagnostics) -> Result<String, Diagnostic> {
        let generated = generate(&self.definitions, limits)?;
        self.warn(&generated, diagnostics);
        let (mut arrays, mut direct) = (String::new(), DirectCode::default());
        let code = UserCode::new(&self.definitions.text, name, &self.program.settings);
        let tables = if self.is_on("reject") {
            let (tables, lists) = rejection::tables(&generated)?;
            arrays += "/* For REJECT, a state accepts a list of rules, which starts at that offset here. */\n";
            arrays += &array("yypl0_rule_lists", &lists);
            tables
        } else {
            generated.tables
        };
        if self.is_on("debug") {
            let lines = self.definitions.rules.iter().map(|rule| code.line_of(rule.pattern.span) as u32);
            arrays += &array("yypl0_rule_lines", &Vec::from_iter([0].into_iter().chain(lines)));
            let shown = self.definitions.rules.iter().map(|rule| u32::from(!rule.pattern.varies_on_both_sides()));
            arrays += &array("yypl0_shows_context", &Vec::from_iter([0].into_iter().chain(shown)));
        }
        if self.is_on("direct") {
            direct = self.direct_code(&tables);
        }
        let counts =
            format!("#define YY_NUM_RULES {}\n#define YYPL0_MODES {}\n", tables.rules.len() + 1, tables.modes.len());
        let is_on = |flag: &str| self.is_on(flag);
        let accessors = names::accessors(&self.program.settings);
        let mut template = self.template(&is_on, &code, &accessors);
        template.texts.extend([
            ("prefixes", names::prefix_macros(&self.program.settings)),
            ("declarations", code.blocks(&self.program.declarations)),
            ("counts", counts),
            ("internals", names::internal_macros(&self.program)),
            ("tables", tables::automaton(&tables) + &arrays + &direct.tables),
            ("prologue", code.blocks(&self.program.prologue)),
            ("cases", self.cases(&code, &direct)),
            ("direct", direct.code),
            ("epilogue", code.blocks(self.program.epilogue.as_slice())),
        ]);
        let (output, is_stdout) = self.output();
        let is_named = self.program.settings.value("outfile").is_some() || !is_stdout;
        Ok(code.finish(&template.fill(include_str!("file.c.in")), if is_named { &output } else { "<stdout>" }))
    }

    /// The header. `name` is that of the flex file, for `#line`.
    pub fn to_header(&self, name: &str) -> String {
        let code = UserCode::new(&self.definitions.text, name, &self.program.settings);
        let is_on = |flag: &str| flag == "header" || self.is_on(flag);
        let accessors = names::accessors(&self.program.settings);
        let mut template = self.template(&is_on, &code, &accessors);
        for part in ["interface", "late_interface"] {
            let filled = template.fill(&format!("%insert {part}"));
            template.templates.retain(|(name, _)| *name != part);
            template.texts.insert(part, names::with_prefix(&filled, &self.program.settings));
        }
        code.finish(&template.fill(include_str!("header.h.in")), self.header_output().unwrap_or_default())
    }

    fn is_on(&self, flag: &str) -> bool {
        let (Program { settings, names, .. }, rules) = (&self.program, &self.definitions.rules);
        match flag {
            "trailing" => rules.iter().any(|rule| rule.pattern.trailing.is_some()),
            "anchors" => rules.iter().any(|rule| rule.pattern.at_line_start),
            "direct" => !settings.is_on("reject") && !settings.is_on("debug"),
            "calls-yywrap" => self.program.calls_yywrap,
            "sees-buffer" => names.has("yy_ch_buf"),
            "sees-match" => names.has("yy_bp") || names.has("yy_cp"),
            // flex reads on at the end of its buffer even after a finished match, unless someone may be typing.
            "reads-on" => self.is_on("sees-buffer") && (settings.is_on("never-interactive") || settings.is_on("batch")),
            "looks-back" => {
                settings.is_on("reject") || self.is_on("sees-buffer") || names.has("yymore") || names.has("yyless")
            }
            _ => settings.is_on(flag),
        }
    }

    fn template<'a>(
        &self,
        is_on: &'a dyn Fn(&str) -> bool,
        code: &UserCode,
        accessors: &'a [String; 2],
    ) -> Template<'a> {
        let settings = &self.program.settings;
        let parameters = [
            ("bison-bridge", "YYSTYPE *yylval_param"),
            ("bison-locations", "YYLTYPE *yylloc_param"),
            ("reentrant", "yyscan_t yyscanner"),
        ];
        let parameters = Vec::from_iter(parameters.into_iter().filter(|own| is_on(own.0)).map(|own| own.1)).join(", ");
        let mut words = Template::scanner_words(is_on("reentrant"));
        words.extend([
            ("@lex_parameters", if parameters.is_empty() { "void".into() } else { parameters }),
            ("@guard", format!("{}HEADER_H", settings.prefix())),
            ("@debug", u8::from(is_on("debug")).to_string()),
            ("@always_interactive", u8::from(is_on("always-interactive")).to_string()),
            ("@extra_type", settings.value("extra-type").unwrap_or("void *").into()),
        ]);
        let accessors = [("accessor_declarations", accessors[0].as_str()), ("accessor_definitions", &accessors[1])];
        let modes =
            self.definitions.modes.iter().enumerate().map(|(number, mode)| format!("#define {} {number}\n", mode.name));
        let macros = settings.macros.iter().map(|(name, text)| format!("#define {name} {text}\n"));
        let texts = [("top", code.blocks(&self.program.top) + &String::from_iter(macros)), ("modes", modes.collect())];
        Template { is_on, words, templates: [&PARTS[..], &SHARED, &accessors].concat(), texts: texts.into() }
    }

    /// The body of the `switch` that runs the actions.
    fn cases(&self, code: &UserCode, direct: &DirectCode) -> String {
        let case = |rule: u32| match direct.taken.contains(&rule) {
            true => format!("        case {rule}: yypl0_rule_{rule}:\n"),
            false => format!("        case {rule}:\n"),
        };
        let end_case = |mode: u32| format!("        case YY_STATE_EOF({mode}):\n");
        let mut without_end = BTreeSet::from_iter(0..self.definitions.modes.len() as u32);
        let (mut text, mut has_rule, mut has_end) = (String::new(), false, false);
        for arm in &self.program.arms {
            match &arm.trigger {
                Trigger::Rule(rule) => (text, has_rule) = (text + &case(*rule as u32 + 1), true),
                Trigger::End(modes) => {
                    text.extend(modes.iter().filter_map(|mode| without_end.take(mode)).map(end_case));
                    has_end = true;
                }
            }
            if let Some(action) = arm.action {
                text += match (std::mem::take(&mut has_rule), std::mem::take(&mut has_end)) {
                    (true, false) => "            ; YY_USER_ACTION\n",
                    (true, true) => "            if (yy_act <= YY_NUM_RULES) { YY_USER_ACTION }\n",
                    (false, _) => "",
                };
                if !action.range().is_empty() {
                    text.extend(["            {\n", &code.blocks(&[action]), "            ;}\n"]);
                }
                text += "            YY_BREAK\n";
            }
            text += &code.blocks(&arm.code_after);
        }
        // Only where it is needed, since it does not compile in a `yylex` that returns a class.
        if !without_end.is_empty() {
            text.extend(without_end.into_iter().map(end_case));
            text += "            yyterminate();\n            break;\n";
        }
        let unmatched = if self.is_on("default") { "ECHO" } else { "YY_FATAL_ERROR(\"flex scanner jammed\")" };
        let default_rule = case(self.definitions.rules.len() as u32 + 1);
        text + &default_rule
            + &format!("            ; YY_USER_ACTION\n            {unmatched};\n            YY_BREAK\n")
    }

    fn warn(&self, generated: &Generated, diagnostics: &mut Diagnostics) {
        // A rule that an earlier one hides is still reached by REJECT.
        if !self.is_on("reject") {
            generated.warn(&self.definitions, diagnostics);
        }
        if !self.is_on("default") {
            generated.warn_of_jams(&self.definitions, diagnostics);
        }
    }
}
