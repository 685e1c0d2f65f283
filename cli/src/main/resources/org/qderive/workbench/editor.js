// The editor of the model, which marks an error at its place.

import {sentence} from './answers.js';

const message = document.getElementById('model-error');

// Tab is left to the browser, so that the keyboard can leave the editor.
export const editor = CodeMirror(document.getElementById('editor'), {
  mode: 'yaml',
  lineNumbers: true,
  lineWrapping: true,
  screenReaderLabel: 'Model',
  extraKeys: {Tab: false, 'Shift-Tab': false},
});

/** Shows an error, or with none takes the last one away. */
export function markError(error = '') {
  editor.getAllMarks().forEach(mark => mark.clear());
  editor.eachLine(line => void editor.removeLineClass(line, 'background'));
  message.textContent = error && sentence(error.replace(/^the model, l/, 'L').replace(/^the model: /, ''));
  const place = /^the model, line (\d+), column (\d+)/.exec(error);
  if (place) {
    const line = Math.min(place[1] - 1, editor.lastLine());
    const ch = Math.max(0, Math.min(place[2], editor.getLine(line).length) - 1);
    const word = /^\w+|^./.exec(editor.getLine(line).slice(ch))?.[0] ?? '';
    editor.addLineClass(line, 'background', 'wrong-line');
    editor.markText({line, ch}, {line, ch: ch + word.length}, {className: 'wrong-place'});
  }
}
