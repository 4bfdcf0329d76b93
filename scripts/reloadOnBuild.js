// Part of the page under `npm run dev` alone.
/* global location, __webpack_hash__ */
const POLL_MS = 1000;

setInterval(async () => {
  const response = await fetch("build.txt", { cache: "no-store" }).catch(() => undefined);
  const build = response?.ok && (await response.text());
  if (build && build !== __webpack_hash__) location.reload();
}, POLL_MS);
