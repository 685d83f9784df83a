//! What the platform tells of itself.

use std::num::NonZeroUsize;
use std::path::Path;
use std::{env, fs, thread};

use zmod::VectorPath;

/// The value of a `key: value` line in one of Linux's status files.
fn status(file: &str, key: &str) -> Option<String> {
    let text = fs::read_to_string(file).ok()?;
    let mut fields = text.lines().filter_map(|line| line.split_once(':'));
    fields.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim().into())
}

fn bytes(file: &str, key: &str) -> Option<u64> {
    Some(status(file, key)?.strip_suffix(" kB")?.parse::<u64>().ok()? << 10)
}

/// The most memory that this process has had resident, in bytes.
pub(crate) fn peak_memory() -> Option<u64> {
    bytes("/proc/self/status", "VmHWM")
}

pub(crate) fn cores() -> NonZeroUsize {
    thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)
}

/// The Cargo profile of this program, from the folder that it is in.
pub(crate) fn profile() -> String {
    let path = env::current_exe().unwrap_or_default();
    match path.parent().and_then(Path::file_name).and_then(|name| name.to_str()) {
        Some("debug") => "dev".into(),
        name => name.unwrap_or("release").into(),
    }
}

/// The hardware and the build, in a line.
pub(crate) fn description() -> String {
    let memory = bytes("/proc/meminfo", "MemTotal");
    let parts = [
        status("/proc/cpuinfo", "model name"),
        Some(format!("{} logical cores", cores())),
        memory.map(|bytes| format!("{:.0} GiB", bytes as f64 / f64::from(1 << 30))),
        Some(format!("{} {}", env::consts::OS, env::consts::ARCH)),
        Some(format!("{} kernels", VectorPath::active())),
        Some(format!("{} profile", profile())),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
