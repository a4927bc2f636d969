use std::path::Path;

use ron::extensions::Extensions;
use serde::Deserialize;

use crate::expectation::Expectation;
use crate::input::Input;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    /// Where the expected values come from.
    source: String,
    /// The largest error allowed in any coordinate.
    tolerance: f64,
    input: Input,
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
    let outcome = case.input.build();
    for (index, expectation) in case.expect.iter().enumerate() {
        expectation
            .check(&outcome, case.tolerance)
            .map_err(|fault| format!("expectation {index} ({}): {fault}", case.source))?;
    }
    Ok(())
}
