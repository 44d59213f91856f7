// Search as you type. `NAMES` has a label, a kind, an address and a summary for each name.
"use strict";
(() => {
  const MOST = 30;
  const search = document.getElementById("search");
  const input = search.querySelector("input");
  const results = document.getElementById("results");
  const bare = (text) => text.toLowerCase().replace(/^[<%&@]+|[>;/]+$/g, "");
  let chosen = 0;

  // Less is better: the name itself, its start, any part of it, and then its summary.
  function rank([label, , , summary], query) {
    const name = bare(label);
    if (name === query) return 0;
    if (name.startsWith(query)) return 1;
    if (name.includes(query)) return 2;
    return summary.toLowerCase().includes(query) ? 3 : null;
  }

  function matches(typed) {
    const query = bare(typed);
    const sign = /^[%&]/.test(typed) ? typed[0] : "";
    return NAMES.filter(([label]) => label.startsWith(sign))
      .map((entry) => ({ entry, rank: rank(entry, query) }))
      .filter(({ rank }) => rank !== null)
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MOST)
      .map(({ entry }) => entry);
  }

  function part(tag, className, textContent) {
    return Object.assign(document.createElement(tag), { className, textContent });
  }

  function option([label, kind, address, summary], index) {
    const link = part("a", "", "");
    Object.assign(link, { id: `result-${index}`, href: document.body.dataset.up + address, tabIndex: -1 });
    link.setAttribute("role", "option");
    link.append(part("span", "name", label), part("span", "count", kind), part("span", "summary", summary));
    return link;
  }

  function choose(index) {
    const options = [...results.querySelectorAll("a")];
    if (options.length === 0) return input.removeAttribute("aria-activedescendant");
    chosen = (index + options.length) % options.length;
    options.forEach((it, at) => it.setAttribute("aria-selected", at === chosen));
    input.setAttribute("aria-activedescendant", options[chosen].id);
    options[chosen].scrollIntoView({ block: "nearest" });
  }

  function show(isShown) {
    results.hidden = !isShown;
    input.setAttribute("aria-expanded", isShown);
  }

  function update() {
    const typed = input.value.trim();
    const options = typed ? matches(typed).map(option) : [];
    results.replaceChildren(...(options.length ? options : [part("p", "soft", "No name matches.")]));
    show(typed !== "");
    choose(0);
  }

  input.addEventListener("input", update);
  input.addEventListener("focus", update);
  input.addEventListener("blur", () => show(false));
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown") choose(chosen + 1);
    else if (event.key === "ArrowUp") choose(chosen - 1);
    else if (event.key === "Enter") results.querySelectorAll("a")[chosen]?.click();
    else if (event.key === "Escape") input.blur();
    else return;
    event.preventDefault();
  });
  // The field keeps the focus, or the list would close before the click arrived.
  results.addEventListener("mousedown", (event) => event.preventDefault());
  results.addEventListener("click", () => input.blur());
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === input || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
  search.hidden = false;
})();
