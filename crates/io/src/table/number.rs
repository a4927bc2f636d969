//! Cells as numbers.

use super::lines::{Separator, excerpt};
use crate::{Column, TableError};

/// Whether `cell` is meant as a number, be it NaN or one with an ambiguous comma.
pub(super) fn is_number(cell: &str) -> bool {
    respelled(cell).is_some()
}

/// Reads decimal commas, the Unicode minus and Fortran's `D` exponent.
fn respelled(cell: &str) -> Option<f64> {
    let plain = cell.chars().map(|c| match c {
        ',' => '.',
        '\u{2212}' => '-',
        'D' | 'd' => 'e',
        other => other,
    });
    plain.collect::<String>().parse().ok()
}

/// Parses the cells of one table, which must agree on their decimal mark.
pub(super) struct NumberReader {
    /// Only semicolons between the cells show that a comma does not group thousands.
    commas_are_decimal: bool,
    mark: Option<char>,
}

impl NumberReader {
    pub fn new(separator: Separator) -> Self {
        Self {
            commas_are_decimal: separator == Separator::Semicolon,
            mark: None,
        }
    }

    pub fn read(&mut self, cell: &str, column: Column) -> Result<f64, TableError> {
        let value = match cell.parse::<f64>() {
            Ok(value) => value,
            Err(_) if cell.is_empty() => return Err(TableError::Missing(column)),
            Err(_) => match respelled(cell) {
                None => return Err(TableError::NotANumber(column, excerpt(cell))),
                Some(_) if cell.contains(',') && !self.commas_are_decimal => {
                    return Err(TableError::AmbiguousComma(excerpt(cell)));
                }
                Some(value) => value,
            },
        };
        if !value.is_finite() {
            return Err(TableError::NotFinite(column, excerpt(cell)));
        }
        if self.commas_are_decimal
            && let Some(mark) = cell.chars().find(|c| matches!(c, '.' | ','))
            && *self.mark.get_or_insert(mark) != mark
        {
            return Err(TableError::MixedDecimalMarks(excerpt(cell)));
        }
        Ok(value)
    }
}
