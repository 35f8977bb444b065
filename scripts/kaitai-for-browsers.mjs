import { readFileSync } from "node:fs";

/**
 * An esbuild plugin. Kaitai's runtime loads `zlib` and `iconv-lite` when it needs them, which breaks bundlers. Our
 * readers never get there: they inflate with fflate, and every system that we support has TextDecoder.
 */
export const withoutNodeModules = {
  name: "kaitai-without-node-modules",
  setup(build) {
    build.onLoad({ filter: /kaitai-struct[\\/]KaitaiStream\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/require\('(zlib|iconv-lite)'\)|typeof require/g, "undefined"),
    }));
  },
};
