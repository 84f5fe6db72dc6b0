//! The two meanings of `#`: Wirth's not-equal, and the comments of some courses.

use crate::{Lexer, Lexicon, Token, TokenKind};

/// What `#` means in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HashMeaning {
    /// It starts a comment that runs to the end of the line.
    Comment,
    /// It is the operator "not equal".
    NotEqual,
}

impl HashMeaning {
    /// Decides from the first `#` outside comments and strings.
    pub fn guess(lexicon: &Lexicon, text: &str) -> HashMeaning {
        let Some(last_hash) = text.rfind('#') else { return HashMeaning::NotEqual };
        let tokens = Lexer::new(lexicon, text, Some(HashMeaning::NotEqual));
        let mut previous = None;
        for token in tokens.take_while(|token| token.span.start as usize <= last_hash) {
            if &text[token.span.range()] == "#" {
                let is_comment = previous.is_none_or(|previous| starts_comment(text, previous, token));
                return if is_comment { HashMeaning::Comment } else { HashMeaning::NotEqual };
            }
            previous = Some(token);
        }
        HashMeaning::NotEqual
    }
}

fn starts_comment(text: &str, previous: Token, hash: Token) -> bool {
    use TokenKind::*;
    let follows_operand = matches!(previous.kind, Ident | Number | RParen) || &text[previous.span.range()] == "]";
    let first_on_line = text[previous.span.end as usize..hash.span.start as usize].contains(['\n', '\r']);
    let follows_break = matches!(previous.kind, Semicolon | Period | Begin | Then | Do | End);
    let mut rest_of_line = text[hash.span.end as usize..].chars().take_while(|c| !matches!(c, '\n' | '\r'));
    !follows_operand && (first_on_line || follows_break) && rest_of_line.any(|c| !c.is_whitespace() && c != '\x1a')
}
