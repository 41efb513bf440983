use std::fs;
use std::path::{Path, PathBuf};

/// Each module may use only those before it.
const ORDER: [&str; 11] = [
    "progress",
    "fractal",
    "music",
    "preset",
    "motion",
    "render",
    "judge",
    "editor",
    "ui",
    "cli",
    "benchmark",
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

#[test]
fn modules_depend_only_on_those_before_them_and_only_the_window_knows_egui() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in fs::read_dir(&source).unwrap() {
        let name = entry.unwrap().path().file_stem().unwrap().to_string_lossy().into_owned();
        assert!(
            ORDER.contains(&name.as_str()) || ["lib", "main", "testing"].contains(&name.as_str()),
            "{name} has no place in the order"
        );
    }
    for (rank, module) in ORDER.into_iter().enumerate() {
        for file in sources(&source.join(module)) {
            let text = fs::read_to_string(&file).unwrap();
            for later in &ORDER[rank + 1..] {
                assert!(!text.contains(&format!("crate::{later}")), "{} uses {later}", file.display());
            }
            assert!(!text.contains("crate::{"), "{} hides its imports from this test", file.display());
            assert!(module == "ui" || !text.contains("egui::"), "{} uses egui", file.display());
        }
    }
}
