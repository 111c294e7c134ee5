// Watches what moves in the page, for layout_test.go.
"use strict";

{
  // The browser's own measure. It leaves out a shift that follows an input within
  // half a second; here those count too, since an answer may well come that soon.
  let shifts = [];
  const observer = new PerformanceObserver((list) => shifts.push(...list.getEntries()));
  observer.observe({ type: "layout-shift", buffered: true });

  // The rectangles are cut to the window, so the distances may be off for a node that leaves it.
  const describeSource = ({ node, previousRect: before, currentRect: now }) =>
    `${driver.describe(node)} by ${Math.round(now.x - before.x)}, ${Math.round(now.y - before.y)}`;

  // The rows and headings of a list, and its pager, belong to the answer that is
  // replaced. They count only if the user has just used them.
  const LISTS = ".entries, .matrix, .sentences, .pager";
  const controls = () => [...document.querySelectorAll("input, select, textarea, button, summary")]
    .filter((control) => control === document.activeElement || !control.closest(LISTS))
    .filter((control) => control.checkVisibility({ visibilityProperty: true }));

  const places = new Map(); // where each control was last seen in the window, by its name

  globalThis.layout = {
    // Returns the shifts since the last call.
    takeShifts() {
      const taken = [...shifts, ...observer.takeRecords()];
      shifts = [];
      return taken.map(({ value, sources }) => ({ value, sources: sources.map(describeSource) }));
    },

    // Returns the controls that have moved since the last call, by more than rounding would.
    takeMoves() {
      const moves = [];
      for (const control of controls()) {
        const name = driver.describe(control);
        const now = control.getBoundingClientRect();
        const before = places.get(name) ?? now;
        places.set(name, now);
        const [right, down] = [now.x - before.x, now.y - before.y];
        if (Math.hypot(right, down) <= 1) continue;
        const inSight = before.bottom > 0 && before.top < innerHeight;
        moves.push({ control: name, right: Math.round(right), down: Math.round(down), inSight });
      }
      return moves;
    },

    // Takes the page as it is now for the starting point.
    reset() {
      places.clear();
      layout.takeShifts();
      layout.takeMoves();
      return true;
    },
  };
}
