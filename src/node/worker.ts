import { parentPort, workerData } from "node:worker_threads";
import { drain, type TaskQueue } from "./task-queue.js";

void drain(workerData as TaskQueue, (index, outcome) => parentPort?.postMessage([index, outcome]));
