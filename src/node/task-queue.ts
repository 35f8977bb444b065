import { runTask, type Job, type Outcome, type Task } from "./task.js";
import { WriteGate } from "./write-gate.js";

const NEXT_TASK = 0;
const KIBIBYTES_DONE = 1;

/** All that a thread needs in order to take tasks. The two buffers are shared by every thread. */
export interface TaskQueue {
  readonly job: Job;
  readonly tasks: readonly Task[];
  readonly counters: SharedArrayBuffer;
  readonly gate: SharedArrayBuffer;
}

export function createQueue(job: Job, tasks: readonly Task[], gate: WriteGate): TaskQueue {
  return { job, tasks, counters: new SharedArrayBuffer(8), gate: gate.memory };
}

export function bytesDone(queue: TaskQueue): number {
  return Atomics.load(new Uint32Array(queue.counters), KIBIBYTES_DONE) * 1024;
}

/** Each thread takes the next task for itself, so that none waits for a busy one to hand work out. */
export async function drain(queue: TaskQueue, deliver: (index: number, outcome: Outcome) => void): Promise<void> {
  const counters = new Uint32Array(queue.counters);
  let uncounted = 0;
  const advance = (bytes: number): void => {
    uncounted += bytes;
    Atomics.add(counters, KIBIBYTES_DONE, Math.floor(uncounted / 1024));
    uncounted %= 1024;
  };
  const bench = { gate: new WriteGate(queue.gate), advance };
  for (let index; (index = Atomics.add(counters, NEXT_TASK, 1)) < queue.tasks.length;) {
    deliver(index, await runTask(queue.tasks[index], queue.job, bench));
  }
}
