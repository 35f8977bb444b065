const STOPPED = 0;
const WRITERS = 1;
const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

/** Lets Ctrl-C end the process between two writes, never during one, whichever thread is writing. */
export class WriteGate {
  private readonly state: Int32Array;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(8)) {
    this.state = new Int32Array(memory);
  }

  /** For the main thread. Its own writes are synchronous, so a handler never runs in the middle of one. */
  handleSignals(beforeExit?: () => void): void {
    for (const [signal, status] of Object.entries(SIGNALS)) {
      process.on(signal, () => {
        this.close();
        beforeExit?.();
        process.exit(status);
      });
    }
    process.on("exit", () => this.close());
  }

  pass<Result>(write: () => Result): Result {
    Atomics.add(this.state, WRITERS, 1);
    const isStopped = Atomics.load(this.state, STOPPED) === 1;
    try {
      if (!isStopped) return write();
    } finally {
      Atomics.sub(this.state, WRITERS, 1);
    }
    for (;;) Atomics.wait(this.state, STOPPED, 1);
  }

  private close(): void {
    Atomics.store(this.state, STOPPED, 1);
    while (Atomics.load(this.state, WRITERS) > 0) Atomics.wait(this.state, STOPPED, 1, 2);
  }
}
