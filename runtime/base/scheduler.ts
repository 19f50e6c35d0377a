/** What times the menus. */
export interface Clock {
  /** As the global function. */
  setTimeout(callback: () => void, ms: number): unknown;
  /** As the global function. */
  clearTimeout(timer: unknown): void;
}

type Task = () => void;

/** Decides when changes are passed on: at the next read, or else at the end of the tick. */
export class Scheduler {
  // Listeners and handlers may do anything, so they wait in these queues until the parts have settled.
  readonly afterRefresh: Task[] = [];
  readonly beforeUpdate: Task[] = [];
  readonly afterUpdate: Task[] = [];
  #isStale = false;
  #isUndrawn = false;
  #isScheduled = false;
  #passOnChanges: Task;
  #emitUpdate: Task;

  constructor(passOnChanges: Task, emitUpdate: Task) {
    this.#passOnChanges = passOnChanges;
    this.#emitUpdate = emitUpdate;
  }

  /** Notes that a part has changes for the parts above it. */
  noteChange(): void {
    this.#isStale = true;
    this.redraw();
  }

  /** Notes that something which adapters draw changed. */
  redraw(): void {
    this.#isUndrawn = true;
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => {
      this.#isScheduled = false;
      this.flush();
    });
  }

  /** Brings every part up to date. Every read begins with this. */
  refresh(): void {
    while (this.#isStale) {
      this.#isStale = false;
      this.#passOnChanges();
      run(this.afterRefresh);
    }
  }

  /** Refreshes, and tells the adapters. A chosen action runs last, once its menu has left the screen. */
  flush(): void {
    this.refresh();
    run(this.beforeUpdate);
    // A listener may have changed more, and the update has to say so.
    this.refresh();
    if (this.#isUndrawn) {
      this.#isUndrawn = false;
      this.#emitUpdate();
    }
    run(this.afterUpdate);
  }
}

function run(queue: Task[]): void {
  if (queue.length) queue.splice(0).forEach((task) => task());
}
