//! Checks the words given as arguments. The DFA checks their shape; counting is left to code,
//! since a DFA would need hundreds of states for it.

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/scanner.rs"));
}

use scanner::{Kind, Scanner, Token};

fn fault(token: Token) -> Option<&'static str> {
    let count = |wanted: fn(&u8) -> bool| token.text.bytes().filter(wanted).count();
    match token.text.len() {
        _ if token.kind == Kind::Error => token.message.or(Some("not a letter, digit or dash")),
        ..2 => Some("word too short"),
        51.. => Some("word too long"),
        _ => (count(u8::is_ascii_digit) >= count(u8::is_ascii_alphabetic)).then_some("too many digits"),
    }
}

fn main() {
    for argument in std::env::args().skip(1) {
        for token in Scanner::new(&argument) {
            println!("{}: {}", token.text, fault(token).unwrap_or("ok"));
        }
    }
}
