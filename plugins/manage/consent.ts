import { TearoffError, type UiManager } from "../../mod.ts";
import { servicesOf } from "../../runtime/adapter.ts";
import { type FactsBlock, type TextBlock, viewsOf } from "../../runtime/views/mod.ts";
import type { InspectedPlugin } from "../folder/inspect.ts";

/** What the user is asked before a plugin is installed or updated. */
export interface ConsentQuestion {
  /** Its name and version are its author's words. Keep them apart from yours. */
  readonly plugin: InspectedPlugin;
  /** What it has not been allowed yet, in plain words. */
  readonly asks: readonly string[];
  /** The installed plugin that it would replace, and whose data and permissions it would get. */
  readonly replaces?: { readonly name: string; readonly version: string; readonly location: string };
}

/** Asks in a form of the application's own. The plugin's words stand only as the values of facts, in quotes. */
export async function askInForm(ui: UiManager, { plugin, asks, replaces }: ConsentQuestion): Promise<boolean> {
  const views = viewsOf(ui);
  const { translate } = servicesOf(ui);
  if (!views.isDrawn) {
    throw new TearoffError(`Cannot ask about "${plugin.id}": no adapter draws forms. Mount one, or give "ask".`);
  }
  const paragraph = (text: string, style?: TextBlock["style"]): TextBlock => ({ type: "text", text, style });
  const rows: FactsBlock["rows"] = [
    [translate("Name"), `“${plugin.name}”`],
    [translate("Version"), `“${plugin.version}”`],
    [translate("From"), plugin.location],
    ...replaces ? [[translate("Replaces"), `“${replaces.name}” “${replaces.version}”`] as const] : [],
  ];
  const isMoved = replaces && replaces.location !== plugin.location;
  const remark = isMoved
    ? "It comes from another place than the plugin that it replaces, and gets that one's data and permissions."
    : replaces
    ? "If you cancel, the version that you have stays."
    : "Any plugin can add to the menus and keep data of its own. Its name is not verified.";
  const blocks = [
    { type: "facts", rows } as const,
    paragraph(
      translate(asks.length ? replaces ? "It now also asks to:" : "It asks to:" : "It asks for nothing more."),
      "heading",
    ),
    ...asks.length ? [paragraph(asks.map((words) => `• ${words}`).join("\n"))] : [],
    paragraph(translate(remark), "muted"),
  ];
  const title = translate(replaces ? "Update this plugin?" : "Install this plugin?");
  return !!await views.form(title, {}, { blocks, accept: "Allow", destructive: true, translate: (text) => text });
}
