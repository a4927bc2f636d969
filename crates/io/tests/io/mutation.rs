//! Damaged copies of every sample file give curves or an error, never a panic.

use std::path::PathBuf;

use fairline_io::{Curve, Document, Source};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use rstest::rstest;

const NUMBERS: [&str; 10] = [
    "0",
    "-1",
    "1e308",
    "1e-320",
    "NaN",
    "inf",
    "65",
    "2147483647",
    "99999999999999999999",
    "",
];

fn mutate(bytes: &mut Vec<u8>, rng: &mut Pcg64) {
    let start = rng.random_range(0..=bytes.len());
    let end = bytes.len().min(start + rng.random_range(0..40));
    match rng.random_range(0..8) {
        0 => bytes.truncate(start),
        1 => drop(bytes.drain(start..end)),
        2 => bytes.insert(start, rng.random()),
        3 => {
            let (copy, at) = (
                bytes[start..end].to_vec(),
                rng.random_range(0..=bytes.len()),
            );
            bytes.splice(at..at, copy);
        }
        // Changing one number keeps the syntax, and so reaches the geometry.
        _ => {
            let is_numeric = |byte: &&u8| byte.is_ascii_digit() || **byte == b'.';
            let start = start
                + bytes[start..]
                    .iter()
                    .take_while(|byte| !is_numeric(byte))
                    .count();
            let end = start + bytes[start..].iter().take_while(is_numeric).count();
            bytes.splice(start..end, NUMBERS.choose(rng).unwrap().bytes());
        }
    }
}

#[rstest]
fn damage_is_survived(
    #[files("../../fixtures/files/*")]
    #[files("../../fixtures/points/*")]
    #[files("../../fixtures/scenes/local_methods.ron")]
    path: PathBuf,
) {
    let read = |bytes: &[u8]| {
        Document::read(
            &Source::from_reader(path.to_str().unwrap(), bytes)?,
            &Default::default(),
        )
    };
    let (original, mut rng) = (std::fs::read(&path).unwrap(), Pcg64::seed_from_u64(0));
    assert!(!read(&original).unwrap().curves.is_empty());
    for _ in 0..1000 {
        let mut bytes = original.clone();
        for _ in 0..rng.random_range(1..4) {
            mutate(&mut bytes, &mut rng);
        }
        match read(&bytes) {
            Ok(document) => {
                let mut starts = document.curves.iter().map(|c| c.point(*c.domain().start()));
                assert!(starts.all(|point| point.iter().all(|x| x.is_finite())));
            }
            Err(error) => assert_eq!(error.place().file.as_deref(), path.to_str()),
        }
    }
}
