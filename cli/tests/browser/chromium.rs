//! Headless Chromium, driven through its DevTools pipe.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

const PATIENCE: Duration = Duration::from_secs(90);
const FLAGS: [&str; 9] = [
    "--headless",
    "--remote-debugging-pipe",
    "--window-size=1280,900",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

pub struct Browser {
    process: Child,
    profile: PathBuf,
    messages: Receiver<Value>,
    calls: u64,
    session: Value,
    /// Everything that the page has done unasked.
    pub events: Vec<Value>,
}

fn program() -> PathBuf {
    let folders = Vec::from_iter(std::env::split_paths(&std::env::var_os("PATH").unwrap()));
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let mut known =
        names.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name)));
    let found = std::env::var_os("CHROMIUM")
        .map(PathBuf::from)
        .or_else(|| known.find(|path| path.is_file()));
    found.expect("this test needs Chromium: put it on PATH, or its path in CHROMIUM")
}

impl Browser {
    pub fn open(page: &Path) -> Browser {
        let profile = page.with_extension(format!("profile{}", std::process::id()));
        std::fs::create_dir_all(&profile).unwrap();
        let as_root = profile.metadata().unwrap().uid() == 0;
        // Chromium reads commands from descriptor 3 and answers on 4.
        let mut process = Command::new("sh")
            .args(["-c", r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null"#])
            .arg(program())
            .args(FLAGS)
            .args(as_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", profile.display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(std::fs::File::create(page.with_extension("log")).unwrap())
            .spawn()
            .unwrap();
        let (sender, messages) = channel();
        let answers = BufReader::new(process.stdout.take().unwrap()).split(0).map_while(Result::ok);
        std::thread::spawn(move || {
            answers.for_each(|bytes| _ = sender.send(serde_json::from_slice(&bytes).unwrap()));
        });
        let mut browser = Browser {
            process,
            profile,
            messages,
            calls: 0,
            session: Value::Null,
            events: Vec::new(),
        };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attach = json!({ "targetId": target["targetId"], "flatten": true });
        browser.session = browser.call("Target.attachToTarget", attach)["sessionId"].take();
        for domain in ["Page", "Runtime", "Network", "Log"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.events.clear();
        browser.call("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        while browser.count("Page.loadEventFired") == 0 {
            let event = browser.receive();
            browser.events.push(event);
        }
        browser
    }

    fn receive(&self) -> Value {
        self.messages
            .recv_timeout(PATIENCE)
            .expect("no answer from Chromium; its log is beside the page")
    }

    fn send(&mut self, method: &str, params: Value) -> std::io::Result<()> {
        self.calls += 1;
        let mut message = json!({ "id": self.calls, "method": method, "params": params });
        if !self.session.is_null() {
            message["sessionId"] = self.session.clone();
        }
        self.process.stdin.as_mut().unwrap().write_all(format!("{message}\0").as_bytes())
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.send(method, params).expect("Chromium has ended; its log is beside the page");
        loop {
            let mut message = self.receive();
            if message["id"] == self.calls {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    /// How many events of this name there have been.
    pub fn count(&self, method: &str) -> usize {
        self.events.iter().filter(|event| event["method"] == method).count()
    }

    pub fn evaluate(&mut self, script: &str) -> Value {
        let mut reply =
            self.call("Runtime.evaluate", json!({ "expression": script, "returnByValue": true }));
        assert!(reply["exceptionDetails"].is_null(), "{reply}");
        reply["result"]["value"].take()
    }

    /// Clicks an element with the mouse, at this share of its width.
    pub fn click(&mut self, selector: &str, across: f64) {
        let point = self.evaluate(&format!(
            "(box => [box.x + box.width * {across}, box.y + box.height / 2])
             (document.querySelector({selector:?}).getBoundingClientRect())"
        ));
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({ "type": kind, "x": point[0], "y": point[1], "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    pub fn press(&mut self, (key, code): (&str, u32)) {
        for kind in ["rawKeyDown", "keyUp"] {
            self.call(
                "Input.dispatchKeyEvent",
                json!({ "type": kind, "key": key, "windowsVirtualKeyCode": code }),
            );
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.session = Value::Null;
        if std::thread::panicking() || self.send("Browser.close", json!({})).is_err() {
            _ = self.process.kill();
        }
        _ = self.process.wait();
        _ = std::fs::remove_dir_all(&self.profile);
    }
}
