//! The rules of docs/architecture.md: which module may use which, and that no files import each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Each top-level module may use only those before it.
const LAYERS: [&str; 18] = [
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

/// Each module of the window may use only those before it.
const WINDOW_LAYERS: [&str; 10] =
    ["widgets", "state", "command", "services", "message", "context", "panels", "app", "headless", "launch"];

/// A path from the root of the crate, such as `["preset", "read", "table"]`.
type ItemPath = Vec<String>;

/// The code of each module that has a file of its own, without its comments and its tests.
struct Crate(BTreeMap<ItemPath, String>);

impl Crate {
    fn read() -> Self {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        let mut modules = BTreeMap::new();
        for file in rust_files(&source) {
            let relative = file.strip_prefix(&source).unwrap().with_extension("");
            let parts = relative.iter().map(|part| part.to_string_lossy().into_owned());
            let module: ItemPath = parts.filter(|part| part != "mod").collect();
            let is_test = module.iter().any(|part| part == "tests" || part == "testing");
            if !is_test && module != ["lib"] && module != ["main"] {
                modules.insert(module, without_comments_and_tests(&fs::read_to_string(&file).unwrap()));
            }
        }
        Self(modules)
    }

    /// For each module, the other modules that define the items which it names. A re-export is followed to the
    /// definition, and is not itself a use.
    fn imports(&self) -> BTreeMap<ItemPath, BTreeSet<ItemPath>> {
        let imports_of = |module: &ItemPath, code: &str| {
            let (re_exports, rest) = split_re_exports(code);
            let mut paths = paths_in(&rest);
            // A re-export also brings its item into scope, so the rest of the code may use it by its bare name.
            let is_used = |path: &ItemPath| paths.iter().any(|used| used.first() == path.last());
            let used_re_exports: Vec<ItemPath> = paths_in(&re_exports).into_iter().filter(is_used).collect();
            paths.extend(used_re_exports);
            let paths = paths.into_iter().filter_map(|path| self.absolute(module, &path));
            paths.filter_map(|path| self.defining_module(&path)).filter(|other| other != module).collect()
        };
        self.0.iter().map(|(module, code)| (module.clone(), imports_of(module, code))).collect()
    }

    /// A path as `module` spells it, from the root. It is `None` unless it starts with `crate`, `super` or a
    /// child of that module.
    fn absolute(&self, module: &[String], path: &[String]) -> Option<ItemPath> {
        let levels_up = path.iter().take_while(|part| *part == "super").count();
        match path {
            [first, rest @ ..] if first == "crate" => Some(rest.to_vec()),
            _ if levels_up > 0 => {
                Some([&module[..module.len().checked_sub(levels_up)?], &path[levels_up..]].concat())
            }
            [first, _, ..] if self.0.contains_key(&[module, std::slice::from_ref(first)].concat()) => {
                Some([module, path].concat())
            }
            _ => None,
        }
    }

    fn defining_module(&self, path: &[String]) -> Option<ItemPath> {
        let length = (1..=path.len()).rev().find(|&length| self.0.contains_key(&path[..length]))?;
        let (module, rest) = path.split_at(length);
        let (re_exports, _) = split_re_exports(&self.0[module]);
        let re_export =
            paths_in(&re_exports).into_iter().find(|other| other.len() > 1 && other.last() == rest.first());
        match re_export.and_then(|other| self.absolute(module, &other)) {
            Some(original) => self.defining_module(&original),
            None => Some(module.to_vec()),
        }
    }

    /// A chain of modules in which each imports the next and the last is the first, if there is one.
    fn circle(&self) -> Option<Vec<String>> {
        let mut imports = self.imports();
        // A module that imports none of the others is in no circle. Whatever is left leads into one.
        while let Some(leaf) =
            imports.iter().find(|(_, used)| !used.iter().any(|other| imports.contains_key(other)))
        {
            let leaf = leaf.0.clone();
            imports.remove(&leaf);
        }
        let mut chain = vec![imports.keys().next()?];
        loop {
            let next = imports[*chain.last()?].iter().find(|other| imports.contains_key(*other))?;
            let start = chain.iter().position(|module| *module == next);
            chain.push(next);
            if let Some(start) = start {
                return Some(chain[start..].iter().map(|module| module.join("::")).collect());
            }
        }
    }
}

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|ending| ending == "rs") => vec![path.into()],
        Err(_) => Vec::new(),
    }
}

fn without_comments_and_tests(text: &str) -> String {
    let lines = text.lines().take_while(|line| !line.starts_with("mod tests {"));
    lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// A module's `pub use` statements, and the rest of its code.
fn split_re_exports(code: &str) -> (String, String) {
    let mut re_exports = String::new();
    let mut rest = String::new();
    let mut is_in_re_export = false;
    for line in code.lines() {
        is_in_re_export |= line.starts_with("pub") && line.split(' ').nth(1) == Some("use");
        let part = if is_in_re_export { &mut re_exports } else { &mut rest };
        *part += line;
        part.push('\n');
        is_in_re_export &= !line.ends_with(';');
    }
    // A visibility such as `pub(in crate::check)` names a module without using it.
    (
        re_exports,
        rest.replace("pub(in crate::", "pub(").replace("pub(super)", "pub").replace("pub(crate)", "pub"),
    )
}

/// Every path in some code, with `a::{b, c}` read as `a::b` and `a::c`. A lone word is a path too.
fn paths_in(code: &str) -> Vec<ItemPath> {
    let mut paths = Vec::new();
    let mut open_groups: Vec<ItemPath> = Vec::new();
    let mut path = ItemPath::new();
    let mut continues_path = false;
    let marked = code.replace("::{", " $open ").replace("::", " $then ").replace('}', " $close ");
    for word in marked.split(|letter: char| !letter.is_alphanumeric() && !"_$".contains(letter)) {
        match word {
            "" => {}
            "$then" => continues_path = true,
            "$open" => open_groups.push(std::mem::take(&mut path)),
            "$close" => drop(open_groups.pop()),
            _ if std::mem::take(&mut continues_path) => path.push(word.into()),
            _ => {
                let next = open_groups.last().into_iter().flatten().cloned().chain([word.into()]).collect();
                paths.push(std::mem::replace(&mut path, next));
            }
        }
    }
    paths.push(path);
    paths
}

fn rank(layers: &[&str], name: &str) -> usize {
    layers
        .iter()
        .position(|layer| *layer == name)
        .unwrap_or_else(|| panic!("{name} has no place in the order"))
}

#[test]
fn modules_use_only_those_before_them() {
    let project = Crate::read();
    for (module, code) in &project.0 {
        let own_rank = rank(&LAYERS, &module[0]);
        for path in paths_in(code).iter().filter_map(|path| project.absolute(module, path)) {
            // A module that is built only for tests may use their helpers.
            let Some(used) = path.first().filter(|used| *used != "testing") else { continue };
            assert!(rank(&LAYERS, used) <= own_rank, "{} uses {used}", module.join("::"));
        }
    }
}

#[test]
fn the_windows_folders_use_only_those_before_them() {
    let layer = |module: &ItemPath| match module.as_slice() {
        [top, layer, ..] if top == "ui" => Some(rank(&WINDOW_LAYERS, layer)),
        _ => None,
    };
    for (module, imports) in Crate::read().imports() {
        let Some(own_layer) = layer(&module) else { continue };
        for import in imports {
            assert!(layer(&import).is_none_or(|used| used <= own_layer), "{module:?} uses {import:?}");
        }
    }
}

#[test]
fn only_the_window_knows_egui_and_no_panel_names_the_app() {
    for (module, code) in Crate::read().0 {
        let names = paths_in(&code).concat();
        let is_panel = module.starts_with(&["ui".into(), "panels".into()]);
        assert!(module[0] == "ui" || !names.contains(&"egui".into()), "{module:?} uses egui");
        assert!(!is_panel || !names.contains(&"App".into()), "{module:?} names App");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_eq!(Crate::read().circle(), None);
}

#[test]
fn a_circle_is_found_through_a_re_export() {
    let circle = |code_of_c: &str| {
        let modules = [
            ("a", "mod b;\nmod c;\npub use b::B;\npub(crate) use c::{C, D};\npub struct Own(C);"),
            ("a::b", "use super::D;"),
            ("a::c", code_of_c),
        ];
        let modules = modules.map(|(path, code)| (path.split("::").map(String::from).collect(), code.into()));
        Crate(modules.into()).circle()
    };
    assert_eq!(circle("pub struct D;"), None);
    assert_eq!(circle("use super::Own;").unwrap(), ["a", "a::c", "a"]);
    assert_eq!(circle("fn make() -> crate::a::B {}").unwrap(), ["a::c", "a::b", "a::c"]);
}
