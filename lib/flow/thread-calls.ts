// Calls to a worker thread, with both of their ends.
import { parentPort, Worker } from 'node:worker_threads';
import { RollcallError } from '../contract/errors';

/** A thread passes on any `Error` with its stack, but not the fields of a subclass. */
type Failure = Pick<RollcallError, 'code' | 'message' | 'details'> | Error;

type Report<Answer> = { id: number; answer: Answer } | { id: number; failure: Failure };

function failureOf(error: unknown): Failure {
  if (!(error instanceof RollcallError)) return error instanceof Error ? error : new Error('A thread threw no Error.');
  return { code: error.code, message: error.message, details: { ...error.details, cause: undefined } };
}

const errorOf = (failure: Failure): Error =>
  'details' in failure ? new RollcallError(failure.code, failure.message, failure.details) : failure;

/** Starts a thread whose file calls `answerCalls`. Calls reach it in their order. */
export class CalledThread<Order, Answer> {
  /** Resolves when the thread has ended, with the reason if it failed. */
  readonly ended: Promise<Error | undefined>;
  private readonly worker: Worker;
  private readonly calls = new Map<number, { resolve(answer: Answer): void; reject(error: Error): void }>();
  private lastId = 0;
  private whyEnded?: Error;

  constructor(file: string, workerData?: unknown) {
    this.worker = new Worker(file, { workerData, execArgv: [] }).on('message', (report: Report<Answer>) => {
      const call = this.calls.get(report.id)!;
      this.calls.delete(report.id);
      if ('failure' in report) call.reject(errorOf(report.failure));
      else call.resolve(report.answer);
    });
    this.ended = new Promise((resolve) => {
      let failure: Error | undefined;
      this.worker.on('error', (error) => (failure = error));
      this.worker.on('exit', () => {
        this.whyEnded = failure ?? new Error('The thread has ended.');
        for (const call of this.calls.values()) call.reject(this.whyEnded);
        resolve(failure);
      });
    });
  }

  call(order: Order): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.whyEnded) throw this.whyEnded;
      const id = ++this.lastId;
      this.worker.postMessage({ id, order });
      this.calls.set(id, { resolve, reject });
    });
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}

export function answerCalls<Order, Answer>(answer: (order: Order) => Answer | Promise<Answer>): void {
  async function reportOn(id: number, order: Order): Promise<Report<Answer>> {
    try {
      return { id, answer: await answer(order) };
    } catch (error) {
      return { id, failure: failureOf(error) };
    }
  }
  parentPort!.on('message', ({ id, order }: { id: number; order: Order }) => {
    void reportOn(id, order).then((report) => parentPort!.postMessage(report));
  });
}
