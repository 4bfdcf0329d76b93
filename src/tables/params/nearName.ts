import { nearestName, lettersAndDigits } from "../parse/text";

const NEIGHBOURS = 8;

/**
 * Finds the name that a text most likely misspells, in time that does not grow with the list. A slip leaves the start
 * or the end of a name whole, so only its neighbours in the alphabet, read forwards and backwards, are compared.
 */
export function nearNameFinder(names: readonly string[]): (text: string) => string | undefined {
  const spellings = [lettersAndDigits, (text: string): string => [...lettersAndDigits(text)].reverse().join("")];
  const indexes = spellings.map((spell) => ({
    spell,
    sorted: names.map((name) => ({ name, spelling: spell(name) })).sort((a, b) => (a.spelling < b.spelling ? -1 : 1)),
  }));
  return (text) => {
    const candidates = indexes.flatMap(({ spell, sorted }) => {
      const wanted = spell(text);
      let [low, high] = [0, sorted.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (sorted[middle].spelling < wanted) low = middle + 1;
        else high = middle;
      }
      return sorted.slice(Math.max(0, low - NEIGHBOURS), low + NEIGHBOURS).map(({ name }) => name);
    });
    if (candidates.length === 0) return undefined;
    const { name, edits } = nearestName(text, candidates);
    return edits <= Math.max(2, lettersAndDigits(text).length / 2) ? name : undefined;
  };
}
