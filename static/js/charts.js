// A chart's values on hover or focus. A chart is one stop for Tab, and the arrow keys move within it.

const chartTip = Object.assign(document.createElement("div"), { className: "chart-tip", hidden: true });
chartTip.setAttribute("aria-hidden", "true");
document.body.append(chartTip);

function showChartTip(event) {
  const point = event.target.closest?.(".chart [data-tip]");
  chartTip.hidden = !point;
  if (!point) return;
  chartTip.textContent = point.getAttribute("aria-label");
  const box = point.getBoundingClientRect();
  const fitsRight = box.right + 8 + chartTip.offsetWidth < document.documentElement.clientWidth;
  chartTip.style.left = `${fitsRight ? box.right + 8 : Math.max(4, box.left - 8 - chartTip.offsetWidth)}px`;
  chartTip.style.top = `${Math.max(4, box.top)}px`;
}

document.addEventListener("pointerover", showChartTip);
document.addEventListener("focusin", showChartTip);
document.addEventListener("focusout", () => (chartTip.hidden = true));
addEventListener("scroll", () => (chartTip.hidden = true), { passive: true });

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") chartTip.hidden = true;
  const point = event.target.closest(".chart [data-tip]");
  const next = { ArrowRight: point?.nextElementSibling, ArrowLeft: point?.previousElementSibling }[event.key];
  if (next) {
    event.preventDefault();
    next.focus();
  }
});
