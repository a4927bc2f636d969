//! The least that any library must do: read each parameter, and write each result.

use fairline_curves::Scalar;

use super::{Library, Role, in_its_types};
use crate::job::{self, BoxedJob};
use crate::work::{Call, Work};

pub struct Limit;

impl Library for Limit {
    fn name(&self) -> &'static str {
        "no arithmetic"
    }

    fn role(&self) -> Role {
        Role::Limit
    }

    fn job<'a>(&'a self, work: &'a Work) -> Option<BoxedJob<'a>> {
        match work {
            Work::Evaluate {
                curve,
                parameters,
                call: Call::Batch,
            } => Some(in_its_types!(curve, copying(parameters))),
            Work::Evaluate {
                parameters,
                call: Call::Derivatives,
                ..
            } => Some(copying::<f64, 9>(parameters)),
            _ => None,
        }
    }
}

fn copying<T: Scalar, const N: usize>(parameters: &[f64]) -> BoxedJob<'static> {
    let (buffer, parameters) = (
        vec![[T::one(); N]; parameters.len()],
        job::cast::<T>(parameters),
    );
    let fill = move |rows: &mut Vec<[T; N]>| {
        rows.iter_mut()
            .zip(&parameters)
            .for_each(|(row, &u)| *row = [u; N]);
    };
    job::filling(buffer, fill, |_| Vec::new())
}
