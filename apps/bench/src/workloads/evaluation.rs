//! Points and derivatives of one cubic.

use nalgebra::Vector3;

use super::Task;
use crate::data::Cubic;
use crate::job::BoxedJob;
use crate::libraries::Library;
use crate::reference;

const CONTROL_POINTS: usize = 1_000;

pub fn sorted(count: usize) -> Box<dyn Task> {
    task(Cubic::sorted_parameters, count, Call::Batch)
}

pub fn random(count: usize) -> Box<dyn Task> {
    task(Cubic::random_parameters, count, Call::Batch)
}

pub fn single(count: usize) -> Box<dyn Task> {
    task(Cubic::random_parameters, count, Call::Single)
}

pub fn derivatives(count: usize) -> Box<dyn Task> {
    task(Cubic::sorted_parameters, count, Call::Derivatives(2))
}

fn task(draw: fn(&Cubic, usize) -> Vec<f64>, count: usize, call: Call) -> Box<dyn Task> {
    let curve = Cubic::random(CONTROL_POINTS);
    let parameters = draw(&curve, count);
    Box::new(Evaluation {
        curve,
        parameters,
        call,
    })
}

enum Call {
    Batch,
    Single,
    Derivatives(usize),
}

struct Evaluation {
    curve: Cubic,
    parameters: Vec<f64>,
    call: Call,
}

impl Task for Evaluation {
    fn job(&self, library: &dyn Library) -> Option<BoxedJob<'_>> {
        match self.call {
            Call::Batch => library.batch(&self.curve, &self.parameters),
            Call::Single => library.single(&self.curve, &self.parameters),
            Call::Derivatives(k) => library.derivatives(&self.curve, &self.parameters, k),
        }
    }

    fn expected(&self) -> Vec<Vector3<f64>> {
        let highest = match self.call {
            Call::Derivatives(k) => k,
            Call::Batch | Call::Single => 0,
        };
        let at = |u| (0..=highest).map(move |k| reference::derivative(&self.curve, u, k));
        self.parameters.iter().copied().flat_map(at).collect()
    }
}
