import { DARK, LIGHT, type Palette } from '../src/report/plot/styles';
import { SECTION_STYLE } from '../src/report/style';

export interface Theme {
  dark: boolean;
  contrast: boolean;
  palette: Palette;
  font: string;
  /** A value that VS Code sets, such as `editor-background`. */
  variable(name: string): string;
}

function read(): Theme {
  const { classList } = document.body;
  const contrast = classList.contains('vscode-high-contrast') || classList.contains('vscode-high-contrast-light');
  const dark = !classList.contains('vscode-light') && !classList.contains('vscode-high-contrast-light');
  const variable = (name: string): string => document.documentElement.style.getPropertyValue(`--vscode-${name}`).trim();
  const hues = dark ? DARK : LIGHT;
  const ink = variable('editor-foreground') || hues.ink;
  const sharpened = contrast && { faint: ink, grid: dark ? '#555555' : '#b8b8b8', grey: dark ? '#9a9a9a' : '#808080' };
  const palette = { ...hues, ink, paper: variable('editor-background') || hues.paper, ...sharpened };
  for (const hue of ['blue', 'orange', 'red', 'faint', 'paper'] as const) {
    document.body.style.setProperty(`--${hue}`, palette[hue]);
  }
  return { dark, contrast, palette, variable, font: variable('font-family') || 'sans-serif' };
}

export let theme = read();
const listeners = new Set<() => void>();

/** Returns the function that stops listening. */
export function onThemeChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

const observer = new MutationObserver(() => {
  theme = read();
  for (const listener of listeners) listener();
});
observer.observe(document.body, { attributeFilter: ['class'] });
observer.observe(document.documentElement, { attributeFilter: ['style'] });

const sections = new CSSStyleSheet();
sections.replaceSync(SECTION_STYLE);
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sections];
