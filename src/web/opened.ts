import { Decoder } from "./decoder.js";
import type { Failure, Listing, Progress, Subject } from "./protocol.js";

/** One archive, open with one set of choices, and what is known so far of its entries' health. */
export class Opened {
  readonly failures = new Map<number, Failure>();
  /** Entries are verified in order; this many are done. */
  checked = 0;
  fraction = 0;
  private verifier: Decoder | undefined;

  constructor(
    readonly subject: Subject,
    readonly decoder: Decoder,
    readonly listing: Listing,
  ) {
    for (const { index, error } of listing.entries) if (error) this.failures.set(index, error);
  }

  get isVerified(): boolean {
    return this.checked >= this.listing.entries.length;
  }

  /** Decodes every entry in a worker of its own, which then ends and frees its memory. */
  async verify(onChange: () => void): Promise<void> {
    const onProgress = ({ fraction, checked = 0, failures = [] }: Progress): void => {
      for (const [entry, failure] of failures) this.failures.set(entry, failure);
      this.checked = checked;
      this.fraction = fraction;
      onChange();
    };
    this.verifier = new Decoder(this.subject, onProgress);
    try {
      await this.verifier.call("verify");
    } finally {
      this.verifier.stop();
    }
  }

  close(): void {
    this.decoder.stop();
    this.verifier?.stop();
  }
}
