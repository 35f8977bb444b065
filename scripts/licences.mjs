import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Our licence, and that of every package from which a bundle took one of its `inputs`. */
export function licences(inputs) {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const section = (name, folder) => {
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `==== ${name} ====\n\n${readFileSync(join(folder, file), "utf8")}`;
  };
  const others = [...packages].sort().map((folder) => section(folder.split("node_modules/").pop(), folder));
  return [section("paleopack", "."), ...others].join("\n");
}
