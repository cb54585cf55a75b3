// An empty filter is left out of the address, as a program would leave it out.
document.querySelector(".query-form")?.addEventListener("formdata", (event) => {
  for (const [name, value] of [...event.formData]) {
    if (value === "") event.formData.delete(name);
  }
});
