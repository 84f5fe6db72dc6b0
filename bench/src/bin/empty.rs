//! The least that a Rust program takes to start.

fn main() {}
