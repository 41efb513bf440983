//! The `anchor-atlas` program.

fn main() -> std::process::ExitCode {
    anchor_atlas::run()
}
