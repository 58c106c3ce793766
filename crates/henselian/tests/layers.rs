//! Imports point one way: the library's modules have an order, and the files of a crate form no cycle.
//!
//! A file *imports* the file that defines an item it names, whichever re-exports lie between them.
//! The re-exports of a `mod.rs` or `lib.rs` are not imports. Test modules and comments are not read.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, Visibility};

/// The modules of the library. Each may name those before it.
const LAYERS: &[&str] = &[
    "limits",
    "error",
    "guard",
    "trace",
    "syntax",
    "finite",
    "exact",
    "local",
    "enumeration",
    "galois",
    "orders",
    "integer",
    "number_field",
    "function_field",
    "coding",
    "dispatch",
    "value",
    "task",
    "format",
];

/// The segments of a path. That of a module starts below `crate`.
type Segments = Vec<String>;

/// For each file, the files that it imports, each with one path that leads there.
type Graph = BTreeMap<String, BTreeMap<String, String>>;

#[derive(Default)]
struct Module {
    file: String,
    defined: BTreeSet<String>,
    /// What each `use` brings into scope: a name or `*`, and its path.
    bindings: Vec<(String, Segments)>,
    /// The paths in its code and its imports.
    named: Vec<Segments>,
    reexported: Vec<Segments>,
}

impl Module {
    /// Notes every path among `tokens`, so also those in the arguments and bodies of macros.
    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut at = 0;
        while at < tokens.len() {
            let (before, rest) = tokens.split_at(at);
            let is_member = matches!(before, [.., dot] if is(dot, ".")) && !starts_with_colons(&rest[1..])
                || at >= 2 && starts_with_colons(&before[at - 2..]);
            at += match &rest[0] {
                // `pub(in path)` imports nothing.
                TokenTree::Group(group)
                    if group.stream().into_iter().next().is_some_and(|t| is(&t, "in")) =>
                {
                    1
                }
                TokenTree::Group(group) => {
                    self.scan(group.stream());
                    1
                }
                TokenTree::Ident(_) if !is_member => {
                    let mut paths = Vec::new();
                    let length = expand(rest, Vec::new(), &mut paths);
                    self.named.extend(paths.iter().map(|(_, path)| path.clone()));
                    if before.last().is_some_and(|token| is(token, "use")) {
                        self.bindings.extend(paths);
                    }
                    length
                }
                _ => 1,
            };
        }
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn starts_with_colons(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [a, b, ..] if is(a, ":") && is(b, ":"))
}

/// Adds the paths of the tree that `tokens` start with, each with the name that a `use` would give it.
/// Returns the number of tokens in the tree.
fn expand(tokens: &[TokenTree], mut path: Segments, paths: &mut Vec<(String, Segments)>) -> usize {
    if let TokenTree::Group(list) = &tokens[0] {
        let list: Vec<_> = list.stream().into_iter().collect();
        for tree in list.split(|token| is(token, ",")).filter(|tree| !tree.is_empty()) {
            expand(tree, path.clone(), paths);
        }
        return 1;
    }
    if path.is_empty() || !is(&tokens[0], "self") {
        path.push(tokens[0].to_string());
    }
    let name = match &tokens[1..] {
        rest @ [_, _, next, ..] if starts_with_colons(rest) && !is(next, "<") => {
            return 3 + expand(&tokens[3..], path, paths);
        }
        [keyword, alias, ..] if is(keyword, "as") => alias.to_string(),
        _ => path[path.len() - 1].clone(),
    };
    paths.push((name, path));
    1
}

/// Whether an item has this attribute, written with no spaces.
fn has_attribute(item: &Item, attribute: &str) -> bool {
    let tokens: Vec<_> = item.to_token_stream().into_iter().collect();
    let mut attributes = tokens.chunks(2).take_while(|pair| is(&pair[0], "#"));
    attributes.any(|pair| pair[1].to_string().replace(' ', "") == attribute)
}

fn defined_name(item: &Item) -> Option<&syn::Ident> {
    match item {
        Item::Const(item) => Some(&item.ident),
        Item::Enum(item) => Some(&item.ident),
        Item::Fn(item) => Some(&item.sig.ident),
        Item::Macro(item) => item.ident.as_ref(),
        Item::Static(item) => Some(&item.ident),
        Item::Struct(item) => Some(&item.ident),
        Item::Trait(item) => Some(&item.ident),
        Item::Type(item) => Some(&item.ident),
        Item::Union(item) => Some(&item.ident),
        _ => None,
    }
}

fn child(module: &[String], name: &str) -> Segments {
    [module, &[name.to_string()]].concat()
}

struct Crate<'a> {
    /// The text of a file, by its path below `src`.
    read: &'a dyn Fn(&str) -> Option<String>,
    modules: BTreeMap<Segments, Module>,
}

impl<'a> Crate<'a> {
    fn new(read: &'a dyn Fn(&str) -> Option<String>) -> Self {
        let mut this = Crate { read, modules: BTreeMap::new() };
        this.add_file(&[], ["lib.rs".into(), "main.rs".into()]);
        this
    }

    fn add_file(&mut self, path: &[String], candidates: [String; 2]) {
        let found = candidates.iter().find_map(|file| Some((file, (self.read)(file)?)));
        let (file, text) = found.unwrap_or_else(|| panic!("neither of {candidates:?} exists"));
        let items = syn::parse_file(&text).unwrap_or_else(|error| panic!("{file}: {error}")).items;
        self.add_module(path, file, &items);
    }

    fn add_module(&mut self, path: &[String], file: &str, items: &[Item]) {
        self.modules.insert(path.to_vec(), Module { file: file.into(), ..Module::default() });
        let is_index = file == "lib.rs" || file.ends_with("/mod.rs");
        for item in items.iter().filter(|item| !has_attribute(item, "[cfg(test)]")) {
            let module = self.modules.get_mut(path).unwrap();
            match item {
                Item::Mod(inner) => {
                    let path = child(path, &inner.ident.to_string());
                    match &inner.content {
                        Some((_, items)) => self.add_module(&path, file, items),
                        None => self.add_file(&path, [".rs", "/mod.rs"].map(|end| path.join("/") + end)),
                    }
                }
                Item::Use(item) if is_index && !matches!(item.vis, Visibility::Inherited) => {
                    let mut paths = Vec::new();
                    expand(&Vec::from_iter(item.tree.to_token_stream()), Vec::new(), &mut paths);
                    module.reexported.extend(paths.iter().map(|(_, path)| path.clone()));
                    module.bindings.extend(paths);
                }
                _ => {
                    let name = defined_name(item).map(ToString::to_string);
                    module.defined.extend(name.clone());
                    module.scan(item.to_token_stream());
                    if let Some(name) = name.filter(|_| has_attribute(item, "[macro_export]")) {
                        let target = [&["crate".into()], path, std::slice::from_ref(&name)].concat();
                        self.modules.get_mut(&Vec::new()).unwrap().bindings.push((name, target));
                    }
                }
            }
        }
    }

    /// The module that defines the item at `path`, as it is written in the module `from`.
    /// `None` for a module, a local name, or an item of another crate.
    fn resolve(&self, from: &[String], path: &[String], depth: usize) -> Option<Segments> {
        // Globs can lead in a circle, and so can `use name::name`.
        let depth = depth.checked_sub(1)?;
        let ((name, rest), module) = (path.split_first()?, &self.modules[from]);
        match name.as_str() {
            "crate" => return self.resolve(&[], rest, depth),
            "super" => return self.resolve(from.split_last()?.1, rest, depth),
            "self" => return self.resolve(from, rest, depth),
            _ => {}
        }
        // A module and a function can share a name. Only the module has a path below it.
        if !rest.is_empty() && self.modules.contains_key(&child(from, name)) {
            return self.resolve(&child(from, name), rest, depth);
        }
        if module.defined.contains(name) {
            return Some(from.to_vec());
        }
        let bound = module.bindings.iter().filter(|(bound, _)| bound == name);
        let globs = module.bindings.iter().filter(|(bound, _)| bound == "*");
        bound
            .map(|(_, target)| [target, rest].concat())
            .chain(globs.map(|(_, glob)| [&glob[..glob.len() - 1], path].concat()))
            .find_map(|target| self.resolve(from, &target, depth))
    }

    fn imports(&self, with_reexports: bool) -> Graph {
        const LONGEST_CHAIN: usize = 32;
        let mut graph = Graph::new();
        for (from, module) in &self.modules {
            let imports = graph.entry(module.file.clone()).or_default();
            let reexported = module.reexported.iter().filter(|_| with_reexports);
            for path in module.named.iter().chain(reexported).collect::<BTreeSet<_>>() {
                let file = self.resolve(from, path, LONGEST_CHAIN).map(|to| &self.modules[&to].file);
                if let Some(file) = file.filter(|file| **file != module.file) {
                    imports.insert(file.clone(), path.join("::"));
                }
            }
        }
        graph
    }
}

fn reaches(graph: &Graph, from: &str, to: &str) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![from]);
    while let Some(file) = pending.pop() {
        pending.extend(graph[file].keys().map(String::as_str).filter(|next| seen.insert(*next)));
    }
    seen.contains(to)
}

/// The imports for which `is_wrong` holds, for people.
fn offences(graph: &Graph, is_wrong: impl Fn(&str, &str) -> bool) -> Vec<String> {
    let edges =
        graph.iter().flat_map(|(from, imports)| imports.iter().map(move |(to, path)| (from, to, path)));
    edges
        .filter(|(from, to, _)| is_wrong(from, to))
        .map(|(from, to, path)| format!("{from} -> {to} ({path})"))
        .collect()
}

fn imports_on_cycles(graph: &Graph) -> Vec<String> {
    offences(graph, |from, to| reaches(graph, to, from))
}

/// The place in [`LAYERS`] of a file of the library. The root is above them all.
fn layer(file: &str) -> usize {
    let name = file.split(['/', '.']).next().unwrap();
    let place = LAYERS.iter().chain(&["lib"]).position(|layer| *layer == name);
    place.unwrap_or_else(|| panic!("{name} has no place in LAYERS"))
}

fn imports_of(directory: &Path, with_reexports: bool) -> Graph {
    Crate::new(&|file| std::fs::read_to_string(directory.join("src").join(file)).ok()).imports(with_reexports)
}

#[test]
fn no_module_names_a_higher_one() {
    let graph = imports_of(Path::new(env!("CARGO_MANIFEST_DIR")), true);
    let upward = offences(&graph, |from, to| layer(from) < layer(to));
    assert!(upward.is_empty(), "these imports point up:\n{}", upward.join("\n"));
}

#[test]
fn the_files_of_a_crate_form_no_cycle() {
    let mut found = Vec::new();
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().read_dir().unwrap() {
        let directory = entry.unwrap().path();
        if !directory.join("Cargo.toml").exists() {
            continue;
        }
        let name = directory.file_name().unwrap().to_str().unwrap();
        let graph = imports_of(&directory, false);
        assert!(graph.values().any(|imports| !imports.is_empty()), "no import was found in {name}");
        found.extend(imports_on_cycles(&graph).iter().map(|import| format!("{name}: {import}")));
    }
    assert!(found.is_empty(), "these imports lie on cycles:\n{}", found.join("\n"));
}

/// The imports on cycles in a small crate where a → b → c, and c has the given text.
fn cycles_with(c: &str) -> Vec<String> {
    let c = format!("pub struct C; {c}");
    let files = BTreeMap::from([
        ("lib.rs", "mod a; mod inner; pub use a::{A as Renamed, a};"),
        ("a.rs", "use crate::{inner::{self, B}}; pub struct A(B); pub fn a() {}"),
        ("inner/mod.rs", "mod b; mod c; pub use self::b::B; pub use c::*;"),
        ("inner/b.rs", "pub struct B(Vec<super::C>);"),
        ("inner/c.rs", &c),
    ]);
    imports_on_cycles(&Crate::new(&|file| files.get(file).map(ToString::to_string)).imports(false))
}

#[test]
fn a_cycle_is_found_however_it_is_written() {
    assert_eq!(
        cycles_with("use crate::Renamed;"),
        [
            "a.rs -> inner/b.rs (crate::inner::B)",
            "inner/b.rs -> inner/c.rs (super::C)",
            "inner/c.rs -> a.rs (crate::Renamed)"
        ]
    );
    assert_eq!(cycles_with("use super::B;").len(), 2);
    for c in [
        "use super::super::a::A;",
        "use crate::a::{self as first}; fn f(_: first::A) {}",
        "use crate::a::*; fn f(_: A) {}",
        "fn f() { crate::a() }",
        "fn f() { use crate::a; a::a::<>() }",
        "fn f() { assert!(crate::Renamed::is_fine()) }",
        "mod nested { type T = crate::Renamed; }",
    ] {
        assert_eq!(cycles_with(c).len(), 3, "{c}");
    }
}

#[test]
fn reexports_tests_and_comments_make_no_cycle() {
    for c in [
        "",
        "#[cfg(test)] mod tests { use crate::Renamed; }",
        "/// See [`crate::Renamed`].\nfn f() {}",
        "use other::a::A;",
    ] {
        assert_eq!(cycles_with(c), [""; 0], "{c}");
    }
}
