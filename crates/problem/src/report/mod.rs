//! Answers as they are printed: a table for people, and a serde form for programs.

mod boxes;
mod cases;
mod components;
mod encounter;
mod exact;
mod format;
mod logic;
mod optimum;
mod point;
mod radical;
mod shape;
mod solutions;
mod subdivision;
mod table;

pub use encounter::EncounterReport;
pub use format::Format;
pub use shape::ShapeReport;
pub use solutions::Report;

pub use subdivision::SubdivisionReport;
