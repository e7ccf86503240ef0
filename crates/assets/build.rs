//! Has Cargo embed the files again when one of them changes, is added or is removed.

fn main() {
    if std::env::var_os("CARGO_FEATURE_FROM_DISK").is_none() {
        println!("cargo::rerun-if-changed=../../assets");
        println!("cargo::rerun-if-changed=../../levels");
    }
}
