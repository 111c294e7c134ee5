// Keeps one release of the site for offline use. The program that serves or
// writes the site puts the release's name and its files' hashes in the next line.
const { name, hashes } = {};

// Sites in other folders of the same host have caches of their own.
const cachePrefix = `phraselab ${registration.scope} `;
const cacheName = cachePrefix + name;
const addresses = Object.keys(hashes).map((path) => new URL(path, location).href);

// The browser checks each file against its hash. If any is not this release's,
// nothing is kept and the old release stays.
async function storeRelease() {
  const requests = Object.entries(hashes).map(([path, hash]) =>
    new Request(path, { integrity: hash, cache: "no-cache" }));
  const cache = await caches.open(cacheName);
  await cache.addAll(requests);
}

async function deleteOtherReleases() {
  const others = (await caches.keys()).filter((other) => other.startsWith(cachePrefix) && other !== cacheName);
  await Promise.all(others.map((other) => caches.delete(other)));
}

// A page that has just loaded asks for this. Any other tab would be left running
// the old release among the new one's files.
async function takeOverIfAlone() {
  const tabs = await clients.matchAll({ includeUncontrolled: true });
  const ofThisSite = tabs.filter((tab) => tab.url.startsWith(registration.scope));
  if (ofThisSite.length <= 1) await skipWaiting();
}

async function answerFromCache(address, request) {
  const stored = await caches.match(address, { cacheName, ignoreVary: true });
  if (!stored) return fetch(request);
  // Some hosts redirect index.html, and a browser refuses a page that is marked as redirected.
  return stored.redirected ? new Response(stored.body, stored) : stored;
}

oninstall = (event) => event.waitUntil(storeRelease());
onactivate = (event) => event.waitUntil(deleteOtherReleases());
onmessage = (event) => event.waitUntil(takeOverIfAlone());

onfetch = (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  if (request.method === "GET" && addresses.includes(address)) event.respondWith(answerFromCache(address, request));
};
