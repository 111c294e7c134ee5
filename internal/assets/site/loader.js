// Starts the Go program, and lends it the few things that are simpler in JavaScript.
"use strict";

(async () => {
  const say = (problem) => {
    const message = document.createElement("p");
    message.className = "alert";
    message.textContent = problem;
    document.querySelector("main").replaceChildren(message);
  };

  const compile = async (url) => {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
    // Streaming is faster, but needs a type that not every static host sends.
    return response.headers.get("Content-Type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
  };

  // What the user is typing or dragging, and what they unfolded, stays as it is.
  const onBeforeElUpdated = (from, to) => {
    if (from === document.activeElement && from.matches("input:not([type=checkbox], [type=file]), textarea")) to.value = from.value;
    if (from.matches("details")) to.open = from.open;
    if (from.getAttribute("tabindex") === "-1") to.tabIndex = -1;
    return from.matches("input, select, textarea") || from.querySelector("input, select, textarea") !== null || !from.isEqualNode(to);
  };

  const reveal = (id) => {
    const element = document.getElementById(id);
    if (!element) return;
    if (id === "main") scrollTo(0, 0);
    const { top } = element.getBoundingClientRect();
    if (top < 0 || top > innerHeight - 120) element.scrollIntoView();
    if (element.tabIndex < 0) element.tabIndex = -1;
    element.focus({ preventScroll: true });
    element.select?.();
  };

  // A service worker keeps the site for offline use. A newer release waits until
  // a page loads with no other tab open, and then replaces the old one whole.
  const offline = navigator.serviceWorker;
  let registered = false;
  const idle = async () => {
    if (registered || !offline) return;
    registered = true;
    const registration = await offline.register("service-worker.js").catch(() => null);
    const watch = (worker) => {
      const check = () => worker.state === "installed" && offline.controller && dispatchEvent(new Event("phraselab-update"));
      worker?.addEventListener("statechange", check);
      if (worker) check();
    };
    watch(registration?.installing ?? registration?.waiting);
    registration?.addEventListener("updatefound", () => watch(registration.installing));
  };
  if (offline?.controller) {
    offline.addEventListener("controllerchange", () => location.reload());
    offline.getRegistration().then((registration) => registration?.waiting?.postMessage("take over"));
  }

  try {
    // The first worker loads its scripts while the program is fetched, and starts
    // while the page does. If it fails before that, the page gets another.
    const early = [new Worker("worker.js")];
    early[0].addEventListener("error", () => early.pop());
    const module = await compile("built/phraselab.wasm");
    early[0]?.postMessage(module);
    const spawn = () => {
      const worker = new Worker("worker.js");
      worker.postMessage(module);
      return worker;
    };
    globalThis.phraselab = {
      morph: (html) => void morphdom(document.getElementById("app"), html, { onBeforeElUpdated }),
      reveal,
      idle: () => void idle(),
      startWorker: () => early.pop() ?? spawn(),
    };
    const go = new Go();
    await go.run(await WebAssembly.instantiate(module, go.importObject));
    say("PhraseLab stopped unexpectedly. Reload the page; your stored datasets are safe.");
  } catch (error) {
    say(location.protocol === "file:"
      ? "Browsers do not run PhraseLab from a folder. Start “phraselab serve”, or put this folder on any web server."
      : `PhraseLab could not start (${error.message}). Reload the page, in a current browser with WebAssembly.`);
  }
})();
