// Copies and downloads.

import {request, say, sentence} from './answers.js';

export function download(name, text) {
  const link = Object.assign(document.createElement('a'), {download: name, href: URL.createObjectURL(new Blob([text]))});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Asks for a form in a button's format, and hands the output over as its file, or else to the clipboard. */
export async function deliver({format = '', file}, fields) {
  const answer = fields ? await request('export', {...fields, format}) : {error: 'there is nothing to export yet'};
  if (answer.error) {
    say(sentence(answer.error));
  } else if (file) {
    download(file, answer.output);
    say([`Downloaded ${file}`, ...answer.warnings].map(sentence).join(' '));
  } else {
    await navigator.clipboard.writeText(answer.output).then(
      () => say('Copied.'),
      () => {
        download('copy.txt', answer.output);
        say('The browser refused the clipboard, so it is in copy.txt.');
      });
  }
}
