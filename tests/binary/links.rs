//! Commands take a link wherever they take a file.

use crate::commands::assert_has_keys;
use crate::sandbox::{SAMPLES, Sandbox};

#[test]
fn a_link_serves_for_its_file_in_every_mode() {
    let sandbox = Sandbox::new();
    for mode in ["platformer", "coop", "rope", "metroidvania"] {
        let file = format!("{SAMPLES}/level-v1-{mode}.ron");
        let line = sandbox.run_on("share --whole --json", [&file]).exits_with(0).lines().remove(0);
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

#[test]
fn a_generated_levels_link_is_its_code_until_the_level_is_edited() {
    let sandbox = Sandbox::new();
    let code = sandbox.run("generate platformer --json --out .").exits_with(0).lines()[0]["code"].clone();
    sandbox.write("renamed.ron", sandbox.read("platformer-1.ron").replacen("name: \"", "name: \"My ", 1));
    for (file, is_short) in [("platformer-1.ron", true), ("renamed.ron", false)] {
        let link = sandbox.run(&format!("share {file}")).exits_with(0).stdout;
        assert_eq!(link.trim().rsplit('#').next().unwrap() == code, is_short, "{link}");
        sandbox.run_on("convert --out copy.ron", [link.trim()]).exits_with(0);
        assert_eq!(sandbox.read("copy.ron"), sandbox.read(file));
    }
}

#[test]
fn a_file_may_hold_links_and_codes() {
    let (sandbox, link) = (Sandbox::new(), std::fs::read_to_string(format!("{SAMPLES}/link-v1.link")).unwrap());
    let (link, code) =
        (format!("https://example.org/#{}", link.trim().rsplit('#').next().unwrap()), "000G-XGG3-036Y-W");
    let ticks = |input: &str| -> Vec<_> {
        sandbox
            .run_on("verify --json", [input])
            .exits_with(0)
            .lines()
            .iter()
            .map(|line| line["ticks"].clone())
            .collect()
    };
    let (of_link, of_code) = (ticks(&link), ticks(code));
    for (name, text, expected) in [
        ("a.txt", format!("\u{feff}{link}\r\n"), of_link.clone()),
        ("mail.txt", format!("Hello,\n\n{}\n{}\n\nBest wishes", &link[..70], &link[70..]), of_link.clone()),
        ("a.url", format!("[InternetShortcut]\nURL={link}\n"), of_link.clone()),
        ("code.ron", format!("// From Ana\n{code}\n"), of_code.clone()),
        (
            "all.link",
            format!("{link}\n{code}\nhttps://example.org/#{code}\n"),
            [of_link, of_code.clone(), of_code].concat(),
        ),
    ] {
        sandbox.write(name, text);
        assert_eq!(ticks(name), expected, "{name}");
    }

    sandbox.write("cut.txt", format!("{link}\n{}", &link[..100]));
    let lines = sandbox.run("verify --json cut.txt").exits_with(2).lines();
    assert!(lines[0]["won"] == true && lines[1]["error"].as_str().unwrap().contains("cut off"));
    sandbox.write("tiles.txt", "M-------F\nXX://XX#X");
    sandbox.run("inspect tiles.txt").exits_with(0);
    sandbox.write("typo.txt", "##############\nM-----~------F\nXX://XX#XXXXXX");
    assert!(sandbox.run("inspect typo.txt").exits_with(2).stderr.contains("'~' is not a tile symbol"));
    let tiles = "Platformer(tiles: [\"M-F\", \"XXX\"])";
    sandbox.write("level.ron", format!("#![enable(implicit_some)]\n(version: 1, name: \"{link}\", level: {tiles})"));
    assert_eq!(sandbox.run("inspect --json level.ron").exits_with(0).lines()[0]["name"], link);
}
