//! Ctrl-C ends a run like any other error, so that what was half written is cleared away.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// Signals this close together are one: `timeout` sends its own to the process and to its group.
const ECHO: Duration = Duration::from_millis(250);
const CANNOT_WATCH: &str = "cannot watch for Ctrl-C";

pub struct Interrupt {
    has_come: Arc<AtomicBool>,
    /// What the user is told of the command's work.
    outcome: &'static str,
}

impl Interrupt {
    /// From here on the first signal is only noted. A later one ends the process at once.
    pub fn watch(outcome: &'static str) -> Result<Interrupt> {
        let [has_come, is_overdue] = [false; 2].map(|start| Arc::new(AtomicBool::new(start)));
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_shutdown(signal, super::FAILED.into(), is_overdue.clone())
                .and_then(|_| flag::register(signal, has_come.clone()))
                .context(CANNOT_WATCH)?;
        }
        let noted = has_come.clone();
        let wait = move || {
            while !is_overdue.load(Ordering::Relaxed) {
                let had_come = noted.load(Ordering::Relaxed);
                thread::sleep(ECHO);
                is_overdue.store(had_come, Ordering::Relaxed);
            }
        };
        thread::Builder::new().spawn(wait).context(CANNOT_WATCH)?;
        Ok(Interrupt { has_come, outcome })
    }

    pub fn check(&self) -> Result<()> {
        ensure!(!self.has_come.load(Ordering::Relaxed), "interrupted; {}", self.outcome);
        Ok(())
    }
}
