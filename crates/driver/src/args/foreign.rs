//! The formats that an output's extension may promise, but that pl0c does not write.

use pl0c_source::has_extension;
use std::path::Path;

pub const C_EXTENSIONS: &[&str] = &["c", "h", "cc", "cpp", "cxx", "hh", "hpp"];

/// Formats, as their extensions.
struct Foreign {
    extensions: &'static [&'static str],
    /// If they are text, `--format` may insist on such a name.
    is_text: bool,
    /// Our formats that come nearest, the best first.
    nearest: &'static [&'static str],
}

const FOREIGN: [Foreign; 8] = [
    Foreign {
        extensions: &["png", "jpg", "jpeg", "gif", "bmp", "webp", "tif", "tiff", "emf", "wmf", "svgz"],
        is_text: false,
        nearest: &["svg", "html"],
    },
    Foreign { extensions: &["pdf", "ps", "eps", "dvi"], is_text: false, nearest: &["svg", "latex", "html"] },
    Foreign {
        extensions: &["doc", "docx", "odt", "rtf", "ppt", "pptx", "odp", "pages"],
        is_text: false,
        nearest: &["svg", "html", "latex"],
    },
    Foreign { extensions: &["xls", "xlsx", "ods", "numbers"], is_text: false, nearest: &["csv", "json"] },
    Foreign {
        extensions: &["zip", "gz", "tar", "7z", "exe", "o", "class", "jar", "wasm"],
        is_text: false,
        nearest: &[],
    },
    Foreign {
        extensions: &["xml", "jflap", "graphml", "drawio", "mmd"],
        is_text: true,
        nearest: &["jff", "dot", "json"],
    },
    Foreign { extensions: &["yaml", "yml", "toml", "tsv"], is_text: true, nearest: &["json", "csv"] },
    Foreign {
        extensions: &[
            "py", "java", "js", "ts", "go", "cs", "kt", "swift", "rb", "php", "hs", "ml", "pas", "scala", "lua", "l",
            "lex", "y", "g4",
        ],
        is_text: true,
        nearest: &[],
    },
];

/// Why `command` will not write to `path`. `is_chosen` says that an option names what to write.
pub fn refusal(path: &Path, command: &str, is_chosen: bool, is_offered: impl Fn(&str) -> bool) -> Option<String> {
    let foreign = FOREIGN.iter().find(|own| has_extension(path, own.extensions) && !(own.is_text && is_chosen))?;
    let extension = path.extension()?.to_string_lossy().to_lowercase();
    let renamed = |extension: &str| format!("`-o {}`", path.with_extension(extension).display());
    let nearest = match (command, foreign.nearest.iter().find(|own| is_offered(own))) {
        ("emit", _) => format!("it writes Rust, with {}, and C, with {}", renamed("rs"), renamed("c")),
        ("export", _) => format!("it writes token definitions, with {}", renamed("tokens")),
        (_, Some(&"latex")) => format!("the nearest is {}", renamed("tex")),
        (_, Some(&"svg")) => format!(
            "the nearest is {}, which a browser shows and Word, Inkscape or LibreOffice converts",
            renamed("svg")
        ),
        (_, Some(format)) => format!("the nearest is {}", renamed(format)),
        (_, None) => format!("the nearest is plain text, with {}", renamed("txt")),
    };
    Some(format!("pl0c does not write `.{extension}` files; {nearest}"))
}
