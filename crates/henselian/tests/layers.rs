//! Imports point one way.

use std::path::Path;

/// A module may name those before it.
const LAYERS: [&str; 14] = [
    "limits",
    "error",
    "trace",
    "text",
    "finite",
    "exact",
    "local",
    "tables",
    "orders",
    "integer",
    "number_field",
    "function_field",
    "coding",
    "api",
];

fn code(path: &Path) -> String {
    if path.file_stem().unwrap() == "tests" {
        return String::new();
    }
    match std::fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| code(&entry.unwrap().path())).collect(),
        Err(_) => std::fs::read_to_string(path)
            .unwrap()
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect(),
    }
}

#[test]
fn no_module_names_a_higher_one() {
    for entry in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if matches!(name, "lib" | "api") {
            continue;
        }
        let lower = &LAYERS[..=LAYERS.iter().position(|layer| *layer == name).expect(name)];
        for rest in code(&path).split("crate::").skip(1) {
            let list = rest.strip_prefix('{').map_or(rest, |list| list.split('}').next().unwrap());
            for item in list.split(',').take(if rest.starts_with('{') { usize::MAX } else { 1 }) {
                let used = item.trim().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
                assert!(
                    lower.contains(&used) || ["", "Error", "ErrorKind", "Result"].contains(&used),
                    "{name} names {used}"
                );
            }
        }
    }
}
