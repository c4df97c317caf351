//! The table of `docs/trust.md` against the verifier's source.

use pellucid_tests::root;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// These use another part only for a proof that names it.
const DISPATCHERS: [&str; 5] = ["check.rs", "claim.rs", "compose/claims.rs", "compose/lemma.rs", "compose/mod.rs"];

/// The code of each file below the folder without its tests, by its path from `verifier/src`.
fn sources(folder: &Path, prefix: &str, all: &mut BTreeMap<String, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = format!("{prefix}{}", path.file_name().unwrap().to_str().unwrap());
        if path.is_dir() {
            sources(&path, &format!("{name}/"), all);
        } else if !name.ends_with("tests.rs") {
            let text = std::fs::read_to_string(path).unwrap();
            let code = text.lines().take_while(|line| *line != "#[cfg(test)]").map(str::trim);
            all.insert(
                name,
                Vec::from_iter(code.filter(|line| !line.is_empty() && !line.starts_with("//"))).join("\n"),
            );
        }
    }
}

/// The files that `a/`, `a/b` or `a/{b, c}` stands for. A module in a folder of its own has that whole folder.
fn named<'a>(module: &str, all: &'a BTreeMap<String, String>) -> Vec<&'a str> {
    let (folder, names) = module.split_once('{').unwrap_or(("", module));
    let files = |name: &str| {
        let name = format!("{folder}{}", name.trim_end_matches('/'));
        let found = all.keys().filter(|file| **file == format!("{name}.rs") || file.starts_with(&format!("{name}/")));
        let found = Vec::from_iter(found.map(String::as_str));
        assert!(!found.is_empty(), "there is no module {name}");
        found
    };
    names.trim_end_matches('}').split(", ").flat_map(files).collect()
}

/// The files that a file names by a path from `crate` or `super`.
fn imports(file: &str, all: &BTreeMap<String, String>) -> BTreeSet<String> {
    let parent = file.trim_end_matches("/mod.rs").rsplit_once('/').map_or(String::new(), |(own, _)| format!("{own}/"));
    let (code, mut found) = (all[file].replace('\n', " "), BTreeSet::new());
    for (start, base) in [("crate::", ""), ("super::", &parent)] {
        for rest in code.split(start).skip(1) {
            let (path, after) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap());
            let items = after.strip_prefix('{').map_or("", |list| list.split('}').next().unwrap());
            for item in items.split(',') {
                let full = format!("{base}{path}{}", item.trim()).replace("::", "/");
                let modules = Path::new(&full).ancestors().map(|module| module.display().to_string());
                let mut files = modules.flat_map(|module| [format!("{module}.rs"), format!("{module}/mod.rs")]);
                found.extend(files.find(|file| all.contains_key(file)));
            }
        }
    }
    found
}

#[test]
fn each_kind_of_proof_has_the_modules_and_lines_that_the_manual_gives() {
    let (mut all, page) = (BTreeMap::new(), std::fs::read_to_string(root().join("docs/trust.md")).unwrap());
    sources(&root().join("verifier/src"), "", &mut all);
    let lines = |files: &BTreeSet<&str>| files.iter().map(|file| all[*file].lines().count()).sum::<usize>();
    let (mut trusted, mut faults) = (BTreeMap::<&str, BTreeSet<&str>>::new(), Vec::new());
    let table = page.lines().skip_while(|line| !line.starts_with("| part | modules")).skip(2);
    for row in table.take_while(|line| line.starts_with('|')) {
        let [_, part, modules, own_lines, others, all_lines, _] = Vec::from_iter(row.split('|').map(str::trim))[..]
        else {
            panic!("{row}")
        };
        let part = part.trim_start_matches('[').split(']').next().unwrap();
        let own: BTreeSet<&str> =
            modules.split('`').skip(1).step_by(2).flat_map(|module| named(module, &all)).collect();
        let others = others.split(", ").filter(|other| !other.is_empty()).map(|other| &trusted[other]);
        let whole: BTreeSet<&str> = others.chain(trusted.get("core")).flatten().chain(&own).copied().collect();
        for (stated, counted) in [(own_lines, lines(&own)), (all_lines, lines(&whole))] {
            let is_near = stated.parse::<usize>().unwrap().abs_diff(counted) <= 10 + counted / 25;
            faults.extend((!is_near).then(|| format!("{part} has {counted} lines, not {stated}")));
        }
        for file in own.iter().filter(|file| !DISPATCHERS.contains(file) && part != "core") {
            let missing = imports(file, &all).into_iter().filter(|import| !whole.contains(&**import));
            faults.extend(missing.map(|import| format!("{part} leaves out {import}, which {file} uses")));
        }
        trusted.insert(part, whole);
    }
    let unlisted = all.keys().filter(|file| !trusted.values().any(|files| files.contains(&***file)));
    faults.extend(unlisted.map(|file| format!("no part has {file}")));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
