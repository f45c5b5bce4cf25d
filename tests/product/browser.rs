//! The HTML report. The ignored tests open it in headless Chromium: `cargo test -- --ignored`.

use std::process::Command;

use serde_json::{Value, json};

use crate::desk::{Desk, PDF, PERFECT, assert_has, tree, without_negation};
use crate::plain_text::awkward_class;

/// Gives a page in a frame of a chosen width to `probe`, and shows what that returns.
const HARNESS: &str = r#"<!doctype html><meta charset=utf-8><pre></pre>
<iframe src="PAGE" style="width: WIDTHpx; height: 800px; border: 0" onload="
  const page = this.contentDocument, all = (selector) => [...page.querySelectorAll(selector)];
  const seen = (selector) => all(selector).filter((element) => element.checkVisibility());
  const texts = (selector) => seen(selector).map((element) => element.textContent.trim());
  document.querySelector('pre').textContent = JSON.stringify((() => { PROBE })());
"></iframe>"#;

fn in_browser(desk: &Desk, page: &str, width: u32, probe: &str) -> Value {
    let harness = HARNESS.replace("PAGE", page).replace("WIDTH", &width.to_string());
    desk.write("harness.html", harness.replace("PROBE", probe));
    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args(
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
         --disable-component-update --disable-sync --allow-file-access-from-files --dump-dom"
            .split(' '),
    );
    if is_root(desk) {
        browser.arg("--no-sandbox");
    }
    browser.arg(format!("--user-data-dir={}", desk.path("profile").display()));
    let output = browser.arg(desk.path("harness.html")).output().expect("Chromium is installed");
    let dom = String::from_utf8(output.stdout).unwrap();
    let shown = dom.split_once("<pre>").and_then(|(_, rest)| rest.split_once("</pre>"));
    let shown = shown.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr))).0;
    serde_json::from_str(&shown.replace("&lt;", "<").replace("&gt;", ">")).expect("the probe ran")
}

/// Chromium refuses to start its sandbox as root.
#[cfg(unix)]
fn is_root(desk: &Desk) -> bool {
    std::os::unix::fs::MetadataExt::uid(&desk.path("").metadata().unwrap()) == 0
}

#[cfg(not(unix))]
fn is_root(_: &Desk) -> bool {
    false
}

fn graded() -> Desk {
    let desk = Desk::new();
    desk.write("class/Zoë.md", without_negation());
    desk.write("class/benedict.md", PERFECT);
    desk.write("class/casimir.pdf", PDF);
    desk.write("class/dorothea.md", PERFECT.replace("- 1 && \\text{IH}", "- 7 && \\text{IH}"));
    desk.grade(&["class"]);
    desk
}

#[test]
fn a_students_page_stands_alone_and_names_nobody_else() {
    let desk = graded();
    for (name, page) in tree(&desk.path("out/students")) {
        let page = String::from_utf8(page).unwrap();
        let named =
            ["Zoë", "benedict", "casimir", "dorothea"].map(|student| page.contains(student));
        assert_eq!(named.iter().filter(|named| **named).count(), 1, "{name}");
        assert_eq!(page.matches("href=").count(), page.matches("href=\"#").count(), "{name}");
        assert_has(&page, "default-src 'none'");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_list_of_students_sorts_and_searches() {
    let probe = "
        const names = () => texts('#students tbody th'), search = page.querySelector('#search');
        const sort = () => { all('#students th button')[1].click(); return names(); };
        const find = (words) => {
            search.value = words; search.dispatchEvent(new Event('input')); return names();
        };
        return [sort()[0], sort()[0], all('[aria-sort]').map((it) => it.ariaSort),
            find('zoe'), find('missing-case'), find('provisional')];";
    assert_eq!(
        in_browser(&graded(), "out/index.html", 1200, probe),
        json!(["casimir", "benedict", ["descending"], ["Zoë"], ["Zoë"], ["casimir"]])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_queue_comes_first_and_each_link_leads_to_its_finding() {
    let desk = graded();
    let probe = "return [all('section')[0].id,
        all('a[href*=finding]').map((it) => it.getAttribute('href'))]";
    let found = in_browser(&desk, "out/index.html", 1200, probe);
    assert_eq!(found[0], "review");
    let links = crate::desk::list(&found[1]);
    assert!(links.contains(&json!("students/Zoë.html#finding-3-1")), "{found}");
    for (page, anchor) in links.iter().filter_map(|link| link.as_str()?.split_once('#')) {
        assert_has(&desk.read(&format!("out/{page}")), &format!("id=\"{anchor}\""));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_finding_stands_under_its_typeset_line_which_can_be_shown_as_typed() {
    let probe = "
        const line = all('.finding')[0].previousElementSibling, typeset = line.innerText;
        const [base, star] = [...all('msup')[0].children].map((it) => it.getBoundingClientRect());
        page.querySelector('#as-typed').click();
        return [line.dataset.number, typeset.includes('7'), typeset.includes('text'),
            star.top < base.top, line.innerText.includes('text{IH}')];";
    assert_eq!(
        in_browser(&graded(), "out/students/dorothea.html", 1200, probe),
        json!(["28", true, false, true, true])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn pages_fit_a_phone_and_every_control_takes_the_keyboard() {
    let desk = graded();
    let probe = "
        const takesFocus = (it) => { it.focus(); return page.activeElement === it; };
        const controls = seen('a, button, input, summary');
        return [page.documentElement.scrollWidth <= 380, controls.length > 1,
            controls.every(takesFocus)];";
    for page in ["out/index.html", "out/students/dorothea.html"] {
        assert_eq!(in_browser(&desk, page, 380, probe), json!([true, true, true]), "{page}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn markup_in_names_and_answers_is_shown_and_not_run() {
    let desk = Desk::new();
    awkward_class(&desk, &[]);
    let probe = "return [all('img').length, all('script').length,
        page.body.innerText.includes('<img src=x')]";
    assert_eq!(in_browser(&desk, "out/index.html", 1200, probe), json!([0, 1, true]));
    assert_eq!(in_browser(&desk, "out/students/1-1.html", 1200, probe), json!([0, 0, true]));
}
