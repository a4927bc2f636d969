//! Converts between any two supported formats: `convert part.dxf part.step`.

use fairline_io::WriteOptions;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, input, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: convert INPUT OUTPUT".into());
    };
    let document = fairline_io::load(input)?;
    let losses = document.save(output, &WriteOptions::default())?;
    for warning in document.warnings.iter().chain(&losses) {
        eprintln!("warning: {warning}");
    }
    Ok(())
}
