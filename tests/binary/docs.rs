//! The examples in the docs are whole files that work as they are printed.

use crate::sandbox::Sandbox;

#[test]
fn every_level_in_the_docs_loads_without_a_warning_and_can_be_won() {
    let sandbox = Sandbox::new();
    let mut modes = Vec::new();
    for page in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap() {
        let page = page.unwrap().path();
        // The study on that page is tested beside the code that opens studies.
        if page.extension().is_none_or(|extension| extension != "md") || page.ends_with("playtests.md") {
            continue;
        }
        for block in std::fs::read_to_string(&page).unwrap().split("```ron").skip(1) {
            let example = block.split("```").next().unwrap();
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
