import * as monaco from 'monaco-editor/editor/editor.api.js';
import { lineChanges } from '../../src/editing/line-changes';
import './marks.css';

const LOOKS = {
  changed: {
    className: 'line-changed',
    linesDecorationsClassName: 'margin-changed',
    linesDecorationsTooltip: 'Changed in this copy',
  },
  removed: { firstLineDecorationClassName: 'margin-removed', linesDecorationsTooltip: 'Lines were removed here' },
};

/** Gives a function that marks the lines in which the editor's text differs from `base`. */
export function changeMarker(editor: monaco.editor.IStandaloneCodeEditor): (base: string) => void {
  const marks = editor.createDecorationsCollection();
  return (base) => {
    marks.set(
      lineChanges(base, editor.getValue()).map(({ line, kind }) => ({
        range: new monaco.Range(line, 1, line, 1),
        options: { isWholeLine: true, ...LOOKS[kind] },
      })),
    );
  };
}
