//! The product as a teacher uses it: the binary, files in and files out.
//!
//! `INSTA_UPDATE=always cargo test` refreshes the snapshots and every generated file.

mod browser;
mod cases;
mod check;
mod compare;
mod desk;
mod files;
mod folder;
mod generated;
mod gradebooks;
mod hint;
mod limits;
mod overrides;
mod plain_text;
mod printing;
mod random;
mod rooms;
mod roster;
mod rubric;
mod solve;
mod spreadsheets;
mod start;
