import { type ActionGroup, TearoffError } from "../../mod.ts";
import { didYouMean } from "../../runtime/adapter.ts";
import { isRecord } from "../../runtime/plugin_host.ts";
import type { SettingValues } from "./settings.ts";

type Spec = Readonly<Record<string, unknown>>;

/** The toggles and radio sets that are settings: each shows its setting's value, and choosing it changes that. */
export class SettingActions {
  #values: SettingValues;
  #group: ActionGroup;
  /** By the names of the actions. */
  #settings = new Map<string, string>();

  constructor(values: SettingValues, group: ActionGroup) {
    this.#values = values;
    this.#group = group;
  }

  /** The setting that an action is to be, if any, and its spec with that setting's value. */
  adopt(name: string, { setting: given, ...spec }: Spec): { setting?: string; spec: Spec } {
    const { fields, current } = this.#values;
    const refuse = (reason: string) => new TearoffError(`Cannot add the action "${name}": ${reason}`);
    const setting = (given ?? name) as string;
    const field = fields.get(setting);
    const choices = isRecord(spec.choices) ? Object.entries(spec.choices) : undefined;
    if (field?.type === "boolean" && !choices && (given !== undefined || spec.active !== undefined)) {
      return { setting, spec: { ...spec, active: current[setting] } };
    }
    if (field?.choices && choices) {
      const stray = choices.find(([choice, options]) =>
        field.choices!.every(({ value }) => value !== ((options as Spec)?.value ?? choice))
      );
      if (stray) throw refuse(`the value of "${stray[0]}" is none of the choices of the setting "${setting}".`);
      return { setting, spec: { ...spec, value: current[setting] } };
    }
    if (given === undefined) return { spec };
    if (field) throw refuse('its "setting" must be a boolean for a toggle, and a choice for a radio set.');
    throw refuse(`its "setting" is none of the manifest's "settings".${didYouMean(`${given}`, fields.keys())}`);
  }

  /** Notes which setting an action that has been added is. */
  link(name: string, setting: string): void {
    this.#settings.set(name, setting);
  }

  unlink(name: string): void {
    this.#settings.delete(name);
  }

  /** Makes the actions show the values, without calling their handlers. */
  follow(): void {
    const { current } = this.#values;
    for (const [name, setting] of this.#settings) {
      const action = this.#group.get(name);
      action.update({ [action.kind === "toggle" ? "active" : "value"]: current[setting] }, { silent: true });
    }
  }
}
