import type { Call, Reply, Subject } from "../protocol.js";
import { createService } from "./service.js";
import { toFailure } from "./summaries.js";

const reply = (message: Reply): void => self.postMessage(message);

self.onmessage = ({ data: subject }: MessageEvent<Subject>) => {
  const service = createService(subject, (progress) => reply({ progress }));
  self.onmessage = ({ data: { method, args } }: MessageEvent<Call>) => {
    try {
      reply({ result: Reflect.apply(Reflect.get(service, method), service, args) });
    } catch (error) {
      reply({ failure: toFailure(error) });
    }
  };
};
