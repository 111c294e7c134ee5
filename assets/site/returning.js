// The document comes with the start page in it. This hides that page before it is drawn, if a link or
// an earlier visit will lead elsewhere.
"use strict";

{
  let goesElsewhere = location.hash.length > 1;
  try {
    const key = "phraselab.1.place";
    const place = history.state ?? sessionStorage.getItem(key) ?? localStorage.getItem(key);
    goesElsewhere ||= place !== null && JSON.parse(place).tab !== "start";
  } catch {
    // Where site data is blocked, every visit is the first.
  }
  document.documentElement.toggleAttribute("data-returning", goesElsewhere);
}
