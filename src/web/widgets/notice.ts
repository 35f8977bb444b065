import type { Failure } from "../protocol.js";
import { describeFailure, isLock } from "../wording.js";
import { element, glyph, type Child } from "./dom.js";

export type Tone = "error" | "warning" | "note";

export function notice(tone: Tone, message: Child, ...actions: Child[]): HTMLElement {
  const attributes = { class: `notice ${tone}`, role: tone === "error" ? "alert" : "status" };
  return element(
    "div",
    attributes,
    glyph(tone === "note" ? "info" : "alert"),
    element("div", "grow", message),
    ...actions,
  );
}

export function failureNotice(failure: Failure, ...actions: Child[]): HTMLElement {
  return notice(isLock(failure) ? "warning" : "error", describeFailure(failure), ...actions);
}
