import { servicesOf } from "../../runtime/adapter.ts";
import { type Fields, type Values, viewsOf } from "../../runtime/views/mod.ts";
import { TearoffError } from "../../mod.ts";
import type { PluginSettings } from "../options.ts";

/** A plugin's settings, for the application. None of these starts the plugin; one that runs hears `settings-changed`. */
export interface Settings {
  /** The values, with the defaults filled in. */
  get(): Promise<Values>;
  /** Stores all of the changes, or rejects and stores none. Undefined goes back to the default. */
  set(changes: Partial<Values>): Promise<void>;
  /** Lets the user edit them in a form, and stores what was changed. Resolves to false if the user cancels. */
  edit(): Promise<boolean>;
}

/** `latest` follows the plugin through its reloads. */
export function accessToSettings(latest: () => PluginSettings): Settings {
  const get = () => latest().values.read();
  const set = (changes: Partial<Values>) => latest().values.change(changes);
  async function edit(): Promise<boolean> {
    const { ui, contents: { manifest, translate } } = latest();
    const views = viewsOf(ui);
    if (!views.isDrawn) throw new TearoffError(`Cannot edit the settings of "${manifest.id}": no adapter draws forms.`);
    const values = await get();
    const title = servicesOf(ui).translate("Settings");
    const answer = await views.form(title, manifest.settings as Fields, { plugin: manifest.name, values, translate });
    if (!answer) return false;
    const changed = Object.keys(manifest.settings).filter((name) => answer[name] !== values[name]);
    if (changed.length) await set(Object.fromEntries(changed.map((name) => [name, answer[name]])));
    return true;
  }
  return { get, set, edit };
}
