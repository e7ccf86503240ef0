//! The art and the shipped levels are embedded, so a change to them must rebuild the crate.

fn main() {
    println!("cargo::rerun-if-changed=assets");
    println!("cargo::rerun-if-changed=levels");
}
