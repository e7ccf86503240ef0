//! What all charts share.

/// The text must hold no markup.
pub(crate) fn text(x: f32, y: f32, anchor: &str, text: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
}

/// On white.
pub(crate) fn document([width, height]: [f32; 2], parts: &[String]) -> String {
    let opening = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="15">"#
    );
    format!("{opening}\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}\n</svg>\n", parts.join("\n"))
}
