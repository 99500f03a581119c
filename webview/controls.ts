// The only module that knows the webview UI toolkit, so that it can be swapped.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodePanels,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodeTextField,
  type Button,
  type Checkbox,
  type Dropdown,
  type Panels,
  type TextField,
} from '@vscode/webview-ui-toolkit';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodePanels(),
  vsCodePanelTab(),
  vsCodePanelView(),
  vsCodeTextField(),
);

export type ButtonElement = HTMLElement & { disabled: boolean };
export type ValueElement = HTMLElement & { value: string };

function create<Control extends HTMLElement>(name: string, ...children: (Node | string)[]): Control {
  const control = document.createElement(name) as Control;
  control.append(...children);
  return control;
}

/** `label` is for screen readers and the tooltip, where the text alone does not say enough. */
export function button(
  text: string,
  onClick: () => unknown,
  look: 'primary' | 'secondary' | 'quiet' = 'secondary',
  label?: string,
): ButtonElement {
  const control = create<Button>('vscode-button', text);
  control.setAttribute('appearance', look === 'quiet' ? 'icon' : look);
  if (label) for (const name of ['aria-label', 'title']) control.setAttribute(name, label);
  control.addEventListener('click', () => control.disabled || onClick());
  return control;
}

export function checkbox(text: string, checked: boolean, onChange: (checked: boolean) => void): HTMLElement {
  const control = create<Checkbox>('vscode-checkbox', text);
  control.checked = checked;
  control.addEventListener('change', () => onChange(control.checked));
  return control;
}

export function dropdown<Value extends string>(
  label: string,
  options: Record<Value, string>,
  onChange: (value: Value) => void,
): ValueElement {
  const control = create<Dropdown>(
    'vscode-dropdown',
    ...Object.entries<string>(options).map(([value, text]) => {
      const option = create('vscode-option', text);
      option.setAttribute('value', value);
      return option;
    }),
  );
  control.setAttribute('aria-label', label);
  control.addEventListener('change', () => onChange(control.value as Value));
  return control;
}

/** Reports each keystroke, or with `change` only Enter and leaving the field. */
export function textField(
  label: string,
  placeholder: string,
  event: 'input' | 'change',
  onText: (text: string) => void,
): ValueElement {
  const control = create<TextField>('vscode-text-field', label);
  control.placeholder = placeholder;
  control.addEventListener(event, () => onText(control.value));
  // The toolkit names every field "Text field" for screen readers, once it is on the page.
  new MutationObserver(
    () => control.getAttribute('aria-label') === label || control.setAttribute('aria-label', label),
  ).observe(control, { attributeFilter: ['aria-label'] });
  return control;
}

export interface TabStrip<Id> {
  element: HTMLElement;
  select(id: Id): void;
}

export function tabStrip<Id extends string>(
  tabs: { id: Id; name: string; element: HTMLElement }[],
  first: Id,
  onSelect: (id: Id) => void,
): TabStrip<Id> {
  const heads = tabs.map(({ id, name }) => Object.assign(create('vscode-panel-tab', name), { id: `tab-${id}` }));
  const views = tabs.map(({ id, element }) =>
    Object.assign(create('vscode-panel-view', element), { id: `view-${id}` }),
  );
  const strip = create<Panels>('vscode-panels', ...heads, ...views);
  const select = (id: Id): void => strip.setAttribute('activeid', `tab-${id}`);
  select(first);
  strip.addEventListener('change', (event) => event.target === strip && onSelect(strip.activeid.slice(4) as Id));
  return { element: strip, select };
}
