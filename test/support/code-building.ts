// The modelling that the small test encoders share: Huffman trees and greedy matches.

export type Tree = number | [Tree, Tree];

/** The Huffman tree of the symbols that occur. */
export function huffmanTree(symbols: Iterable<number>) {
  const weights = new Map<Tree, number>();
  for (const symbol of symbols) weights.set(symbol, (weights.get(symbol) ?? 0) + 1);
  const nodes = [...weights];
  while (nodes.length > 1) {
    const [a, b] = nodes.sort((x, y) => x[1] - y[1]).splice(0, 2);
    nodes.push([[a[0], b[0]], a[1] + b[1]]);
  }
  return nodes[0][0];
}

/** Each symbol's code, as a string of 0 and 1. */
export function codesOf(tree: Tree, prefix = "", codes: string[] = []) {
  if (typeof tree === "number") codes[tree] = prefix;
  else tree.forEach((subtree, bit) => codesOf(subtree, prefix + bit, codes));
  return codes;
}

/** Gives each of `symbols` in turn the next free code of its length. */
export function codesInOrder(symbols: Iterable<number>, lengths: ArrayLike<number>) {
  const codes: string[] = [];
  let used = 0;
  for (const symbol of symbols) {
    codes[symbol] = (used * 2 ** lengths[symbol]).toString(2).padStart(lengths[symbol], "0");
    used += 2 ** -lengths[symbol];
  }
  return codes;
}

export type Token = number | { length: number; distance: number };

/** Literals, and matches with the latest place that began with the same `shortest` bytes. */
export function greedyTokens(plain: Uint8Array, shortest: number, longest: number, window: number) {
  const bytes = Buffer.from(plain);
  const latest = new Map<string, number>();
  const tokens: Token[] = [];
  for (let at = 0; at < bytes.length;) {
    const key = bytes.toString("latin1", at, at + shortest);
    const from = latest.get(key) ?? -Infinity;
    latest.set(key, at);
    let length = 0;
    if (at - from <= window) while (length < longest && bytes[from + length] === bytes[at + length]) length++;
    tokens.push(length < shortest ? bytes[at] : { length, distance: at - from });
    at += length < shortest ? 1 : length;
  }
  return tokens;
}
