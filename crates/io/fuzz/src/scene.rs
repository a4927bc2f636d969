#![no_main]

use fairline_io::{Scene, Source};

const LIST: &str = "points: [\n";

libfuzzer_sys::fuzz_target!(|text: &str| {
    fairline_fuzz::read("input.ron", text.as_bytes());
    // Long lists have a reader of their own, which no mutation would reach by chance.
    if let Some((before, list)) = text.split_once(LIST)
        && let Some(line) = list.split_inclusive('\n').next()
    {
        let long = [before, LIST, &line.repeat(1000), list].concat();
        drop(Scene::read(&Source::new("long.ron", long)));
    }
});
