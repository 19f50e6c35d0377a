import { mount } from "../adapters/dom/mod.ts";
import { mountViews } from "../adapters/dom/views/mod.ts";
import { type PreviewContent, PreviewMenus } from "./preview_menus.ts";

/** Tells the server what to bundle, whether this file is TypeScript or has been packed as JavaScript. */
export const MODULE_URL: string = import.meta.url;

export type PageMessage =
  | Omit<PreviewContent, "files"> & { readonly files: readonly { name: string; base64: string }[] }
  | { readonly refusal: string };

/** Runs in the page, and follows the server's messages. */
export function showPreview(): void {
  const menus = new PreviewMenus();
  let heading = "";
  const say = (text = heading) => {
    heading = text;
    document.querySelector("main")!.textContent = [heading, "", ...menus.log].join("\n");
  };
  menus.onLog = say;
  mount(menus.ui, document.querySelector("header")!);
  mountViews(menus.ui);
  new EventSource("events").addEventListener("message", ({ data }) => {
    const message: PageMessage = JSON.parse(data);
    if ("refusal" in message) return say(message.refusal);
    const files = message.files.map(({ name, base64 }) => ({
      name,
      bytes: Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)),
    }));
    say(files.map(({ name }) => name).join("\n"));
    menus.show({ ...message, files }).catch((error) => say(error.message));
  });
}
