//! The functions that the scripts in `web/` provide to the game. `web/host.d.ts` declares them for those scripts.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = levelsmithHost)]
extern "C" {
    /// Stores a file for the next visit, or removes it if `bytes` is `None`.
    #[wasm_bindgen(js_name = keepFile)]
    pub(crate) fn keep_file(path: &str, bytes: Option<Vec<u8>>);
    /// Tells the player of a panic. The WebAssembly module cannot be used afterwards.
    pub fn crash(cause: &str);

    // These functions exist only on the page.
    #[wasm_bindgen(js_name = pickFile)]
    pub fn pick_file();
    #[wasm_bindgen(js_name = siteAddress)]
    pub fn site_address() -> String;
    /// Puts the text on the clipboard and announces `news`, or else shows the text to be copied by hand.
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str, news: &str);
    /// Whether the page fills the screen, or `None` where the browser has no full screen.
    #[wasm_bindgen(js_name = isFullScreen)]
    pub fn is_full_screen() -> Option<bool>;
    #[wasm_bindgen(js_name = setFullScreen)]
    pub fn set_full_screen(is_on: bool);
    /// Whether a program, such as a test driver, controls the browser.
    #[wasm_bindgen(js_name = isAutomated)]
    pub fn is_automated() -> bool;
    /// Tells the page the current screen, its widgets and the focused widget, as JSON.
    pub fn describe(screen: &str);
    #[wasm_bindgen(js_name = submitJob)]
    pub fn submit_job(id: u32, lane: &str, entry: usize, request: Vec<u8>);
    #[wasm_bindgen(js_name = cancelJob)]
    pub fn cancel_job(id: u32, wants_reply: bool);

    // These functions exist only in a worker.
    #[wasm_bindgen(js_name = tellPage)]
    pub fn tell_page(news: Vec<u8>);
    #[wasm_bindgen(js_name = isCancelled)]
    pub fn is_cancelled() -> bool;
}
