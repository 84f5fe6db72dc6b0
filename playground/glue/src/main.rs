//! `pl0c-playground-glue MODULE FOLDER` does the job of wasm-bindgen's own command.
//!
//! That must have exactly the version of the library, which `Cargo.lock` sees to for this one.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    let [module, folder] = &arguments[..] else { return Err("give the module and a folder".into()) };
    Ok(Bindgen::new()
        .input_path(module)
        .web(true)?
        .remove_name_section(true)
        .omit_default_module_path(true)
        .generate(folder)?)
}
