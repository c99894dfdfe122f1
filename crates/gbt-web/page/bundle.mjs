// Writes the page as one file: node bundle.mjs MODULE.wasm PAGE.html
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** @param {string} path @returns {string} */
const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
/** @param {string} path @returns {string} */
const text = (path) => readFileSync(beside(path), "utf8");
/** @param {string} entry @param {Record<string, string>} define @returns {string} */
const bundled = (entry, define = {}) =>
  buildSync({ entryPoints: [beside(entry)], bundle: true, minify: true, write: false, target: "es2022", define }).outputFiles[0]?.text ?? "";

const [wasm = "", page = ""] = process.argv.slice(2);
const catalogue = "../../gbt-model/catalogue/";
const notices = ["../../../LICENSE-MIT", "node_modules/preact/LICENSE", `${catalogue}README.md`];
notices.push(...readdirSync(beside(`${catalogue}licences`)).map((name) => `${catalogue}licences/${name}`));
// The policy lets the page reach nothing outside itself.
const policy = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; worker-src blob:; style-src 'unsafe-inline'; img-src data:";

writeFileSync(
  page,
  `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>gbt: buckling of thin-walled members</title>
<style>${text("src/page.css")}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="text/plain" id="module">${gzipSync(readFileSync(wasm), { level: 9 }).toString("base64")}</script>
<script type="text/plain" id="notices">${notices.map(text).join("\n\n")}</script>
<script>${text("../../gbt-report/web/viewer.js")}</script>
<script>${bundled("src/main.tsx", { WORKER: JSON.stringify(bundled("src/worker.ts")) })}</script>
</body>
</html>
`,
);
