//! Tests that the docs are true: their examples work as printed, and their links and paths lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

use crate::sandbox::Sandbox;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A Markdown file, split into its prose and its fenced code blocks.
struct Page {
    path: PathBuf,
    prose: String,
    blocks: Vec<Block>,
}

/// A fenced code block.
struct Block {
    /// The text after the opening fence, such as `sh` or `text file=bridge.txt`.
    info: String,
    code: String,
}

impl Page {
    fn read(path: PathBuf) -> Self {
        let (mut prose, mut blocks, mut open_block) = (String::new(), Vec::new(), None);
        for line in fs::read_to_string(&path).unwrap().lines() {
            match (line.trim_start().strip_prefix("```"), &mut open_block) {
                (Some(info), None) => open_block = Some(Block { info: info.to_owned(), code: String::new() }),
                (Some(_), Some(_)) => blocks.extend(open_block.take()),
                (None, Some(Block { code, .. })) => code.extend([line, "\n"]),
                (None, None) => prose.extend([line, "\n"]),
            }
        }
        assert!(open_block.is_none(), "{} has a code block that is never closed", path.display());
        Self { path, prose, blocks }
    }

    /// Reads the README and every page in `docs/`.
    fn all() -> impl Iterator<Item = Self> {
        let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
        let docs = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
        docs.chain([Path::new(ROOT).join("README.md")]).map(Self::read)
    }

    fn first_hour() -> Self {
        Self::read(Path::new(ROOT).join("docs/first-hour.md"))
    }

    fn code_in(&self, language: &str) -> impl Iterator<Item = &str> {
        self.blocks.iter().filter(move |block| block.info == language).map(|block| block.code.as_str())
    }

    /// Whether the page shows a file for the reader to create at this path.
    fn creates(&self, path: &str) -> bool {
        self.blocks.iter().any(|block| block.info.split_once(" file=").is_some_and(|(_, file)| file == path))
    }

    /// The targets of the page's links and pictures, other than web addresses.
    fn relative_links(&self) -> impl Iterator<Item = &str> {
        let targets = self.prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        targets.filter(|target| !target.contains("://"))
    }

    /// The anchors that GitHub gives the page's headings.
    fn anchors(&self) -> impl Iterator<Item = String> {
        self.prose.lines().filter(|line| line.starts_with('#')).map(|line| {
            let heading = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
            heading.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
        })
    }

    /// The paths under `crates/` that the page names. A path with a placeholder, such as `crates/MODE/src` or
    /// `crates/{coop,rope}`, is cut off before the placeholder.
    fn crate_paths(&self) -> impl Iterator<Item = &str> {
        let texts = self.blocks.iter().map(|block| &block.code).chain([&self.prose]);
        let words =
            texts.flat_map(|text| text.split(|letter: char| letter.is_whitespace() || "`\"'()[]".contains(letter)));
        words.filter(|word| word.starts_with("crates/")).map(|word| {
            match word.find(|letter: char| letter.is_ascii_uppercase() || "{*<$".contains(letter)) {
                Some(placeholder) => word[..placeholder].rsplit_once('/').map_or(word, |(folder, _)| folder),
                None => word.trim_end_matches(['.', ',', ':', ';']),
            }
        })
    }
}

#[test]
fn every_level_in_the_docs_loads_without_a_warning_and_can_be_won() {
    let sandbox = Sandbox::new();
    let mut modes = Vec::new();
    // The example in playtests.md is a study, which the playtest crate tests.
    for page in Page::all().filter(|page| !page.path.ends_with("playtests.md")) {
        for example in page.code_in("ron") {
            sandbox.write("example.ron", example);
            assert_eq!(sandbox.run("solve example.ron --time-limit 600").exits_with(0).stderr, "", "{example}");
            if example.contains("solution:") {
                sandbox.run("verify example.ron").exits_with(0);
            }
            modes.push(sandbox.run("inspect --json example.ron").exits_with(0).lines()[0]["mode"].clone());
        }
    }
    assert!(["platformer", "coop", "rope", "metroidvania"].iter().all(|&mode| modes.contains(&mode.into())));
}

#[test]
fn every_link_picture_and_crate_path_in_the_docs_exists() {
    let mut broken = Vec::new();
    for page in Page::all() {
        let links = page.relative_links().filter(|link| {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.path.clone() } else { page.path.parent().unwrap().join(file) };
            !target.exists() || (!anchor.is_empty() && !Page::read(target).anchors().any(|other| other == anchor))
        });
        let paths = page.crate_paths().filter(|path| !Path::new(ROOT).join(path).exists() && !page.creates(path));
        broken.extend(links.chain(paths).map(|target| format!("{}: {target}", page.path.display())));
    }
    assert!(broken.is_empty(), "these lead nowhere:\n{}", broken.join("\n"));
}

/// Follows the first hour from top to bottom. A `text file=NAME` block is saved as that file, and an `sh` block is run
/// and must succeed. The lines of a plain `text` block must be among those that the last commands printed, in order.
#[cfg(unix)]
#[test]
fn the_first_hours_commands_print_what_the_page_shows() {
    let sandbox = Sandbox::new();
    let mut printed = String::new();
    for Block { info, code } in Page::first_hour().blocks {
        match info.as_str() {
            "sh" => printed = run_script(&sandbox, &code),
            "text" => {
                let mut lines = printed.lines();
                for sample in code.lines() {
                    assert!(lines.any(|line| matches_sample(line, sample)), "no line is {sample:?} in:\n{printed}");
                }
            }
            "rust" => {}
            _ => sandbox.write(info.strip_prefix("text file=").expect("a known kind of block"), code),
        }
    }
    assert_eq!(sandbox.read("range/levels.csv").lines().count(), 1 + 50);
    assert!(sandbox.read("mine/players-fitness.svg").contains("<svg"));
    assert_eq!(sandbox.read("report/plays.csv").lines().count(), 1 + 2);
    assert!(fs::read(sandbox.path("bridge.png")).unwrap().starts_with(b"\x89PNG"));
}

/// Runs a shell script in the sandbox, with the built binary first on the `PATH`, and returns what it printed.
#[cfg(unix)]
fn run_script(sandbox: &Sandbox, script: &str) -> String {
    let binary_folder = Path::new(env!("CARGO_BIN_EXE_levelsmith")).parent().unwrap();
    let output = std::process::Command::new("sh")
        .args(["-ec", script])
        .current_dir(sandbox.path(""))
        .env("PATH", format!("{}:{}", binary_folder.display(), std::env::var("PATH").unwrap_or_default()))
        .env("LEVELSMITH_HOME", sandbox.path("home"))
        .output()
        .unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{script}{stdout}{stderr}");
    stdout
}

/// Whether a line of output equals a sample line, in which `…` stands for any text.
#[cfg(unix)]
fn matches_sample(line: &str, sample: &str) -> bool {
    let Some((start, sample_rest)) = sample.split_once('…') else { return line == sample };
    line.strip_prefix(start).is_some_and(|rest| {
        (0..=rest.len()).filter_map(|at| rest.get(at..)).any(|end| matches_sample(end, sample_rest))
    })
}

/// A compiled copy of the program that the first hour shows.
mod program {
    include!("docs/program.rs");

    #[test]
    fn the_first_hours_program_runs() {
        let page = super::Page::first_hour();
        assert_eq!(page.code_in("rust").collect::<Vec<_>>(), [include_str!("docs/program.rs")]);
        main().unwrap();
    }
}
