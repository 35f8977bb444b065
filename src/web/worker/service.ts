import type {
  BytesPlace,
  Content,
  ContentPlace,
  Download,
  DownloadRequest,
  FieldPath,
  FieldSummary,
  Gallery,
  Input,
  LayerPlace,
  LayerSummary,
  Listing,
  Progress,
  Resources,
  Subject,
} from "../protocol.js";
import { Contents } from "./contents.js";
import { prepareDownload } from "./download.js";
import { Source } from "./source.js";
import { Structures } from "./structures.js";
import { summariseArchive } from "./summaries.js";
import { verify } from "./verify.js";

/** What the page can ask of a worker. Entries go by their index in the listing. */
export interface Service {
  list(): Listing;
  /** The verdicts come as progress reports. */
  verify(): void;
  download(request: DownloadRequest): Download;
  content(place: ContentPlace): Content;
  text(place: ContentPlace, mostBytes: number): string;
  bytes(place: BytesPlace, start: number, end: number): Blob;
  resources(entry: number): Resources;
  /** Of an entry's resource fork, or of the archive if that is a resource fork itself. */
  gallery(entry?: number): Gallery;
  /** An entry as an archive to open on its own. */
  asInput(entry: number): Input;
  layer(place: LayerPlace): LayerSummary;
  fields(place: LayerPlace, path: FieldPath): FieldSummary[];
  fieldAt(place: LayerPlace, offset: number): FieldPath;
  /** In the innermost layer. */
  fieldOfEntry(entry: number): FieldPath;
}

export function createService(subject: Subject, report: (progress: Progress) => void): Service {
  const source = new Source(subject);
  const contents = new Contents(source);
  const structures = new Structures(source);
  return {
    list: () => summariseArchive(source.archive),
    verify: () => verify(source.archive.entries, report),
    download: (request) => prepareDownload(source, request, report),
    content: (place) => contents.describe(place),
    text: (place, mostBytes) => contents.text(place, mostBytes),
    bytes(place, start, end) {
      const bytes = "entry" in place ? contents.read(place).bytes : structures.bytes(place);
      return new Blob([bytes.subarray(start, end) as BlobPart]);
    },
    resources: (entry) => contents.listResources(entry),
    gallery: (entry) => contents.gallery(entry),
    asInput: (entry) => contents.asInput(entry),
    layer: (place) => structures.summarise(place),
    fields: (place, path) => structures.fields(place, path),
    fieldAt: (place, offset) => structures.fieldAt(place, offset),
    fieldOfEntry: (entry) => structures.fieldOfEntry(entry),
  };
}
