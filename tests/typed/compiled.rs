//! Types that a `build.rs` generates for random DTDs, in one program that Cargo builds.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use dtdstream::diff::Examples;
use dtdstream::validate::Validator;
use dtdstream::xml::{Dtd, Reader};
use dtdstream::{Document, FindingKind, Options, Schema, Severity};
use fastrand::Rng;

use super::random::{self, FILLER};

const SEEDS: u64 = 30;

const BUILD_SCRIPT: &str = r#"
use dtdstream::{FileResolver, Options, generate};

fn main() {
    for file in std::fs::read_dir("dtds").unwrap() {
        let reading = Options::new().resolver(FileResolver::new());
        generate::build_rust(file.unwrap().path(), reading, &generate::Options::new()).unwrap();
    }
}"#;

/// Prints `OUT_DIR`, and then what it makes of each document. All are ended by NULs.
const PROGRAM: &str = r#"#![deny(warnings)]
use dtdstream::xml::{FromXml, Reader, ToXml};

fn copy<T: FromXml + ToXml>(file: &str) {
    for text in std::fs::read_to_string(file).unwrap().split_terminator('\0') {
        match T::from_xml(&mut Reader::from_text(text)) {
            Ok(root) => root.write_xml(std::io::stdout()).unwrap(),
            Err(error) => print!("{error:?}"),
        }
        print!("\0");
    }
}

macro_rules! copy_with {
    ($($name:ident)*) => {
        $(mod $name { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs")); })*

        fn main() {
            print!("{}\0", env!("OUT_DIR"));
            $(copy::<$name::AnyElement>(concat!(stringify!($name), ".documents"));)*
        }
    };
}
"#;

struct Case {
    dtd: String,
    documents: Vec<String>,
}

fn random_case(seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let dtd = random::Dtd::new(&mut rng);
    let documents = (0..40).map(|index| dtd.document(&mut rng, index % 2 == 1)).collect();
    Case { dtd: dtd.text(), documents }
}

fn awkward_case() -> Case {
    let dtd = include_str!("awkward.dtd");
    let document: Document = dtd.parse().unwrap();
    let schema = Schema::new(&document);
    let examples = Examples::new(&schema);
    // Their line ends are only between elements.
    let one_line = |text: String| text.lines().map(str::trim).collect();
    let documents = schema.elements().map(|it| one_line(examples.containing(it).unwrap()));
    Case { dtd: dtd.into(), documents: documents.collect() }
}

/// Builds and runs the program. Its target folder stays, so the library is compiled only once.
fn run(cases: &[Case]) -> Vec<String> {
    let (project, scratch) = (env!("CARGO_MANIFEST_DIR"), Path::new(env!("CARGO_TARGET_TMPDIR")));
    let folder = tempfile::tempdir_in(scratch).unwrap();
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    };
    let mut modules = String::new();
    for (index, case) in cases.iter().enumerate() {
        let driver = format!("<!ENTITY % all SYSTEM '../modules/m{index}.mod'> %all;");
        write(&format!("dtds/m{index}.dtd"), &driver);
        write(&format!("modules/m{index}.mod"), &case.dtd);
        write(&format!("m{index}.documents"), &case.documents.join("\0"));
        modules += &format!(" m{index}");
    }
    let dependency = format!("dtdstream = {{ path = {project:?}, features = ['generate'] }}");
    let manifest = format!(
        "[package]\nname = 'typed'\nedition = '2024'\n[workspace]\n[profile.dev]\ndebug = false\n\
         incremental = false\n[dependencies]\n{dependency}\n[build-dependencies]\n{dependency}"
    );
    write("Cargo.toml", &manifest);
    write("Cargo.lock", &fs::read_to_string(Path::new(project).join("Cargo.lock")).unwrap());
    write("build.rs", BUILD_SCRIPT);
    write("src/main.rs", &format!("{PROGRAM}copy_with!({modules});"));

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--offline", "--target-dir"]).arg(scratch.join("typed"));
    let output = cargo.current_dir(folder.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().split_terminator('\0').map(String::from).collect()
}

/// The elements, attributes and text of `xml`, as roxmltree reads them.
fn outline(xml: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap();
    let lines = document.descendants().map(|node| {
        let mut attributes: Vec<_> = node.attributes().map(|it| (it.name(), it.value())).collect();
        attributes.sort_unstable();
        let text = node.is_text().then(|| node.text());
        format!("{} {:?} {attributes:?} {text:?}", node.ancestors().count(), node.tag_name())
    });
    lines.collect()
}

#[test]
fn valid_documents_are_written_back_the_same_and_valid_and_the_others_are_refused() {
    let cases: Vec<_> = (0..SEEDS).map(random_case).chain([awkward_case()]).collect();
    let mut results = run(&cases).into_iter();

    let told = fs::read_to_string(PathBuf::from(results.next().unwrap()).with_file_name("output"));
    let told = told.unwrap();
    let watched = told.lines().filter_map(|line| line.strip_prefix("cargo::rerun-if-changed="));
    for file in ["m0.dtd", "m0.mod"] {
        assert!(watched.clone().any(|path| path.ends_with(file)), "{told}");
    }

    let (mut copied, mut refused) = (0, 0);
    for case in &cases {
        let dtd = Dtd::from_text(&case.dtd).unwrap();
        let validator = Validator::new(Options::new())
            .with_dtd(dtd.clone())
            .allow(FindingKind::NondeterministicModel);
        let is_valid = |text: &str| {
            validator.validate_text(text).all(|it| it.unwrap().severity() != Severity::Error)
        };
        for document in &case.documents {
            let result = results.next().unwrap();
            let context = format!("{}\n{document}\n{result}", case.dtd);
            if !is_valid(document) {
                assert!(result.starts_with("Mismatch"), "{context}");
                refused += 1;
                continue;
            }
            assert!(is_valid(&result), "{context}");
            let plain = document.replace(FILLER, "");
            let expanded = Reader::from_text(&plain).with_dtd(dtd.clone()).into_expanded();
            let expected = std::io::read_to_string(expanded).unwrap();
            assert_eq!(outline(&result), outline(&expected), "{context}");
            copied += 1;
        }
    }
    assert!(copied > 20 * SEEDS && refused > SEEDS, "{copied} copied, {refused} refused");
}
