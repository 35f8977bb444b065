import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { create, open } from "../../src/index.js";
import { filesOf, MAC_FILES, offsetOf, patched } from "../support/archives.js";
import { ascii, mixed, noise, same, text } from "../support/bytes.js";
import { COMMAND, workspace } from "../support/command.js";
import { lacks, run } from "../support/peers.js";

const archive = create(MAC_FILES, { format: "stuffit" });
const named = (...paths: string[][]) =>
  create(
    paths.map((path, index) => ({ path, data: ascii(`${index}`) })),
    { format: "stuffit5" },
  );

describe("extract", () => {
  it("writes both forks, Finder info and dates", () => {
    const { paleopack, read, at } = workspace({ a: archive });
    expect(paleopack("extract", "a", "-o", "out").status).toBe(0);
    expect(text(read("out/Docs/Read Me"))).toBe("Caf\x8e\rline two\r");
    const [sidecar] = open(read("out/._App")).entries;
    expect(sidecar).toMatchObject({
      type: "APPL",
      creator: "PLEO",
      finderFlags: 0x2000,
      created: "1991-05-06T07:08:09",
    });
    expect(same(sidecar.resource!.read(), mixed(9000, 4))).toBe(true);
    for (const path of ["App", "Docs", "Docs/Empty"])
      expect(statSync(at("out", path)).mtime).toEqual(new Date(1994, 2, 1, 12, 0, 1));
  });

  it("stays inside its folder", () => {
    const { paleopack, files } = workspace({
      a: named(["..", "up"], ["/tmp/abs"], ["..\\win"], ["a"], ["A"], ["a", "in"]),
    });
    expect(paleopack("extract", "a", "-o", "out").status).toBe(0);
    expect(files()).toEqual([
      "a",
      "out/%2Ftmp%2Fabs",
      "out/.%2E/up",
      "out/..%5Cwin",
      "out/A%~2",
      "out/a",
      "out/a%~3/in",
    ]);
  });

  it("passes through no link, even when it may overwrite", () => {
    const { paleopack, at, read, files } = workspace({ a: named(["dir", "x"], ["file"]), "elsewhere/kept": "mine" });
    mkdirSync(at("out"));
    symlinkSync(at("elsewhere"), at("out/dir"));
    symlinkSync(at("elsewhere/kept"), at("out/file"));
    expect(paleopack("extract", "a", "-o", "out", "--overwrite").err).toMatch(/symbolic link/);
    expect([files("elsewhere"), text(read("elsewhere/kept")), text(read("out/file"))]).toEqual([["kept"], "mine", "1"]);
  });

  it("overwrites only when asked, and never its input", () => {
    const { paleopack, read, files } = workspace({ a: named(["a"], ["b"], ["c"]), b: "mine" });
    expect(paleopack("extract", "a").status).toBe(1);
    expect([files(), text(read("b"))]).toEqual([["a", "b", "c"], "mine"]);
    expect(paleopack("extract", "a", "--overwrite").err).toMatch(/is the input itself/);
    expect([text(read("b")), open(read("a")).entries.length]).toEqual(["1", 3]);
  });

  it.each(["appledouble", "basilisk"])("removes the %s sidecars of a file that it replaces", (style) => {
    const old = create([{ path: ["f"], type: "APPL", data: ascii("old"), resource: ascii("r") }], {
      format: "stuffit",
    });
    const { paleopack, files } = workspace({ old, plain: named(["f"]) });
    for (const input of ["old", "plain"]) paleopack("extract", input, "-o", "out", "--overwrite", "--forks", style);
    expect(files("out")).toEqual(["f"]);
  });

  it("skips what is done when it is run again", () => {
    const { paleopack, at, files } = workspace({ "c/a.sit": archive, "c/d/a.sit": archive });
    paleopack("extract", "c", "-o", "c");
    const whole = files();
    expect(whole).toContain("c/d/a.sit.extracted/Docs/Read Me");
    rmSync(at("c/a.sit.extracted/App"));
    const { status, out } = paleopack("extract", "c", "-o", "c");
    expect([status, files()]).toEqual([0, whole]);
    expect(out).toMatch(/a.sit: 1 file extracted to c, 3 there already/);
  });

  it("leaves a damaged entry out, or with --salvage marks it", () => {
    const { paleopack, files, read } = workspace({
      a: patched(archive, (copy) => copy.write("x", offsetOf(archive, "line two"))),
    });
    expect(paleopack("extract", "a", "-o", "plain", "--forks", "data").status).toBe(1);
    expect(files("plain")).toEqual(["App", "Docs/I%2FO Résumé", "Nothing"]);
    expect(paleopack("extract", "a", "-o", "more", "--forks", "data", "--salvage").status).toBe(1);
    expect([files("more").length, text(read("more/Docs/Read Me.partial"))]).toEqual([4, "Caf\x8e\rxine two\r"]);
  });

  it.skipIf(process.platform === "win32")("leaves no partial file when a write fails", () => {
    const members = [
      { path: ["large"], data: noise(300_000), resource: ascii("r") },
      { path: ["small"], data: ascii("x") },
    ];
    const { folder, files } = workspace({ a: create(members, { format: "stuffit" }) });
    const limited = `trap '' XFSZ; ulimit -f 100; exec "$0" "$1" extract a -o out`;
    const { status, stderr } = spawnSync("sh", ["-c", limited, process.execPath, COMMAND], {
      cwd: folder,
      encoding: "utf8",
    });
    expect([status, files("out")]).toEqual([1, ["small"]]);
    expect(stderr).toMatch(/large: file too large \[io\]/);
  });

  it.each(["1", "2"])("leaves only whole files after Ctrl-C, with %s jobs", async (jobs) => {
    const data = noise(3000);
    const members = Array.from({ length: 12_000 }, (_, index) => ({ path: [`f${index}`], data }));
    const { folder, at, read, files } = workspace({ a: create(members, { format: "stuffit", method: "store" }) });
    const child = spawn(process.execPath, [COMMAND, "extract", "a", "-o", "out", "--jobs", jobs], { cwd: folder });
    const ended = once(child, "exit");
    while (child.exitCode === null && (!existsSync(at("out")) || readdirSync(at("out")).length === 0)) await sleep(2);
    child.kill("SIGINT");
    await ended;
    expect(files("out").length).toBeGreaterThan(0);
    expect(files("out").filter((name) => !/^f\d+$/.test(name) || !same(read("out", name), data))).toEqual([]);
  });
});

describe("other programs read the fork styles:", () => {
  it.skipIf(lacks("unar")).each([
    ["macbinary", "bin"],
    ["binhex", "hqx"],
    ["applesingle", "as"],
  ])("unar reads %s", (style, extension) => {
    const { paleopack, folder, read } = workspace({ a: archive });
    paleopack("extract", "a", "--forks", style);
    run("unar", ["-q", "-k", "hidden", "-D", "-o", "peer", `Docs/Read Me.${extension}`], folder);
    expect(text(read("peer/Read Me"))).toBe("Caf\x8e\rline two\r");
    const { entries } = open(read("peer/._Read Me"));
    expect([entries[0].type, filesOf(entries)[0].resource]).toEqual(["TEXT", text(mixed(300, 2))]);
  });

  it.skipIf(lacks("unar"))("unar pairs a zip's sidecars with their files", () => {
    const { paleopack, folder } = workspace({ a: archive });
    paleopack("convert", "a", "a.zip");
    expect(run("lsar", ["-l", "a.zip"], folder).toString()).toMatch(/-R--. +9000 .* App\n/);
  });

  it.skipIf(lacks("nulib2"))("NuLib2 reads naps", () => {
    const file = {
      path: ["GAME"],
      prodos: { type: 0xb3, auxType: 0xdb07, access: 0xe3 },
      data: ascii("d"),
      resource: ascii("r"),
    };
    const { paleopack, at, read, files } = workspace({ a: create([file], { format: "nufx" }) });
    paleopack("extract", "a", "--forks", "naps", "-o", "out");
    run("nulib2", ["-ae", "../peer.shk", ...files("out")], at("out"));
    const { entries } = open(read("peer.shk"));
    expect([filesOf(entries), entries[0].prodos]).toEqual([
      filesOf([file]),
      expect.objectContaining({ type: 0xb3, auxType: 0xdb07 }),
    ]);
  });
});
