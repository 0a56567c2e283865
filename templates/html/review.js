// The reviewer's ticks and remarks, and the symbols' tooltips. The note is complete without this script.
(() => {
  const byId = (id) => document.getElementById(id);
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const tools = byId("review-tools");
  const { revision, reference } = tools.dataset;
  const storageKey = `notegen review ${revision}`;
  const say = (message) => (byId("review-message").textContent = message);

  const steps = [...document.querySelectorAll(".step[id], .table[id]")].map((block, index) => {
    const tick = element("input", { type: "checkbox", autocomplete: "off", title: "Étape contrôlée", ariaLabel: `Étape ${index + 1} contrôlée` });
    const button = element("button", { textContent: "✎", title: "Remarque", ariaLabel: `Remarque sur l’étape ${index + 1}` });
    const remark = element("textarea", { className: "remark", hidden: true, ariaLabel: `Remarque sur l’étape ${index + 1}` });
    const controls = element("div", { className: "review" });
    controls.append(tick, button);
    block.append(controls, remark);
    button.onclick = () => {
      remark.hidden = false;
      remark.focus();
    };
    remark.onblur = () => (remark.hidden = !remark.value);
    return { id: block.id, tick, remark };
  });

  const printedSummary = element("p", { id: "review-printed" });
  document.querySelector("main").append(printedSummary);

  const current = () => ({
    format: 1,
    revision,
    reference,
    reviewer: byId("review-name").value,
    ticks: steps.filter((step) => step.tick.checked).map((step) => step.id),
    remarks: Object.fromEntries(steps.filter((step) => step.remark.value).map((step) => [step.id, step.remark.value])),
  });

  function summarise() {
    const { ticks, reviewer } = current();
    const count = `Étapes contrôlées\u00a0: ${ticks.length} sur ${steps.length}`;
    if (byId("review-count").textContent !== count) byId("review-count").textContent = count; // or it is read aloud again
    printedSummary.textContent = reviewer ? `Relecture par ${reviewer}. ${count}.` : ticks.length ? `${count}.` : "";
    const items = steps.filter((step) => step.remark.value).map((step) => {
      const item = element("li");
      item.append(element("a", { href: `#${step.id}`, textContent: `✎ ${step.remark.value.slice(0, 60)}` }));
      return item;
    });
    byId("review-remarks").replaceChildren(...items);
  }

  function store() {
    summarise();
    try {
      localStorage.setItem(storageKey, JSON.stringify(current()));
    } catch {
      say("Ce navigateur ne conserve pas la relecture\u00a0: enregistrez-la avant de fermer la page.");
    }
  }

  // Adds to what is on the page, so that loading a file never loses a remark.
  function merge(review) {
    byId("review-name").value ||= String(review.reviewer ?? "");
    for (const step of steps) {
      step.tick.checked ||= review.ticks.includes(step.id);
      const added = String(review.remarks[step.id] ?? "");
      if (added.includes(step.remark.value)) step.remark.value = added;
      else if (!step.remark.value.includes(added)) step.remark.value += `\n${added}`;
      step.remark.hidden = !step.remark.value;
    }
  }

  function parsed(text) {
    try {
      const review = JSON.parse(text);
      return review.format === 1 && Array.isArray(review.ticks) && review.remarks instanceof Object ? review : null;
    } catch {
      return null;
    }
  }

  byId("review-save").onclick = () => {
    const address = URL.createObjectURL(new Blob([JSON.stringify(current(), null, 1)], { type: "application/json" }));
    element("a", { href: address, download: `${reference.replace(/[^\p{L}\p{N}.-]+/gu, "_")}.relecture.json` }).click();
    setTimeout(() => URL.revokeObjectURL(address), 1000);
  };
  byId("review-open").onclick = () => byId("review-file").click();
  byId("review-file").onchange = async ({ target }) => {
    const file = target.files[0];
    const review = file && file.size < 5e6 ? parsed(await file.text()) : null;
    target.value = "";
    if (!review) return say("Ce fichier n’est pas une relecture enregistrée depuis une note.");
    if (review.revision !== revision) return say(`Cette relecture porte sur une autre version de la note (${review.revision}).`);
    merge(review);
    say("Relecture chargée.");
    store();
  };

  try {
    const stored = parsed(localStorage.getItem(storageKey));
    if (stored) merge(stored);
  } catch {
    // Storage is switched off; store() says so at the first tick.
  }
  summarise();
  // Follows another tab on the same note, whose work the next tick here would otherwise overwrite.
  addEventListener("storage", ({ key, newValue }) => {
    const review = key === storageKey && parsed(newValue);
    if (!review) return;
    byId("review-name").value = "";
    for (const step of steps) [step.tick.checked, step.remark.value] = [false, ""];
    merge(review);
    summarise();
  });
  document.addEventListener("input", ({ target }) => target.id !== "only-critical" && target.type !== "file" && store());
  tools.hidden = false;

  const tip = element("div", { id: "tip", hidden: true, role: "tooltip" });
  document.body.append(tip);
  for (const symbol of document.querySelectorAll(".symbol")) {
    symbol.removeAttribute("title");
    symbol.querySelector("title")?.remove();
  }
  function showTip({ target }) {
    const symbol = target.closest?.(".symbol");
    tip.hidden = !symbol;
    if (!symbol) return;
    const box = symbol.getBoundingClientRect();
    tip.textContent = symbol.getAttribute("aria-label");
    tip.style.left = `${Math.max(4, Math.min(box.left, innerWidth - tip.offsetWidth - 20))}px`;
    tip.style.top = `${box.top > tip.offsetHeight + 8 ? box.top - tip.offsetHeight - 4 : box.bottom + 4}px`;
  }
  document.addEventListener("mouseover", showTip);
  document.addEventListener("focusin", showTip);
  document.addEventListener("scroll", () => showTip({ target: document.querySelector(".symbol:hover") ?? document.activeElement }));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && (tip.hidden = true));

  // A link to a step that the filter hides would lead nowhere.
  document.addEventListener("click", ({ target }) => {
    const destination = target.closest?.("a[href^='#']")?.getAttribute("href").slice(1);
    if (destination && byId(destination)?.closest(".minor")) byId("only-critical").checked = false;
  });
  if (matchMedia("(max-width: 62rem)").matches) document.querySelector("aside details").open = false;
})();
