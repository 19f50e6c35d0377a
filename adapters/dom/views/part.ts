import type { OpenView } from "../../../runtime/views/mod.ts";
import type { Clients } from "../clients.ts";

/** The elements of one block or one field, for as long as its key stays. */
export interface Part<Shown> {
  readonly element: HTMLElement;
  /** Called once the element is in place. `isStale` says that it may have moved, or changed its size. */
  draw(shown: Shown, isStale: boolean): void;
  release?(): void;
}

export interface PartNeeds {
  readonly clients: Clients;
  readonly view: OpenView;
}
