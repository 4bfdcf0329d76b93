// Part of the page under `npm run dev` alone.
/* global location */
const POLL_MS = 1000;
let loadedBuild;

setInterval(async () => {
  const response = await fetch("build.txt", { cache: "no-store" }).catch(() => undefined);
  const build = response?.ok && (await response.text());
  if (!build) return;
  loadedBuild ??= build;
  if (build !== loadedBuild) location.reload();
}, POLL_MS);
