import { join } from "node:path";

export const PLAYGROUND = join(import.meta.dirname, "..");
export const REPOSITORY = join(PLAYGROUND, "..");
export const GENERATED = join(PLAYGROUND, "generated");
export const WASM = join(GENERATED, "engine_bg.wasm");
export const DIST = join(PLAYGROUND, "dist");
