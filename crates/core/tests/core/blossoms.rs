use fairline_core::{Blossom, Scalar};
use rand::seq::SliceRandom;

use crate::support::*;

in_both_precisions!(
    the_three_laws_hold,
    knots_give_coefficients,
    bezier_coefficients_give_the_piece
);

/// De Boor's algorithm as a recursion, with the arguments in the order given.
fn naive_blossom(knots: &[f64], coefficients: &[f64], arguments: &[f64]) -> f64 {
    let Some((u, rest)) = arguments.split_first() else {
        return coefficients[0];
    };
    let p = arguments.len();
    let blend = |i: usize| {
        let ratio = (u - knots[i]) / (knots[i + p] - knots[i]);
        (1.0 - ratio) * coefficients[i] + ratio * coefficients[i + 1]
    };
    naive_blossom(
        &knots[1..2 * p - 1],
        &(0..p).map(blend).collect::<Vec<_>>(),
        rest,
    )
}

fn the_three_laws_hold<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        let (p, size) = (space.degree(), roundings(space.degree()));
        let coefficients = random_values::<T>(rng, space.dimension());
        for span in space.spans() {
            let blossom = span.blossom(|i| coefficients[i]);
            let u = inside(span, rng);
            let point = naive_value(space, &coefficients, u);
            assert_near!(
                blossom.at(&vec![u; p]).unwrap(),
                point,
                size,
                "diagonal, {space:?}"
            );
            let last = blossom.rounds(u).last().unwrap();
            assert_near!(last.coefficients()[0], point, size, "rounds, {space:?}");

            let mut arguments: Vec<T> = (0..p).map(|_| inside(span, rng)).collect();
            let value = blossom.at(&arguments).unwrap();
            arguments.shuffle(rng);
            assert_eq!(blossom.at(&arguments), Some(value));
            let fixed = arguments
                .iter()
                .fold(blossom.clone(), |rest, &u| rest.fix(u));
            assert_near!(fixed.coefficients()[0], value, size, "symmetry, {space:?}");
            let (t, c) = (wide(blossom.knots()), wide(blossom.coefficients()));
            let expected = naive_blossom(&t, &c, &wide(&arguments));
            assert_near!(value, expected, size, "recursion, {space:?}");
            let weights = span.basis_blossom(&arguments).unwrap();
            assert_near!(
                dot(weights.values(), &c),
                expected,
                size,
                "weights, {space:?}"
            );

            let (a, b) = span.interval().into_inner();
            for k in 0..p {
                let with = |u| {
                    let mut changed = arguments.clone();
                    changed[k] = u;
                    blossom.at(&changed).unwrap().as_f64()
                };
                let ratio = ((arguments[k] - a) / (b - a)).as_f64();
                let mixed = (1.0 - ratio) * with(a) + ratio * with(b);
                assert_near!(value, mixed, size, "affine in {k}, {space:?}");
            }
            assert_eq!(blossom.ratios(u).len(), p);
            for (i, ratio) in blossom.ratios(u).enumerate() {
                let mixed = c[i] + (c[i + 1] - c[i]) * ratio.as_f64();
                assert_near!(
                    blossom.fix(u).coefficients()[i],
                    mixed,
                    8.0,
                    "ratio, {space:?}"
                );
            }
            arguments.push(u);
            assert!(blossom.at(&arguments).is_none() && span.basis_blossom(&arguments).is_none());
        }
    });
}

fn knots_give_coefficients<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        let p = space.degree();
        for span in space.spans() {
            let knots = &space.as_slice()[span.index() + 1 - p..][..2 * p];
            let coefficients = random_values::<T>(rng, p + 1);
            let blossom = Blossom::from_knots(knots, &coefficients).unwrap();
            for (i, expected) in coefficients.iter().enumerate() {
                let found = blossom.at(&knots[i..i + p]).unwrap();
                assert_near!(found, expected, roundings(p), "{i} on {knots:?}");
            }
        }
    });
}

fn bezier_coefficients_give_the_piece<T: Scalar>() {
    for_each_space::<T>(|space, rng| {
        let coefficients = random_values::<T>(rng, space.dimension());
        for span in space.spans() {
            let piece = span.blossom(|i| coefficients[i]);
            let (start, end) = span.interval().into_inner();
            let (cut, u) = (inside(span, rng), inside(span, rng));
            let other = if u < cut { start } else { end };
            for (a, b, bezier) in [
                (start, end, piece.bezier_coefficients().collect::<Vec<_>>()),
                (
                    cut,
                    other,
                    piece.bezier_coefficients_on(cut..=other).collect(),
                ),
            ] {
                let found = Blossom::bezier(&bezier).unwrap().value((u - a) / (b - a));
                let expected = naive_value(space, &coefficients, u);
                assert_near!(
                    found,
                    expected,
                    roundings(space.degree()),
                    "{space:?} at {u}"
                );
            }
        }
    });
}

#[test]
fn bad_pieces_are_refused() {
    let refusal = |knots: &[f64]| message(Blossom::from_knots(knots, &[1.0, 2.0]));
    assert_eq!(
        refusal(&[0.0]),
        "a piece of degree 1 needs 2 knots, but there are 1"
    );
    for knots in [[1.0, 1.0], [1.0, 0.0], [0.0, f64::NAN]] {
        assert!(Blossom::from_knots(&knots, &[1.0, 2.0]).is_err());
    }
    assert!(Blossom::<f64, f64>::bezier(&[]).is_err());
    assert!(Blossom::<f64, f64>::bezier(&[0.0; 66]).is_err());
}
