// Keeps one release of the site for offline use. The program that serves or
// writes the site puts the release's name and its files' hashes in the next line.
const { name, hashes } = {};

const prefix = `phraselab ${registration.scope} `;
const addresses = Object.keys(hashes).map((path) => new URL(path, location).href);

// If any file is not this release's, nothing is kept and the old release stays.
oninstall = (event) => event.waitUntil(caches.open(prefix + name).then((cache) => cache.addAll(
  Object.entries(hashes).map(([path, integrity]) => new Request(path, { integrity, cache: "no-cache" })))));

onactivate = (event) => event.waitUntil(caches.keys().then((names) => Promise.all(
  names.filter((other) => other.startsWith(prefix) && other !== prefix + name).map((other) => caches.delete(other)))));

onmessage = (event) => event.waitUntil(clients.matchAll({ includeUncontrolled: true }).then((tabs) =>
  tabs.filter((tab) => tab.url.startsWith(registration.scope)).length <= 1 && skipWaiting()));

onfetch = (event) => {
  const address = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  if (event.request.method !== "GET" || !addresses.includes(address)) return;
  event.respondWith(caches.match(address, { cacheName: prefix + name, ignoreVary: true }).then((kept) => {
    if (!kept) return fetch(event.request);
    return kept.redirected ? new Response(kept.body, kept) : kept; // some hosts redirect index.html
  }));
};
