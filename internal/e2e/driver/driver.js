// The driver's half in the page. It runs first in every document that a tab loads.
"use strict";

globalThis.driver = {
  // The number of documents of this origin that the tab has loaded.
  loads: origin === "null" ? 0 : (sessionStorage.driverLoads = Number(sessionStorage.driverLoads ?? 0) + 1),

  // Resolves to what read gives as soon as holds is true. The page changes the
  // document in one piece, and an observer is called only afterwards.
  when: (holds, read, milliseconds) => new Promise((resolve, reject) => {
    const observer = new MutationObserver(check);
    const timer = setTimeout(() => finish({ held: false }), milliseconds);
    function finish(outcome) {
      observer.disconnect();
      clearTimeout(timer);
      resolve(outcome);
    }
    function check() {
      try {
        if (holds()) finish(Promise.resolve(read()).then((value) => ({ held: true, value })));
      } catch (error) {
        reject(error);
      }
    }
    observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
    check();
  }),

  // Resolves when the next frame has been drawn. A timer set within a frame runs after it.
  nextFrame: () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 0, true))),

  nextEvent: (kind) => new Promise((resolve) => addEventListener(kind, () => resolve(true), { once: true })),

  changeFragment(url) {
    const changed = driver.nextEvent("hashchange");
    location.href = url;
    return changed;
  },

  travel(step) {
    const arrived = driver.nextEvent("popstate");
    history.go(step);
    return arrived;
  },

  showsCurrent(selector, text) {
    const element = document.querySelector(selector);
    return element !== null && !element.closest("[aria-busy]") && element.textContent.includes(text);
  },

  choose(selector, label) {
    const menu = document.querySelector(selector);
    const option = [...menu.options].find((option) => option.text === label);
    if (!option) throw new Error(`${selector} has no option “${label}”`);
    menu.value = option.value;
    return menu.dispatchEvent(new Event("change", { bubbles: true }));
  },

  // Names a node for a message.
  describe(node) {
    if (!node?.isConnected) return "something that is gone";
    if (node.id) return `#${node.id}`;
    if (!(node instanceof Element)) return `text in ${driver.describe(node.parentNode)}`;
    const name = [node.localName, ...node.classList].join(".");
    const within = node.closest("[id]");
    return within ? `${name} in #${within.id}` : name;
  },

  // Scrolls to an element, and returns where in the window some points of it are.
  // It also starts to note where the next event of each kind lands.
  aim(selector, kinds, points) {
    const misses = new Map(kinds.map((kind) => [kind, `${selector} got no ${kind} event`]));
    const landing = (kind) => new Promise((resolve) => addEventListener(kind, ({ target }) => {
      misses.set(kind, document.querySelector(selector)?.contains(target)
        ? ""
        : `${selector} moved from under the pointer: its ${kind} event went to ${driver.describe(target)}`);
      resolve();
    }, { capture: true, once: true }));
    driver.delivered = Promise.all(kinds.map(landing)).then(() => true);
    driver.miss = () => [...misses.values()].find(Boolean) ?? "";

    const element = document.querySelector(selector);
    element.scrollIntoView({ block: "center" });
    const box = element.getBoundingClientRect();
    return points.map(({ across, down }) => ({ x: box.x + across * box.width, y: box.y + down * box.height }));
  },
};
