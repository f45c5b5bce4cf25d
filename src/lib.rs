mod check;
mod exercise;
mod kernel;
mod reading;
mod syntax;
mod term;
