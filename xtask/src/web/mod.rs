//! `cargo xtask web`: the page as a static folder.

mod server;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use server::Server;

use crate::arguments::WebOptions;
use crate::error::{Error, Result};
use crate::files::workspace;
use crate::tools::{built, cargo, cargo_for, finish, release_command};

const TARGET: &str = "wasm32-unknown-unknown";

pub(crate) fn run(options: &WebOptions) -> Result<()> {
    let site = build()?;
    println!("the page is in {}", site.display());
    if options.serve {
        let server = Server::new(site, options.port)?;
        println!("serving it at {}; Ctrl-C stops", server.address());
        server.serve();
    } else if options.test {
        test(site)?;
    }
    Ok(())
}

fn build() -> Result<PathBuf> {
    let (sources, site) = (workspace().join("crates/web/site"), workspace().join("target/site"));
    let module = built(
        cargo_for(TARGET, "build")?.args(["--profile", "web", "--package", "bivsolve-web"]),
        Some(".wasm"),
    )?;
    if site.exists() {
        fs::remove_dir_all(&site).map_err(Error::at(&site))?;
    }
    finish(
        cargo("run").args(["--quiet", "--package", "xtask-bindgen", "--"]).args([&module, &site]),
    )?;
    for entry in fs::read_dir(&sources).map_err(Error::at(&sources))? {
        let entry = entry.map_err(Error::at(&sources))?;
        fs::copy(entry.path(), site.join(entry.file_name())).map_err(Error::at(entry.path()))?;
    }
    Ok(site)
}

fn test(site: PathBuf) -> Result<()> {
    let (command, server) = (release_command()?, Server::new(site, 0)?);
    let address = server.address();
    std::thread::spawn(move || server.serve());
    let npm = |arguments: &[&str]| {
        let mut npm = Command::new("npm");
        finish(
            npm.current_dir(workspace().join("crates/web"))
                .args(arguments)
                .env("BIVSOLVE", &command)
                .env("BIVSOLVE_PAGE", &address),
        )
    };
    npm(&["ci", "--no-audit", "--no-fund"])?;
    npm(&["run", "check"])?;
    npm(&["test"])
}
