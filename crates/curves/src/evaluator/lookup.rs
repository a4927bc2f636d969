use fairline_core::Scalar;

/// With this many, a bucket seldom holds two breakpoints unless spans differ more than fourfold.
const BUCKETS_PER_SPAN: usize = 4;

/// Adding 2⁵² leaves a small number's integer part in its low bits, faster than a checked cast.
const INTEGER_SHIFT: f64 = (1_u64 << 52) as f64;

/// Finds a parameter's span in constant time, through equal buckets over the domain. Inside a
/// cluster of knots it falls back on a binary search of one bucket.
#[derive(Clone, Debug)]
pub(super) struct SpanLookup<T> {
    buckets: Buckets<T>,
    /// The first span that reaches each bucket.
    first_spans: Vec<u32>,
    /// Where each span ends.
    ends: Vec<T>,
}

#[derive(Clone, Copy, Debug)]
struct Buckets<T> {
    start: T,
    end: T,
    per_unit: f64,
}

impl<T: Scalar> Buckets<T> {
    /// Rounding keeps this monotone, and the table is built with it, so the two always agree.
    #[inline(always)]
    fn index(self, u: T) -> usize {
        let position = (u.as_f64() - self.start.as_f64()) * self.per_unit;
        (position + INTEGER_SHIFT).to_bits() as u32 as usize
    }
}

impl<T: Scalar> SpanLookup<T> {
    /// `ends` holds the end of each span, at least one.
    pub(super) fn new(start: T, ends: Vec<T>) -> Self {
        let end = ends[ends.len() - 1];
        let count = (BUCKETS_PER_SPAN * ends.len()) as f64;
        let per_unit = (count / (end.as_f64() - start.as_f64())).min(f64::MAX);
        let buckets = Buckets {
            start,
            end,
            per_unit,
        };
        let mut first_spans = Vec::with_capacity(buckets.index(end) + 2);
        for (span, &end) in ends.iter().enumerate() {
            first_spans.resize(buckets.index(end) + 1, span as u32);
        }
        first_spans.push(ends.len() as u32 - 1);
        Self {
            buckets,
            first_spans,
            ends,
        }
    }

    pub(super) fn span_count(&self) -> usize {
        self.ends.len()
    }

    #[inline(always)]
    pub(super) fn finder(&self) -> SpanFinder<'_, T> {
        SpanFinder {
            buckets: self.buckets,
            first_spans: &self.first_spans,
            ends: &self.ends,
        }
    }
}

/// A [`SpanLookup`] by value, so that a loop keeps it in registers while it writes its output.
#[derive(Clone, Copy)]
pub(super) struct SpanFinder<'a, T> {
    buckets: Buckets<T>,
    first_spans: &'a [u32],
    ends: &'a [T],
}

impl<T: Scalar> SpanFinder<'_, T> {
    /// The span of a parameter strictly inside the domain.
    #[inline(always)]
    pub(super) fn find(self, u: T) -> Option<usize> {
        if !(self.buckets.start < u && u < self.buckets.end) {
            return None;
        }
        let bucket = self.buckets.index(u);
        let first = self.first_spans[bucket] as usize;
        let span = first + usize::from(self.ends[first] <= u);
        Some(if u < self.ends[span] {
            span
        } else {
            search_cluster(&self.first_spans[bucket..], self.ends, u)
        })
    }

    /// Whether every parameter lies in the span and strictly inside the domain.
    #[inline(always)]
    pub(super) fn holds_all<const N: usize>(self, span: usize, parameters: &[T; N]) -> bool {
        let start = span
            .checked_sub(1)
            .map_or(self.buckets.start, |before| self.ends[before]);
        let end = self.ends[span];
        let inside = |u: T| (start < u) & (u < end);
        inside(parameters[N - 1]) && parameters.iter().fold(true, |all, &u| all & inside(u))
    }
}

/// `first_spans` starts at the parameter's bucket.
#[cold]
fn search_cluster<T: Scalar>(first_spans: &[u32], ends: &[T], u: T) -> usize {
    let (first, last) = (first_spans[0] as usize, first_spans[1] as usize);
    first + ends[first..last].partition_point(|&end| end <= u)
}
