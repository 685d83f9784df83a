//! The public interface, by its identities.

mod identities;
