//! The handbook embeds `derivations/`. Cargo sees a change to a file there, but not a new file.

fn main() {
    let has_handbook = std::env::var_os("CARGO_FEATURE_HANDBOOK").is_some();
    let watched = if has_handbook {
        "derivations"
    } else {
        "build.rs"
    };
    println!("cargo::rerun-if-changed={watched}");
}
