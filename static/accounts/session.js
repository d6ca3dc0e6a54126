// Warns before the session ends, and counts typing as activity. Without this script nothing is lost either:
// a form sent too late is offered again after signing in.
const warning = document.querySelector(".session-ending");
const WARNING_MS = 2 * 60 * 1000;
const PING_MS = 2 * 60 * 1000;
let endsAt = Date.now() + warning.dataset.seconds * 1000;
let pingedAt = Date.now();

async function stillHere() {
  // Once the session is over, leave it to the form: its arrival is what keeps the typed answers.
  if (Date.now() > endsAt - 5000) return;
  pingedAt = Date.now();
  const response = await fetch(warning.dataset.address, { redirect: "manual" });
  if (response.ok) endsAt = Date.now() + (await response.json()).seconds_left * 1000;
}

warning.querySelector("button").addEventListener("click", () => stillHere().then(update));
document.addEventListener("input", () => Date.now() - pingedAt > PING_MS && stillHere());

function update() {
  warning.hidden = endsAt - Date.now() > WARNING_MS;
  if (Date.now() > endsAt) warning.textContent = "Сеанс завершён. Нажмите любую кнопку и войдите снова: введённое не пропадёт.";
}
setInterval(update, 5000);
