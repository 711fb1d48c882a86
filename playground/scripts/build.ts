// Builds the whole page into `dist/`.

import { build } from "esbuild";
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { readExamples } from "./examples.ts";
import { DIST, PLAYGROUND, WASM } from "./paths.ts";
import { buildWasm } from "./wasm.ts";

if (!process.argv.includes("--page-only")) buildWasm();

rmSync(DIST, { recursive: true, force: true });
await build({
  absWorkingDir: PLAYGROUND,
  entryPoints: {
    index: "src/index.html",
    icon: "src/icon.svg",
    style: "src/style.css",
    main: "src/main.ts",
    worker: "src/worker/main.ts",
  },
  loader: { ".html": "copy", ".svg": "copy" },
  define: { EXAMPLES: JSON.stringify(readExamples()) },
  outdir: DIST,
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome111", "firefox121", "safari16.5"],
  logLevel: "info",
  // wasm-bindgen names the host once for each of several imports, to no harm.
  logOverride: { "duplicate-object-key": "silent" },
});
copyFileSync(WASM, join(DIST, "engine.wasm"));
