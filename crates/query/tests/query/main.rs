//! Every query against brute force and closed forms.

mod closest;
mod specimens;
mod tessellate;
