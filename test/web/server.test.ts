import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { scratch } from "../support/peers.js";

const SCRIPT = "scripts/serve-web.mjs";

async function serve(folder: string, PORT: string) {
  const server = spawn(process.execPath, [SCRIPT, folder], { env: { ...process.env, PORT } });
  onTestFinished(() => void server.kill());
  return new URL(/http:\S+/.exec(String(await once(server.stdout, "data")))![0]);
}

it("serves the page and nothing else, on loopback", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "index.html"), "the page");
  writeFileSync(join(folder, "private.txt"), "not the page");
  const address = await serve(folder, "0");
  expect(address.hostname).toBe("127.0.0.1");
  expect(await (await fetch(address)).text()).toBe("the page");
  expect((await fetch(new URL("private.txt", address))).status).toBe(404);
});

it("moves on from its default port if that is taken, but not from a chosen one", async () => {
  const first = await serve(scratch(), "");
  expect((await serve(scratch(), "")).port).not.toBe(first.port);
  const { status, stderr } = spawnSync(process.execPath, [SCRIPT, "--port", first.port], { encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`port ${first.port} is taken`)]);
});
