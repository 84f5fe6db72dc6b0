//! The data of the script, written as it is made: the playground makes it anew at every key.

use crate::json::push_number;
use serde_json::Value;

/// A JSON object whose closing brace is still to come.
#[derive(Default)]
pub struct Data(String);

impl Data {
    /// Adds a list whose `items` are JSON already, with their commas.
    pub fn items(&mut self, key: &str, items: &str) {
        self.0.extend([if self.0.is_empty() { "{\"" } else { ",\"" }, key, "\":[", items, "]"]);
    }

    pub fn values(&mut self, key: &str, values: impl Iterator<Item = Value>) {
        self.items(key, &Vec::from_iter(values.map(|value| value.to_string())).join(","));
    }

    /// Adds a list of rows of numbers, each of which starts with a place in the source.
    pub fn places<const N: usize>(&mut self, key: &str, rows: impl Iterator<Item = [i64; N]>) {
        let mut items = String::new();
        for row in rows {
            items += if items.is_empty() { "[" } else { ",[" };
            (0..N).for_each(|place| push_number(&mut items, if place == 0 { "" } else { "," }, row[place]));
            items += "]";
        }
        self.items(key, &items);
    }

    pub fn finish(self) -> String {
        self.0 + "}"
    }
}
