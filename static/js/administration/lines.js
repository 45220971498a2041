// The lines of an editable tree. They are a flat list; each names its parent.
const FOLD_ABOVE = 300;

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export class Lines {
  constructor(list) {
    this.list = list;
    this.filter = "";
    const remembered = sessionStorage.getItem(location.pathname);
    const deep = this.all.length > FOLD_ABOVE ? this.all.filter((line) => line.ariaLevel > 1) : [];
    this.folded = new Set(remembered ? JSON.parse(remembered) : deep.map((line) => line.id));
  }

  get all() {
    return [...this.list.children];
  }

  get shown() {
    return this.all.filter((line) => !line.hidden);
  }

  parentOf(line) {
    return line.dataset.parent ? document.getElementById(line.dataset.parent) : null;
  }

  above(line) {
    const parent = this.parentOf(line);
    return parent ? [parent, ...this.above(parent)] : [];
  }

  siblingsOf(line) {
    return this.all.filter((other) => other.dataset.parent === line.dataset.parent);
  }

  fold(line, folded) {
    this.folded[folded ? "add" : "delete"](line.id);
    sessionStorage.setItem(location.pathname, JSON.stringify([...this.folded]));
    this.draw();
  }

  reveal(line) {
    this.above(line).forEach((parent) => this.folded.delete(parent.id));
    this.draw();
  }

  draw() {
    const words = plain(this.filter).split(/\s+/).filter(Boolean);
    const matches = (line) => words.every((word) => plain(line.textContent).includes(word));
    const found = words.length ? this.all.filter(matches) : [];
    const leading = new Set(found.flatMap((line) => this.above(line)));
    const wanted = new Set([...found, ...leading]);
    for (const line of this.all) {
      const parent = this.parentOf(line);
      const open = words.length ? leading.has(line) : !this.folded.has(line.id);
      if (line.ariaExpanded) line.ariaExpanded = open;
      line.hidden = words.length
        ? !wanted.has(line)
        : Boolean(parent && (parent.hidden || parent.ariaExpanded === "false"));
      line.draggable = true;
      line.style.setProperty("--depth", line.ariaLevel - 1);
    }
  }
}
