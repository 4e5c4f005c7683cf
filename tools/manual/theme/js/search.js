// Takes the place of the theme's search, whose worker does not start on a page that is opened from the disk.
// It matches text as typed, so that `control_delay`, `check-open` and `024.000.6` are found.
(() => {
  const MOST_RESULTS = 30;
  const FOLDER_SCORES = { reference: 1, method: 1, gallery: -0.5, catalogue: -1 };
  const input = document.getElementById("mkdocs-search-query");
  const results = document.getElementById("mkdocs-search-results");
  const root = base_url.replace(/\/?$/, "/");
  let sections = null;

  function load() {
    const script = document.createElement("script");
    script.src = `${root}search/search_index.js`;
    script.onload = () => {
      const page = (entry) => entry.location.split("#")[0];
      const titles = new Map(searchIndex.docs.filter((entry) => page(entry) === entry.location).map((entry) => [page(entry), entry.title]));
      sections = searchIndex.docs
        .filter((entry) => page(entry) !== entry.location)
        .map((entry) => ({ ...entry, page: titles.get(page(entry)), folded: `${entry.title} ${entry.text}`.toLowerCase() }));
      show();
    };
    document.head.append(script);
  }

  // Headings first; then the pages that define a word, and last the many catalogue pages that repeat it.
  function score(section, words) {
    const inTitle = words.filter((word) => section.title.toLowerCase().includes(word)).length;
    const asPhrase = section.folded.includes(words.join(" "));
    return 6 * inTitle + 3 * asPhrase + (FOLDER_SCORES[section.location.split("/")[0]] ?? 0);
  }

  function article(section, word) {
    const link = Object.assign(document.createElement("a"), { href: root + section.location });
    link.textContent = section.page === section.title ? section.title : `${section.page}: ${section.title}`;
    const start = Math.max(0, section.text.toLowerCase().indexOf(word) - 60);
    const [whole, heading, excerpt] = ["article", "h3", "p"].map((tag) => document.createElement(tag));
    heading.append(link);
    excerpt.textContent = `${start ? "…" : ""}${section.text.slice(start, start + 200)}…`;
    whole.append(heading, excerpt);
    return whole;
  }

  function show() {
    const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
    if (!sections || !words.length) return results.replaceChildren();
    const found = sections.filter((section) => words.every((word) => section.folded.includes(word)));
    found.sort((a, b) => score(b, words) - score(a, words));
    const shown = found.slice(0, MOST_RESULTS).map((section) => article(section, words[0]));
    results.replaceChildren(...(shown.length ? shown : [results.dataset.noResultsText]));
  }

  input.value = new URLSearchParams(location.search).get("q") ?? "";
  input.addEventListener("input", show);
  document.getElementById("mkdocs_search_modal").addEventListener("show.bs.modal", load, { once: true });
})();
