//! What end conditions mean at each degree.

use std::mem::replace;

use fairline_core::limits::MAX_DEGREE;
use fairline_core::{KnotError, KnotVector, SVector, Scalar};

use super::{Knots, METHOD};
use crate::sites::Sites;
use crate::{End, InterpError};

/// An end condition without its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EndRule {
    Free,
    Natural,
    /// The derivative of this order is prescribed.
    Derivative(usize),
}

impl EndRule {
    /// `None` for the conditions that only the C2 cubic has.
    pub(super) fn of<T: Scalar, const D: usize>(end: &End<T, D>) -> Option<Self> {
        match end {
            End::NotAKnot => Some(Self::Free),
            End::Natural => Some(Self::Natural),
            End::Clamped(_) => Some(Self::Derivative(1)),
            End::Second(_) => Some(Self::Derivative(2)),
            _ => None,
        }
    }

    pub(super) fn order(self) -> Option<usize> {
        match self {
            Self::Derivative(order) => Some(order),
            _ => None,
        }
    }
}

/// The prescribed derivative, or zero where there is none.
pub(super) fn derivative_of<T: Scalar, const D: usize>(end: End<T, D>) -> SVector<T, D> {
    match end {
        End::Clamped(derivative) | End::Second(derivative) => derivative,
        _ => SVector::zeros(),
    }
}

/// A degree and end rules that suit each other and the number of sites.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scheme {
    pub(super) degree: usize,
    pub(super) ends: [EndRule; 2],
}

impl Scheme {
    pub(super) fn new<T: Scalar, const D: usize>(
        sites: &Sites<'_, T, D>,
        degree: usize,
        knots: &Knots<T>,
        ends: &[End<T, D>; 2],
    ) -> Result<Self, InterpError> {
        let refuse = |choice, reason| {
            Err(InterpError::Meaningless {
                method: METHOD,
                choice,
                reason,
            })
        };
        if degree > MAX_DEGREE {
            return Err(KnotError::DegreeTooHigh { degree }.into());
        }
        if degree == 0 {
            return refuse("degree 0", "steps do not join the points");
        }
        if sites.closed && *ends != [End::NotAKnot; 2] {
            return Err(InterpError::EndsOnClosedCurve);
        }
        let [Some(start), Some(end)] = ends.each_ref().map(EndRule::of) else {
            return refuse(
                "quadratic, Bessel or cubic end here",
                "those belong to a single C2 cubic with its knots at the points",
            );
        };
        let scheme = Self {
            degree,
            ends: [start, end],
        };
        if scheme.is_natural() && degree.is_multiple_of(2) {
            return refuse(
                "natural end at an even degree",
                "natural splines have odd degree",
            );
        }
        if scheme.is_natural() && *knots != Knots::NotAKnot {
            return refuse(
                "natural end with averaged or given knots",
                "a natural spline has its knots at the points",
            );
        }
        if degree == 1 && scheme.derivatives() > 0 {
            return refuse(
                "end derivative at degree 1",
                "the points alone fix a polygon",
            );
        }
        if sites.closed || matches!(knots, Knots::Given(_)) {
            return Ok(scheme);
        }
        Ok(scheme.lowered_for(sites.points.len()))
    }

    /// One polynomial, if there is too little data to determine more.
    fn lowered_for(self, sites: usize) -> Self {
        let data = sites + self.derivatives();
        // A polynomial of degree below m meets the natural conditions of degree 2m − 1.
        let too_few = match self.is_natural() {
            true => self.degree.div_ceil(2),
            false => self.degree,
        };
        if data > too_few {
            return self;
        }
        Self {
            degree: data - 1,
            ends: (self.ends).map(|end| end.order().map_or(EndRule::Free, EndRule::Derivative)),
        }
    }

    fn is_natural(self) -> bool {
        self.ends.contains(&EndRule::Natural)
    }

    /// How many ends have a prescribed derivative.
    pub(super) fn derivatives(self) -> usize {
        self.ends.iter().filter_map(|end| end.order()).count()
    }

    /// How many equations each end adds.
    pub(super) fn equations(self) -> [usize; 2] {
        self.ends.map(|end| match end {
            EndRule::Free => 0,
            EndRule::Natural => self.degree / 2,
            EndRule::Derivative(_) => 1,
        })
    }

    /// The equations of the natural ends, each as its first column and its entries.
    ///
    /// Derivatives `m … 2m − 2` vanish at an end just when the `m − 1` outer coefficients of
    /// derivative `m` do. Unlike the derivatives, those stay independent when the end step is short.
    pub(super) fn natural_rows<T: Scalar>(
        self,
        knots: &KnotVector<T>,
    ) -> impl Iterator<Item = (usize, Vec<T>)> {
        let m = self.degree.div_ceil(2);
        let [head, tail] = (self.ends).map(|end| if end == EndRule::Natural { m - 1 } else { 0 });
        let coefficients = knots.dimension() - m;
        let firsts = (0..head).chain(coefficients - tail..coefficients);
        firsts.map(move |first| (first, derivative_coefficient(knots, m, first)))
    }
}

/// Up to a factor, the weights of control points `first … first + order` in coefficient `first` of
/// that derivative.
fn derivative_coefficient<T: Scalar>(knots: &KnotVector<T>, order: usize, first: usize) -> Vec<T> {
    let (t, p) = (&knots.as_slice()[first..], knots.degree());
    let mut weights = vec![T::one()];
    for level in (1..=order).rev() {
        let gap = |j: usize| t[j + p + 1] - t[j + level];
        // As a unit of length, it keeps high powers of the steps in range.
        let shortest = (0..weights.len()).map(gap).fold(gap(0), T::min);
        let mut carried = T::zero();
        for (j, weight) in weights.iter_mut().enumerate() {
            let share = *weight * (shortest / gap(j));
            *weight = replace(&mut carried, share) - share;
        }
        weights.push(carried);
    }
    weights
}
