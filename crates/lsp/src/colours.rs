//! Semantic tokens.

use crate::documents::Program;
use lsp_types::{Position, Range, SemanticToken, SemanticTokens, SemanticTokensLegend};
use pl0c_analysis::highlighting::{Class, classes};

const TYPES: [(&str, &[Class]); 9] = [
    ("keyword", &[Class::Keyword]),
    ("type", &[Class::Type]),
    ("variable", &[Class::Variable, Class::Constant]),
    ("parameter", &[Class::Parameter]),
    ("function", &[Class::Routine]),
    ("number", &[Class::Number]),
    ("string", &[Class::String]),
    ("comment", &[Class::Comment]),
    ("operator", &[Class::Operator]),
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|own| own.0.into()).into(),
        token_modifiers: vec!["declaration".into(), "readonly".into()],
    }
}

impl Program<'_> {
    /// Few editors take a token of several lines, so a comment is one on each.
    pub fn colours(&self) -> SemanticTokens {
        let (mut data, mut last) = (Vec::new(), Position::new(0, 0));
        for (token, class, declares) in classes(self.language, self.document.text(), self.index) {
            for Range { start, end } in
                self.document.lines().ranges_by_line(token.span).filter(|own| own.start < own.end)
            {
                data.push(SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character - if start.line == last.line { last.character } else { 0 },
                    length: end.character - start.character,
                    token_type: TYPES.iter().take_while(|own| !own.1.contains(&class)).count() as u32,
                    token_modifiers_bitset: u32::from(declares) | u32::from(class == Class::Constant) << 1,
                });
                last = start;
            }
        }
        SemanticTokens { result_id: None, data }
    }
}
