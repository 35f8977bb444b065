// Serves the built page to this computer alone: `serve-web.mjs [--port N] [FOLDER]`.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { parseArgs } from "node:util";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 8984;

/** A request never becomes a path: these are all that there is. */
const FILES = new Map([
  ["/", ["index.html", "text/html"]],
  ["/index.html", ["index.html", "text/html"]],
  ["/LICENCES.txt", ["LICENCES.txt", "text/plain"]],
]);

async function answer(folder, request, response) {
  const [name, type] = FILES.get(request.url.split("?")[0]) ?? [];
  const body = name && (await readFile(join(folder, name)).catch(() => undefined));
  response.writeHead(body ? 200 : 404, {
    "Content-Type": `${body ? type : "text/plain"}; charset=utf-8`,
    "Cache-Control": "no-cache",
    "X-Content-Type-Options": "nosniff",
  });
  response.end(body ?? "Not found\n");
}

async function serve() {
  const { values, positionals } = parseArgs({ options: { port: { type: "string" } }, allowPositionals: true });
  const chosen = values.port ?? (process.env.PORT || undefined);
  if (chosen !== undefined && !(/^\d+$/.test(chosen) && Number(chosen) <= 0xffff)) {
    throw new Error(`the port must be a number from 0 to 65535, not "${chosen}"`);
  }
  const server = createServer((request, response) => answer(positionals[0] ?? "dist/web", request, response));
  const listen = (port) => once(server.listen(port, HOST), "listening");
  await listen(Number(chosen ?? DEFAULT_PORT)).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (chosen !== undefined) throw new Error(`port ${chosen} is taken; choose another, or leave it out`);
    return listen(0);
  });
  console.log(`paleopack is at http://${HOST}:${server.address().port}/ (Ctrl+C stops it)`);
}

await serve().catch((error) => {
  console.error(`paleopack: ${error.message}`);
  process.exitCode = 2;
});
