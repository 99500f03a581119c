import { Parser } from 'saxen';
import { damaged } from './archive';

/** Elements and attributes are named without their prefix, which writers choose freely. */
export interface XmlVisitor {
  open?: (element: string, attribute: (name: string) => string | undefined) => void;
  text?: (text: string) => void;
  close?: (element: string) => void;
}

function local(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The parser knows only the five entities and numbers, and those of one UTF-16 unit. */
function withWideCharacters(text: string): string {
  return text.replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (_, code: string) =>
    String.fromCodePoint(Number(code.replace(/x/i, '0x'))),
  );
}

export function visitXml(xml: string | undefined, { open, text, close }: XmlVisitor): void {
  if (xml === undefined) return;
  const parser = new Parser();
  parser.on('openTag', (element, attributes, decode) =>
    open?.(local(element), (name) => {
      const all = attributes();
      const value =
        all[name] ?? (name === 'id' ? Object.entries(all).find(([key]) => local(key) === name)?.[1] : undefined);
      return value && decode(withWideCharacters(value));
    }),
  );
  parser.on('text', (raw, decode) => text?.(raw.includes('&') ? decode(withWideCharacters(raw)) : raw));
  parser.on('cdata', (raw) => text?.(raw));
  parser.on('closeTag', (element) => close?.(local(element)));
  parser.on('error', () => {
    throw damaged();
  });
  parser.parse(xml);
}
