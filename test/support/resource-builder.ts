export { buildResourceFork, compressedResource } from "../../scripts/samples/resource-builder.js";
