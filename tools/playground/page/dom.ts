/** The most characters in a field of one line. */
export const LONGEST_INPUT = 100;

/** An element of index.html. */
export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Strings become text nodes, so nothing that a user wrote is ever read as markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  if (className !== '') made.className = className;
  made.append(...children);
  return made;
}

export function button(text: string, onClick: () => void): HTMLButtonElement {
  const made = element('button', '', text);
  made.addEventListener('click', onClick);
  return made;
}

/** A group of radio buttons. Whatever has `data-when="name=value"` is shown only while that value is chosen. */
export class Choice<T extends string> {
  private readonly inputs: HTMLInputElement[];

  constructor(
    private readonly name: string,
    onChange: () => void,
  ) {
    this.inputs = [...document.querySelectorAll<HTMLInputElement>(`input[name=${name}]`)];
    for (const input of this.inputs) {
      input.addEventListener('change', () => {
        this.value = input.value as T;
        onChange();
      });
    }
  }

  get value(): T {
    return this.inputs.find(({ checked }) => checked)!.value as T;
  }

  set value(value: T) {
    for (const input of this.inputs) input.checked = input.value === value;
    for (const part of document.querySelectorAll<HTMLElement>(`[data-when^="${this.name}="]`))
      part.hidden = part.dataset.when !== `${this.name}=${value}`;
  }
}
