// The examples, which the build reads from `programs/`.

import type { Entry } from "./program.ts";

/** The first is the one that a new visitor sees. */
declare const EXAMPLES: [Entry, ...Entry[]];

export const examples = EXAMPLES;
