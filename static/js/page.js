// What every page does: the search key, copy buttons, dropdowns, tables that scroll, and word of a failed update.

document.addEventListener("keydown", (event) => {
  const search = document.getElementById("global-search");
  const isTyping = event.target.closest("input, textarea, select, [contenteditable]");
  if (event.key === "/" && search && !isTyping && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    search.select();
    search.focus();
  }
});

document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-copy]");
  if (!button) return;
  const source = document.getElementById(button.dataset.copy);
  getSelection().selectAllChildren(source);
  // Without HTTPS there is no clipboard, and the selection is left for the user to copy.
  if (!navigator.clipboard) return;
  await navigator.clipboard.writeText(source.textContent.trim());
  button.textContent = document.body.dataset.copied ?? "Copied";
});

function closeDropdowns(except) {
  for (const dropdown of document.querySelectorAll(".dropdown[open]")) dropdown.open = dropdown.contains(except);
}
document.addEventListener("click", (event) => closeDropdowns(event.target));
document.addEventListener("focusin", (event) => event.target.matches("main") || closeDropdowns(event.target));
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  event.target.closest(".dropdown[open]")?.querySelector("summary").focus();
  closeDropdowns(null);
});

function letKeyboardScrollTables() {
  for (const table of document.querySelectorAll(".table")) {
    if (table.scrollWidth > table.clientWidth) table.tabIndex = 0;
    else table.removeAttribute("tabindex");
  }
}
letKeyboardScrollTables();
addEventListener("resize", letKeyboardScrollTables);
document.addEventListener("htmx:afterSettle", letKeyboardScrollTables);

for (const current of document.querySelectorAll(":is(.tabs, .segments) [aria-current]")) {
  const strip = current.parentElement;
  strip.scrollLeft = current.getBoundingClientRect().right - strip.getBoundingClientRect().right + 48;
}

document.addEventListener("htmx:afterRequest", (event) => {
  const notice = document.getElementById("update-failed");
  if (notice) notice.hidden = Boolean(event.detail.successful);
});
