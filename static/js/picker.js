// A combobox that asks the server for the few choices that match what is typed.

function setUpPicker(picker) {
  const box = picker.querySelector("[role=combobox]");
  const chosen = picker.querySelector("input[type=hidden]");
  const list = picker.querySelector("[role=listbox]");
  const options = () => [...list.querySelectorAll("[data-value]")];
  let latestRequest = 0;
  let timer;

  function show(isOpen) {
    list.hidden = !isOpen;
    box.setAttribute("aria-expanded", isOpen);
    if (!isOpen) box.removeAttribute("aria-activedescendant");
  }

  function highlight(option) {
    for (const other of options()) other.setAttribute("aria-selected", other === option);
    if (option) box.setAttribute("aria-activedescendant", option.id);
  }

  // The form's dates and times are read in the chosen tenant's zone, so their labels follow the choice.
  function nameZone(zone) {
    if (chosen.name !== "tenant") return;
    for (const label of chosen.form.querySelectorAll("[data-zone-once-cleared]")) {
      label.textContent = `(${zone ?? label.dataset.zoneOnceCleared})`;
    }
  }

  function choose(option) {
    nameZone(option.dataset.zone);
    box.value = option.dataset.label;
    chosen.value = option.dataset.value;
    box.setCustomValidity("");
    show(false);
    chosen.dispatchEvent(new Event("change", { bubbles: true }));
  }

  async function load() {
    const request = ++latestRequest;
    const query = new URLSearchParams({ q: chosen.value ? "" : box.value });
    const response = await fetch(`${picker.dataset.url}?${query}`);
    if (!response.ok || response.redirected) return;
    const html = await response.text();
    if (request !== latestRequest) return;
    list.innerHTML = html;
    options().forEach((option, index) => (option.id = `${list.id}-${index}`));
    if (box.value && !chosen.value) highlight(options()[0]);
    show(document.activeElement === box);
  }

  box.addEventListener("click", load);
  box.addEventListener("blur", () => show(false));
  box.addEventListener("input", () => {
    chosen.value = "";
    nameZone();
    box.setCustomValidity(box.value ? "Choose one from the list." : "");
    show(false);
    clearTimeout(timer);
    timer = setTimeout(load, 120);
  });
  box.addEventListener("keydown", (event) => {
    const all = options();
    const at = all.findIndex((option) => option.getAttribute("aria-selected") === "true");
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      if (list.hidden) load();
      else highlight(all[Math.max(0, Math.min(all.length - 1, at + step))]);
    } else if (event.key === "Enter" && !list.hidden && all[at]) {
      event.preventDefault();
      choose(all[at]);
    } else if (event.key === "Escape") {
      show(false);
    }
  });
  list.addEventListener("mousedown", (event) => {
    event.preventDefault(); // keeps the focus in the box
    const option = event.target.closest("[data-value]");
    if (option) choose(option);
  });
}

document.addEventListener("focusin", (event) => {
  const picker = event.target.closest(".picker:not([data-ready])");
  if (!picker) return;
  picker.dataset.ready = "";
  setUpPicker(picker);
});
