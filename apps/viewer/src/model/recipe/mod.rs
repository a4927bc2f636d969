//! Changes to one recipe, which know nothing of the scene around it.

pub mod choices;
pub mod labels;
pub mod points;
pub mod reshape;
