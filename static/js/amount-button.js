// A button that moves money repeats the amount as it is typed: "Top up" becomes "Top up 50.00 USD".

function amountInWords(form, currency) {
  // As text, so that no digit is lost to a float.
  const typed = (name) => form.elements[name]?.value.match(/^(-?)(\d*)(\.\d+)?$/);
  const words = (name, unit) => {
    const [whole, sign, digits, fraction = ""] = typed(name) ?? [""];
    return /[1-9]/.test(whole) && `${sign}${BigInt(digits).toLocaleString("en")}${fraction} ${unit}`;
  };
  return [words("amount", currency), words("tokens", "tokens")].filter(Boolean).join(" and ");
}

for (const label of document.querySelectorAll("[data-with-amount]")) {
  const form = label.closest("form");
  const plain = label.textContent;
  const update = () => {
    const amount = amountInWords(form, label.dataset.currency);
    label.textContent = amount ? label.dataset.withAmount.replace("{}", amount) : plain;
  };
  form.addEventListener("input", update);
  update();
}
