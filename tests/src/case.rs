use std::path::Path;

use ron::extensions::Extensions;
use ron::value::RawValue;
use serde::Deserialize;

use crate::compare::Tolerance;
use crate::expectation::Expectation;
use crate::input::Input;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    /// Where the expected values come from.
    source: String,
    tolerance: Tolerance,
    /// Read apart from the rest, because invalid knots are refused as they are read.
    input: Box<RawValue>,
    expect: Vec<Expectation>,
}

/// Runs the case in the file.
///
/// # Errors
/// The first expectation that is not met, or why the file is no case.
pub fn check_case(path: &Path) -> Result<(), String> {
    let text = std::fs::read_to_string(path).map_err(|error| error.to_string())?;
    let syntax = Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES;
    let reader = ron::Options::default().with_default_extension(syntax);
    let case: Case = reader.from_str(&text).map_err(|error| error.to_string())?;
    if case.expect.is_empty() || case.source.is_empty() {
        return Err("a case needs a source and at least one expectation".into());
    }
    let outcome = match reader.from_str::<Input>(case.input.get_ron()) {
        Ok(input) => input.build(),
        Err(error) => Err(error.into()),
    };
    for (index, expectation) in case.expect.iter().enumerate() {
        expectation
            .check(&outcome, case.tolerance)
            .map_err(|fault| format!("expectation {index} ({}): {fault}", case.source))?;
    }
    Ok(())
}
