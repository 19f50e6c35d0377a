type Source<Listener> = Record<"on" | "off", (event: string, listener: NoInfer<Listener>) => unknown>;

/** All that unmounting has to undo. The last thing done is the first undone. */
export class Cleanup {
  hasRun = false;
  #steps: (() => unknown)[] = [];

  add(step: () => unknown): void {
    this.#steps.unshift(step);
  }

  listen<Listener>(source: Source<Listener>, event: string, listener: Listener): void {
    source.on(event, listener);
    this.add(() => source.off(event, listener));
  }

  run = (): void => {
    this.hasRun = true;
    for (const step of this.#steps.splice(0)) step();
  };
}
