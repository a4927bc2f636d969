//! Draws the curves of any supported file as SVG on standard output.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: draw FILE")?;
    let document = fairline_io::load(&path)?;
    for warning in &document.warnings {
        eprintln!("warning: {warning}");
    }
    fairline_io::write_svg(&document.curves, std::io::stdout().lock())?;
    Ok(())
}
