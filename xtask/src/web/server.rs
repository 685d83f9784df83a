//! The files of one folder, for this machine alone.

use std::fs;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::path::PathBuf;

use crate::error::{Error, Result};

const TYPES: [(&str, &str); 4] = [
    (".html", "text/html"),
    (".css", "text/css"),
    (".js", "text/javascript"),
    (".wasm", "application/wasm"),
];

/// What is read of a request, at most.
const MAX_REQUEST_BYTES: u64 = 1 << 16;

pub(super) struct Server {
    folder: PathBuf,
    listener: TcpListener,
    socket: SocketAddr,
}

impl Server {
    /// Port 0 is any free one.
    pub(super) fn new(folder: PathBuf, port: u16) -> Result<Self> {
        let refusal = |error: io::Error| Error::Serve { port, reason: error.to_string() };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(refusal)?;
        Ok(Self { folder, socket: listener.local_addr().map_err(refusal)?, listener })
    }

    pub(super) fn address(&self) -> String {
        format!("http://{}/", self.socket)
    }

    /// Browsers open several connections at once and leave some idle, so each has its own thread.
    pub(super) fn serve(&self) {
        std::thread::scope(|scope| {
            for stream in self.listener.incoming().flatten() {
                // A browser that has gone away needs no answer.
                scope.spawn(move || _ = self.answer(&stream));
            }
        });
    }

    fn answer(&self, mut stream: &TcpStream) -> io::Result<()> {
        let lines =
            BufReader::new(stream.take(MAX_REQUEST_BYTES)).lines().map_while(io::Result::ok);
        let head = Vec::from_iter(lines.take_while(|line| !line.is_empty()));
        let url = head.first().and_then(|line| line.strip_prefix("GET ")?.split(' ').next());
        let (status, (kind, body)) = match url.and_then(|url| self.file(url)) {
            Some(file) => ("200 OK", file),
            None => ("404 Not Found", ("text/plain", Vec::new())),
        };
        let fields = format!("Content-Type: {kind}\r\nContent-Length: {}", body.len());
        let head = format!("HTTP/1.1 {status}\r\n{fields}\r\nConnection: close\r\n\r\n");
        stream.write_all(&[head.as_bytes(), &body].concat())
    }

    /// The name is looked up among the folder's own, so no path leads out of it.
    fn file(&self, url: &str) -> Option<(&'static str, Vec<u8>)> {
        let name = url.split('?').next()?.strip_prefix('/')?;
        let name = if name.is_empty() { "index.html" } else { name };
        let entry =
            fs::read_dir(&self.folder).ok()?.flatten().find(|entry| entry.file_name() == name)?;
        let (_, kind) = TYPES.iter().find(|(ending, _)| name.ends_with(ending))?;
        Some((kind, fs::read(entry.path()).ok()?))
    }
}

#[test]
fn idle_connections_hold_up_no_other() {
    let server = Server::new(crate::files::workspace().join("crates/web/site"), 0).unwrap();
    let socket = server.socket;
    let _idle = [(); 16].map(|()| TcpStream::connect(socket).unwrap());
    std::thread::spawn(move || server.serve());
    let fetch = |url: &str| {
        let mut stream = TcpStream::connect(socket).unwrap();
        write!(stream, "GET {url} HTTP/1.1\r\nHost: localhost\r\n\r\n").unwrap();
        io::read_to_string(stream).unwrap()
    };
    assert!(fetch("/?x").contains("text/html") && fetch("/").trim_end().ends_with("</html>"));
    assert!(fetch("/../eslint.config.js").starts_with("HTTP/1.1 404"));
}
