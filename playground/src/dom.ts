// Making and finding elements. A string is always put in as text: nothing here parses markup.

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

/** A button that can be greyed out without losing the keyboard's focus, as `disabled` would. */
export class Button {
  readonly element: HTMLButtonElement;

  constructor(id: string, action: () => unknown) {
    this.element = byId(id, HTMLButtonElement);
    this.element.addEventListener("click", () => {
      if (this.element.getAttribute("aria-disabled") !== "true") action();
    });
  }

  enable(isEnabled: boolean): void {
    this.element.setAttribute("aria-disabled", String(!isEnabled));
  }
}
