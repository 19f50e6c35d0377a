import { MultiMap, type Scheduler, type Undo, undo } from "../base/mod.ts";

/** What code has said of a shell. It lasts as long as the shell's node, while a `Shell` is only a path. */
export interface Settings {
  readonly path: string;
  title?: string;
  takeFocus?: boolean;
  reserveToggleSize?: boolean;
  attachment?: { readonly owner: object; readonly detach: Undo };
  unbindModel?: () => void;
}

/** The settings of every shell that has any. */
export class ShellSettings {
  readonly byPath: Map<string, Settings> = new Map();
  readonly byOwner: MultiMap<object, Settings> = new MultiMap(() => -1);
  #scheduler: Scheduler;

  constructor(scheduler: Scheduler) {
    this.#scheduler = scheduler;
  }

  ensure(path: string): Settings {
    if (!this.byPath.has(path)) this.byPath.set(path, { path });
    return this.byPath.get(path)!;
  }

  attach(settings: Settings, owner: object, detached: () => void): Undo {
    const detach = undo(() => {
      if (settings.attachment?.detach !== detach) return;
      settings.attachment = undefined;
      this.byOwner.delete(owner, settings);
      detached();
    });
    settings.attachment?.detach();
    settings.attachment = { owner, detach };
    this.byOwner.add(owner, settings);
    return detach;
  }

  forget(path: string): void {
    const { attachment, unbindModel } = this.byPath.get(path) ?? {};
    this.byPath.delete(path);
    unbindModel?.();
    if (attachment) this.#scheduler.beforeUpdate.push(attachment.detach);
  }
}
