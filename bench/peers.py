"""Writes and builds every scanner of the benchmark."""
import re
import subprocess
from pathlib import Path

from languages import LANGUAGES, SKIP, Language

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent
GENERATED = BENCH / "target" / "generated"
PL0C = ROOT / "target" / "release" / "pl0c"
RUST = BENCH / "target" / "release"
C_PEERS = {
    "flex": ["flex", "-8"],
    "flex -Cf": ["flex", "-8", "-Cf"],
    "re2c": ["re2c"],
    "re2c -g": ["re2c", "-g"],
}
C_SCANNERS = {**C_PEERS, "pl0c flex": [str(PL0C), "flex", "-w"]}
EMITTED_C = {"C spans": ["-DBY_SPANS"], "C next": []}
COMPILER = ["cc", "-O3", "-march=native", "-w"]
SIGNATURE = "size_t scan(char *text, size_t length, uint32_t *kinds, uint32_t *starts, uint32_t *ends, size_t mask)"


def c_prologue(language: Language) -> str:
    names = ", ".join(f'"{kind}"' for kind in language.kinds())
    return f"#include <stddef.h>\n#include <stdint.h>\nconst char *kind_name(uint32_t kind) {{ static const char *const names[] = {{{names}}}; return names[kind]; }}\n"


def flex_source(language: Language) -> str:
    rules = [(word.upper(), f"(?i:{word})" if language.caseless else word) for word in language.keywords] + language.rules
    lines = [f"{pattern} {';' if kind == SKIP else f'TOKEN({language.kinds().index(kind)})'}" for kind, pattern in rules]
    return "\n".join([
        "%option noyywrap nounput noinput never-interactive batch", "%{", c_prologue(language),
        f"#define YY_DECL static {SIGNATURE.replace('scan', 'run')}", "#define yyterminate() return n",
        "#define TOKEN(k) kinds[n & mask] = k; starts[n & mask] = yytext - text; ends[n & mask] = yytext - text + yyleng; n++;",
        "%}", "%%", "    size_t n = 0;", *lines, r".|\n TOKEN(0)", "%%",
        SIGNATURE + " { yy_scan_buffer(text, length + 2); size_t n = run(text, length, kinds, starts, ends, mask); yylex_destroy(); return n; }\n",
    ])


def re2c_source(language: Language) -> str:
    """With a zero byte as sentinel, which needs no check for the end of the input."""
    rules = [(word.upper(), f"'{word}'" if language.caseless else f'"{word}"') for word in language.keywords] + language.rules
    action = lambda kind: "continue;" if kind == SKIP else f"TOKEN({language.kinds().index(kind)})"
    lines = [pattern.replace("[^", r"[^\x00") + f" {{ {action(kind)} }}" for kind, pattern in rules]
    return "\n".join([
        c_prologue(language),
        "#define TOKEN(k) kinds[n & mask] = k; starts[n & mask] = token - base; ends[n & mask] = YYCURSOR - base; n++; continue;",
        SIGNATURE + " {", "const unsigned char *base = (unsigned char *) text, *YYCURSOR = base, *YYMARKER; size_t n = 0;",
        "for (;;) { const unsigned char *token = YYCURSOR;", "/*!re2c", 're2c:yyfill:enable = 0; re2c:define:YYCTYPE = "unsigned char";',
        r'"\x00" { return n; }', *lines, "* { TOKEN(0) }", "*/", "} }\n",
    ])


def logos_source(language: Language) -> str:
    def regex(pattern: str) -> str:
        piece = lambda found: re.sub(r"([^\w<>])", r"\\\1", found[1]) if found[1] else found[0]
        return re.sub(r'\[(?:\\.|[^\]])+\]|"([^"]+)"', piece, pattern)

    attributes = {kind: "" for kind in language.kinds()}
    for word in language.keywords:
        attributes[word.upper()] += f'#[token("{word}", priority = 100{", ignore(case)" if language.caseless else ""})] '
    skips = ""
    for kind, pattern in language.rules:
        arguments = f'br##"{regex(pattern)}"##, allow_greedy = true'
        if kind == SKIP:
            skips += f"#[logos(skip({arguments}))] "
        else:
            attributes[kind] += f"#[regex({arguments})] "
    variants = "".join(f"{attribute}K{number}, " for number, attribute in enumerate(attributes.values()))
    return f"#[derive(logos::Logos, Clone, Copy)] #[logos(utf8 = false)] {skips}#[allow(dead_code)] enum Logos{language.name} {{ {variants} }}\n"


def rust_source() -> str:
    source, arms = "", ""
    for language in LANGUAGES:
        name, kinds = language.name, str(language.kinds()).replace("'", '"')
        emitted = subprocess.run([PL0C, "scanner", "emit", ROOT / language.definitions], check=True, capture_output=True, text=True).stdout
        source += logos_source(language) + f"mod {name} {{ {emitted} pub static KIND_NAMES: &[&str] = NAMES; }}\n"
        logos = f"<Logos{name} as logos::Logos>::lexer(text.as_bytes()).spanned().map(|(kind, span)| (kind.map_or(0, |kind| kind as u32), span.start as u32, span.end as u32))"
        spans = f"{name}::Scanner::new(text).spans().map(|(kind, start, end)| (kind as u32, start, end))"
        for scanner, tokens, names in [("logos", logos, f"&{kinds}"), ("emitted", spans, f"{name}::KIND_NAMES")]:
            arms += f'("{scanner}", "{name}") => Some((|text, arrays| arrays.fill({tokens}), {names})),\n'
    signature = "fn scanner_named(scanner: &str, language: &str) -> Option<(Scan, &'static [&'static str])>"
    return f"{source}{signature} {{ match (scanner, language) {{ {arms} _ => None }} }}\n"


def executable(peer: str, language: Language) -> Path:
    return GENERATED / f"{language.name}-{peer.replace(' ', '')}"


def changed(path: Path, text: str) -> bool:
    """Writes the file only if it differs, so that nothing is built again without need."""
    if path.exists() and path.read_text() == text:
        return False
    path.write_text(text)
    return True


def build_emitted_c(language: Language) -> None:
    code = GENERATED / f"{language.name}-emitted.c"
    subprocess.run([PL0C, "scanner", "emit", ROOT / language.definitions, "--prefix", "own", "-o", code], check=True, capture_output=True)
    for name, flags in EMITTED_C.items():
        subprocess.run([*COMPILER, *flags, f'-DSCANNER="{code}"', code, BENCH / "emitted.c", BENCH / "harness.c", "-o", executable(name, language)], check=True)


def build() -> None:
    GENERATED.mkdir(parents=True, exist_ok=True)
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    for language in LANGUAGES:
        build_emitted_c(language)
        for peer, generator in C_SCANNERS.items():
            program = executable(peer, language)
            rules, code = program.with_suffix(".rules"), program.with_suffix(".c")
            newest = max((BENCH / "harness.c").stat().st_mtime, 0 if peer in C_PEERS else PL0C.stat().st_mtime)
            if changed(rules, (flex_source if "flex" in generator else re2c_source)(language)) or not program.exists() or program.stat().st_mtime < newest:
                subprocess.run([*generator, "-o", code, rules], check=True)
                subprocess.run([*COMPILER, code, BENCH / "harness.c", "-o", program], check=True)
    changed(GENERATED / "scanners.rs", rust_source())
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=BENCH, check=True)


def command(scanner: str, language: Language, listing: Path) -> list:
    if scanner in C_SCANNERS or scanner in EMITTED_C:
        return [executable(scanner, language), "time", listing]
    return [RUST / "pl0c-bench", scanner, language.name, ROOT / language.definitions, listing]
