//! `--trace`: an instruction, and the stack after it.

use crate::text::visible;
use pl0c_pcode::{Code, Frame, Snapshot};

/// A line of the trace shows this many frames, and this many values of each.
const MAX_FRAMES: usize = 4;
const MAX_VALUES: usize = 24;

/// The titles above the lines of a trace.
pub const HEADER: &str =
    "address  instruction              stack, a frame as @base[static link, dynamic link, return address | values]";

/// The instruction at `address`, with the stack.
pub fn line(code: &Code, address: usize, stack: Snapshot) -> String {
    let mut frames: Vec<String> = stack.frames().take(MAX_FRAMES).map(|frame| frame_text(frame, stack)).collect();
    frames.extend(stack.frames().nth(MAX_FRAMES).map(|_| "…".into()));
    frames.reverse();
    let instruction = format!("{} {}", code.instructions()[address], visible(code.comment(address)));
    format!("{address:<8} {instruction:<24} {}", frames.join(" "))
}

fn frame_text(frame: Frame, stack: Snapshot) -> String {
    let Frame { base, static_link, dynamic_link, return_address, values, .. } = frame;
    let shown = frame.places().skip(values.len().saturating_sub(MAX_VALUES));
    let cut = if values.len() > MAX_VALUES { " …" } else { "" };
    format!(
        "@{base}[SL {static_link}, DL {dynamic_link}, RA {return_address} |{cut}{}]",
        String::from_iter(shown.map(|place| format!(" {}", visible(&stack.describe(place)))))
    )
}
