import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { PaleopackError } from "../core/errors.js";
import { drain, type TaskQueue } from "./task-queue.js";
import { joinShares, type Outcome } from "./task.js";

/** Passes outcomes on in the order of the tasks, with each input's shares joined. */
class InOrder {
  private readonly early = new Map<number, Outcome>();
  private shares: Outcome[] = [];
  private next = 0;

  constructor(
    private readonly queue: TaskQueue,
    private readonly deliver: (outcome: Outcome) => void,
  ) {}

  get isComplete(): boolean {
    return this.next === this.queue.tasks.length;
  }

  accept(index: number, outcome: Outcome): void {
    this.early.set(index, outcome);
    for (let due; (due = this.early.get(this.next));) {
      this.early.delete(this.next);
      this.shares.push(due);
      if (this.shares.length < this.queue.tasks[this.next++].shares) continue;
      this.deliver(joinShares(this.shares));
      this.shares = [];
    }
  }
}

/** The main thread is one of the `threads`. */
export async function runQueue(queue: TaskQueue, threads: number, deliver: (outcome: Outcome) => void): Promise<void> {
  const results = new InOrder(queue, deliver);
  const workers: Worker[] = [];
  let failure: Error | undefined;
  let wake: (() => void) | undefined;
  for (let count = 1; count < threads; count++) {
    const { Worker } = await import("node:worker_threads");
    // The build puts the worker's bundle beside the command's.
    const worker = new Worker(join(__dirname, "worker.cjs"), { workerData: queue });
    worker.on("message", ([index, outcome]: [number, Outcome]) => {
      results.accept(index, outcome);
      wake?.();
    });
    worker.on("error", (error) => {
      failure = error;
      wake?.();
    });
    workers.push(worker);
  }
  await drain(queue, (index, outcome) => results.accept(index, outcome));
  while (!results.isComplete && !failure) await new Promise<void>((resolve) => (wake = resolve));
  for (const worker of workers) worker.unref();
  if (!results.isComplete) throw new PaleopackError("io", `a worker stopped (${failure?.message}); try --jobs 1`);
}
