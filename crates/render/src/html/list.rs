//! One pane of rows.

/// The browser lays out only those groups of rows that are in view.
const ROWS_IN_A_GROUP: usize = 16;

/// A pane of rows, such as the tokens.
pub struct List {
    /// That of its element.
    pub id: &'static str,
    title: &'static str,
    /// The rows as HTML, in groups.
    pub groups: Vec<String>,
    rows: usize,
    /// What stands in it if there are no rows.
    otherwise: &'static str,
}

impl List {
    pub(super) fn new(id: &'static str, title: &'static str, rows: &[String], otherwise: &'static str) -> List {
        List {
            id,
            title,
            groups: rows.chunks(ROWS_IN_A_GROUP).map(<[_]>::concat).collect(),
            rows: rows.len(),
            otherwise,
        }
    }

    pub(super) fn html(&self) -> String {
        self.around(self.groups.iter().map(String::as_str))
    }

    /// The pane with its groups left empty, for a script to fill.
    pub fn frame(&self) -> String {
        self.around(self.groups.iter().map(|_| ""))
    }

    fn around<'a>(&self, groups: impl Iterator<Item = &'a str>) -> String {
        let List { id, title, otherwise, .. } = self;
        let group = |(place, rows): (usize, &str)| {
            let count = ROWS_IN_A_GROUP.min(self.rows - place * ROWS_IN_A_GROUP);
            format!("<div class=\"group\" style=\"--rows:{count}\">{rows}</div>")
        };
        let body = match self.rows {
            0 => format!("<p class=\"empty\">{otherwise}</p>"),
            _ => groups.enumerate().map(group).collect(),
        };
        let role = if *id == "tree" { "tree" } else { "listbox" };
        format!(
            "<section id=\"{id}\"><h2 id=\"{id}-title\">{title}</h2>\n\
             <div class=\"list\" tabindex=\"0\" role=\"{role}\" aria-labelledby=\"{id}-title\">{body}</div></section>\n"
        )
    }
}
