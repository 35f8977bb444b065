import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Inputs } from "./inputs.js";
import { COMMAND } from "./library.js";
import { bestOf, isInstalled, milliseconds, printTable, running } from "./timing.js";

export function benchCommand({ sit13, collection }: Inputs): void {
  const ours = (...args: string[]): (() => void) => running(process.execPath, [COMMAND, ...args]);
  const [started, empty] = bestOf(30, ours("list", "samples/tour.sit.hqx"), running(process.execPath, ["-e", ""]));
  const rows = [
    [
      "`list` on a sample",
      milliseconds(started),
      "an empty `node`",
      milliseconds(empty),
      `+${milliseconds(started - empty)}`,
    ],
  ];
  const beside = (work: string, peer: string, rounds: number, own: () => void, theirs: () => void): void => {
    const [time, peersTime] = bestOf(rounds, own, ...(isInstalled("lsar") ? [theirs] : []));
    const verdict = peersTime ? [milliseconds(peersTime), `${(peersTime / time).toFixed(2)}×`] : ["not measured", ""];
    rows.push([work, milliseconds(time), peer, ...verdict]);
  };
  const paths = readdirSync(collection).map((name) => join(collection, name));
  const inParallel = running("xargs", ["-0", "-n1", "-P2", "lsar", "-t"], paths.join("\0"));
  beside(`\`test ${basename(sit13)}\``, "`lsar -t`", 20, ours("test", sit13), running("lsar", ["-t", sit13]));
  beside(`\`test\` on ${paths.length} archives`, "`xargs -n1 -P2 lsar -t`", 7, ours("test", collection), inParallel);
  printTable("The whole command", ["Work", "Ours", "Peer", "Its time", "Result"], rows);
}
