// Compiles the engine to WebAssembly, and writes its JavaScript side.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { GENERATED, REPOSITORY } from "./paths.ts";

const TARGET = "wasm32-unknown-unknown";

interface Toolchain {
  cargo: string;
  options: string[];
  environment: Record<string, string>;
}

const USUAL: Toolchain = { cargo: "cargo", options: [], environment: {} };

/** It has no standard library for the target, but the source to build one from. */
const DEBIAN: Toolchain = {
  cargo: "/usr/bin/cargo",
  options: ["-Zbuild-std=std,panic_abort"],
  environment: {
    RUSTC: "/usr/bin/rustc",
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld",
  },
};

function ask(command: string, ...options: string[]): string {
  return execFileSync(command, options, { cwd: REPOSITORY, encoding: "utf8" }).trim();
}

function chooseToolchain(): Toolchain {
  const isDebianWanted = process.env.PLAYGROUND_RUST === "debian";
  if (!isDebianWanted && existsSync(ask("rustc", "--print=target-libdir", `--target=${TARGET}`))) {
    return USUAL;
  }
  const parts = [DEBIAN.cargo, "/usr/lib/rustlib/src/rust/library", "/usr/bin/wasm-ld"];
  if (parts.every((path) => existsSync(path))) return DEBIAN;
  console.error(`Rust has no ${TARGET} target here. Get one with either of these:
  rustup target add ${TARGET}
  apt-get install rustc-web cargo-web rust-web-src lld`);
  process.exit(1);
}

function runCargo({ cargo, environment }: Toolchain, options: string[]): void {
  const env = { ...process.env, ...environment };
  const { status } = spawnSync(cargo, options, { cwd: REPOSITORY, stdio: "inherit", env });
  // Cargo has said what is wrong.
  if (status !== 0) process.exit(status ?? 1);
}

export function buildWasm(): void {
  const toolchain = chooseToolchain();
  const metadata = ask(toolchain.cargo, "metadata", "--no-deps", "--format-version=1");
  const folder = (JSON.parse(metadata) as { target_directory: string }).target_directory;
  // The paths in panic messages would publish the builder's folders.
  const remap = JSON.stringify([homedir(), folder].map((it) => `--remap-path-prefix=${it}=.`));
  runCargo(toolchain, [
    ...["build", "--locked", "--package=tetralog-playground", "--profile=playground"],
    ...[`--target=${TARGET}`, `--config=target.${TARGET}.rustflags=${remap}`],
    ...toolchain.options,
  ]);
  const module = join(folder, TARGET, "playground", "tetralog_playground.wasm");
  runCargo(toolchain, [
    ...["run", "--locked", "--package=tetralog-playground-bindgen"],
    // It runs for a few seconds, and optimising it would take a minute.
    ...["--config=profile.dev.opt-level=0", "--", module, GENERATED],
  ]);
}
