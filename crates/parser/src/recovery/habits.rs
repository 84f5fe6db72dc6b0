//! Whole habits from C, Python and school mathematics. Each gets one error that names it.

use super::keywords::in_case_of;
use crate::comments::{self, BRACES_NOTE, SLASHES_NOTE};
use crate::parser::Parser;
use crate::syntax::{ExpressionId, ExpressionKind, Operator, StatementId, StatementKind};
use crate::tokens::LOOKAHEAD;
use pl0c_diagnostic::{Diagnostic, Edit, Span, quoted};
use pl0c_lexer::TokenKind::{self, *};
use pl0c_lexer::Word;

const OUTPUT: &[&str] = &["printf", "println", "puts", "putchar", "cout", "echo", "display", "console", "system"];
const INPUT: &[&str] = &["scanf", "cin", "gets", "getchar"];

impl Parser<'_> {
    /// At a syntax error: a habit that shows in the tokens here, and explains the error better.
    pub(super) fn likelier_cause(&self) -> Option<Diagnostic> {
        let (previous, current, next) = (self.previous, self.current, self.tokens.nth(1));
        let touch = |left: Span, right: Span| left.end == right.start;
        let follows_digit = |comma: Span| self.text[..comma.start as usize].ends_with(|c: char| c.is_ascii_digit());
        let after_value = matches!(previous.kind, Ident | Number | Real | RParen | RBracket);
        if let Some(division) = after_value.then(|| self.division_in_comment()).flatten() {
            return Some(division);
        }
        Some(match (previous.kind, current.kind, next.kind) {
            (Number, Comma, Number) if touch(previous.span, current.span) && touch(current.span, next.span) => {
                self.decimal_comma(current.span)
            }
            (Comma, Number, _) if touch(previous.span, current.span) && follows_digit(previous.span) => {
                self.decimal_comma(previous.span)
            }
            (Times, Times, _) if touch(previous.span, current.span) => {
                Diagnostic::error("E0234", previous.span.to(current.span), "PL/0 has no power operator")
                    .help("multiply, as in `x * x`, or use a loop")
            }
            (Ident | RBracket, Becomes, _)
                if self.distance_to_close([LParen, RParen]).is_some() && self.assignment_is_operand() =>
            {
                Diagnostic::error("E0239", current.span, "an assignment is a statement, and has no value")
                    .help("assign first, and then use the variable")
            }
            _ => return None,
        })
    }

    fn division_in_comment(&self) -> Option<Diagnostic> {
        let is_name = |name: &str| self.tree.names.get(name).is_some();
        let (slashes, last) = comments::division_at(self.lexicon, self.text, self.previous.span.end, is_name)?;
        let is_sure = matches!(last, Semicolon | Then | Do | End | Period | Begin)
            || (last == RParen && self.context.parentheses > 0);
        let comment =
            Diagnostic::error("E0238", slashes, "`//` starts a comment").label("the rest of this line is left out");
        (slashes.end <= self.current.span.start)
            .then(|| comment.note(SLASHES_NOTE).fix("to divide, write `/`", [Edit::new(slashes, "/")]).sure_if(is_sure))
    }

    fn decimal_comma(&self, comma: Span) -> Diagnostic {
        let error = Diagnostic::error("E0233", comma, "a number has no decimal comma");
        match self.options.is_extended() {
            true => error.fix("write a point", [Edit::new(comma, ".")]).sure_if(false),
            false => error.help("use whole numbers; with `--std extended`, a real is written as in `3.14`"),
        }
    }

    /// At a `:=` in parentheses: whether they are an operand, so that it cannot be a slip for `=`.
    pub(super) fn assignment_is_operand(&self) -> bool {
        let follower =
            self.distance_to_close([LParen, RParen]).or_else(|| self.find_on_line(&[RParen])).map(|close| close + 1);
        !self.context.in_condition
            || follower
                .is_some_and(|after| self.at_operator(after) || crate::grammar::comparison(self.nth(after)).is_some())
    }

    /// Between two values.
    pub(super) fn missing_operator(&self) -> Diagnostic {
        let (place, between) = (
            self.previous.span.after(),
            format!("{} and {}", quoted(self.spelling(self.previous)), self.current_text()),
        );
        let missing = Diagnostic::error("E0227", place, format!("an operator is missing between {between}"));
        match (self.previous.kind, self.current.kind) {
            (Number | Real | RParen, LParen) => self.implied_product(missing),
            _ => missing,
        }
    }

    /// Offers the `*` that mathematics leaves out after the previous token. In `6 / 2(1 + 2)`, people disagree.
    pub(super) fn implied_product(&self, error: Diagnostic) -> Diagnostic {
        let (left, touches) = (self.previous, self.previous.span.end == self.current.span.start);
        let before = self.text[..left.span.start as usize].trim_end();
        let is_divisor = before.ends_with(['/', '%'])
            || before.ends_with(char::is_alphabetic) && before.to_lowercase().ends_with(['d', 'v']);
        let is_plain = if left.kind == RParen {
            !self.text[self.statement_around(left.span, left.span).range()].contains(['/', '%'])
        } else {
            !is_divisor
        };
        error
            .fix("to multiply, write `*`", [Edit::new(left.span.after(), if touches { "*" } else { " *" })])
            .sure_if(touches && is_plain)
    }

    /// The edits that write `x += e` or `x++` as an assignment.
    pub fn written_out(
        &self,
        target: ExpressionId,
        sign: Span,
        op: Operator,
        value: Option<ExpressionId>,
    ) -> Vec<Edit> {
        let ExpressionKind::Name { symbol, .. } = self.tree[target].kind else { return Vec::new() };
        let place = Span { start: self.tree[target].span.end, end: sign.end };
        let start = format!(" {} {} {}", self.lexicon.spelling(Becomes), self.tree.spelling(symbol), op.sign());
        let Some(value) = value else { return vec![Edit::new(place, start + " 1")] };
        let is_tight = match self.tree[value].kind {
            _ if self.tree[value].span.end < self.previous.span.end => true,
            ExpressionKind::Binary { op: inner, .. } => {
                matches!(op, Operator::Add | Operator::Subtract)
                    && matches!(inner, Operator::Multiply | Operator::Divide | Operator::Remainder)
            }
            kind => !matches!(kind, ExpressionKind::Unary { .. }),
        };
        let gap = self.text[sign.end as usize..].bytes().take_while(|&byte| byte == b' ').count() as u32;
        let place = Span { end: place.end + gap, ..place };
        match is_tight {
            true => vec![Edit::new(place, start + " ")],
            false => vec![Edit::new(place, start + " ("), Edit::new(self.previous.span.after(), ")")],
        }
    }

    /// Where `keyword` is missing before a body: whether that body stands in braces. If so, it is passed over.
    pub fn braces_without(&mut self, keyword: TokenKind) -> bool {
        let Some(block) = self.braces_here().filter(|_| !self.at(Begin) || keyword == Semicolon) else { return false };
        self.pass_braces(block, Some(keyword));
        self.body_is_passed = true;
        true
    }

    pub fn braces_here(&self) -> Option<Span> {
        comments::block_at(self.lexicon, self.text, self.previous.span.end)
            .filter(|block| block.start < self.current.span.start)
    }

    /// At a body: one that stood in braces. Without an earlier error that shows the habit, they are just a comment.
    #[inline]
    pub fn body_in_braces(&mut self) -> Option<StatementId> {
        let start = self.previous.span;
        if self.at(Colon) {
            self.colon_before_body();
        }
        if !std::mem::take(&mut self.body_is_passed) {
            let block = (self.has_habit("E0236") && !self.at(Begin)).then(|| self.braces_here()).flatten()?;
            self.pass_braces(block, None);
        }
        Some(self.finish_statement(StatementKind::Error, start.after()))
    }

    #[cold]
    fn pass_braces(&mut self, block: Span, keyword: Option<TokenKind>) {
        while self.current.span.start < block.end && !self.at(EndOfInput) {
            self.current = self.tokens.advance();
        }
        self.tokens.flaws.retain(|(span, _)| span.start >= block.end);
        self.current.damaged = false;
        self.expect_news();
        let [begin, end] =
            [Begin, End].map(|kind| in_case_of(self.spelling(self.previous), self.lexicon.spelling(kind)));
        let opener = keyword.map_or(begin.clone(), |keyword| format!("{} {begin}", self.lexicon.spelling(keyword)));
        let goes_on = matches!(self.current.word, Some(Word::Else | Word::Until))
            || self.at_foreign_word(super::closers::ELSE_IF);
        let is_last = goes_on || matches!(self.current.kind, Semicolon | End | Period | EndOfInput);
        let mut edits =
            comments::without_braces(self.text, block, &opener, &format!("{end}{}", if is_last { "" } else { ";" }));
        let open = edits[0].span;
        if keyword == Some(Semicolon)
            && self.text[self.previous.span.end as usize..open.start as usize].trim_matches(' ').is_empty()
        {
            edits[0].span.start = self.previous.span.end;
        }
        let comment = Diagnostic::error("E0236", open, "these braces make a comment, not a block");
        self.habit(
            comment
                .related(edits[1].span, "nothing up to here would run")
                .note(BRACES_NOTE)
                .fix(format!("write `{opener} ... {end}`"), edits),
        );
        self.previous.span = Span { start: block.end - 1, end: block.end };
        (self.previous.kind, self.previous.word, self.last_error) = (End, None, block.end);
    }

    /// At the `:` of `else:` or `then:`.
    #[cold]
    fn colon_before_body(&mut self) {
        if self.previous.kind != Semicolon && self.previous.kind != EndOfInput {
            self.colon_of_python("");
        }
    }

    /// At a `:` before a body, in whose place `keyword` belongs. The lines under it may be meant as that body.
    pub(super) fn colon_of_python(&mut self, keyword: &str) {
        let (span, [begin, end]) = (self.current.span, [Begin, End].map(|kind| self.lexicon.spelling(kind)));
        let (help, text) =
            if keyword.is_empty() { ("remove it".into(), "") } else { (format!("write `{keyword}`"), " ") };
        let colon = Diagnostic::error("E0241", span, "no `:` stands before a body")
            .note(format!("indentation means nothing in PL/0: put several statements between `{begin}` and `{end}`"));
        self.habit(
            colon
                .fix(help, [Edit::new(span, format!("{text}{keyword}{}", if self.ends_line(0) { "" } else { " " }))])
                .sure_if(false),
        );
        self.bump();
    }

    /// At the `(` of `for (i = 0; i < n; i++)`.
    #[cold]
    pub fn for_of_c(&mut self, head: Span) -> StatementKind {
        let close = (1..LOOKAHEAD - 4).scan(1, |depth, distance| {
            *depth += i32::from(self.nth(distance) == LParen) - i32::from(self.nth(distance) == RParen);
            Some((*depth, distance)).filter(|_| !self.ends_line(distance - 1))
        });
        let length = close.into_iter().find(|&(depth, _)| depth == 0).map_or(1, |(_, distance)| distance + 1);
        let parts = Diagnostic::error(
            "E0237",
            head.to(self.tokens.nth(length - 1).span),
            "a `for` has no parentheses, and counts by itself",
        );
        self.habit(
            parts.help("write it as `for i := 0 to n - 1 do`, or with `downto`; for any other step, use `while`"),
        );
        self.skip_tokens(length);
        if length == 1 {
            self.skip_to(&[Do]);
        }
        if !self.eat(Do) && self.braces_here().is_some() {
            let muted = std::mem::replace(&mut self.is_muted, true);
            self.braces_without(Do);
            self.is_muted = muted;
        }
        self.body(head);
        StatementKind::Error
    }

    /// Whether `a, b := ...` or `a, b = b, a` starts here.
    pub(super) fn at_several_targets(&self) -> bool {
        let last = self.end_of_names();
        last.is_some_and(|last| {
            last > 0
                && self.nth(last) == Ident
                && (self.nth(last + 1) == Becomes || self.nth(last + 1) == Eq && self.is_declared(self.current))
        })
    }

    /// At a statement of another language: reports it and passes it. Returns whether it is one.
    pub(super) fn refuse_habitual_statement(&mut self) -> bool {
        let (span, becomes) = (
            self.current.span,
            self.find_on_line(&[Becomes, Semicolon]).filter(|&distance| self.nth(distance) == Becomes),
        );
        let is_value = matches!(self.current.kind, Number | Real | String) && becomes == Some(1);
        let is_calculation = || {
            matches!(self.current.kind, Ident | Number)
                && self.at_operator(1)
                && matches!(self.nth(2), Ident | Number)
                && self.nth(3) == Becomes
        };
        if self.at_several_targets() {
            let several =
                Diagnostic::error("E0235", span.to(self.tokens.nth(2).span), "an assignment changes one variable");
            self.error(several.help("write one for each; to swap two, use a third: `t := a; a := b; b := t`"));
        } else if is_value || is_calculation() {
            let backwards = Diagnostic::error(
                "E0235",
                span.to(self.tokens.nth(if is_value { 0 } else { 2 }).span),
                "only a variable can stand before `:=`",
            );
            self.error(backwards.help("the variable comes first, and then its new value: `x := 5`"));
        } else if (self.at_foreign_word(OUTPUT) || self.at_foreign_word(INPUT))
            && !self.at_miswritten_assignment()
            && !self.is_routine(self.current)
        {
            let help = if self.at_foreign_word(INPUT) {
                "read with `read x` or `? x`"
            } else {
                "print with `write(\"x is\", x)` or `! x`"
            };
            self.habit(
                Diagnostic::error("E0242", span, format!("{} belongs to another language", self.current_text()))
                    .help(help),
            );
        } else {
            return false;
        }
        self.skip();
        let is_next = |parser: &Self| {
            matches!(parser.current.kind, Semicolon | End | EndOfInput)
                || parser.at_word(Word::Else)
                || parser.at(Period) && parser.nth(1) == EndOfInput
        };
        while !is_next(self) && (!self.starts_line(self.current) || self.previous.kind == Comma) {
            self.skip();
        }
        true
    }

    /// At `;;` after a heading. The first reading only notes it, since an empty routine is legal.
    #[cold]
    pub fn doubled_semicolon(&mut self) {
        self.findings.has_doubled_semicolons = true;
        if self.hints.has_doubled_semicolons
            && (self.nth(2) == Begin || self.starts_statement(2) || matches!(self.nth(2), Var | Const))
        {
            self.bump();
            let doubled = Diagnostic::error(
                "E0243",
                self.current.span,
                "this second `;` ends the procedure before its statement",
            );
            self.error(doubled.fix("remove it", [Edit::new(self.current.span, "")]));
        }
    }
}
