// Runs the Go program in a worker. The first message is the compiled program;
// those that arrive while it starts are handed to it afterwards.
"use strict";

importScripts("built/wasm_exec.js");

onmessage = async ({ data: module }) => {
  const early = [];
  onmessage = ({ data }) => early.push(data);
  globalThis.startHelper = (name) => {
    const helper = new Worker("worker.js", { name });
    helper.postMessage(module);
    return helper;
  };
  try {
    const go = new Go();
    const running = go.run(await WebAssembly.instantiate(module, go.importObject));
    onmessage = null;
    for (const data of early) dispatchEvent(new MessageEvent("message", { data }));
    await running;
    reportError(new Error("the program ended"));
  } catch (error) {
    reportError(error); // reaches whoever started it as the worker's error event
  }
};
