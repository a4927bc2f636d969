//! `fairline-core`: knots, bases and solvers.

use fairline_curves::fairline_core::basis::{
    Lagrange, bernstein, divided_differences, hermite, truncated_power,
};
use fairline_curves::fairline_core::solve::{Banded, CyclicTridiagonal, LeastSquares, Tridiagonal};
use fairline_curves::fairline_core::{BandMatrix, Blossom, KnotVector, affine, quadrature, roots};

use crate::checks::Checks;
use crate::place::{Place, Point3, Vector3};
use crate::shapes::Shape;

const UNIT: Place = Place::UNIT;

fn vectors(shape: Shape, place: Place) -> Vec<Vector3> {
    shape
        .points(place)
        .iter()
        .map(|point| point.coords)
        .collect()
}

#[test]
fn results_do_not_depend_on_the_place() {
    let mut checks = Checks::default();
    checks.same("basis", |s, p| {
        let (knots, u) = (s.knots(p), p.epoch + 1.625);
        let mut values = knots.basis_table(u).concat();
        for order in 0..4 {
            values.extend(knots.basis_derivative(u, order).values());
        }
        values.extend(knots.truncated_powers(u).map(|powers| powers.len() as f64));
        for function in knots.basis_functions() {
            let integral = function.integral(p.epoch..=u);
            values.extend([
                function.value(u),
                function.derivative(u, 1),
                function.area(),
                integral,
            ]);
        }
        Ok(values)
    });
    checks.same("knots", |s, p| {
        let knots = s.knots(p);
        let merged = knots.merged(&knots.reversed()?)?;
        let matrix = knots.insertion_matrix(&merged)?;
        let mut values = [merged.greville(), knots.marsden_coefficients(p.epoch + 0.5)];
        values[0].iter_mut().for_each(|u| *u -= p.epoch);
        Ok([&values.concat(), matrix.to_dense().as_slice()].concat())
    });
    checks.same("collocation", |s, p| {
        let (knots, mut values) = (s.knots(p), vectors(s, p));
        Banded::factor(&knots.collocation_matrix(&knots.greville())?)?.solve(&mut values)?;
        Ok(p.read_points(values.into_iter().map(Point3::from)))
    });
    checks.same("Lagrange", |s, p| {
        Ok(Lagrange::new(s.parameters(p))?.values(p.epoch + 1.625))
    });
    checks.same("divided differences", |s, p| {
        let differences = divided_differences(&s.steps(p, 8), &vectors(s, p))?;
        Ok(differences[1..]
            .iter()
            .flat_map(|&v| p.read_vector(v))
            .collect())
    });
    checks.same("barycentric coordinates", |s, p| {
        let points = s.points(p);
        Ok(affine::barycentric_coordinates(
            &points[..3],
            &points[3],
            1e-6 * p.scale,
        )?)
    });
    checks.same("simple ratio", |s, p| {
        let points = s.points(p);
        Ok(vec![affine::simple_ratio(
            &[points[0], points[1], points[2]],
            1e-6 * p.scale,
        )?])
    });
    checks.same_if_generic("sign changes", |s, p| {
        let heights: Vec<_> = s
            .points(UNIT)
            .iter()
            .map(|point| point.x * p.scale)
            .collect();
        let mut found = Vec::new();
        roots::sign_changes(heights, |change| found.push(change.t));
        Ok(found)
    });
    checks.finish();
}

#[test]
fn extreme_numbers_are_refused_or_harmless() {
    let mut checks = Checks::default();
    checks.finite("knots", |s, x| {
        Ok(KnotVector::clamped(s.degree(), &[-2.0, 0.0, x, 1e150])?.greville())
    });
    checks.finite("periodic knots", |s, x| {
        let knots = KnotVector::periodic(s.degree(), vec![0.0, x, 1.0, 2.0])?;
        let values = [0.0, x, 2.0].map(|u| knots.basis(u).values().to_vec());
        Ok((values, knots.greville(), knots))
    });
    checks.finite("rescaled", |s, x| Ok(s.knots(UNIT).rescaled(0.0..=x)?));
    checks.finite("collocation", |s, x| {
        Ok(s.knots(UNIT).collocation_matrix(&[x])?)
    });
    checks.returns("Bernstein values", |s, x| {
        Ok(bernstein::values(s.degree(), x)?)
    });
    checks.returns("Bernstein derivatives", |s, x| {
        Ok(bernstein::derivatives(s.degree(), x, 1)?)
    });
    checks.finite("to power", |_, x| {
        Ok(bernstein::to_power::<f64, f64>(&[0.0, x, -x, 1.0])?)
    });
    checks.finite("from power", |_, x| {
        Ok(bernstein::from_power::<f64, f64>(&[x, x, x])?)
    });
    checks.finite("Lagrange", |_, x| {
        Ok(Lagrange::new(vec![0.0, x, 1.0])?.weights())
    });
    checks.finite("nodes", |_, x| {
        Ok(divided_differences(&[0.0, x, 2.0 * x], &[0.0, 1e100, 0.0])?)
    });
    checks.finite("values", |_, x| {
        Ok(divided_differences(&[0.0, 0.5], &[0.0, x])?)
    });
    checks.finite("banded", |_, x| {
        let (mut matrix, mut values) = (BandMatrix::new(2), [1e100, x]);
        matrix.push_row(0, &[x, 0.0])?;
        matrix.push_row(0, &[0.25 * x, x])?;
        Banded::factor(&matrix)?.solve(&mut values)?;
        Ok(values)
    });
    checks.finite("tridiagonal", |_, x| {
        let mut values = [1e100, x, 1.0];
        Tridiagonal::factor([[0.25 * x, x, 0.25 * x]; 3])?.solve(&mut values)?;
        Ok(values)
    });
    checks.finite("cyclic", |_, x| {
        let mut values = [1e100, x, 1.0];
        CyclicTridiagonal::factor([[0.25 * x, x, 0.25 * x]; 3])?.solve(&mut values)?;
        Ok(values)
    });
    checks.finite("least squares", |_, x| {
        let mut system = LeastSquares::new(2, 2);
        for (row, value) in [([1e-100, 0.0], x), ([x, 1.0], 1e100), ([0.0, 1.0], 0.0)] {
            system.add_row(0, &row, value)?;
        }
        Ok(system.solve()?)
    });
    checks.finite("affine", |s, x| {
        Ok(affine::barycentric_coordinates(
            &s.points(UNIT)[..3],
            &Point3::new(x, x, 0.0),
            x,
        )?)
    });
    checks.returns("evaluation", |s, x| {
        let knots = s.knots(UNIT);
        let _ = (
            knots.basis(x),
            knots.basis_table(x),
            knots.basis_derivative(x, 2),
        );
        let _ = (
            knots.multiplicity(x),
            knots.smoothness(x),
            knots.marsden_coefficients(x),
        );
        let _ = (
            knots.truncated_powers(x),
            truncated_power(x, x, 3),
            hermite::quintic(x, 1),
        );
        let _ = knots
            .basis_functions()
            .map(|f| f.value(x) + f.integral(0.0..=x))
            .sum::<f64>();
        let _ = quadrature::gauss_kronrod(f64::sin, 0.0..=x);
        roots::sign_changes([1.0, x, -1.0, x], drop);
        let blossom = Blossom::bezier(&[0.0, x, 1.0])?;
        Ok((
            blossom.value(x),
            Lagrange::new(s.parameters(UNIT))?.values(x),
        ))
    });
    checks.finish();
}

#[test]
fn extreme_counts_are_refused_or_harmless() {
    let mut checks = Checks::default();
    checks.counts("degree", |_, n| Ok(KnotVector::clamped(n, &[0.0, 1.0])?));
    checks.counts("uniform", |_, n| {
        Ok(KnotVector::<f64>::uniform(n.min(1), n)?)
    });
    checks.counts("clamped", |_, n| {
        Ok(KnotVector::<f64>::clamped_uniform(3, n)?)
    });
    checks.counts("periodic", |_, n| {
        Ok(KnotVector::<f64>::periodic_uniform(3, n)?)
    });
    checks.counts("multiplicity", |_, n| {
        Ok(KnotVector::from_breakpoints(1, &[0.0, 1.0], &[n, n])?)
    });
    checks.counts("periodic multiplicity", |_, n| {
        Ok(KnotVector::periodic_from_breakpoints(
            1,
            &[0.0, 1.0, 2.0],
            &[n, n],
        )?)
    });
    checks.counts("Bernstein", |_, n| Ok(bernstein::derivatives(n, 0.5, n)?));
    checks.counts("derivative", |s, n| {
        let knots = s.knots(UNIT);
        let function = knots.basis_function(n).map(|f| f.derivative(0.5, n));
        let values = knots.basis_derivative(0.5, n).values().to_vec();
        Ok((
            function,
            values,
            knots.monomial_coefficients(n),
            hermite::cubic(0.5, n),
            knots.knot(n as isize),
        ))
    });
    checks.counts("row", |_, n| {
        Ok(BandMatrix::cyclic(3).push_row(n, &[1.0, 2.0])?)
    });
    checks.finish();
}
