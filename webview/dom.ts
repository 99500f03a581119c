import { isList, type Attributes, type Table, type Tag } from '../src/report/markup';
import { pagedTable } from './paged-table';
import { watcher } from './watcher';

/** The report's content, with live elements among it. A string only ever becomes a text node. */
export type Child = Node | Tag | Table | string | false | undefined | readonly Child[];

const SVG = 'http://www.w3.org/2000/svg';

function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
}

function toNodes(child: Child, inSvg: boolean): (Node | string)[] {
  if (!child) return [];
  if (typeof child === 'string' || child instanceof Node) return [child];
  const content = child as Exclude<Parameters<typeof isList>[0], string | false | undefined>;
  if (isList(content)) return content.flatMap((each) => toNodes(each, inSvg));
  if ('row' in content) return [pagedTable(content)];
  const svg = inSvg || content.tag === 'svg';
  const element = svg ? document.createElementNS(SVG, content.tag) : document.createElement(content.tag);
  setAttributes(element, content.attributes);
  if ('data-line' in content.attributes || 'data-neighbour' in content.attributes)
    setAttributes(element, { role: 'link', tabindex: 0 });
  element.append(...toNodes(content.children, svg));
  return [element];
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...toNodes(children, element instanceof SVGElement));
}

export function h<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  setAttributes(element, attributes);
  fill(element, children);
  return element;
}

/** A control under its name. The control has its own label for screen readers. */
export function field(name: string, ...controls: Child[]): HTMLElement {
  return h(
    'div',
    { class: 'field' },
    h('div', { class: 'hint', 'aria-hidden': 'true' }, name),
    h('div', { class: 'row' }, controls),
  );
}

/** The data of the link that a click or the Enter key has followed. */
export function followedLink(event: Event): DOMStringMap {
  if (event instanceof KeyboardEvent && event.key !== 'Enter') return {};
  return event.target instanceof HTMLAnchorElement ? event.target.dataset : {};
}

export function svgLayer(className: string): SVGSVGElement {
  const layer = document.createElementNS(SVG, 'svg');
  setAttributes(layer, { class: className, 'aria-hidden': 'true' });
  return layer;
}

/** A place for content that is replaced. It takes no room while it is empty. */
export class Slot {
  readonly element: HTMLElement;
  private readonly changed = watcher();

  constructor(className = 'stack', attributes: Attributes = {}) {
    this.element = h('div', { class: `slot ${className}`, ...attributes });
  }

  /** Keeps the content, with its focus and its tables' pages, for as long as `inputs` are the same objects. */
  show(inputs: readonly unknown[], content: () => Child): void {
    if (this.changed(...inputs)) fill(this.element, content());
  }
}
