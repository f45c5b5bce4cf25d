//! Ctrl-C ends a run like any other error, so that what was half written is cleared away.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, ensure};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

pub struct Interrupt {
    has_come: Arc<AtomicBool>,
    /// What the user is told of the command's work.
    outcome: &'static str,
}

impl Interrupt {
    /// From here on the first signal is only noted. A second one ends the process at once.
    pub fn watch(outcome: &'static str) -> Result<Interrupt> {
        let has_come = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_shutdown(signal, super::FAILED.into(), has_come.clone())
                .and_then(|_| flag::register(signal, has_come.clone()))
                .context("cannot watch for Ctrl-C")?;
        }
        Ok(Interrupt { has_come, outcome })
    }

    pub fn check(&self) -> Result<()> {
        ensure!(!self.has_come.load(Ordering::Relaxed), "interrupted; {}", self.outcome);
        Ok(())
    }
}
