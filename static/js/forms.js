// Forms that post are sent once, filters keep their URLs short, and a file drop names its file.

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.getAttribute("method") !== "post" || "repeatable" in form.dataset) return;
  if (form.getAttribute("aria-busy") === "true") return event.preventDefault();
  form.setAttribute("aria-busy", "true");
  // A disabled button's name and value would not be sent.
  event.submitter?.setAttribute("aria-disabled", "true");
});

// Back restores a page as it was left, in the middle of sending.
addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("form[aria-busy]")) {
    form.removeAttribute("aria-busy");
    form.querySelector("button[aria-disabled]")?.removeAttribute("aria-disabled");
  }
});

document.addEventListener("formdata", (event) => {
  if (!event.target.matches(".filters")) return;
  for (const [name, value] of [...event.formData]) {
    if (value === "") event.formData.delete(name);
  }
}, true);

document.addEventListener("change", (event) => {
  const input = event.target;
  const drop = input.closest(".file-drop");
  if (drop && input.files?.length) {
    drop.querySelector("strong").textContent = [...input.files].map((file) => file.name).join(", ");
  }
  const isUnfinishedPick = input.matches("[role=combobox]") && input.value;
  if (input.closest("[data-submit-on-change]") && !isUnfinishedPick) input.form.requestSubmit();
});

for (const type of ["dragenter", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.target.closest?.(".file-drop")?.classList.toggle("is-over", type === "dragenter");
  });
}
