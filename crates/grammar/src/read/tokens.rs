//! The tokens of BNF and EBNF.

use super::{DEFINERS, Style, Written, malformed};
use pl0c_diagnostic::{Cursor, Diagnostics};

/// A name, a quoted terminal, or a sign; the signs that belong to the notation are told by [`Token::is`].
pub(super) struct Token {
    pub written: Written,
    pub starts_line: bool,
}

impl Token {
    pub fn is(&self, signs: &[&str]) -> bool {
        self.written.style == Style::Bare && signs.contains(&self.written.text.as_str())
    }
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn tokens(text: &str, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let (mut input, mut tokens) = (Cursor::new(text), Vec::new());
    let mut starts_line = true;
    // `(*` may be two terminals in a file that has no such comments.
    let last_comment_end = text.rfind("*)").unwrap_or(0);
    loop {
        starts_line |= input.take_while(|c| c.is_whitespace() || c == '\x1a').contains(['\n', '\r']);
        let start = input.offset();
        let Some(first) = input.peek() else { return tokens };
        if (starts_line && first == '#')
            || input.rest().starts_with("// ")
            || (starts_line && input.rest().starts_with("//"))
        {
            input.take_while(|c| !matches!(c, '\n' | '\r'));
        } else if start < last_comment_end && input.eat("(*") {
            input.skip_past("*)");
        } else if let Some((text, style)) = diagnostics.record(symbol(&mut input, first)) {
            tokens.push(Token {
                written: Written { text, style, span: input.span_from(start) },
                starts_line: std::mem::take(&mut starts_line),
            });
        }
    }
}

fn symbol(input: &mut Cursor, first: char) -> Result<(String, Style), pl0c_diagnostic::Diagnostic> {
    let start = input.offset();
    if let Some(close) = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')]
        .into_iter()
        .find_map(|(open, close)| (open == first).then_some(close))
    {
        // Wirth writes the quote itself as four of them.
        if input.eat("\"\"\"\"") {
            return Ok(("\"".into(), Style::Terminal));
        }
        input.bump();
        let text = input.take_while(|c| c != close && !matches!(c, '\n' | '\r'));
        let is_closed = !input.at_line_end() && input.bump().is_some();
        return if is_closed {
            Ok((text.into(), Style::Terminal))
        } else {
            Err(malformed(input.span_from(start), "this quoted terminal is never closed"))
        };
    }
    let mut ahead = *input;
    if ahead.eat("<") && ahead.peek().is_some_and(is_word_character) {
        let name = ahead.take_while(|c| is_word_character(c) || " -'’′.".contains(c));
        if !name.ends_with(' ') && ahead.eat(">") {
            *input = ahead;
            return Ok((name.into(), Style::Nonterminal));
        }
    }
    if is_word_character(first) {
        input.take_while(is_word_character);
        // A dash joins `if-statement`, but not `E-T`.
        while input.offset() > start + 1
            && input
                .rest()
                .strip_prefix('-')
                .is_some_and(|after| after.chars().take(2).filter(|c| c.is_lowercase()).count() == 2)
        {
            input.bump();
            input.take_while(is_word_character);
        }
        while at_apostrophe(input) {
            input.bump();
            input.take_while(is_word_character);
        }
        input.take_while(|c| matches!(c, '\'' | '’' | '′'));
    } else if !input.eat("%empty") && !input.eat("\\epsilon") && !DEFINERS[..5].iter().any(|definer| input.eat(definer))
    {
        input.bump();
        // Operators of two signs stay together.
        let second = |second: &str| match second {
            "=" => ":<>!=+-*/".contains(first),
            ">" => first == '<',
            _ => second.starts_with(first),
        };
        _ = ["=", ">", "&", "+", "-", "*"].iter().any(|sign| second(sign) && input.eat(sign));
    }
    Ok((input.text_from(start).into(), Style::Bare))
}

/// At the `'` of `liste_d'expressions`, which is neither the prime of `E'` nor the quote of `list'and'list`.
fn at_apostrophe(input: &Cursor) -> bool {
    let Some(after) = input.rest().strip_prefix(['\'', '’']) else { return false };
    let word = &after[..after.find(|c| !is_word_character(c)).unwrap_or(after.len())];
    input.text_from(0).ends_with(char::is_lowercase)
        && word.starts_with(char::is_lowercase)
        && !after[word.len()..].starts_with('\'')
}
