//! A scanner's working memory. It grows with the input, up to some 300 kB, and the thread's next scanner inherits it:
//! for a small file, allocating and clearing would take as long as scanning.

use super::batch::Batch;
use super::fast::Block;
use std::cell::Cell;

#[derive(Debug, Default)]
pub(super) struct Buffers {
    pub block: Block,
    /// The tokens found ahead of the iterator.
    pub ahead: Batch,
}

thread_local! {
    static SPARE: Cell<Option<Box<Buffers>>> = const { Cell::new(None) };
}

/// Holds its buffers until it is dropped.
#[derive(Debug)]
pub(super) struct Scratch(Option<Box<Buffers>>);

impl Scratch {
    #[inline]
    pub fn take() -> Scratch {
        let mut buffers = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default();
        buffers.block.forget();
        Scratch(Some(buffers))
    }

    #[inline]
    pub fn buffers(&mut self) -> &mut Buffers {
        self.0.as_deref_mut().expect("only dropping takes the buffers")
    }
}

impl Clone for Scratch {
    /// The block is only a cache, so the clone starts with an empty one.
    fn clone(&self) -> Scratch {
        let mut copy = Scratch::take();
        self.0.iter().for_each(|own| copy.buffers().ahead.clone_from(&own.ahead));
        copy
    }
}

impl Drop for Scratch {
    #[inline]
    fn drop(&mut self) {
        // A thread that is ending has no next scanner.
        _ = SPARE.try_with(|spare| spare.set(self.0.take()));
    }
}
