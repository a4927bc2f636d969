//! Every query against brute force and closed forms.

mod closest;
mod features;
mod length;
mod specimens;
mod tessellate;
