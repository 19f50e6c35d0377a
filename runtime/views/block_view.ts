import type { Action } from "../actions/action.ts";
import type { ActionGroup } from "../actions/group.ts";
import type { ActionOptions } from "../actions/spec.ts";
import { Callable, didYouMean, plainText } from "../base/mod.ts";
import { textOf } from "../items/describe.ts";
import type { Parts } from "../parts.ts";
import type { PopupOptions } from "../shell/popup_options.ts";
import { shellAt } from "../shell/shell.ts";
import { joinPath } from "../tree/path.ts";
import type { Block } from "./blocks.ts";
import { readBlocks } from "./content.ts";
import type { OpenView } from "./open_view.ts";
import { Reader, type ReadingOptions } from "./reader.ts";
import type { OpenViews } from "./open_views.ts";

/** What a view can be told when it is added. Its label, icon, shortcut and so on are those of its toggle action. */
export interface ViewOptions extends ActionOptions, ReadingOptions {
  /** Where it docks. Without one, or where the application has no such slot, it floats. */
  readonly slot?: string;
  /** The group that gets its toggle action, and in which its blocks' actions are looked up first. By default `views`. */
  readonly group?: ActionGroup;
  /** Called when it opens or closes. May be async. */
  changed?(isOpen: boolean): unknown;
  /** Gives it a Restart button while it is stopped. */
  restart?(): unknown;
}

/** A view, for whoever fills it. Calling it removes it. */
export class BlockView extends Callable implements Disposable {
  /** The toggle that opens and closes it. Choosing it also gives the view the focus. */
  readonly action: Action;
  #view: OpenView;
  #open: OpenViews;
  #parts: Parts;
  #reading: ReadingOptions;
  #takeBack: (() => void)[];

  /** @ignore */
  constructor(parts: Parts, open: OpenViews, name: string, options: ViewOptions & { group: ActionGroup }) {
    super();
    const { slot, group, changed, restart, limits, translate, iconFor, ...look } = options;
    let isChosen = false;
    const setOpen = (isOpen: boolean) => {
      open.setOpen(this.#view, isOpen);
      if (isOpen && isChosen) this.#view.focus();
      return changed?.(isOpen);
    };
    const removeAction = group.add({ [name]: { palette: true, ...look, active: false, changed: setOpen } });
    this.action = group.get(name);
    this.#parts = parts;
    this.#open = open;
    this.#reading = { limits, translate, iconFor };
    this.#view = open.create(
      this.action.id,
      { kind: "view", actionNamed: (name) => this.#actionNamed(name), restart },
      {
        describe: () => ({ title: textOf(this.action, parts.translate), plugin: group.plugin, slot }),
        close: () => this.close(),
        popup: (menu, options) => this.#popup(menu, options),
      },
    );
    const stopListening = parts.events.on("before-activate", ({ action }) => {
      isChosen = action === this.action;
      if (isChosen) queueMicrotask(() => isChosen = false);
    });
    this.#takeBack = [removeAction, stopListening, () => open.remove(this.#view)];
  }

  /** Whether it is on screen. */
  get isOpen(): boolean {
    return this.#view.actor.isOpen;
  }

  /** Whether the user is working in it. A menu or a dialog that is open above it does not end that. */
  get hasFocus(): boolean {
    return this.#view.actor.hasFocus;
  }

  /** The target of the selected row of its first list, for a button that acts on that row. */
  get selected(): unknown {
    const { blocks, lists } = this.#view.actor.context;
    const list = lists.get(blocks.find((block) => block.type === "list")?.key!);
    return list?.rows[list.selected]?.target;
  }

  /**
   * Replaces what it shows, or throws and changes nothing. It does not open the view. `seen` is what `Views.edits` was when
   * the blocks' values were made, for a caller that takes its time.
   */
  show(blocks: readonly Block[], { seen = this.#open.edits }: { seen?: number } = {}): void {
    const { actor } = this.#view;
    const { plugin, actions } = this.action.group;
    const checked = readBlocks(new Reader(`show "${this.action.name}"`, this.#reading), blocks, {
      // The application's actions and popups may come later.
      faultInAction: (name) =>
        plugin === undefined || actions.has(name)
          ? undefined
          : `"${name}" is not one of this plugin's actions.${didYouMean(name, actions.keys())}`,
      faultInMenu: (name) =>
        plugin === undefined || this.#popupNamed(name) ? undefined : `"${name}" is not one of this plugin's popups.`,
    });
    actor.send({ type: "show", blocks: checked, seen });
    // Whoever fills the view after a stop hears what had been typed, as if it were typed now.
    for (const block of checked.filter((block) => block.type === "fields")) {
      const orphans = block.fields.filter(({ key }) => actor.context.fields.get(key)!.isOrphan);
      for (const field of orphans) {
        const { input } = actor.context.fields.get(field.key)!;
        actor.send({ type: "edit", field, input, number: this.#open.nextEdit() });
      }
      if (orphans.length) this.#view.announce(block);
    }
  }

  /** Opens it, and with `focus` gives it the focus. */
  open({ focus = false }: { focus?: boolean } = {}): void {
    this.action.update({ active: true });
    if (focus) this.#view.focus();
  }

  /** Closes it. It keeps its blocks, and all that the user did to them. */
  close(): void {
    this.action.update({ active: false });
  }

  /**
   * Says, above its blocks, why nobody fills it any more. The next `show` ends that, and keeps what the user typed. With
   * `final` it has no Restart button.
   */
  stop(reason: string, { final = false }: { final?: boolean } = {}): void {
    this.#view.actor.send({ type: "stop", reason: plainText(reason), isFinal: final });
  }

  /** Takes away the view and its action. */
  [Symbol.dispose](): void {
    for (const takeBack of this.#takeBack.splice(0)) takeBack();
  }

  #actionNamed(name: string): Action | undefined {
    const { actions, plugin } = this.action.group;
    return actions.get(name) ?? (plugin === undefined ? this.#parts.registry.resolve(name) : undefined);
  }

  #popupNamed(name: string): string | undefined {
    const { group } = this.action;
    const bare = name.replace(/^\//, "");
    const node = this.#parts.tree.find(joinPath("", group.plugin === undefined ? bare : `${group.name}::${bare}`));
    return node?.type === "popup" ? node.path : undefined;
  }

  #popup(menu: string, options: PopupOptions): boolean {
    const path = this.#popupNamed(menu);
    if (path) shellAt(this.#parts, path).popup(options);
    return !!path;
  }
}
