use super::error::{BasisError, check_nodes, gap};
use crate::Scalar;

/// The Lagrange polynomials `Lᵢ(t) = Π (t − tⱼ) / (tᵢ − tⱼ)`, `j ≠ i`, of distinct nodes.
///
/// They are kept in barycentric form: `O(n²)` to set up, then `O(n)` for all `n` values. Each value
/// is accurate to a few roundings a node, inside the nodes or outside, and no product overflows on
/// the way to a value that does not.
///
/// ```
/// use fairline_core::basis::Lagrange;
///
/// let basis = Lagrange::new(vec![0.0, 1.0, 2.0])?;
/// assert_eq!(basis.values(0.5), [0.375, 0.75, -0.125]);
/// assert_eq!(basis.weights(), [0.5, -1.0, 0.5]);
/// # Ok::<(), fairline_core::basis::BasisError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lagrange<T = f64> {
    nodes: Vec<T>,
    /// `Π (tᵢ − tⱼ)` for each node.
    denominators: Vec<Product>,
}

impl<T: Scalar> Lagrange<T> {
    /// The basis of these nodes, which may come in any order.
    ///
    /// # Errors
    /// If there is no node, or one is out of range or repeated.
    pub fn new(nodes: Vec<T>) -> Result<Self, BasisError> {
        check_nodes(&nodes)?;
        let mut denominators = vec![Product::ONE; nodes.len()];
        for index in 0..nodes.len() {
            for earlier in 0..index {
                let gap = gap(&nodes, earlier, index)?.as_f64();
                denominators[index] = denominators[index].times(gap);
                denominators[earlier] = denominators[earlier].times(-gap);
            }
        }
        Ok(Self {
            nodes,
            denominators,
        })
    }

    /// The nodes, as given.
    pub fn nodes(&self) -> &[T] {
        &self.nodes
    }

    /// The barycentric weights `1 / Π (tᵢ − tⱼ)`, scaled so that the largest magnitude is one.
    pub fn weights(&self) -> Vec<T> {
        let smaller = |a: Product, b: Product| if a.over(b).abs() <= 1.0 { a } else { b };
        let smallest = self
            .denominators
            .iter()
            .copied()
            .fold(self.denominators[0], smaller);
        let unit = smallest.times(smallest.digits.signum());
        self.denominators
            .iter()
            .map(|&product| T::of(unit.over(product)))
            .collect()
    }

    /// The value of each polynomial at `t`; exactly 0 or 1 at a node.
    pub fn values(&self, t: T) -> Vec<T> {
        if self.nodes.contains(&t) {
            return self
                .nodes
                .iter()
                .map(|&node| T::of(f64::from(node == t)))
                .collect();
        }
        let distances = self.nodes.iter().map(|node| t.as_f64() - node.as_f64());
        let all = distances.clone().fold(Product::ONE, Product::times);
        let value = |(distance, product): (f64, &Product)| T::of(all.over(product.times(distance)));
        distances.zip(&self.denominators).map(value).collect()
    }
}

/// `digits × STEP^steps`, with the digits between `1 / STEP` and `STEP`.
#[derive(Clone, Copy, Debug)]
struct Product {
    digits: f64,
    steps: i32,
}

impl Product {
    const ONE: Self = Self {
        digits: 1.0,
        steps: 0,
    };
    const STEP: f64 = (1_u128 << 100) as f64;

    fn new(mut digits: f64, mut steps: i32) -> Self {
        while digits.is_finite() && digits.abs() > Self::STEP {
            (digits, steps) = (digits / Self::STEP, steps + 1);
        }
        while digits != 0.0 && digits.abs() < 1.0 / Self::STEP {
            (digits, steps) = (digits * Self::STEP, steps - 1);
        }
        Self { digits, steps }
    }

    fn times(self, factor: f64) -> Self {
        let factor = Self::new(factor, self.steps);
        Self::new(self.digits * factor.digits, factor.steps)
    }

    fn over(self, divisor: Self) -> f64 {
        let steps = self.steps - divisor.steps;
        // In two halves, as the whole power may be out of range where the quotient is not.
        self.digits / divisor.digits
            * Self::STEP.powi(steps / 2)
            * Self::STEP.powi(steps - steps / 2)
    }
}
