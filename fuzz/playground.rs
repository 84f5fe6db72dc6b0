//! Opens a file in the playground, and asks for one view of it. Each place in the answer must lie within its text.
#![no_main]

mod choices;

use pl0c_playground::{Playground, catalogue, open};
use serde_json::Value;
use std::cell::RefCell;

thread_local! {
    // As in a worker, what it keeps from one input meets the next.
    static PLAYGROUND: RefCell<Playground> = RefCell::default();
    static TABS: Value = catalogue();
}

/// The first example of the file's tab, with the file in it.
fn work_with(extension: &str, job: usize, content: &[u8]) -> Option<Value> {
    let opened = open("", "", &format!("a.{extension}"), content.into(), "");
    let tab = TABS.with(|tabs| tabs.as_array()?.iter().find(|tab| tab["id"] == opened["tab"]).cloned())?;
    // That view searches for as long as its limit allows.
    let views = tab["views"].as_array()?.iter().filter(|view| view["id"] != "language");
    let mut work = tab["examples"][0]["work"].clone();
    work["view"] = views.cycle().nth(job)?["id"].clone();
    opened["fields"].as_object()?.iter().for_each(|(id, text)| work["fields"][id] = text.clone());
    Some(work)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((extension, job, content)) = choices::split(data) else { return };
    // The playground has no pushdown automata, so that kind stands for the JSON of a link.
    let work = if extension == "pda" { serde_json::from_slice(content).ok() } else { work_with(extension, job, content) };
    let Some(work) = work else { return };
    let answer = PLAYGROUND.with_borrow_mut(|playground| playground.answer(&work.to_string()));
    let items = |list: &Value| list.as_array().cloned().unwrap_or_default();
    let length = |id: &str| work["fields"][id].as_str().unwrap_or_default().encode_utf16().count() as u64;
    for (id, text) in answer["texts"].as_object().into_iter().flatten() {
        assert!(items(&text["colours"]).iter().filter_map(Value::as_u64).all(|position| position <= length(id)));
    }
    for problem in items(&answer["problems"]) {
        let Some(id) = problem["place"]["text"].as_str() else { continue };
        for place in items(&problem["fix"]["changes"]).iter().chain([&problem["place"]]) {
            assert!(place["from"].as_u64() <= place["to"].as_u64() && place["to"].as_u64() <= Some(length(id)));
        }
    }
});
