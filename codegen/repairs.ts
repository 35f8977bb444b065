// Faults in the compiler's JavaScript, mended in its text before it is parsed.

const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw try typeof var void while with yield`.split(/\s+/),
);

/** For `repeat-expr: a & b` it writes `i < a & b`, which means `(i < a) & b`. */
function bracketCounts(source: string): string {
  return source.replace(/^(\s*for \(var i = 0; i < )(.*)(; i\+\+\) \{)$/gm, "$1($2)$3");
}

/** A parameter's id becomes a variable as it is. One that cannot gets a trailing underscore. */
function renameReservedParameters(source: string): string {
  const parameterUses = /(?<=function \w+\(_io, ).*(?=\) \{$)|(?<=this\.(\w+) = )\1(?=;$)/gm;
  const rename = (word: string): string => (RESERVED_WORDS.has(word) ? `${word}_` : word);
  return source.replace(parameterUses, (names) => names.replace(/\w+/g, rename));
}

export function repair(source: string): string {
  return renameReservedParameters(bracketCounts(source));
}
