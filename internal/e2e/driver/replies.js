// Holds back the worker's replies; see replies.go. It knows a message's kind and id, and no more.
"use strict";

{
  let holding = false;
  const unanswered = new Set(); // ids of calls
  const held = new Map(); // by the id of a call, a function that delivers its reply; in the order they came
  let onAllAnswered = () => {};

  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      // This is the first listener, so it can keep an event from the page's.
      this.addEventListener("message", (event) => {
        const { data } = event;
        if (!event.isTrusted || data.kind !== "reply") return;
        const wanted = unanswered.delete(data.id);
        if (holding && wanted) {
          event.stopImmediatePropagation();
          held.set(data.id, () => this.dispatchEvent(new MessageEvent("message", { data })));
        }
        if (unanswered.size === 0) onAllAnswered();
      });
    }

    postMessage(message) {
      if (message.kind === "call") unanswered.add(message.id);
      if (message.kind === "cancel") {
        unanswered.delete(message.id);
        held.delete(message.id);
      }
      super.postMessage(message);
    }
  };

  const deliverOldest = () => {
    const id = held.keys().next().value;
    const deliver = held.get(id);
    held.delete(id);
    deliver();
  };

  driver.replies = {
    hold() {
      holding = true;
      return true;
    },

    async next() {
      if (unanswered.size > 0) await new Promise((resolve) => { onAllAnswered = resolve; });
      if (held.size === 0) return false;
      deliverOldest();
      return driver.nextFrame();
    },

    release() {
      holding = false;
      while (held.size > 0) deliverOldest();
      return true;
    },
  };
}
