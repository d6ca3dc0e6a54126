// Adds progress and an early size check to every <form data-uploads>. The form works the same without it.
(() => {
  "use strict";
  if (window.uploadsEnhanced) return;
  window.uploadsEnhanced = true;

  const MEGABYTE = 2 ** 20;
  const sending = new WeakSet();
  const megabytes = (bytes) => (bytes / MEGABYTE).toLocaleString("ru", { maximumFractionDigits: 1 });
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

  function fault(text) {
    const line = element("p", { className: "fault upload-fault", textContent: text });
    line.setAttribute("role", "alert");
    return line;
  }

  function dropOversized(input) {
    if (input.nextElementSibling?.matches(".upload-fault")) input.nextElementSibling.remove();
    const limit = Number(input.dataset.maxMegabytes);
    const oversized = [...input.files].filter((file) => file.size > limit * MEGABYTE);
    if (!oversized.length) return;
    const kept = new DataTransfer();
    for (const file of input.files) if (!oversized.includes(file)) kept.items.add(file);
    input.files = kept.files;
    const names = oversized.map((file) => `Файл «${file.name}» больше ${limit} МБ и не будет отправлен.`);
    input.after(fault(`${names.join(" ")} Разделите его на части или уменьшите.`));
  }

  function excess(files, { maxFilesAtOnce, maxMegabytesAtOnce }) {
    const size = files.reduce((sum, file) => sum + file.size, 0);
    if (files.length > Number(maxFilesAtOnce)) {
      return `За один раз можно отправить до ${maxFilesAtOnce} файлов, а выбрано ${files.length}.`;
    }
    if (size > Number(maxMegabytesAtOnce) * MEGABYTE) {
      return `За один раз можно отправить до ${maxMegabytesAtOnce} МБ, а выбрано ${megabytes(size)} МБ.`;
    }
    return "";
  }

  // One panel at a time, fixed to the screen: the pressed button may be anywhere in a long form.
  function showPanel(form, ...content) {
    document.querySelector(".upload-panel")?.remove();
    const panel = element("div", { className: "upload-panel" });
    panel.append(...content);
    form.append(panel);
    return panel;
  }

  function showFailure(form, text) {
    const close = element("button", { type: "button", className: "link", textContent: "Закрыть" });
    const panel = showPanel(form, fault(text), close);
    close.onclick = () => panel.remove();
  }

  function follow(address) {
    const target = new URL(address, location.href);
    const samePage = target.href.split("#")[0] === location.href.split("#")[0];
    if (!samePage) return location.assign(target);
    // Replacing an address by itself, or changing only its fragment, might load nothing or repeat a POST.
    history.replaceState(null, "", target);
    return location.reload();
  }

  function showPage(page) {
    document.title = page.title;
    document.body.replaceWith(page.body);
    const problems = document.querySelector(".problems");
    window.scrollTo(0, 0);
    problems?.focus();
  }

  function failure(status) {
    if (status === 413) return "Сервер не принял столько файлов сразу. Отправьте их по частям.";
    if (status === 403) return "Страница устарела. Обновите её и выберите файлы ещё раз.";
    const cause = status ? "Сбой на нашей стороне." : "Связь прервалась, или выбранный файл больше недоступен.";
    return `${cause} Всё введённое осталось на странице: попробуйте отправить ещё раз.`;
  }

  function send(form, button) {
    const body = new FormData(form);
    if (button?.name) body.append(button.name, button.value);
    const request = new XMLHttpRequest();
    const words = element("p", { textContent: "Отправляем файлы…" });
    const bar = element("progress", { max: 1, value: 0 });
    const cancel = element("button", { type: "button", className: "link", textContent: "Отменить" });
    words.setAttribute("role", "status");
    bar.setAttribute("aria-label", "Отправка файлов");
    const panel = showPanel(form, words, bar, cancel);

    cancel.onclick = () => request.abort();
    request.upload.onprogress = ({ loaded, total }) => {
      if (!total) return;
      bar.value = loaded / total;
      if (total > MEGABYTE) words.textContent = `Отправлено ${megabytes(loaded)} из ${megabytes(total)} МБ`;
    };
    request.upload.onload = () => {
      words.textContent = "Проверяем файлы…";
      bar.removeAttribute("value");
      cancel.remove();
    };
    request.onabort = () => panel.remove();
    request.onerror = () => showFailure(form, failure(0));
    request.onload = () => {
      const next = request.getResponseHeader("X-Go-To");
      if (next) return follow(next);
      const page = new DOMParser().parseFromString(request.responseText, "text/html");
      if (request.status === 200 || page.querySelector("form[data-uploads]")) return showPage(page);
      return showFailure(form, failure(request.status));
    };
    request.onloadend = () => {
      if (!request.getResponseHeader("X-Go-To")) sending.delete(form);
    };
    // Attributes, since a field named "action" hides the form's own property.
    request.open("POST", button?.getAttribute("formaction") || form.getAttribute("action") || location.href);
    request.setRequestHeader("X-Upload-Script", "1");
    sending.add(form);
    request.send(body);
  }

  document.addEventListener("change", ({ target }) => {
    if (target.matches("form[data-uploads] input[type=file]")) dropOversized(target);
  });

  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (event.defaultPrevented || !form.matches("form[data-uploads]")) return;
    if (sending.has(form)) return event.preventDefault();
    const inputs = [...form.querySelectorAll("input[type=file]:enabled")];
    const files = inputs.flatMap((input) => [...input.files]);
    // Without `submitter`, an old browser could not tell us which button was pressed.
    if (!files.length || event.submitter === undefined) return;
    event.preventDefault();
    const tooMuch = excess(files, inputs[0].dataset);
    if (tooMuch) showFailure(form, `${tooMuch} Отправьте их по частям.`);
    else send(form, event.submitter);
  });

  // "Back" may restore the page as it was left, in the middle of sending.
  window.addEventListener("pageshow", ({ persisted }) => {
    if (!persisted) return;
    document.querySelector(".upload-panel")?.remove();
    for (const form of document.forms) sending.delete(form);
  });
})();
