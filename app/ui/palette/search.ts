export interface Searchable {
  title: string;
  /** Further names for it. */
  keywords?: string;
  summary?: string;
}

/** Lower is better; Infinity if the word is nowhere. */
function rank({ title, keywords = '', summary = '' }: Searchable, word: string): number {
  const name = title.toLowerCase();
  const words = name.split(/[^\p{L}\d]+/u);
  const tests = [
    words.includes(word),
    name.startsWith(word),
    words.some((each) => each.startsWith(word)),
    name.includes(word),
    keywords.toLowerCase().includes(word),
    summary.toLowerCase().includes(word),
  ];
  return tests.includes(true) ? tests.indexOf(true) : Infinity;
}

/** The items that have every word of the query, best first. Equals keep their order. */
export function search<Item extends Searchable>(items: readonly Item[], query: string): Item[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/).filter(Boolean);
  const score = (item: Item): number =>
    item.title.toLowerCase() === wanted ? -1 : words.reduce((sum, word) => sum + rank(item, word), 0);
  return items.filter((item) => score(item) < Infinity).sort((a, b) => score(a) - score(b));
}
