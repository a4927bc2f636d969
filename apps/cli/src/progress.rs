//! Signs of life on standard error, for long work at a terminal.

use std::fmt::Write;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

/// Shorter work shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const WIDTH: usize = 30;

/// A bar over `count` steps, which vanishes when it is dropped.
pub fn bar(count: usize) -> ProgressBar {
    showing(ProgressBar::new(count as u64), |state| {
        let done = "#".repeat((state.fraction() * WIDTH as f32) as usize);
        format!("[{done:-<WIDTH$}] {:3.0}%", state.fraction() * 100.0)
    })
}

/// A clock for work of unknown length, which vanishes when it is dropped.
pub fn spinner(work: &'static str) -> ProgressBar {
    showing(ProgressBar::no_length(), move |state| {
        format!("{work}… {} s", state.elapsed().as_secs())
    })
}

fn showing(
    bar: ProgressBar,
    text: impl Fn(&ProgressState) -> String + Clone + Send + Sync + 'static,
) -> ProgressBar {
    if bar.is_hidden() {
        return bar;
    }
    let late = move |state: &ProgressState, out: &mut dyn Write| {
        if state.elapsed() > DELAY {
            // This writes to a string, which cannot fail.
            let _ = out.write_str(&text(state));
        }
    };
    let style = ProgressStyle::with_template("{late}").expect("the template is valid");
    bar.set_style(style.with_key("late", late));
    bar.enable_steady_tick(Duration::from_millis(100));
    bar.with_finish(ProgressFinish::AndClear)
}
