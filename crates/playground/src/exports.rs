//! What the worker's script calls. Each function takes and gives JSON as text.

use std::cell::RefCell;
use std::io::{self, Write};
use wasm_bindgen::prelude::wasm_bindgen;

thread_local! {
    static PLAYGROUND: RefCell<crate::Playground> = RefCell::default();
}

#[wasm_bindgen]
extern "C" {
    /// The worker's function that passes output on to the page.
    #[wasm_bindgen(js_name = pl0cPrints)]
    fn prints(bytes: &[u8]);
}

struct ToPage;

impl Write for ToPage {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        prints(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[wasm_bindgen]
pub fn catalogue() -> String {
    crate::catalogue().to_string()
}

#[wasm_bindgen]
pub fn answer(work: &str) -> String {
    PLAYGROUND.with_borrow_mut(|playground| playground.answer(work).to_string())
}

#[wasm_bindgen]
pub fn perform(work: &str, action: &str) -> String {
    crate::perform(work, action, &mut ToPage).to_string()
}

#[wasm_bindgen]
pub fn open(work: &str, target: &str, name: &str, bytes: Vec<u8>, encoding: &str) -> String {
    crate::open(work, target, name, bytes, encoding).to_string()
}
