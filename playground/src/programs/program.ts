// A program as it is kept, shared and picked.

import { type Dialect, FILE_NAMES, type Source } from "../protocol.ts";

export interface Program extends Source {
  query: string;
}

export interface Entry extends Program {
  id: string;
  title: string;
  /** Whether it may be checked unasked. A check runs some of a program, so a link's may not. */
  trusted: boolean;
}

export function isDialect(value: unknown): value is Dialect {
  return typeof value === "string" && Object.hasOwn(FILE_NAMES, value);
}

/** The program in some JSON from outside, with its other fields, if it has one. */
export function parseProgram(json: string): (Program & Record<string, unknown>) | undefined {
  try {
    const fields = JSON.parse(json) as Record<string, unknown>;
    const { text, dialect, query } = fields;
    if (typeof text !== "string" || typeof query !== "string" || !isDialect(dialect)) return;
    return { ...fields, text, dialect, query };
  } catch {
    return undefined;
  }
}
