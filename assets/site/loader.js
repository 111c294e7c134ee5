// Starts the Go program, and lends it the few things that are simpler in JavaScript.
"use strict";

(async () => {
  const root = document.documentElement;

  // Patching the document

  const TYPED_OR_DRAGGED = "input:not([type=checkbox], [type=file]), textarea";
  const FIELD = "input, select, textarea";

  // morphdom calls this before it makes an element like its new version, and
  // skips the element if it returns false.
  function onBeforeElUpdated(element, next) {
    // What the user is typing or dragging, and what they unfolded, stays as it is.
    if (element === document.activeElement && element.matches(TYPED_OR_DRAGGED)) next.value = element.value;
    if (element.matches("details")) next.open = element.open;
    // So does the attribute by which reveal lets an element have the focus.
    if (element.getAttribute("tabindex") === "-1") next.tabIndex = -1;

    // isEqualNode compares markup, in which what a field now holds does not show.
    const hasField = element.matches(FIELD) || element.querySelector(FIELD) !== null;
    return hasField || !element.isEqualNode(next);
  }

  function morph(html) {
    morphdom(document.getElementById("app"), html, { onBeforeElUpdated });
    document.getElementById("unstyled")?.remove();
    root.removeAttribute("data-returning");
  }

  // An element is in sight if so many pixels of its top are.
  const IN_SIGHT = 120;

  // Scrolls to an element unless it is in sight, and gives it the focus.
  function reveal(id) {
    const element = document.getElementById(id);
    if (!element) return;
    if (id === "main") scrollTo(0, 0);
    const { top } = element.getBoundingClientRect();
    if (top < 0 || top > innerHeight - IN_SIGHT) element.scrollIntoView();
    if (element.tabIndex < 0) element.tabIndex = -1;
    element.focus({ preventScroll: true });
    element.select?.();
  }

  // Draws an SVG image at twice its size, and passes the PNG file on.
  async function rasterize(svg, use) {
    const image = new Image();
    image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    await image.decode();
    URL.revokeObjectURL(image.src);
    const canvas = Object.assign(document.createElement("canvas"), { width: 2 * image.width, height: 2 * image.height });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    canvas.toBlob(use);
  }

  // The start page can be read long before the program is here. Its buttons wait for it.
  function holdClick({ target }) {
    const button = target.closest("[data-on=click]");
    if (button) root.dataset.heldClick = button.id;
  }
  addEventListener("click", holdClick);

  function takeHeldClick() {
    removeEventListener("click", holdClick);
    const id = root.dataset.heldClick ?? "";
    delete root.dataset.heldClick;
    return id;
  }

  // Offline use
  //
  // A service worker keeps the site. A newer release waits until a page loads
  // with no other tab open, and then replaces the old one whole.

  // There are none without HTTPS, save on localhost. Where site data is blocked, even asking throws.
  let serviceWorkers;
  try {
    serviceWorkers = navigator.serviceWorker;
  } catch {
    serviceWorkers = undefined;
  }
  let registered = false;

  // The page calls this whenever it is idle, so that storing the site does not
  // delay its first answer.
  async function keepForOfflineUse() {
    if (registered || !serviceWorkers) return;
    registered = true;
    const registration = await serviceWorkers.register("service-worker.js").catch(() => null);
    if (!registration) return;
    announceWhenInstalled(registration.installing ?? registration.waiting);
    registration.addEventListener("updatefound", () => announceWhenInstalled(registration.installing));
  }

  // Tells the page when a release is ready to replace the one that it runs.
  function announceWhenInstalled(release) {
    if (!release) return;
    const check = () => {
      if (release.state === "installed" && serviceWorkers.controller) dispatchEvent(new Event("phraselab-update"));
    };
    release.addEventListener("statechange", check);
    check();
  }

  async function switchToWaitingRelease() {
    if (!serviceWorkers?.controller) return;
    serviceWorkers.addEventListener("controllerchange", () => location.reload());
    const registration = await serviceWorkers.getRegistration();
    registration?.waiting?.postMessage("take over");
  }

  // Starting

  async function compile(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
    // Streaming is faster, but needs a type that not every static host sends.
    if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
    return WebAssembly.compile(await response.arrayBuffer());
  }

  // Runs the program until it ends, which it does only by a fault.
  async function run() {
    // The first worker loads its scripts while the program is fetched, and starts
    // while the page does. If it fails before the page takes it, the page gets another.
    let spare = new Worker("worker.js");
    spare.addEventListener("error", () => { spare = null; });
    const module = await compile("built/phraselab.wasm");
    spare?.postMessage(module);

    function startWorker() {
      let worker = spare;
      spare = null;
      if (!worker) {
        worker = new Worker("worker.js");
        worker.postMessage(module);
      }
      return worker;
    }

    globalThis.phraselab = { morph, reveal, rasterize, takeHeldClick, startWorker, idle: () => void keepForOfflineUse() };
    const go = new Go();
    await go.run(await WebAssembly.instantiate(module, go.importObject));
  }

  function showProblem(problem) {
    const message = document.createElement("p");
    message.className = "alert";
    message.textContent = problem;
    document.querySelector("main").replaceChildren(message);
    takeHeldClick();
    root.removeAttribute("data-returning");
    root.removeAttribute("data-working");
  }

  // A frame whose sandbox gives it no origin can neither start the worker nor store anything.
  if (origin === "null" && location.protocol !== "file:") {
    showProblem("PhraseLab cannot run in this frame, because of its sandbox. "
      + "Whoever embeds it must allow these: sandbox=\"allow-scripts allow-same-origin allow-downloads allow-forms\". "
      + `Meanwhile you can open it in a tab of its own: ${location.href}`);
    return;
  }

  switchToWaitingRelease();
  try {
    await run();
    showProblem("PhraseLab stopped unexpectedly. Reload the page; your stored datasets are safe.");
  } catch (error) {
    showProblem(location.protocol === "file:"
      ? "Browsers do not run PhraseLab from a folder. Start “phraselab serve”, or put this folder on any web server."
      : `PhraseLab could not start (${error.message}). Reload the page, in a current browser with WebAssembly.`);
  }
})();
