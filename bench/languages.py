"""The benchmark's languages as the peers get them. pl0c reads its own files, which also have Unicode."""
from dataclasses import dataclass

SKIP = "SKIP"


@dataclass(frozen=True)
class Language:
    name: str
    definitions: str
    """pl0c's file, from the root of the repository."""
    keywords: list[str]
    caseless: bool
    rules: list[tuple[str, str]]
    """Kind and pattern, in the syntax that flex and re2c share."""

    def kinds(self) -> list[str]:
        return list(dict.fromkeys(["ERROR", *(word.upper() for word in self.keywords), *(kind for kind, _ in self.rules)]))


def literals(table: str) -> list[tuple[str, str]]:
    """`KIND sign sign`, a kind a line."""
    rows = (line.split() for line in table.strip().splitlines())
    return [(kind, "|".join(f'"{sign}"' for sign in signs)) for kind, *signs in rows]


NAME = "[A-Za-z_][A-Za-z0-9_]*"
SPACE = (SKIP, r"[ \t\r\n]+")
SLASH_COMMENT = (SKIP, r'"/*"([^*]|"*"+[^*/])*"*"+"/"')
OPEN_SLASH_COMMENT = ("ERROR", r'"/*"([^*]|"*"+[^*/])*"*"*')
EXPONENT = r"[eE][+\-]?[0-9]+"

PL0 = Language("pl0", "crates/lexer/pl0.tokens", "const var procedure call begin end if then while do odd".split(), True, [
    SPACE, (SKIP, r'"{"[^}]*"}"'), (SKIP, r'"(*"([^*]|"*"+[^*)])*"*"+")"'), SLASH_COMMENT, (SKIP, r'"//"[^\r\n]*'),
    ("IDENT", NAME), ("NUMBER", "[0-9]+"), ("STRING", r'["][^"\r\n]*["]' + r"|['][^'\r\n]*[']"),
    *literals("BECOMES :=\nEQ =\nNE # <> !=\nLT <\nLE <=\nGT >\nGE >=\nPLUS +\nMINUS -\nTIMES *\nSLASH /\nPERCENT %"),
    *literals("LPAREN (\nRPAREN )\nCOMMA ,\nSEMICOLON ;\nPERIOD .\nQUERY ?\nBANG !"),
    ("ERROR", r'"{"[^}]*|"(*"([^*]|"*"+[^*)])*"*"*'), OPEN_SLASH_COMMENT, ("ERROR", r'["][^"\r\n]*' + r"|['][^'\r\n]*"),
])

JSON = Language("json", "examples/scanners/json.tokens", ["true", "false", "null"], False, [
    SPACE, ("STRING", r'["]([^"\\\x00-\x1f]|[\\]["\\/bfnrt]|[\\]"u"[0-9a-fA-F]{4})*["]'),
    ("NUMBER", rf'"-"?("0"|[1-9][0-9]*)("."[0-9]+)?({EXPONENT})?'),
    *literals("LBRACE {\nRBRACE }\nLBRACKET [\nRBRACKET ]\nCOLON :\nCOMMA ,"),
])

C_KEYWORDS = "break case char const continue default do double else enum float for if int long return sizeof static struct switch typedef unsigned void while"
C = Language("c", "examples/scanners/c.tokens", C_KEYWORDS.split(), False, [
    SPACE, SLASH_COMMENT, (SKIP, r'"//"[^\n]*'), ("IDENT", NAME), ("INTEGER", '([0-9]+|"0"[xX][0-9a-fA-F]+)[uUlL]*'),
    ("REAL", f'[0-9]+"."[0-9]*({EXPONENT})?|[0-9]+{EXPONENT}'),
    ("STRING", r'["]([^"\\\n]|[\\][^\n])*["]'), ("CHARACTER", r"[']([^'\\\n]|[\\][^\n])+[']"),
    *literals("ASSIGN = += -= *= /= %= &= |= ^= <<= >>=\nCOMPARE < > <= >= == !=\nOPERATOR + - * / % & | ^ ~ ! ? : ++ -- && || << >>"),
    *literals("MEMBER . ->\nELLIPSIS ...\nOPEN ( { [\nCLOSE ) } ]\nCOMMA ,\nSEMICOLON ;"),
    OPEN_SLASH_COMMENT,
])

BACKING_UP = Language("backup", "bench/backup.tokens", [], False, [
    SPACE, ("NUMBER", f'[0-9]+("."[0-9]+)?({EXPONENT})?'), ("NAME", "[a-z]+"), *literals("DOT .\nDOTS ...\nSIGN + -"),
])

LANGUAGES = [PL0, JSON, C, BACKING_UP]
