//! Folders, zips and rosters in. This room knows no mathematics, and never writes.

mod class;
mod decode;
mod download;
mod enrolment;
mod html;
mod listing;
mod load;
mod names;
mod notebook;
mod receipt;
mod roster;
mod sheet;
mod worksheet;

pub use class::{HandIn, Intake, Layout, PassedOver};
pub use decode::read_text;
pub use load::Loaded;
pub use roster::Roster;
pub use worksheet::{Participant, Worksheet};
