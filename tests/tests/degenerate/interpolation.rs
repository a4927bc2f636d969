//! `fairline-interp`: interpolation and fitting.

use fairline_interp::{
    BSpline, Constraint, End, Fit, InterpError, Interpolation, Knots, Parameters, Smoothing,
    bernstein, chebyshev_extrema, chebyshev_nodes, schoenberg,
};

use crate::checks::Checks;
use crate::place::{Place, Point3, Vector3};
use crate::shapes::Shape;

const UNIT: Place = Place::UNIT;

type Method = fn(&Interpolation) -> Result<BSpline, InterpError>;

const METHODS: [(&str, Method); 12] = [
    ("C2", |i| i.c2()),
    ("Bessel", |i| i.bessel()),
    ("Overhauser", |i| i.overhauser()),
    ("Catmull–Rom", |i| i.catmull_rom()),
    ("Akima", |i| i.akima()),
    ("makima", |i| i.makima()),
    ("PCHIP", |i| i.pchip()),
    ("linear", |i| i.linear()),
    ("polynomial", |i| i.polynomial()),
    ("degree 2", |i| i.bspline(2)),
    ("degree 5", |i| i.bspline(5)),
    ("averaged knots", |i| i.bspline_on(3, &Knots::Averaged)),
];

fn through(shape: Shape, place: Place, points: &[Point3]) -> Interpolation<'_> {
    let request =
        Interpolation::through(points).parameters(Parameters::Given(shape.parameters(place)));
    if shape.is_closed() {
        request.closed()
    } else {
        request
    }
}

fn fit(shape: Shape, place: Place, points: &[Point3]) -> Fit<'_> {
    let request = Fit::to(points).parameters(Parameters::Given(shape.parameters(place)));
    if shape.is_closed() {
        request.closed()
    } else {
        request
    }
}

#[test]
fn interpolants_do_not_depend_on_the_place() {
    let mut checks = Checks::default();
    for (name, method) in METHODS {
        checks.same(name, |s, p| {
            Ok(p.read_curve(&method(&through(s, p, &s.points(p)))?))
        });
    }
    use Parameters::*;
    for parameters in [Chord, Uniform, Centripetal, Power(0.8), Foley, NielsonFoley] {
        checks.same(&format!("{parameters:?}"), |s, p| {
            let points = s.points(p);
            let request = through(s, p, &points).parameters(parameters.clone());
            Ok(p.read_curve(&request.merge_repeats().c2()?))
        });
    }
    for end in [End::Natural, End::Quadratic, End::Bessel, End::Cubic] {
        checks.same(&format!("{end:?}"), |s, p| {
            Ok(p.read_curve(&through(s, p, &s.points(p)).ends(end).c2()?))
        });
    }
    checks.same("constraints", |s, p| {
        let (points, v) = (s.points(p), Vector3::new(1.0, 0.5, 0.0) * p.scale);
        let request = through(s, p, &points)
            .at(2, Constraint::Direction(v))
            .at(4, Constraint::Corner);
        Ok(p.read_curve(&request.at(6, Constraint::Derivative(v)).c2()?))
    });
    checks.same("Hermite", |s, p| {
        let (points, slopes) = (s.points(p), [Vector3::repeat(p.scale); 8]);
        let request = through(s, p, &points).derivatives(&slopes);
        let cubic = p.read_curve(&request.hermite()?);
        Ok([
            cubic,
            p.read_curve(&request.second_derivatives(&slopes).quintic_hermite()?),
        ]
        .concat())
    });
    checks.same("polynomial forms", |s, p| {
        let (points, u) = (s.points(p), p.epoch + 1.625);
        let request = through(s, p, &points);
        let mut found = request.aitken(u)?.concat();
        found.extend([
            request.newton()?.point(u)?,
            request.barycentric()?.point(u)?,
        ]);
        Ok([p.read_points(found), vec![request.lebesgue_constant()?]].concat())
    });
    checks.same("factored", |s, p| {
        let points = s.points(p);
        Ok(p.read_curve(
            &through(s, p, &points)
                .factor(3, &Knots::NotAKnot)?
                .curve(&points)?,
        ))
    });
    checks.finish();
}

#[test]
fn fits_do_not_depend_on_the_place() {
    let mut checks = Checks::default();
    checks.same("control points", |s, p| {
        Ok(p.read_curve(&fit(s, p, &s.points(p)).control_points(5)?.curve))
    });
    checks.same("smoothing", |s, p| {
        Ok(p.read_curve(
            &fit(s, p, &s.points(p))
                .smooth(Smoothing::Amount(0.5))?
                .curve,
        ))
    });
    checks.within("cross-validation", 1e-3, |s, p| {
        Ok(p.read_curve(
            &fit(s, p, &s.points(p))
                .smooth(Smoothing::CrossValidated)?
                .curve,
        ))
    });
    checks.within("tolerance", 2e-2, |s, p| {
        use fairline_interp::Curve;
        let fitted = fit(s, p, &s.points(p)).within(1e-2 * p.scale * s.size())?;
        Ok(p.read_points(fitted.parameters.iter().map(|&u| fitted.curve.point(u))))
    });
    checks.within("tolerance, free parameters", 1e-2, |s, p| {
        Ok(vec![
            Fit::to(&s.points(p))
                .merge_repeats()
                .within(1e-2 * p.scale * s.size())?
                .max_error
                / p.scale,
        ])
    });
    checks.finish();
}

#[test]
fn extreme_numbers_are_refused_or_harmless() {
    let mut checks = Checks::default();
    let spoiled = |shape: Shape, x: f64| {
        let mut points = shape.points(UNIT);
        (points[2], points[3]) = (Point3::origin(), Point3::new(x, 0.0, 0.0));
        points
    };
    for (name, method) in METHODS {
        checks.finite(name, |s, x| {
            Ok(method(&Interpolation::through(&spoiled(s, x)))?)
        });
        checks.finite(name, |s, x| {
            Ok(method(&through(s, UNIT, &spoiled(s, x)).domain(0.0..=x))?)
        });
        checks.finite(name, |s, x| {
            let mut parameters = s.parameters(UNIT);
            parameters[1] = x;
            Ok(method(
                &through(s, UNIT, &s.points(UNIT)).parameters(Parameters::Given(parameters)),
            )?)
        });
    }
    checks.finite("power", |s, x| {
        Ok(Interpolation::through(&s.points(UNIT))
            .parameters(Parameters::Power(x))
            .parameter_values()?)
    });
    checks.finite("ends", |s, x| {
        let (points, v) = (s.points(UNIT), Vector3::repeat(x));
        let request = through(s, UNIT, &points)
            .start(End::Clamped(v))
            .end(End::Second(v));
        Ok((request.c2().ok(), request.bspline(5).ok()))
    });
    checks.finite("direction", |s, x| {
        Ok(through(s, UNIT, &s.points(UNIT))
            .at(3, Constraint::Direction(Vector3::repeat(x)))
            .c2()?)
    });
    checks.finite("polynomial forms", |s, x| {
        let points = s.points(UNIT);
        let request = through(s, UNIT, &points);
        Ok((
            request.aitken(x).ok(),
            request.newton()?.point(x).ok(),
            request.barycentric()?.point(x).ok(),
        ))
    });
    checks.finite("monomials", |s, x| {
        Ok(through(s, UNIT, &s.points(UNIT))
            .domain(0.0..=x)
            .monomial_coefficients()?)
    });
    checks.finite("function", |_, x| {
        Ok(Interpolation::of_function(&[-2.0, x, 3.0], &[x, 1.0, x]).c2()?)
    });
    checks.finite("nodes", |_, x| {
        Ok((chebyshev_nodes(5, -x..=x)?, chebyshev_extrema(5, -x..=x)?))
    });
    checks.finite("Schoenberg", |s, x| {
        Ok(schoenberg(|u| Point3::new(u, x, 0.0), s.knots(UNIT))?)
    });
    checks.finite("tolerance", |s, x| {
        Ok(fit(s, UNIT, &s.points(UNIT)).within(x)?)
    });
    checks.finite("amount", |s, x| {
        Ok(fit(s, UNIT, &s.points(UNIT)).smooth(Smoothing::Amount(x))?)
    });
    let all_goals = |fit: Fit| {
        let smooth = fit.smooth(Smoothing::CrossValidated);
        [fit.within(0.01), fit.control_points(5), smooth].map(Result::ok)
    };
    checks.finite("fit points", |s, x| Ok(all_goals(Fit::to(&spoiled(s, x)))));
    checks.finite("fit domain", |s, x| {
        Ok(all_goals(fit(s, UNIT, &s.points(UNIT)).domain(0.0..=x)))
    });
    checks.finite("fit weights", |s, x| {
        Ok(all_goals(
            fit(s, UNIT, &s.points(UNIT)).weights(&[1.0, x, 1.0, x, x, 1.0, 1.0, x]),
        ))
    });
    checks.finish();
}

#[test]
fn extreme_counts_are_refused_or_harmless() {
    let mut checks = Checks::default();
    for (name, method) in METHODS {
        checks.counts(name, |s, n| {
            Ok(method(
                &Interpolation::through(&s.points(UNIT)[..n.min(3)]).closed(),
            )?)
        });
    }
    checks.counts("degree", |s, n| {
        Ok(through(s, UNIT, &s.points(UNIT)).bspline(n)?)
    });
    checks.counts("index", |s, n| {
        Ok(through(s, UNIT, &s.points(UNIT))
            .at(n, Constraint::Corner)
            .c2()?)
    });
    checks.counts("fit degree", |s, n| {
        Ok(fit(s, UNIT, &s.points(UNIT)).degree(n).within(0.1)?)
    });
    checks.counts("control points", |s, n| {
        Ok(fit(s, UNIT, &s.points(UNIT)).control_points(n)?)
    });
    checks.counts("nodes", |_, n| {
        Ok((
            chebyshev_nodes(n, 0.0..=1.0).ok(),
            chebyshev_extrema(n, 0.0..=1.0).ok(),
        ))
    });
    checks.counts("Bernstein", |_, n| {
        Ok(bernstein(|u| Point3::new(u, 0.0, 0.0), n, 0.0..=1.0)?)
    });
    checks.finish();
}
