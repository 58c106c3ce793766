//! The line that shows long work going on. It is drawn on standard error, and only if that is a terminal.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(200);
/// The steps of a bar.
const STEPS: u64 = 1_000_000;

pub struct Progress {
    bar: ProgressBar,
    /// Dropping it ends the thread that draws.
    _alive: Sender<()>,
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is valid")
}

impl Progress {
    pub fn on_terminal() -> Option<Self> {
        io::stderr().is_terminal().then_some(())?;
        let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden())
            .with_style(style("{spinner} {elapsed}"));
        let ((alive, ended), drawn) = (channel(), bar.clone());
        let draw = move || {
            if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                drawn.set_draw_target(ProgressDrawTarget::stderr());
                while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    drawn.tick();
                }
            }
        };
        thread::Builder::new().spawn(draw).ok().map(|_| Progress { bar, _alive: alive })
    }

    /// Counts a record, unless the share of the work is known.
    pub fn count(&self) {
        if self.bar.length().is_none() {
            if self.bar.position() == 0 {
                self.bar.set_style(style("{spinner} {elapsed}, {human_pos} done"));
            }
            self.bar.inc(1);
        }
    }

    pub fn set_share(&self, share: f64) {
        if self.bar.length().is_none() {
            self.bar.set_length(STEPS);
            self.bar.set_style(style("{wide_bar} {percent}%, {eta} left"));
        }
        self.bar.set_position((share * STEPS as f64) as u64);
    }

    /// Clears the line while `write` runs.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        self.bar.suspend(write)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
