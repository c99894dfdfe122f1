// What outlives the page: files, paper, and the browser's own store.

const KEY = "gbt model";

/** The model of the last visit. A browser may refuse its store, and the page then works without it. */
export function remembered(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

/** Whether the model could be kept for the next visit. */
export function remember(text: string): boolean {
  try {
    localStorage.setItem(KEY, text);
    return true;
  } catch {
    return false;
  }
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
