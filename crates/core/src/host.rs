//! What the scripts in `web/` do for the game. `web/host.d.ts` says the same in their terms.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = levelsmithHost)]
extern "C" {
    /// Nothing, for one that is removed.
    #[wasm_bindgen(js_name = keepFile)]
    pub(crate) fn keep_file(path: &str, bytes: Option<Vec<u8>>);
    /// The module cannot be used after this.
    pub fn crash(cause: &str);

    // On the page.
    #[wasm_bindgen(js_name = pickFile)]
    pub fn pick_file();
    #[wasm_bindgen(js_name = siteAddress)]
    pub fn site_address() -> String;
    /// Puts the text on the clipboard and announces `news`, or else shows the text to be copied by hand.
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str, news: &str);
    /// Whether the page fills the screen, or nothing where the browser has no full screen.
    #[wasm_bindgen(js_name = isFullScreen)]
    pub fn is_full_screen() -> Option<bool>;
    #[wasm_bindgen(js_name = setFullScreen)]
    pub fn set_full_screen(is_on: bool);
    /// Whether a program is working the browser.
    #[wasm_bindgen(js_name = isAutomated)]
    pub fn is_automated() -> bool;
    /// The screen, the focused widget, and all widgets, as JSON.
    pub fn describe(screen: &str);
    #[wasm_bindgen(js_name = submitJob)]
    pub fn submit_job(id: u32, lane: &str, entry: usize, request: Vec<u8>);
    #[wasm_bindgen(js_name = cancelJob)]
    pub fn cancel_job(id: u32, wants_reply: bool);

    // In a worker.
    #[wasm_bindgen(js_name = tellPage)]
    pub fn tell_page(news: Vec<u8>);
    #[wasm_bindgen(js_name = isCancelled)]
    pub fn is_cancelled() -> bool;
}
