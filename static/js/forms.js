// Forms that post are sent once, filters keep their URLs short, and a file drop names its file.

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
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

// After Back, a money form keeps the key that it was sent with, so pressing its button again books nothing. Whoever
// types in it is warned, and gets a new key.
const KEY = "input[name=idempotency_key]";
const SENT_KEY = `sent ${location.pathname}`;

document.addEventListener("submit", (event) => {
  const key = event.target.querySelector(KEY);
  if (key) sessionStorage.setItem(SENT_KEY, key.value);
});

addEventListener("pageshow", (event) => {
  const key = document.querySelector(KEY);
  const cameBack = event.persisted || performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  if (!key) return;
  // A form that is opened anew, or returns refused or questioned, has booked nothing.
  if (!cameBack) sessionStorage.removeItem(SENT_KEY);
  if (!sessionStorage.getItem(SENT_KEY)) return;
  key.value = sessionStorage.getItem(SENT_KEY);
  key.form.querySelector("[data-sent]")?.remove();
  const notice = Object.assign(document.createElement("p"), { className: "notice warning" });
  notice.dataset.sent = "";
  notice.textContent = "You have sent this form before. What you enter now adds to that, and does not replace it.";
  key.form.prepend(notice);
  key.form.addEventListener("input", () => {
    key.value = crypto.getRandomValues(new Uint32Array(4)).join("-");
  }, { once: true });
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
