// The report's own page, shown in this one: the verdict, any curve, this page's drawing, the buckled member, and the rest.
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** From the report's viewer.js. */
declare function startViewer(viewer: Element): void;

const LAYOUT = `slot { display: none; }
@media screen {
  main { display: flex; flex-direction: column; padding: 0; }
  section:first-of-type { order: -4; }
  #curve { order: -3; }
  slot { display: block; order: -2; }
  section:has(.viewer):not(.details ~ *) { order: -1; }
  #curve h2, section:has(.viewer) h2 { margin-top: 0; }
  h1, .heading, .details, details, #member > figure { display: none; }
  section { opacity: var(--age, 1); }
  .answers dd { font-size: 18px; }
  .answers div { padding: 4px 10px; }
  :host(.brief) :is(section:not(:has(.viewer), #curve), .details ~ *, footer) { display: none; }
  :host(.brief) section:first-of-type:has(.warning) { display: block; }
}`;

interface Props {
  /** It comes from gbt, which escapes all that the user wrote. */
  html: string;
  /** Whether it shows only its curve, its shapes and its warnings. */
  brief?: boolean;
  children?: ComponentChildren;
}

export function Sheet({ html, brief, children }: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: "open" });
    const page = new DOMParser().parseFromString(html, "text/html");
    page.querySelector("style")?.append(LAYOUT);
    page.querySelector("main")?.append(page.createElement("slot"));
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
  return <div ref={host} class={brief ? "brief" : ""}>{children}</div>;
}
