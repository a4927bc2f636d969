//! Fairline.

fn main() {}
