// The button of a credit note adds up the lines or calls that are chosen. In whole millionths, so that no digit is lost.

const button = document.querySelector("[data-credit]");
const form = button.form;
const places = Number(form.dataset.places);
const plain = button.textContent;
const parts = [...form.querySelectorAll("[data-part]")];

function millionths(text = "") {
  const [, whole = "", fraction = ""] = text.match(/^(\d*)\.?(\d*)$/) ?? [];
  return BigInt(whole + fraction.padEnd(6, "0").slice(0, 6));
}

function written(amount, separator) {
  const unit = 10n ** BigInt(6 - places);
  const digits = String((amount + unit / 2n) / unit).padStart(places + 1, "0");
  const whole = digits.slice(0, digits.length - places).replace(/\B(?=(\d{3})+$)/g, separator);
  return places ? `${whole}.${digits.slice(-places)}` : whole;
}

function update() {
  const chosen = parts.map((part) => (part.type !== "checkbox" ? part.value : part.checked ? part.dataset.part : ""));
  const ofParts = chosen.reduce((total, text) => total + millionths(text), 0n);
  const sum = ofParts || millionths(form.elements.amount?.value);
  const before = ofParts && "hasDiscounts" in form.dataset ? "before discounts and tax" : "before tax";
  button.textContent = sum ? `Credit ${written(sum, ",")} ${form.dataset.currency} ${before}` : plain;
}

for (const fill of form.querySelectorAll("[data-fill]")) {
  fill.hidden = false;
  fill.addEventListener("click", () => {
    document.getElementById(fill.dataset.fill).value = written(millionths(fill.value), "");
    update();
  });
}
for (const all of form.querySelectorAll("[data-tick-all]")) {
  all.hidden = false;
  all.addEventListener("input", () => parts.forEach((part) => (part.checked = all.checked)));
}
form.addEventListener("input", update);
update();
