//! The natural C2 cubic through points at given parameters.

use nalgebra::Vector3;

use super::Task;
use crate::data::Samples;
use crate::job::BoxedJob;
use crate::libraries::Library;
use crate::reference;

pub fn natural(count: usize) -> Box<dyn Task> {
    Box::new(Natural(Samples::random(count)))
}

struct Natural(Samples);

impl Task for Natural {
    fn job(&self, library: &dyn Library) -> Option<BoxedJob<'_>> {
        library.natural_cubic(&self.0)
    }

    fn expected(&self) -> Vec<Vector3<f64>> {
        reference::natural_cubic(&self.0)
    }
}
