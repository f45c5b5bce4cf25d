//! The written cells of a Jupyter notebook.

use serde::Deserialize;

#[derive(Deserialize)]
struct Notebook {
    cells: Vec<Cell>,
}

#[derive(Deserialize)]
struct Cell {
    cell_type: String,
    source: Source,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Source {
    Whole(String),
    Lines(Vec<String>),
}

/// The Markdown cells with a blank line between them, or why there are none.
pub fn markdown(json: &str) -> Result<String, String> {
    let notebook: Notebook = serde_json::from_str(json)
        .map_err(|error| format!("it is not a valid notebook ({error})"))?;
    let written = notebook.cells.into_iter().filter(|cell| cell.cell_type == "markdown");
    let texts = Vec::from_iter(written.map(|cell| match cell.source {
        Source::Whole(text) => text,
        Source::Lines(lines) => lines.concat(),
    }));
    if texts.is_empty() {
        return Err("it is a notebook without Markdown cells".to_owned());
    }
    Ok(texts.join("\n\n"))
}
