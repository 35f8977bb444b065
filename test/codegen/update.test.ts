import { spawnSync } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { updateReaders } from "../../codegen/update.js";
import { generateFixtures, project, schema } from "./support.js";

const TWO = {
  one: schema("one", "seq:", "  - { id: a, type: u1 }"),
  two: schema("two", "  imports: [one]", "seq:", "  - { id: b, type: one }"),
};

function filesIn(out: string) {
  const paths = readdirSync(out, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".ts"));
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(out, path), "utf8")]));
}

async function generated(files: Record<string, string>) {
  const paths = project(files);
  expect((await updateReaders(paths)).problems).toEqual([]);
  return paths;
}

describe("updating the readers", () => {
  it("gives the same modules each time", async () => {
    expect(await generateFixtures()).toEqual(await generateFixtures());
  });

  it("gives the same files in any folder, from any line ends", async () => {
    const fromWindows = { one: TWO.one.replaceAll("\n", "\r\n"), two: TWO.two.replaceAll("\n", "\r\n") };
    const files = filesIn((await generated(TWO)).out);
    expect(Object.keys(files).join(" ")).toBe(
      "_index.ts _runtime.ts debug/_index.ts debug/one.ts debug/two.ts one.ts two.ts",
    );
    expect(filesIn((await generated(fromWindows)).out)).toEqual(files);
  });

  it("with `check`, names what is outdated, edited or missing, and writes nothing", async () => {
    const { schemas, out } = await generated(TWO);
    expect((await updateReaders({ schemas, out, check: true })).problems).toEqual([]);
    appendFileSync(join(schemas, "two.ksy"), "  - { id: c, type: u1 }\n");
    appendFileSync(join(out, "one.ts"), "// edited\n");
    rmSync(join(out, "_runtime.ts"));
    const before = filesIn(out);
    expect((await updateReaders({ schemas, out, check: true })).problems).toEqual(
      ["one.ts", "two.ts", "debug/two.ts", "_runtime.ts"].map(
        (path) => `${join(out, path)} is stale: run \`npm run generate\``,
      ),
    );
    expect(filesIn(out)).toEqual(before);
  });

  it("removes the readers of a deleted schema, and no file that it did not write", async () => {
    const { schemas, out } = await generated(TWO);
    rmSync(join(schemas, "two.ksy"));
    writeFileSync(join(out, "mine.ts"), "export {};\n");
    expect((await updateReaders({ schemas, out, check: true })).problems.join()).toContain("two.ts is stale");
    await updateReaders({ schemas, out });
    expect(Object.keys(filesIn(out)).join(" ")).toBe(
      "_index.ts _runtime.ts debug/_index.ts debug/one.ts mine.ts one.ts",
    );
    expect(filesIn(out)["_index.ts"]).not.toContain("Two");
  });

  it("keeps a faulty schema's reader, and goes on with the others", async () => {
    const { schemas, out } = await generated(TWO);
    const before = filesIn(out);
    appendFileSync(join(schemas, "two.ksy"), "  - { id: c, type: nope }\n");
    writeFileSync(join(schemas, "three.ksy"), schema("three"));
    expect((await updateReaders({ schemas, out })).problems).toEqual([expect.stringContaining("two.ksy:6:")]);
    expect(filesIn(out)["two.ts"]).toBe(before["two.ts"]);
    expect(filesIn(out)["_index.ts"]).toMatch(/One.*\n.*Three.*\n.*Two/);
  });
});

describe("npm run generate", () => {
  const generate = (...args: string[]) =>
    spawnSync("npm", ["run", "--silent", "generate", "--", ...args], { encoding: "utf8" });

  it("finds the committed readers up to date", () => {
    expect(generate("--check")).toMatchObject({ status: 0, stdout: expect.stringContaining("up to date") });
  });

  it("exits with 1 if readers are stale", () => {
    const { schemas, out } = project(TWO);
    const result = generate("--check", "--schemas", schemas, "--out", out);
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("one.ts is stale") });
  });
});
