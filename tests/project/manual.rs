//! Runs every `console` block of the manual, and follows every relative link. Its Rust blocks are
//! doctests, and `.ci/run` runs its `sh` blocks, which call Cargo.

use std::fs;
use std::path::{Path, PathBuf};

fn pages() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = [root.into(), root.join("docs")]
        .into_iter()
        .flat_map(|folder: PathBuf| fs::read_dir(folder).unwrap());
    let pages = files
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == "md"));
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn every_relative_link_leads_to_a_file() {
    for (path, text) in pages() {
        for link in text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(
                link.contains("://") || path.with_file_name(link).exists(),
                "{}: {link}",
                path.display()
            );
        }
    }
}

#[cfg(all(unix, feature = "cli"))]
mod console {
    use std::path::Path;
    use std::process::Command;

    /// A line of `...` stands for any lines.
    fn matches(expected: &[&str], actual: &[&str]) -> bool {
        match expected {
            [] => actual.is_empty(),
            ["...", rest @ ..] => {
                (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..]))
            }
            [line, rest @ ..] => actual.first() == Some(line) && matches(rest, &actual[1..]),
        }
    }

    fn lines(text: &str) -> Vec<&str> {
        text.trim_end().lines().map(str::trim_end).collect()
    }

    #[test]
    fn every_command_prints_what_the_manual_shows() {
        // A scratch folder that looks like the project's root, for commands that write files.
        let folder = tempfile::tempdir().unwrap();
        for shared in ["examples", "docs"] {
            let original = Path::new(env!("CARGO_MANIFEST_DIR")).join(shared);
            std::os::unix::fs::symlink(original, folder.path().join(shared)).unwrap();
        }
        let programs = Path::new(env!("CARGO_BIN_EXE_dtd")).parent().unwrap();
        let search_path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
        let mut commands = 0;
        for (page, text) in super::pages() {
            for block in
                text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap())
            {
                for example in block.split("\n$ ").skip(1) {
                    let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
                    let mut shell = Command::new("sh");
                    shell.arg("-c").arg(format!("exec 2>&1; {command}")).current_dir(folder.path());
                    shell
                        .env("PATH", &search_path)
                        .env("XML_CATALOG_FILES", "")
                        .env_remove("CLICOLOR_FORCE");
                    let actual = String::from_utf8(shell.output().unwrap().stdout).unwrap();
                    assert!(
                        matches(&lines(expected), &lines(&actual)),
                        "{}: {command}\n{actual}",
                        page.display()
                    );
                    commands += 1;
                }
            }
        }
        assert!(commands > 10);
    }
}
