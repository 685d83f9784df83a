//! The public interface, by its identities.

mod factor;
mod identities;
