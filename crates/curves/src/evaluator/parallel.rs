use fairline_core::{Point, SVector, Scalar};
use rayon::prelude::*;

use super::{Evaluator, check_output};
use crate::CurveError;

/// Parameters in one task: enough to outweigh handing it to a thread.
const TASK: usize = 1 << 15;

impl<T: Scalar, const D: usize> Evaluator<T, D> {
    /// [`points_into`](Self::points_into) on rayon's threads. A small batch starts none.
    ///
    /// # Errors
    /// Unless `out` is as long as `parameters`.
    pub fn par_points_into(
        &self,
        parameters: &[T],
        out: &mut [Point<T, D>],
    ) -> Result<(), CurveError> {
        in_tasks(parameters, 0, out, |parameters, out| {
            self.fill_points(parameters, out);
        })
    }

    /// [`derivatives_into`](Self::derivatives_into) on rayon's threads. A small batch starts none.
    ///
    /// # Errors
    /// Unless `out` is `order + 1` times as long as `parameters`.
    pub fn par_derivatives_into(
        &self,
        parameters: &[T],
        order: usize,
        out: &mut [SVector<T, D>],
    ) -> Result<(), CurveError> {
        in_tasks(parameters, order, out, |parameters, out| {
            self.fill_derivatives(parameters, order, out);
        })
    }
}

fn in_tasks<T: Scalar, V: Send>(
    parameters: &[T],
    order: usize,
    out: &mut [V],
    fill: impl Fn(&[T], &mut [V]) + Sync,
) -> Result<(), CurveError> {
    check_output(parameters.len(), order, out.len())?;
    if parameters.len() <= TASK {
        fill(parameters, out);
    } else {
        let tasks = parameters
            .par_chunks(TASK)
            .zip(out.par_chunks_mut(TASK * (order + 1)));
        tasks.for_each(|(parameters, out)| fill(parameters, out));
    }
    Ok(())
}
