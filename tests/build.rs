//! Cases are listed at compile time, so a new file has to trigger a build.

fn main() {
    println!("cargo::rerun-if-changed=../fixtures/cases");
}
