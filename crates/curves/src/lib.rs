//! Fairline.
