import * as monaco from 'monaco-editor/editor/editor.api.js';
import type { Theme } from '../theme';

export const LANGUAGE = 'moo';

/** Light and dark, as VS Code's default themes colour a `.moo` file. A webview is not told a theme's token colours. */
const TOKEN_COLOURS = {
  comment: ['008000', '6A9955'],
  string: ['A31515', 'CE9178'],
  number: ['098658', 'B5CEA8'],
  keyword: ['0000FF', '569CD6'],
  control: ['AF00DB', 'C586C0'],
  set: ['267F99', '4EC9B0'],
  label: ['0070C1', '4FC1FF'],
  parameter: ['0070C1', '4FC1FF'],
  variable: ['001080', '9CDCFE'],
  index: ['001080', '9CDCFE'],
  argument: ['001080', '9CDCFE'],
  formula: ['795E26', 'DCDCAA'],
  function: ['795E26', 'DCDCAA'],
  objective: ['267F99', '4EC9B0'],
  constraint: ['811F3F', 'D16969'],
};

const THEME_COLOURS = [
  'editor.background',
  'editor.foreground',
  'editor.selectionBackground',
  'editorLineNumber.foreground',
  'editorCursor.foreground',
  'editorWidget.background',
  'editorError.foreground',
  'editorWarning.foreground',
];

/** Keywords, strings and numbers are coloured at once. Names get theirs from `src/editing`. */
export function registerColours(): void {
  monaco.languages.register({ id: LANGUAGE });
  monaco.languages.setLanguageConfiguration(LANGUAGE, {
    comments: { lineComment: '#' },
    brackets: [
      ['(', ')'],
      ['[', ']'],
      ['{', '}'],
    ],
    autoClosingPairs: ['()', '[]', '{}', '""'].map(([open, close]) => ({ open, close, notIn: ['string', 'comment'] })),
  });
  monaco.languages.setMonarchTokensProvider(LANGUAGE, {
    ignoreCase: true,
    unicode: true,
    tokenizer: {
      root: [
        [/#.*/, 'comment'],
        [/["“„][^"”“]*["”“]?|«[^»]*»/, 'string'],
        [/^\s*(?:(?:m(?:in|ax)imi[sz]e|subject\s+to)\b|s\.t\.)/, 'control'],
        [/^\s*(?:problem|param|var|let|at|option|(?:set|choose)(?=\s+\p{L}))\b/u, 'keyword'],
        [
          /[\p{L}_][\p{L}\p{N}_]*/u,
          {
            cases: {
              'for|in|if|then|else|and|or|not|from': 'control',
              'start|integer|binary': 'keyword',
              '@default': 'variable',
            },
          },
        ],
        [/(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d+)(?:e[+-]?\d+)?%?/, 'number'],
      ],
    },
  });
}

export function applyTheme({ dark, contrast, variable }: Theme): void {
  const hex = (name: string): [string, string][] => {
    const colour = variable(name.replace('.', '-'));
    return /^#[\da-f]{6}$/i.test(colour) ? [[name, colour]] : [];
  };
  monaco.editor.defineTheme('snee', {
    base: contrast ? (dark ? 'hc-black' : 'hc-light') : dark ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(TOKEN_COLOURS).map(([token, colours]) => ({ token, foreground: colours[Number(dark)] })),
    colors: Object.fromEntries(THEME_COLOURS.flatMap(hex)),
  });
  monaco.editor.setTheme('snee');
}
