import type { Action } from "../mod.ts";
import { isRecord } from "../runtime/plugin_host.ts";

/**
 * What the user has chosen for a plugin's toggles and radio sets, while that is on its way to the plugin. Choices are
 * numbered, and the plugin tells the last that it has `heard` of. A state that it set before it heard of a choice is out
 * of date, as is one that it restores as the choice starts it.
 */
export class PendingChoices {
  #count = 0;
  #latest = new Map<string, { number: number; value: unknown }>();

  /** Protects the value until `tell`, which is given its number, has settled. */
  async protect(name: string, value: unknown, tell: (number: number) => Promise<void>): Promise<void> {
    this.#count++;
    const choice = { number: this.#count, value };
    this.#latest.set(name, choice);
    try {
      await tell(choice.number);
    } finally {
      if (this.#latest.get(name) === choice) this.#latest.delete(name);
    }
  }

  /** The changes, without a state that is out of date. */
  filterChanges(action: Action, changes: object, heard: number): object {
    if (!this.#unheard((action.radioSet ?? action).name, heard)) return changes;
    const field = action.kind === "radio-set" ? "value" : "active";
    return Object.fromEntries(Object.entries(changes).filter(([key]) => key !== field));
  }

  /** The spec of an action that is added anew, with the user's choice in place of a state that is out of date. */
  amendSpec(name: string, spec: unknown, heard: number): unknown {
    const choice = this.#unheard(name, heard);
    if (!choice || !isRecord(spec)) return spec;
    if (spec.choices !== undefined) return { ...spec, value: choice.value };
    return spec.active === undefined ? spec : { ...spec, active: choice.value };
  }

  #unheard(name: string, heard: number): { value: unknown } | undefined {
    const choice = this.#latest.get(name);
    return choice && choice.number > heard ? choice : undefined;
  }
}
