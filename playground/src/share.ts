// The dialog that gives a link.

import { Button, byId } from "./dom.ts";
import { toFragment } from "./programs/link.ts";
import type { Program } from "./programs/program.ts";

const dialog = byId("share-dialog", HTMLDialogElement);
const field = byId("link", HTMLInputElement);
const status = byId("copied", HTMLElement);

new Button("copy", async () => {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    status.textContent = "Copied.";
  } catch {
    // A page from plain HTTP has no clipboard, and a user may refuse it.
    status.textContent = "The link is selected: copy it from there.";
  }
});

export async function share(program: Program): Promise<void> {
  field.value = new URL(await toFragment(program), location.href).href;
  status.textContent = "";
  dialog.showModal();
  // Backwards, so that the start of the link is in view.
  field.setSelectionRange(0, field.value.length, "backward");
  field.scrollLeft = 0;
}
