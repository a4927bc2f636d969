//! Every query against brute force and closed forms.

mod closest;
mod features;
mod frames;
mod length;
mod offset;
mod specimens;
mod tessellate;
