import { faultInFields, TearoffError, type Undo, undo } from "../base/mod.ts";
import type { Store } from "../base/store.ts";
import { textOf } from "../items/describe.ts";
import type { UiManager } from "../manager.ts";
import { partsOf } from "../parts.ts";
import type { Block } from "../views/blocks.ts";
import { viewsOf } from "../views/views.ts";
import { type Command, listCommands } from "./commands.ts";
import { keepShortcuts } from "./keep_shortcuts.ts";
import { type Recording, recordShortcut } from "./recorder.ts";

/**
 * Adds the view "Keyboard Shortcuts", whose action is `KeyboardShortcuts`. With a `store`, the user's choices are kept in it
 * as the accel map `accels`, and `loaded` resolves once they apply. The result takes the view away.
 */
export function addShortcutsEditor(
  ui: UiManager,
  options: { readonly store?: Store } = {},
): Undo & { readonly loaded: Promise<void> } {
  const { translate } = partsOf(ui, "add the shortcuts editor");
  const fault = faultInFields(options, { store: "object" });
  if (fault) throw new TearoffError(`Cannot add the shortcuts editor: ${fault}`);
  const { shortcuts, dialogs } = ui;
  let editing: { command: Command; stop: Undo; recording?: Recording } | undefined;

  const finish = (change: (command: Command, recording?: Recording) => void) => () => {
    const { command, recording, stop } = editing ?? {};
    editing = undefined;
    stop?.();
    try {
      if (command) change(command, recording);
    } finally {
      draw();
    }
  };
  const cancel = finish(() => {});
  const group = ui.addActions("shortcuts-editor", {
    ChangeKeys: { run: (subject) => edit(listCommands(ui).find((command) => command.subject === subject)) },
    AcceptKeys: {
      label: "Accept",
      variant: "primary",
      run: finish(({ subject }, keys) => keys && shortcuts.bind(subject, keys.shortcut)),
    },
    RemoveKeys: { label: "Remove", run: finish(({ subject }) => shortcuts.bind(subject, null)) },
    ResetKeys: { label: "Reset", run: finish(({ subject }) => shortcuts.reset(subject)) },
    CancelKeys: { label: "Cancel", run: cancel },
    ResetAllKeys: {
      label: "Reset All…",
      run: async () =>
        await dialogs.confirm(translate("Reset every shortcut?"), { destructive: true }) && shortcuts.reset(),
    },
  });
  const view = viewsOf(ui).add("KeyboardShortcuts", {
    label: "_Keyboard Shortcuts",
    slot: "sidebar",
    group,
    changed: cancel,
  });

  function edit(command: Command | undefined): void {
    if (!command) return;
    if (command.isLocked) return void dialogs.notify(translate("The application has locked this shortcut."));
    const stop = recordShortcut(ui, command.subject, (recording) => {
      editing!.recording = recording;
      draw();
    });
    editing = { command, stop };
    draw();
  }

  function draw(): void {
    if (!view.isOpen) return;
    const { command, recording } = editing ?? {};
    group.get("AcceptKeys").update({ enabled: !recording?.opensMenu && !recording?.rivals.some(isLocked) });
    view.show(command ? recordingBlocks(command, recording) : listBlocks());
  }

  function listBlocks(): Block[] {
    const rows = listCommands(ui).map(({ subject, text, shortcut, isChanged, action }) => {
      const detail = [shortcut && shortcuts.label(shortcut), isChanged && translate("changed"), action.group.plugin];
      return { key: subject, text, detail: detail.filter(Boolean).join(" · "), action: "ChangeKeys", target: subject };
    });
    return [{ type: "list", rows, filter: true }, { type: "buttons", actions: ["ResetAllKeys"] }];
  }

  function recordingBlocks({ text, shortcut }: Command, recording: Recording | undefined): Block[] {
    const label = (keys: string | undefined) => keys ? shortcuts.label(keys) : "—";
    const warnings = (recording?.rivals ?? []).map((rival) =>
      translate(isLocked(rival) ? "“%s” has these keys, and is locked." : "“%s” has these keys, and will lose them.")
        .replace("%s", () => textOf(rival, translate))
    );
    if (recording?.opensMenu) warnings.push(translate("These keys open a menu."));
    return [
      { type: "text", text, style: "heading" },
      { type: "text", text: translate("Press the new keys, then Enter. Two in a row make a chord."), style: "muted" },
      { type: "facts", rows: [[translate("Now"), label(shortcut)], [translate("New"), label(recording?.shortcut)]] },
      ...warnings.map((text) => ({ type: "text", text }) as const),
      { type: "buttons", actions: ["AcceptKeys", "CancelKeys", "RemoveKeys", "ResetKeys"] },
    ];
  }

  const keeping = options.store && keepShortcuts(ui, options.store);
  const takeBack = [
    cancel,
    view,
    group,
    keeping?.stop,
    ui.on("shortcuts-changed", draw),
    ui.on("update", ({ itemsChanged, shortcutsChanged }) => {
      // Recording takes every key, so it lasts only while the view has the focus.
      if (editing && !view.hasFocus) cancel();
      else if (!editing && (itemsChanged.size || shortcutsChanged.size)) draw();
    }),
  ];
  return Object.assign(undo(() => takeBack.forEach((step) => step?.())), {
    loaded: keeping?.loaded ?? Promise.resolve(),
  });
}

function isLocked({ options, group }: Command["action"]): boolean {
  return !!options.locked || group.locked;
}
