//! Links, wherever a file may stand.

use crate::commands::assert_has_keys;
use crate::sandbox::{SAMPLES, Sandbox};

#[test]
fn a_link_serves_for_its_file_in_every_mode() {
    let sandbox = Sandbox::new();
    for mode in ["platformer", "coop", "rope", "metroidvania"] {
        let file = format!("{SAMPLES}/level-v1-{mode}.ron");
        let line = sandbox.run_on("share --json", [&file]).exits_with(0).lines().remove(0);
        assert_has_keys(&line, "file level link");
        let packed = line["link"].as_str().unwrap().rsplit('#').next().unwrap();
        sandbox.run_on("convert --out original.ron", [&file]).exits_with(0);
        for link in [packed.to_owned(), format!("https://example.org/games/index.html#{packed}")] {
            assert_eq!(sandbox.run_on("verify --json", [&link]).exits_with(0).lines()[0]["file"], link);
            sandbox.run_on("convert --out copy.ron", [&link]).exits_with(0);
            assert_eq!(sandbox.read("copy.ron"), sandbox.read("original.ron"));
        }
    }
}

#[test]
fn a_link_of_version_1_opens_and_is_solved_into_a_file_of_a_short_name() {
    let (sandbox, link) = (Sandbox::new(), std::fs::read_to_string(format!("{SAMPLES}/link-v1.link")).unwrap());
    let solved = sandbox.run_on("solve --json --out solved", [link.trim()]).exits_with(0).lines();
    assert!(solved[0]["out"].as_str().unwrap().len() < 40);
    let message = sandbox.run_on("verify", [&link[..link.len() / 2]]).exits_with(2).stderr;
    assert!(message.contains("cut off") && message.len() < 200, "{message}");
}

#[test]
fn a_share_code_may_follow_an_address() {
    let sandbox = Sandbox::new();
    let ticks = |text| sandbox.run_on("verify --json", [text]).exits_with(0).lines()[0]["ticks"].clone();
    assert_eq!(ticks("https://example.org/#000G-XGG3-036Y-W"), ticks("000G-XGG3-036Y-W"));
}
