import { execFileSync } from "node:child_process";

/** Some tests run the built command, so it must be fresh however Vitest was started. */
export function setup() {
  execFileSync(process.execPath, ["scripts/ready.mjs"], { stdio: "inherit" });
}
