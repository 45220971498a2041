// Blocks of cells as spreadsheets put them on the clipboard: tabs, line breaks and some quotes.

const QUOTED = /"((?:[^"]|"")*)"(?=[\t\n]|$)/y;
const PLAIN = /[^\t\n]*/y;

/** Quotes are part of the text unless they guard a tab, a line break or a doubled quote. */
export function readBlock(copied) {
  const text = copied.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const rows = [[]];
  for (let at = 0; at <= text.length; at += 1) {
    QUOTED.lastIndex = PLAIN.lastIndex = at;
    const quoted = QUOTED.exec(text);
    const guards = quoted && /[\t\n"]/.test(quoted[1]);
    const [whole] = guards ? quoted : PLAIN.exec(text);
    rows.at(-1).push(guards ? quoted[1].replaceAll('""', '"') : whole);
    at += whole.length;
    if (text[at] === "\n") rows.push([]);
  }
  return rows;
}

export function writeBlock(rows) {
  const guarded = (text) => (/[\t\n]|^"/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => row.map(guarded).join("\t")).join("\n");
}
