//! The files of one folder, for this machine alone.

use std::fs::{self, File};
use std::net::Ipv4Addr;
use std::path::PathBuf;

use tiny_http::{Header, Response};

use crate::error::{Error, Result};

const TYPES: [(&str, &str); 4] = [
    (".html", "text/html"),
    (".css", "text/css"),
    (".js", "text/javascript"),
    (".wasm", "application/wasm"),
];

pub(super) struct Server {
    folder: PathBuf,
    listener: tiny_http::Server,
}

impl Server {
    /// Port 0 is any free one.
    pub(super) fn new(folder: PathBuf, port: u16) -> Result<Self> {
        let listener = tiny_http::Server::http((Ipv4Addr::LOCALHOST, port));
        Ok(Self {
            folder,
            listener: listener.map_err(|error| Error::Serve { port, reason: error.to_string() })?,
        })
    }

    pub(super) fn address(&self) -> String {
        format!("http://{}/", self.listener.server_addr())
    }

    pub(super) fn serve(&self) {
        for request in self.listener.incoming_requests() {
            // A browser that has gone away needs no answer.
            _ = match self.response(request.url()) {
                Some(response) => request.respond(response),
                None => request.respond(Response::empty(404)),
            };
        }
    }

    /// The name is looked up among the folder's own, so no path leads out of it.
    fn response(&self, url: &str) -> Option<Response<File>> {
        let name = url.split('?').next()?.strip_prefix('/')?;
        let name = if name.is_empty() { "index.html" } else { name };
        let entry =
            fs::read_dir(&self.folder).ok()?.flatten().find(|entry| entry.file_name() == name)?;
        let (_, kind) = TYPES.iter().find(|(ending, _)| name.ends_with(ending))?;
        Some(
            Response::from_file(File::open(entry.path()).ok()?)
                .with_header(Header::from_bytes("Content-Type", *kind).ok()?),
        )
    }
}
