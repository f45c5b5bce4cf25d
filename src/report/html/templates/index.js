const table = /** @type {HTMLTableElement} */ (document.querySelector("#students table"));
const search = /** @type {HTMLInputElement} */ (document.querySelector("#search"));
const shown = /** @type {HTMLOutputElement} */ (document.querySelector("#shown"));
const rows = Array.from(table.tBodies[0].rows);
const headings = Array.from(table.rows[0].cells);
const collator = new Intl.Collator(undefined, { numeric: true });

/** @type {(text: string) => string} */
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** @type {() => void} */
function filter() {
  const words = fold(search.value).split(/\s+/);
  for (const row of rows) {
    const text = fold(`${row.textContent} ${row.dataset.keywords}`);
    row.hidden = !words.every((word) => text.includes(word));
  }
  shown.value = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
}

/** @type {(a: HTMLElement, b: HTMLElement) => number} */
function compare(a, b) {
  if (a.dataset.score === undefined) return collator.compare(a.textContent ?? "", b.textContent ?? "");
  // No score at all sorts below a score of 0.
  return Number(a.dataset.score || -1) - Number(b.dataset.score || -1);
}

/** @type {(heading: HTMLTableCellElement) => void} */
function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  rows.sort((a, b) => sign * compare(a.cells[heading.cellIndex], b.cells[heading.cellIndex]));
  for (const row of rows) table.tBodies[0].append(row);
}

search.addEventListener("input", filter);
for (const heading of headings) heading.addEventListener("click", () => sortBy(heading));
