use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Each module may use only those before it.
const ORDER: [&str; 18] = [
    "text",
    "files",
    "progress",
    "fractal",
    "music",
    "preset",
    "motion",
    "audio",
    "song",
    "analysis",
    "render",
    "check",
    "search",
    "export",
    "editor",
    "ui",
    "cli",
    "internals",
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|ending| ending != "rs") => Vec::new(),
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

/// The window's modules by their paths within it, each with its code but for comments and tests.
fn window_modules() -> BTreeMap<Vec<String>, String> {
    let top = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join("ui");
    let module = |file: PathBuf| {
        let relative = file.strip_prefix(&top).unwrap().with_extension("");
        let path =
            relative.iter().map(|part| part.to_string_lossy().into_owned()).filter(|part| part != "mod");
        let text = fs::read_to_string(&file).unwrap();
        let lines = text.lines().take_while(|line| !line.starts_with("mod tests {"));
        (
            path.collect::<Vec<_>>(),
            lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"),
        )
    };
    sources(&top)
        .into_iter()
        .map(module)
        .filter(|(path, _)| path.first().is_some_and(|top| top != "tests"))
        .collect()
}

/// Every path in some code, with `a::{b, c}` read as `a::b` and `a::c`.
fn paths_in(code: &str) -> Vec<Vec<String>> {
    let (mut found, mut open, mut path) = (Vec::new(), Vec::<Vec<String>>::new(), Vec::new());
    let code = code.replace("::{", " <group ").replace("::", " <then ").replace('}', " <end ");
    let mut goes_on = false;
    for word in code.split(|letter: char| !letter.is_alphanumeric() && !"_<".contains(letter)) {
        match word {
            "" => {}
            "<then" => goes_on = true,
            "<group" => open.push(std::mem::take(&mut path)),
            "<end" => drop(open.pop()),
            _ if std::mem::take(&mut goes_on) => path.push(word.into()),
            _ => {
                let start = open.last().into_iter().flatten().cloned().chain([word.into()]).collect();
                found.push(std::mem::replace(&mut path, start));
            }
        }
    }
    found.into_iter().chain([path]).collect()
}

/// The other modules that each one names by `crate::ui`, `super` or a child's name.
fn window_imports() -> BTreeMap<Vec<String>, BTreeSet<Vec<String>>> {
    let modules = window_modules();
    let imports = |own: &Vec<String>, code: &str| {
        let resolve = |path: Vec<String>| {
            let ups = path.iter().take_while(|part| *part == "super").count();
            let whole = match path.as_slice() {
                [first, second, rest @ ..] if first == "crate" && second == "ui" => rest.to_vec(),
                [_, _, ..] => [&own[..own.len().checked_sub(ups)?], &path[ups..]].concat(),
                _ => return None,
            };
            (1..=whole.len()).rev().map(|end| whole[..end].to_vec()).find(|start| modules.contains_key(start))
        };
        paths_in(code).into_iter().filter_map(resolve).filter(|other| other != own).collect()
    };
    modules.iter().map(|(own, code)| (own.clone(), imports(own, code))).collect()
}

#[test]
fn no_panel_names_the_app_and_the_windows_folders_depend_one_way() {
    const LAYERS: [&str; 10] = [
        "widgets", "state", "command", "services", "message", "context", "panels", "app", "headless",
        "launch",
    ];
    let rank =
        |module: &[String]| LAYERS.iter().position(|layer| *layer == module[0]).expect("it has a layer");
    for (module, imports) in window_imports() {
        for import in imports {
            assert!(rank(&import) <= rank(&module), "{module:?} uses {import:?}");
        }
    }
    for (module, code) in window_modules().iter().filter(|(module, _)| module[0] == "panels") {
        assert!(!paths_in(code).concat().contains(&"App".into()), "{module:?} names App");
    }
}

#[test]
fn no_files_of_the_window_import_each_other_in_a_circle() {
    let mut left = window_imports();
    assert!(left[&vec!["panels".into(), "grid".into()]].contains(&vec!["context".into()]));
    while let Some(leaf) =
        left.iter().find(|(_, imports)| !imports.iter().any(|import| left.contains_key(import)))
    {
        let leaf = leaf.0.clone();
        left.remove(&leaf);
    }
    assert!(left.is_empty(), "these are in a circle, or import one: {:?}", left.keys());
}
