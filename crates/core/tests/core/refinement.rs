use fairline_core::{KnotError, KnotVector, Scalar};
use rand::Rng;
use rand_pcg::Pcg64;

use crate::support::*;

in_both_precisions!(
    insertion_keeps_the_spline,
    merging_takes_the_lower_smoothness
);

/// A space of the given degree on the same domain, with some breakpoints shared and some new.
fn companion<T: Scalar>(space: &KnotVector<T>, degree: usize, rng: &mut Pcg64) -> KnotVector<T> {
    let mut breakpoints = samples(space, rng);
    breakpoints.dedup();
    let start = breakpoints[0];
    breakpoints.retain(|&u| u == start || rng.random());
    breakpoints.push(*space.domain().end());
    let mut counts: Vec<_> = breakpoints
        .iter()
        .map(|_| rng.random_range(1..=degree + 1))
        .collect();
    let seam = if space.is_periodic() {
        counts[0]
    } else {
        degree + 1
    };
    (counts[0], counts[breakpoints.len() - 1]) = (seam, seam);
    if space.is_periodic() {
        KnotVector::periodic_from_breakpoints(degree, &breakpoints, &counts).unwrap()
    } else {
        KnotVector::from_breakpoints(degree, &breakpoints, &counts).unwrap()
    }
}

fn insertion_keeps_the_spline<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        let p = space.degree();
        let coefficients = random_values::<T>(rng, space.dimension());
        for finer in [
            space.clone(),
            space.merged(&companion(space, p, rng)).unwrap(),
        ] {
            let matrix = space.insertion_matrix(&finer).unwrap();
            let refined = matrix.apply(&coefficients).unwrap();
            let size = roundings(p) + seam_roundings(space);
            for u in samples(&finer, rng) {
                let expected = naive_value(space, &coefficients, u);
                let found = naive_value(&finer, &refined, u);
                assert_near!(found, expected, size, "{space:?} to {finer:?} at {u}");
            }
            if finer.is_clamped() {
                assert!(matrix.to_dense().iter().all(|&entry| entry >= T::zero()));
            }
        }
    });
}

fn merging_takes_the_lower_smoothness<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        assert_eq!(&space.merged(space).unwrap(), space);
        let other = companion(space, rng.random_range(0..=10), rng);
        let both = space.merged(&other).unwrap();
        assert_eq!(both.degree(), space.degree().max(other.degree()));
        assert_eq!(both.domain(), space.domain());
        let (start, end) = space.domain().into_inner();
        for u in [space, &other, &both].map(KnotVector::breakpoints).concat() {
            if space.is_periodic() || (start < u && u < end) {
                let breaking = [space, &other]
                    .into_iter()
                    .filter(|s| s.breakpoints().contains(&u));
                let lowest = breaking.map(|s| s.smoothness(u)).min();
                assert_eq!(
                    Some(both.smoothness(u)),
                    lowest,
                    "{space:?} and {other:?} at {u}"
                );
            }
        }
    });
}

#[test]
fn halving_uniform_knots_is_chaikins_rule() {
    let coarse = KnotVector::periodic(2, vec![0.0, 2.0, 4.0, 6.0]).unwrap();
    let matrix = coarse.insertion_matrix(&KnotVector::periodic_uniform(2, 6).unwrap());
    let cut = matrix.unwrap().apply(&[0.0, 4.0, 12.0]).unwrap();
    assert_eq!(cut, [1.0, 3.0, 6.0, 10.0, 9.0, 3.0]);
}

#[test]
fn spaces_that_do_not_nest_are_refused() {
    let clamped = |degree, breakpoints: &[f64]| KnotVector::clamped(degree, breakpoints).unwrap();
    let space = clamped(2, &[0.0, 1.0, 2.0]);
    let refused =
        |other, error: KnotError| assert_eq!(space.insertion_matrix(&other), Err(error.into()));
    refused(
        clamped(2, &[0.0, 2.0]),
        KnotError::NotARefinement {
            value: 1.0,
            count: 0,
            needed: 1,
        },
    );
    refused(
        clamped(3, &[0.0, 1.0, 2.0]),
        KnotError::DegreeMismatch {
            first: 2,
            second: 3,
        },
    );
    refused(
        clamped(2, &[0.0, 3.0]),
        KnotError::DomainMismatch {
            first: [0.0, 2.0],
            second: [0.0, 3.0],
        },
    );
    refused(
        KnotVector::periodic_uniform(2, 2).unwrap(),
        KnotError::PeriodicMismatch,
    );
}

#[test]
fn constructors_and_rescaling_give_the_listed_knots() {
    let even = KnotVector::<f64>::clamped_uniform(1, 5).unwrap();
    assert_eq!(even.as_slice(), [0.0, 0.0, 0.25, 0.5, 0.75, 1.0, 1.0]);
    let moved = KnotVector::uniform(1, 3)
        .unwrap()
        .rescaled(10.0..=11.0)
        .unwrap();
    assert_eq!(moved.as_slice(), [9.5, 10.0, 10.5, 11.0, 11.5]);
    assert!(even.is_clamped() && !moved.is_clamped());
    assert!(matches!(
        even.rescaled(1e16..=1e16 + 2.0),
        Err(KnotError::TooClose { .. })
    ));
}
