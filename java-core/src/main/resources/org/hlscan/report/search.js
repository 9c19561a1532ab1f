// Finds features by any of their names: one piece of text, or a pasted list.

const SEPARATORS = /[\t,;]/;

function folded(text) {
  return text.normalize().trim().toLowerCase();
}

class Search {
  constructor(results) {
    this.results = results;
  }

  /** Indexes the names at the first search, which keeps that out of the time to open the page. */
  prepare() {
    if (this.rowsOf) return;
    const { results } = this;
    this.columns = results.names.map((key) =>
      Array.from(results.p, (_, row) => results.cell(key, row)),
    );
    this.folded = this.columns.map((cells) => cells.map(folded));
    this.rowsOf = new Map();
    for (const names of this.folded) {
      names.forEach((name, row) => {
        if (!name) return;
        if (!this.rowsOf.has(name)) this.rowsOf.set(name, []);
        this.rowsOf.get(name).push(row);
      });
    }
  }

  /**
   * Gives null for no query. Otherwise `ranks` holds the matching rows, where 0 is the best match.
   * A list also has its `names`, and those of them that are `missing`.
   */
  find(query) {
    const text = query.trim();
    if (!text) return null;
    this.prepare();
    if (!text.includes("\n")) {
      const ranks = this.containing(text);
      if (ranks.size > 0) return { ranks };
    }
    const names = [...new Set(this.split(text))];
    const ranks = new Map();
    for (const name of names) for (const row of this.exactly(name) ?? []) ranks.set(row, 0);
    return { ranks, names, missing: names.filter((name) => !this.exactly(name)) };
  }

  containing(text) {
    const wanted = folded(text);
    const ranks = new Map();
    this.folded.forEach((names, column) => {
      names.forEach((name, row) => {
        if (!name.includes(wanted)) return;
        const rank = this.columns[column][row] === text ? 0 : name === wanted ? 1 : 2;
        ranks.set(row, Math.min(rank, ranks.get(row) ?? rank));
      });
    });
    return ranks;
  }

  /** A pasted name may come in quotes, or with the apostrophe that keeps it text in a spreadsheet. */
  exactly(name) {
    const bare = name.replace(/^["']+|["']+$/g, "");
    return this.rowsOf.get(folded(name)) ?? this.rowsOf.get(folded(bare));
  }

  /** Splits at line ends, and further only where a part is then known: names can hold commas. */
  split(text, separators = [/\n/, SEPARATORS, / /]) {
    if (this.exactly(text) || separators.length === 0) return [text];
    const names = text
      .split(separators[0])
      .map((part) => part.trim())
      .filter(Boolean)
      .flatMap((part) => this.split(part, separators.slice(1)));
    return text.includes("\n") || names.some((name) => this.exactly(name)) ? names : [text];
  }
}
