//! Writes a WebAssembly module and its JavaScript into a folder. It is a package of its own, so that
//! the other chores do not wait for its dependencies.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, module, folder] = &Vec::from_iter(std::env::args_os())[..] else {
        return Err("usage: xtask-bindgen MODULE FOLDER".into());
    };
    Ok(Bindgen::new()
        .input_path(module)
        .out_name("solver")
        .web(true)?
        .remove_name_section(true)
        .typescript(true)
        .generate(folder)?)
}
