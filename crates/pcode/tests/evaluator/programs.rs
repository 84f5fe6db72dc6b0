//! Random well-typed programs. Every token stands between spaces.

use fastrand::Rng;
use pl0c_parser::Std;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Integer,
    Real,
    Char,
    Boolean,
}
use Kind::*;

/// Each `@` becomes a statement. `q` and `k` are declared twice, so that scopes matter.
const CORE: &str = "const k = - 2 ; var a , b , c ;
    procedure p ; var a ; procedure q ; var b ; @ ; begin a := 3 ; @ end ;
    procedure q ; const k = 7 ; var c ; @ ;
    begin a := 1 ; b := 2 ; c := 3 ; call p ; @ ; @ ; write a , b , c end .";

const EXTENDED: &str = "const k = - 2 , half = 0.5 ; letter = 'm' , on = true ;
    var a , b , c , row [ 3 ] ; x : real ; s : char ; t : boolean ; grid : array [ k .. 0 , 2 ] of real ;
    var other : array [ 1 .. 3 ] of integer ;
    procedure p ; var a ; procedure q ; int b ; @ ; begin a := 3 ; @ end ;
    procedure q ; @ ;
    procedure change ( var b ; var x : real ; row : array [ 0 .. 2 ] of int ) ; begin row [ 1 ] += b ; @ ; b := row [ 1 ] end ;
    procedure fill ( var row [ 3 ] ; char s ) ; begin row [ 2 ] := s ; @ end ;
    function f ( a , c ) ; procedure set ; f := a - c ; begin if a # 4 then set ; if c > 3 then return k ; @ end ;
    function g ( x : real ; t : boolean ) : real ; begin g := x ; @ end ;
    function next : char ; begin a ++ ; write ( 'next' , a ) ; return 'a' + a * a % 9 end ;
    procedure some ( t : bool ) ; if t then return 5 ;
    begin a := 1 ; b := 2 ; c := 3 ; x := 1.5 ; s := 'z' ; @ ; @ ; @ ; write ( a , b , c , x , s , t , row [ 1 ] , other [ 3 ] , grid [ 0 , 1 ] ) end .";

pub struct Writer {
    rng: Rng,
    is_extended: bool,
    /// Calls are rare in routines, or most programs would never end.
    in_main: bool,
}

impl Writer {
    pub fn new(seed: u64, std: Std) -> Writer {
        Writer { rng: Rng::with_seed(seed), is_extended: std == Std::Extended, in_main: false }
    }

    pub fn program(&mut self) -> String {
        let mut text = String::new();
        for piece in (if self.is_extended { EXTENDED } else { CORE }).split_inclusive('@') {
            self.in_main |= piece.contains("a := 1");
            text += &piece.replace('@', &self.statement(if self.in_main { 3 } else { 1 }));
        }
        text
    }

    pub fn input(&mut self) -> Vec<String> {
        (0..self.rng.usize(..12)).map(|_| self.pick("1|2|3|-1|0|7|1|2|3|12|2.5|x9").into()).collect()
    }

    fn pick<'a>(&mut self, choices: &'a str) -> &'a str {
        self.rng.choice(Vec::from_iter(choices.split('|'))).unwrap()
    }

    /// One of the forms, with each `$` and its letter filled in.
    fn expand(&mut self, forms: &[&str], depth: u32) -> String {
        let forms = forms.join("|");
        let (form, inner) = (self.pick(&forms), depth.saturating_sub(1));
        let fill = |word: &str| match word {
            "$I" => self.value(Integer, inner),
            "$R" => self.value(Real, inner),
            "$C" => self.value(Char, inner),
            "$B" => self.value(Boolean, inner),
            "$S" => self.statement(inner),
            "$i" => self.target(Integer, inner),
            "$r" => self.target(Real, inner),
            "$name" => self.pick("a|b|c").into(),
            "$index" => self.expand(&["0|1|2|0|1|2|( a * a ) % 3|( $I * 0 + b ) % 3"], inner),
            "$op" => self.pick("+|-|*|+|-|*|/").into(),
            "$test" => self.pick("=|#|<|<=|>|>=").into(),
            "$or" => (if self.rng.bool() { "or" } else { "||" }).into(),
            _ => word.into(),
        };
        Vec::from_iter(form.split(' ').map(fill)).join(" ")
    }

    fn target(&mut self, kind: Kind, depth: u32) -> String {
        let forms = match kind {
            Real => "x|x|grid [ - 1 , 1 ]|grid [ $index - 2 ] [ 0 ]",
            _ if self.is_extended && depth > 0 => "$name|$name|row [ $index ]|other [ $index + 1 ]",
            _ => "$name",
        };
        self.expand(&[forms], depth)
    }

    fn may_call(&mut self) -> bool {
        self.in_main || self.rng.u8(..8) == 0
    }

    fn value(&mut self, kind: Kind, depth: u32) -> String {
        let (leaves, core, extended, calls) = match kind {
            Integer if self.rng.u8(..80) == 0 => {
                ("0 * a|9223372036854775807 * a|( - 9223372036854775807 - a )", "", "", "")
            }
            Integer => (
                "$name|$name|k|1|2|3|5",
                "( $I $op $I )|$I $op $I|$I - $I|$I % $I|- $I",
                "$i|$I div $I|trunc ( $R )|( $C - 'a' )",
                "f ( $I , $I )|call f ( $I , 2 )|some ( $B )",
            ),
            Real => (
                "x|half|2.0|1e2",
                "",
                "( $R $op $R )|( $I $op $R )|$R $op ( $I )|- $R|$r",
                "g ( $I , $B )|g ( $R , $B )",
            ),
            Char => ("s|letter|'b'", "", "s|'c'", "next|next ( )"),
            Boolean if !self.is_extended => return self.expand(&["$I $test $I|( $I $test $I )|odd $I"], depth),
            Boolean => (
                "t|on|false|( a < b )",
                "( $I $test $I )|( odd $I )",
                "( $R $test $I )|( $C $test $C )|( $B = $B )|( not $B )|( ! $B && $B )|( $B and $B $or $B )",
                "( next > 'c' )",
            ),
        };
        let is_inner = depth > 0 && self.rng.u8(..4) > 0;
        let mut forms = if is_inner { vec![core] } else { Vec::new() };
        forms.extend(
            [extended, calls]
                .into_iter()
                .take(if self.may_call() { 2 } else { 1 })
                .filter(|_| is_inner && self.is_extended),
        );
        forms.retain(|form| !form.is_empty());
        self.expand(if forms.is_empty() { std::slice::from_ref(&leaves) } else { &forms }, depth)
    }

    fn statement(&mut self, depth: u32) -> String {
        let mut forms = vec!["$i := $I|$i := $I|write ( $I , '' , a )|! $I|read $i|writeln|skip"];
        forms.extend(self.may_call().then_some("call p|call q ( )"));
        forms.extend(self.is_extended.then_some(
            "$r := $R|$r := $I|s := $C|s := 100 - 30 * $I|t := $B|$i += $I|$i /= $I|$r *= $R|$r -= $I|$i --|$r ++|s ++|\
             row := other|grid [ 0 ] := grid [ k ]|write ( $R , $C , $B )|read ( s , $r )",
        ));
        let calls =
            "q|change ( $i , $r , other )|call change ( a , x , row )|fill ( other , $C )|f ( $I , 1 )|some ( $B )";
        forms.extend((self.is_extended && self.may_call()).then_some(calls));
        if depth > 0 && self.rng.u8(..3) > 0 {
            forms = vec![
                "if $B then $S|if $B then $S else $S|begin $S ; $S end|begin $S ; $S ; $S end|\
                 while c < 6 do begin $S ; c := c + 1 end|repeat $S ; b := b - 1 until b < 0|\
                 for $name := $I to 4 do $S|for $name := $I downto $I do $S",
            ];
            forms.extend(self.is_extended.then_some(
                "do begin $S ; c ++ end while c < 5|case $I of 1 , k : $S ; 2 : $S ; else $S end|\
                 case $C of 'b' : $S ; letter , 122 : $S end|for s := 'a' to 'c' do $S|if $I and $B then $S|if $B then return",
            ));
        }
        // The values in a statement are as deep as ever.
        self.expand(&forms, depth.max(1) + u32::from(forms[0].starts_with("$i")) * 2)
    }
}
