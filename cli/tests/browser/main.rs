//! The page of `trace --html` in a real browser, under real clicks and keys.

mod chromium;
#[path = "../common/mod.rs"]
mod common;

use chromium::Browser;
use common::{HOSTILE, page};
use serde_json::json;

const LEFT: (&str, u32) = ("ArrowLeft", 37);
const RIGHT: (&str, u32) = ("ArrowRight", 39);
const HOME: (&str, u32) = ("Home", 36);

/// The texts of the elements that `selector` picks, sorted and joined.
fn texts(browser: &mut Browser, selector: &str) -> String {
    let script = format!(
        "[...document.querySelectorAll({selector:?})].map(one => one.textContent).sort().join(' ')"
    );
    browser.evaluate(&script).as_str().unwrap().to_owned()
}

/// The current character, what takes it and what waits in each part, and the DFA state.
fn lit(browser: &mut Browser) -> String {
    let mut live = |part: &str| {
        let [takes, waits] =
            ["takes", "waits"].map(|class| texts(browser, &format!("#{part} .{class}")));
        format!("takes [{takes}] waits [{waits}]")
    };
    let [pattern, tree, nfa] = ["pattern", "tree", "nfa"].map(&mut live);
    assert_eq!((&pattern, &tree), (&nfa, &nfa));
    format!("{} {nfa} {}", texts(browser, "#text .current"), texts(browser, "#dfa .vertex.current"))
}

fn assert_undisturbed(browser: &Browser) {
    for trouble in ["Runtime.exceptionThrown", "Page.javascriptDialogOpening", "Log.entryAdded"] {
        assert_eq!(browser.count(trouble), 0, "{:?}", browser.events);
    }
    assert_eq!(browser.count("Network.requestWillBeSent"), 1, "only the page itself is loaded");
}

#[test]
fn buttons_keys_and_the_slider_light_everything_together() {
    const STEPS: [&str; 5] = [
        "x takes [] waits [a] s0",
        "a takes [a] waits [] s0",
        "b takes [b] waits [c] s1",
        "c takes [c] waits [b] s1",
        "end takes [] waits [b c] s1",
    ];
    let browser = &mut Browser::open(&page("stepper", &["a(b|c)*", "xabc"]));
    let at = |browser: &mut Browser, step: usize| {
        assert_eq!(lit(browser), STEPS[step]);
        assert_eq!(browser.evaluate("document.getElementById('slider').valueAsNumber"), step);
    };
    at(browser, 0);
    for (button, step) in [
        ("#back", 0),
        ("#next", 1),
        ("#next", 2),
        ("#back", 1),
        ("#last", 4),
        ("#next", 4),
        ("#first", 0),
    ] {
        browser.click(button, 0.5);
        at(browser, step);
    }
    for (key, step) in [(RIGHT, 1), (RIGHT, 2), (LEFT, 1), (HOME, 0), (LEFT, 0)] {
        browser.press(key);
        at(browser, step);
    }
    assert_eq!(texts(browser, "main .accepts, #text .accepts"), "");
    browser.click("#slider", 0.5);
    at(browser, 2);
    // The slider has the focus now, and must not add a step of its own.
    browser.press(RIGHT);
    at(browser, 3);
    assert_eq!(texts(browser, "main .accepts, #text .accepts"), "a b ∎");
    assert_eq!(texts(browser, "#dfa .arrow.current"), "[bc]");
    browser.click("#text span:nth-child(2)", 0.5);
    at(browser, 1);
    let colour = "getComputedStyle(document.querySelector('#pattern span')).backgroundColor";
    let mut colours = vec![browser.evaluate(colour)];
    browser.press(RIGHT);
    colours.push(browser.evaluate(colour));
    browser.press(LEFT);
    let dark = json!({ "features": [{ "name": "prefers-color-scheme", "value": "dark" }] });
    browser.call("Emulation.setEmulatedMedia", dark);
    assert!(
        colours[0] != colours[1] && !colours.contains(&browser.evaluate(colour)),
        "{colours:?}"
    );
    assert_undisturbed(browser);
}

#[test]
fn hostile_text_stays_text() {
    let browser = &mut Browser::open(&page("hostile", &[HOSTILE, HOSTILE]));
    let strips =
        browser.evaluate("['pattern', 'text'].map(id => document.getElementById(id).textContent)");
    assert_eq!(
        strips[0],
        r#"</script><img src=x onerror=alert`1`></svg><!--"'&amp;\x1B\u{202E}\n"#
    );
    assert_eq!(
        strips[1],
        r#"</script><img␣src=x␣onerror=alert`1`></svg><!--"'&amp;\x1B\u{202E}\nend"#
    );
    browser.click("#last", 0.5);
    assert!(texts(browser, "#words").contains("\"</script><img"));
    assert!(texts(browser, "#result pre").contains("</svg><!--"));
    let counts = browser.evaluate(
        "['img', 'script', 'main svg'].map(tag => document.querySelectorAll(tag).length)",
    );
    assert_eq!(counts, json!([0, 2, 3]));
    assert_undisturbed(browser);
}

#[test]
fn a_page_that_is_cut_short_or_has_no_dfa_still_steps() {
    let arguments = ["--engine", "nfa", "(?:ab){300}", &"ab".repeat(700)];
    let browser = &mut Browser::open(&page("cut", &arguments));
    assert!(texts(browser, "#nfa .note").starts_with("Cut short"));
    assert!(texts(browser, "#dfa .note").starts_with("There is no DFA"));
    browser.click("#last", 0.5);
    assert_eq!(texts(browser, "#count"), "step 1000 of 1000");
    assert_undisturbed(browser);
}
