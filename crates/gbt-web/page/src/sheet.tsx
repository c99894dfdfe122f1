// The report's own page, shown in this one with the buckled member first.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** From the report's viewer.js. */
declare function startViewer(viewer: Element): void;

const LAYOUT = `@media screen {
  main { display: flex; flex-direction: column; padding: 0; }
  section:first-child { order: -2; }
  section:has(.viewer):not(.details ~ *) { order: -1; }
  section:has(.viewer) h2 { margin-top: 0; }
  h1, .heading, .details, details { display: none; }
  .answers dd { font-size: 18px; }
  .answers div { padding: 4px 10px; } }`;

/** `html` comes from gbt, which escapes all that the user wrote. */
export function Sheet({ html }: { html: string }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: "open" });
    const page = new DOMParser().parseFromString(html, "text/html");
    page.querySelector("style")?.append(LAYOUT);
    root?.replaceChildren(...page.querySelectorAll("head > style, main"));
    // The first view is drawn at once, so that a drag does not flicker; the others when they are scrolled to.
    const [first, ...others] = root?.querySelectorAll(".viewer") ?? [];
    if (first) startViewer(first);
    const observer = new IntersectionObserver((entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        observer.unobserve(target);
        startViewer(target);
      }
    });
    others.forEach((viewer) => observer.observe(viewer));
    return () => observer.disconnect();
  }, [html]);
  return <div ref={host} />;
}
