//! The layers of `docs/architecture.md` depend one way only.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

#[test]
fn each_module_uses_only_those_before_it_in_the_table() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let cells = page
        .lines()
        .filter(|line| line.starts_with("| `"))
        .map(|row| row.split('|').nth(1).unwrap());
    let layers: Vec<_> = cells
        .flat_map(|cell| cell.split(','))
        .map(|name| name.trim_matches([' ', '`', '/']))
        .collect();
    let rank = |module: &str| layers.iter().position(|layer| *layer == module);
    let mut uses = 0;
    for file in rust_files(&root.join("src")) {
        let top = file.strip_prefix(root.join("src")).unwrap().iter().next().unwrap();
        let module = top.to_str().unwrap().trim_end_matches(".rs");
        if module == "lib" || module == "bin" {
            continue;
        }
        let own = rank(module).unwrap_or_else(|| panic!("`{module}` is not in the table"));
        let text = fs::read_to_string(&file).unwrap();
        for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
            for path in line.split("crate::").skip(1) {
                let used = path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
                assert!(rank(used).is_some_and(|used| used <= own), "{}: {line}", file.display());
                uses += 1;
            }
        }
    }
    assert!(uses > 100);
}

/// The file that holds the module whose path from the crate's root, in `src`, starts `path`.
fn file_of(src: &Path, path: &[String]) -> Option<PathBuf> {
    let stems = (1..=path.len()).rev().map(|length| src.join(path[..length].join("/")));
    stems
        .flat_map(|stem| [stem.with_extension("rs"), stem.join("mod.rs")])
        .find(|file| file.is_file())
}

#[test]
fn no_two_files_import_each_other() {
    let library = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut imports = BTreeSet::new();
    for file in rust_files(&library)
        .into_iter()
        .filter(|file| file.extension().is_some_and(|it| it == "rs"))
    {
        let program = library.join("bin/dtd");
        let src = if file.starts_with(&program) { &program } else { &library };
        let stem = file.strip_prefix(src).unwrap().with_extension("");
        let own: Vec<_> = stem
            .iter()
            .map(|it| it.to_str().unwrap().to_owned())
            .filter(|it| it != "mod")
            .collect();
        // Only what stands at the left margin: the tests inside a file may use anything.
        for line in
            fs::read_to_string(&file).unwrap().lines().filter_map(|line| line.strip_prefix("use "))
        {
            let mut path = own.clone();
            let (stem, names) = line
                .trim_end_matches([';', '}'])
                .split_once("::{")
                .unwrap_or((line.trim_end_matches(';'), ""));
            for part in stem.split("::") {
                match part {
                    "crate" => path.clear(),
                    "super" => _ = path.pop(),
                    "self" => {}
                    _ => path.push(part.into()),
                }
            }
            // A name in braces may be a module of its own.
            let others = names.split(", ").filter_map(|name| {
                let name = Some(name.to_owned()).filter(|name| !name.is_empty());
                file_of(src, &path.iter().cloned().chain(name).collect::<Vec<_>>())
            });
            imports
                .extend(others.filter(|other| *other != file).map(|other| (file.clone(), other)));
        }
    }
    let mutual: Vec<_> =
        imports.iter().filter(|(a, b)| imports.contains(&(b.clone(), a.clone()))).collect();
    assert!(imports.len() > 500 && mutual.is_empty(), "{mutual:#?}");
}
