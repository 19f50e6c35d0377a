import { mount } from "../adapters/dom/mod.ts";
import { Exhibit, type Showing } from "./exhibit.ts";

/** Tells the server what to bundle, whether this file is TypeScript or has been packed as JavaScript. */
export const MODULE_URL: string = import.meta.url;

export type PageMessage =
  | Omit<Showing, "documents"> & { readonly documents: readonly { name: string; base64: string }[] }
  | { readonly refusal: string };

/** Runs in the page, and follows the server's messages. */
export function showPreview(): void {
  const exhibit = new Exhibit();
  const say = (text: string) => document.querySelector("main")!.textContent = text;
  mount(exhibit.ui, document.querySelector("header")!);
  new EventSource("events").addEventListener("message", ({ data }) => {
    const message: PageMessage = JSON.parse(data);
    if ("refusal" in message) return say(message.refusal);
    const documents = message.documents.map(({ name, base64 }) => ({
      name,
      bytes: Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)),
    }));
    say(documents.map(({ name }) => name).join("\n"));
    exhibit.show({ ...message, documents }).catch((error) => say(error.message));
  });
}
