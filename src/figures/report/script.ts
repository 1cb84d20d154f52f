/** What runs in the reader's browser. Without it the page still shows everything. It sets text, never HTML. */
export const SCRIPT = String.raw`
document.documentElement.classList.add("live");
const tip = document.querySelector(".tip");
const REACH = 24;

function distanceTo(mark, { clientX, clientY }) {
  const { left, right, top, bottom } = mark.getBoundingClientRect();
  // Markers that coincide share a centre but not a size. A cell or a bar is near anywhere inside.
  if (/^symbol|^point|^text/.test(mark.getAttribute("aria-roledescription"))) {
    return Math.hypot(clientX - (left + right) / 2, clientY - (top + bottom) / 2);
  }
  return clientX >= left && clientX < right && clientY >= top && clientY < bottom ? 0 : Infinity;
}

function showNearest(drawing, event) {
  const marks = [...drawing.querySelectorAll(".role-mark:not(.mark-line) > [aria-label]:not(.off)")];
  const distances = marks.map((mark) => distanceTo(mark, event));
  const least = distances.reduce((a, b) => Math.min(a, b), REACH);
  const nearest = marks.filter((_, index) => distances[index] <= least + 1.5).slice(0, 8);
  tip.replaceChildren(
    ...nearest.map((mark) => Object.assign(document.createElement("p"), { textContent: mark.getAttribute("aria-label") })),
  );
  tip.hidden = nearest.length === 0;
  const { clientWidth } = document.documentElement;
  const above = event.clientY - tip.offsetHeight - 16;
  tip.style.left = Math.max(4, Math.min(event.clientX + 12, clientWidth - tip.offsetWidth - 4)) + "px";
  tip.style.top = (above >= 4 ? above : event.clientY + 20) + "px";
}

for (const figure of document.querySelectorAll("figure")) {
  const boxes = [...figure.querySelectorAll(".switches input")];
  figure.addEventListener("change", () => {
    for (const mark of figure.querySelectorAll("[data-series]")) {
      mark.classList.toggle("off", !boxes[mark.dataset.series].checked);
    }
  });
  for (const drawing of figure.querySelectorAll(".drawing")) {
    for (const type of ["pointermove", "pointerdown"]) drawing.addEventListener(type, (event) => showNearest(drawing, event));
    drawing.addEventListener("pointerleave", (event) => {
      if (event.pointerType !== "touch") tip.hidden = true;
    });
    drawing.addEventListener("click", ({ target }) => {
      const entry = target.closest(".role-legend [data-series]");
      if (entry) boxes[entry.dataset.series]?.click();
    });
  }
}
for (const type of ["scroll", "pointerdown"]) addEventListener(type, () => (tip.hidden = true), true);

// A browser prints only what is unfolded.
const folds = [...document.querySelectorAll("details")];
let folded = folds;
function refold() {
  for (const fold of folded) fold.open = false;
  folded = [];
}
function unfold() {
  folded.push(...folds.filter((fold) => !fold.open));
  for (const fold of folds) fold.open = true;
}
refold();
addEventListener("beforeprint", unfold);
addEventListener("afterprint", refold);
const printing = matchMedia("print");
printing.addEventListener("change", () => (printing.matches ? unfold() : refold()));
if (printing.matches) unfold();

// A large file is stored compressed, and handed over as plain CSV.
for (const link of document.querySelectorAll("a[download$='.gz']")) {
  link.addEventListener("click", async (event) => {
    if (!window.DecompressionStream) return;
    event.preventDefault();
    const bytes = Uint8Array.from(atob(link.href.split(",")[1]), (letter) => letter.charCodeAt(0));
    const plain = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    const href = URL.createObjectURL(await new Response(plain, { headers: { "content-type": "text/csv" } }).blob());
    Object.assign(document.createElement("a"), { href, download: link.download.replace(/\.gz$/, "") }).click();
  });
}
`;
