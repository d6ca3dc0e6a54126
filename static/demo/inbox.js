// The list is replaced only when something has arrived, so that a code being copied stays selected.
async function refresh() {
  try {
    const response = await fetch(location.href);
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("letters");
    const shown = document.getElementById("letters");
    if (fresh && fresh.dataset.newest !== shown.dataset.newest) shown.replaceWith(fresh);
  } catch {
    // The server is restarting; the next turn will find it.
  }
  setTimeout(refresh, 1000);
}

setTimeout(refresh, 1000);
