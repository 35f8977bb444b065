export interface Sample {
  readonly title: string;
  readonly description: string;
  /** Base64, by file name. */
  readonly files: Readonly<Record<string, string>>;
}

/** The build fills this in from samples/, so that the page never has to fetch anything. */
declare const PALEOPACK_SAMPLES: readonly Sample[];

export const SAMPLES: readonly Sample[] = PALEOPACK_SAMPLES;

export function filesOf({ files }: Sample): File[] {
  const decode = (base64: string): BlobPart => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return Object.entries(files).map(([name, base64]) => new File([decode(base64)], name));
}
