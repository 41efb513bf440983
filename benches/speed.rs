//! `cargo bench` prints every figure in `docs/performance.md`. Name sections to run only those.

fn main() {
    let sections: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    anchor_atlas::benchmark(env!("CARGO_BIN_EXE_anchor-atlas").as_ref(), &sections);
}
