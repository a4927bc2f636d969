use fairline_core::Scalar;

/// With this many, a bucket seldom holds two breakpoints unless spans differ more than fourfold.
const BUCKETS_PER_SPAN: usize = 4;

/// Adding 2⁵² leaves a small number's integer part in its low bits, faster than a checked cast.
const INTEGER_SHIFT: f64 = (1_u64 << 52) as f64;

/// Finds a parameter's span in constant time, through equal buckets over the domain. Inside a
/// cluster of knots it falls back on a binary search of one bucket.
#[derive(Clone, Debug)]
pub(super) struct SpanLookup<T> {
    start: T,
    end: T,
    buckets_per_unit: f64,
    /// The first span that reaches each bucket.
    first_spans: Vec<u32>,
    /// Where each span ends.
    ends: Vec<T>,
}

impl<T: Scalar> SpanLookup<T> {
    /// `ends` holds the end of each span, at least one.
    pub(super) fn new(start: T, ends: Vec<T>) -> Self {
        let end = ends[ends.len() - 1];
        let buckets = (BUCKETS_PER_SPAN * ends.len()) as f64;
        let buckets_per_unit = (buckets / (end.as_f64() - start.as_f64())).min(f64::MAX);
        let mut lookup = Self {
            start,
            end,
            buckets_per_unit,
            first_spans: Vec::new(),
            ends,
        };
        let mut first_spans = Vec::with_capacity(lookup.bucket(end) + 2);
        for (span, &end) in lookup.ends.iter().enumerate() {
            first_spans.resize(lookup.bucket(end) + 1, span as u32);
        }
        first_spans.push(lookup.ends.len() as u32 - 1);
        lookup.first_spans = first_spans;
        lookup
    }

    pub(super) fn span_count(&self) -> usize {
        self.ends.len()
    }

    /// The span of a parameter strictly inside the domain.
    #[inline(always)]
    pub(super) fn find(&self, u: T) -> Option<usize> {
        if !(self.start < u && u < self.end) {
            return None;
        }
        let bucket = self.bucket(u);
        let first = self.first_spans[bucket] as usize;
        let span = first + usize::from(self.ends[first] <= u);
        Some(if u < self.ends[span] {
            span
        } else {
            self.search_cluster(bucket, u)
        })
    }

    /// Whether every parameter lies in the span and strictly inside the domain.
    #[inline(always)]
    pub(super) fn holds_all<const N: usize>(&self, span: usize, parameters: &[T; N]) -> bool {
        let start = span
            .checked_sub(1)
            .map_or(self.start, |before| self.ends[before]);
        let end = self.ends[span];
        let inside = |u: T| (start < u) & (u < end);
        inside(parameters[N - 1]) && parameters.iter().fold(true, |all, &u| all & inside(u))
    }

    /// Rounding keeps this monotone, and the table is built with it, so the two always agree.
    #[inline(always)]
    fn bucket(&self, u: T) -> usize {
        let position = (u.as_f64() - self.start.as_f64()) * self.buckets_per_unit;
        (position + INTEGER_SHIFT).to_bits() as u32 as usize
    }

    #[cold]
    fn search_cluster(&self, bucket: usize, u: T) -> usize {
        let (first, last) = (
            self.first_spans[bucket] as usize,
            self.first_spans[bucket + 1] as usize,
        );
        first + self.ends[first..last].partition_point(|&end| end <= u)
    }
}
