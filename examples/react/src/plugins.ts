import { PluginHost } from "@tearoff/menus/plugins";
import { useUi } from "@tearoff/menus/react";
import { useEffect, useEffectEvent } from "react";

/** Loads the plugin, and lets it read and write the current editor and nothing else. */
export function usePlugins(editor: { read(): string; write(text: string): void }): void {
  const ui = useUi();
  const read = useEffectEvent(editor.read);
  const write = useEffectEvent(editor.write);

  useEffect(() => {
    const host = new PluginHost(ui, {
      slots: ["/menubar/Tools/Plugins"],
      services: { editor: { read: () => read(), write: (_plugin, text) => write(String(text)) } },
    });
    let isClosed = false;
    host.on("failure", ({ message }) => ui.dialogs.notify(message));
    // Closing the host cancels a load that is under way.
    host.load("plugins/sort-lines").catch((error) => isClosed || ui.dialogs.notify(error.message));
    return () => {
      isClosed = true;
      void host.close();
    };
  }, [ui]);
}
