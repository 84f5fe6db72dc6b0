//! The difference between two texts, in the unified form that `diff -u` and git have.

use crate::page::Page;
use crate::text::{Style, visible_lines};
use similar::{ChangeTag, TextDiff};
use std::io;
use std::time::Duration;

/// After this, the search for the shortest diff settles for a longer one.
const PATIENCE: Duration = Duration::from_secs(1);

/// Each side is its name and its text.
pub fn write(page: &mut Page, old: (&str, &str), new: (&str, &str)) -> io::Result<()> {
    page.heading(&format!("--- {}", old.0))?;
    page.heading(&format!("+++ {}", new.0))?;
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(old.1, new.1);
    for hunk in diff.unified_diff().context_radius(2).iter_hunks() {
        page.styled(Style::Kind, &hunk.header().to_string())?;
        writeln!(page.out)?;
        for change in hunk.iter_changes() {
            let style = match change.tag() {
                ChangeTag::Delete => Style::Removed,
                ChangeTag::Insert => Style::Added,
                ChangeTag::Equal => Style::Plain,
            };
            page.styled(style, &format!("{}{}", change.tag(), visible_lines(change.value().trim_end_matches('\n'))))?;
            writeln!(page.out)?;
        }
    }
    Ok(())
}
