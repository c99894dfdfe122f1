// What outlives the page: files, paper, and the browser's own store.

const KEY = "gbt model";
const EARLIER = "gbt earlier models";
const MOST_EARLIER = 30;

/** The model of the last visit. A browser may refuse its store, and the page then works without it. */
export function remembered(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

/** Whether the model could be kept for the next visit. */
export function remember(text: string, key = KEY): boolean {
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

/** The models that were replaced by others, newest first. */
export function earlier(): string[] {
  try {
    const all: unknown = JSON.parse(localStorage.getItem(EARLIER) ?? "[]");
    return Array.isArray(all) ? all.filter((own) => typeof own === "string") : [];
  } catch {
    return [];
  }
}

/** Whether a model could be kept among those. */
export function putAside(text: string): boolean {
  return remember(JSON.stringify([...new Set([text, ...earlier()])].slice(0, MOST_EARLIER)), EARLIER);
}

export function save(name: string, text: string, type: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function print(html: string): void {
  document.querySelector("iframe")?.remove();
  const frame = Object.assign(document.createElement("iframe"), { srcdoc: html, title: "The sheet to print", tabIndex: -1 });
  frame.onload = () => frame.contentWindow?.print();
  document.body.append(frame);
}
