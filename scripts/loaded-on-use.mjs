import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** Stands in for a module, and loads it when one of its exports is first used. */
function standIn(name) {
  const load = `require(${JSON.stringify(name)})`;
  const real = require(name);
  if (typeof real === "function") return `module.exports = (...given) => ${load}(...given);`;
  const keys = JSON.stringify(Object.keys(real));
  return `for (const key of ${keys}) Object.defineProperty(exports, key, { enumerable: true, get: () => ${load}[key] });`;
}

/** An esbuild plugin. Most runs of the command need none of this, and loading it all would double its start-up. */
export const loadedOnUse = {
  name: "loaded-on-use",
  setup(build) {
    build.onResolve({ filter: /^\.\/\w+-run\.js$/ }, ({ path }) => ({
      path: path.replace(/js$/, "cjs"),
      external: true,
    }));
    build.onResolve({ filter: /^(fflate|picomatch|node:child_process)$/ }, ({ path, namespace }) =>
      namespace === "stand-in" ? { path, external: true } : { path, namespace: "stand-in" },
    );
    build.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: standIn(path) }));
  },
};
