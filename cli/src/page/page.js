"use strict";
const byId = (id) => document.getElementById(id);
const steps = JSON.parse(byId("steps").textContent);
const cells = [...byId("text").children];
const last = steps.length - 1;
let position = 0;
let lit = [];

function light(element, name) {
  if (!element) return;
  element.classList.add(name);
  lit.push([element, name]);
}

// Unlike scrollIntoView, this leaves the page itself where it is.
function reveal(element) {
  const frame = element?.closest(".picture, .strip");
  if (!frame) return;
  const [inner, outer] = [element.getBoundingClientRect(), frame.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right) {
    frame.scrollLeft += inner.left - outer.left - outer.width / 2;
  }
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    frame.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

function show(wanted) {
  position = Math.max(0, Math.min(last, wanted));
  const step = steps[position];
  for (const [element, name] of lit) element.classList.remove(name);
  lit = [];

  for (const [id, classes] of Object.entries(step.lights)) {
    for (const [name, keys] of Object.entries(classes)) {
      for (const key of keys) light(byId(id).querySelector(`[data-key="${key}"]`), name);
    }
    reveal(byId(id).querySelector(".takes, .current, .accepts") ?? byId(id).querySelector(".waits"));
  }
  for (const key of [...step.lights.tree.above, ...step.lights.tree.takes]) {
    light(byId("tree").querySelector(`[data-to="${key}"]`), "above");
  }
  if (step.move) {
    const [from, to] = step.move;
    light(byId("dfa").querySelector(`[data-from="${from}"][data-to="${to}"]`), "current");
  }
  const best = steps.slice(0, position + 1).findLast((earlier) => earlier.accepted)?.accepted;
  steps.forEach(({ offset }, index) => {
    if (best && best[0] <= offset && offset < best[1]) light(cells[index], "accepts");
  });
  light(cells[position], "current");
  reveal(cells[position]);

  byId("words").textContent = step.words;
  byId("count").textContent = `step ${position + 1} of ${steps.length}`;
  byId("slider").value = position;
  for (const [id, target] of Object.entries(buttons)) {
    byId(id).setAttribute("aria-disabled", target() === position);
  }
}

const buttons = {
  first: () => 0,
  back: () => Math.max(0, position - 1),
  next: () => Math.min(last, position + 1),
  last: () => last,
};
const keys = { Home: buttons.first, ArrowLeft: buttons.back, ArrowRight: buttons.next, End: buttons.last };

for (const [id, target] of Object.entries(buttons)) {
  byId(id).addEventListener("click", () => show(target()));
}
cells.forEach((cell, index) => cell.addEventListener("click", () => show(index)));
byId("slider").addEventListener("input", (event) => show(Number(event.target.value)));
document.addEventListener("keydown", (event) => {
  if (!Object.hasOwn(keys, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  // A focused slider would otherwise take a second step.
  event.preventDefault();
  show(keys[event.key]());
});
show(0);
