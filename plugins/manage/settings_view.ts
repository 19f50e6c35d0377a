import type { Undo } from "../../mod.ts";
import { servicesOf, undo } from "../../runtime/adapter.ts";
import type { CheckedField } from "../../runtime/plugin_host.ts";
import { type Block, type Field, type FieldValue, type Values, viewsOf } from "../../runtime/views/mod.ts";
import type { Entry } from "../entry.ts";
import type { PluginHost } from "../host.ts";
import { internalsOf } from "../internals.ts";

/** One setting's field, under a name that no other plugin's has. */
interface Shown {
  readonly entry: Entry;
  readonly field: CheckedField;
  /** As the user has left it, which may still be on its way to the store. */
  latest: FieldValue | undefined;
}

/**
 * Adds the view "Settings", whose action is `PluginSettings`. It edits the settings of all the host's plugins, stores each
 * edit at once, and starts none of them. The result takes the view away.
 */
export function addSettingsEditor<Services, Events>(host: PluginHost<Services, Events>): Undo {
  const internals = internalsOf(host, "add the settings editor");
  const { ui } = internals;
  const { translate } = servicesOf(ui);
  let shown = new Map<string, Shown>();

  const entries = () =>
    [...internals.entries(), ...internals.manager?.switchedOff ?? []]
      .filter(({ plugin }) => plugin.settings)
      .sort((a, b) => a.plugin.name.localeCompare(b.plugin.name));
  const group = ui.addActions("settings-editor", {
    ChangeSettings: { run: (values) => change(values as Values) },
    ResetSettings: { label: "Reset All…", run: reset },
  });
  const view = viewsOf(ui).add("PluginSettings", {
    label: "_Settings",
    slot: "sidebar",
    group,
    async changed(isOpen) {
      if (!isOpen) return;
      // An input that was left empty or out of range shows what is stored again.
      view.show([]);
      draw();
      await Promise.all(entries().map(({ settings }) => settings.values.read()));
    },
  });

  /** `values` are those of one plugin. A number that is empty or out of range is absent, and stays as it is stored. */
  function change(values: Values): Promise<unknown> {
    return Promise.all(
      Object.entries(values).map(([key, input]) => {
        const one = shown.get(key);
        if (!one) return;
        const { entry, field } = one;
        const value = field.choices?.[textsOf(field).indexOf(input as string)]?.value ?? input;
        if (value === one.latest || (field.required && value === "")) return;
        one.latest = value;
        return entry.settings.values.change({ [field.name]: value });
      }),
    );
  }

  async function reset(): Promise<void> {
    if (!await ui.dialogs.confirm(translate("Reset the settings of every plugin?"), { destructive: true })) return;
    await Promise.all(
      entries().map(({ settings: { values } }) =>
        values.change(Object.fromEntries([...values.fields.keys()].map((name) => [name, undefined])))
      ),
    );
    view.show([]);
    draw();
  }

  function draw(): void {
    if (!view.isOpen) return;
    const before = shown;
    shown = new Map();
    const blocks = entries().flatMap((entry): Block[] => {
      const { fields: all, current, isSaving, watchers } = entry.settings.values;
      const fields: Record<string, Field> = {};
      const values: Record<string, FieldValue | undefined> = {};
      watchers.add(draw);
      for (const field of all.values()) {
        const key = `${entry.plugin.id} ${field.name}`;
        const stored = current[field.name];
        const last = before.get(key);
        // Only a value that has changed is sent, so that a draw leaves what is half typed alone.
        const isSame = last && (isSaving || last.latest === stored);
        shown.set(key, { entry, field, latest: isSame ? last.latest : stored });
        fields[key] = fieldFor(field, stored);
        if (!isSame) values[key] = fields[key].default;
      }
      return [
        { type: "text", text: entry.plugin.name, style: "heading" },
        { type: "fields", fields, values, action: "ChangeSettings" },
      ];
    });
    view.show(
      blocks.length
        ? [...blocks, { type: "buttons", actions: ["ResetSettings"] }]
        : [{ type: "text", text: translate("No plugin has settings."), style: "muted" }],
    );
  }

  const takeBack = [view, group, host.on("state", draw)];
  return undo(() => takeBack.forEach((step) => step()));
}

/** The field, already in the plugin's translation, with the value as its default. */
function fieldFor(field: CheckedField, value: FieldValue | undefined): Field {
  const { type, text, description, required, multiline, secret, min, max, choices } = field;
  const texts = choices && textsOf(field);
  const shown = texts?.[choices!.findIndex((choice) => choice.value === value)] ?? value;
  const label = text.replaceAll("_", "__");
  return { type, label, description, required, multiline, secret, min, max, choices: texts, default: shown };
}

/** A choice comes back as its text, so two that are translated alike stay untranslated. */
function textsOf({ choices = [] }: CheckedField): string[] {
  const texts = choices.map(({ text }) => text);
  return new Set(texts).size === texts.length ? texts : choices.map(({ value }) => value);
}
