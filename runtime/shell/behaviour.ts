import { type AnyActorLogic, type AnyActorRef, assertEvent, setup } from "xstate";
import { indexOfPath } from "../items/item.ts";
import { bestMatch } from "../items/search.ts";
import { opensSubmenu, typedAhead, withMnemonic } from "./navigation.ts";
import { isHeadingFor } from "./placement.ts";
import { DELAYS } from "./profiles.ts";
import { CANCEL, type Command, scrollField, type ShellContext, type ShellInput, type ShellRef } from "./protocol.ts";
import {
  canEnter,
  canSelect,
  cursorOf,
  destinationIn,
  followSelection,
  openingByKey,
  selectedIn,
  selecting,
} from "./selection.ts";

const types = {} as { context: ShellContext; events: Command; input: ShellInput };
const { assign, enqueueActions } = setup({ types });

type Step = { context: ShellContext; event: Command };

/** The event, in a guard or an action that the chart names for this type alone. Any other throws. */
function only<Type extends Command["type"]>(type: Type, event: Command): Extract<Command, { type: Type }> {
  assertEvent<Command, Command["type"]>(event, type);
  return event as Extract<Command, { type: Type }>;
}

const isMenu = ({ kind }: ShellContext) => kind === "menu";
const followedTo = ({ context, event }: Step) => followSelection(context, only("items", event).items);
const endingIn = ({ context, event }: Step) => ({ ...event, shells: [...only("end", event).shells, context.path] });
/** The item that a pointer event or `select` names. */
const indexIn = ({ event }: Step) => "index" in event ? event.index : -1;
const movedTo = ({ context, event }: Step) => event.type === "move" ? destinationIn(context, event.to) : -1;

/** The guards, actions and delays that the shell chart names. */
export const behaviour = setup({
  types,
  delays: { submenuDelay: DELAYS.submenu, aimDelay: DELAYS.aim, settleDelay: DELAYS.settle },
  guards: {
    isCurrent: ({ context }) => isCurrent(context),
    isNotCurrent: ({ context }) => !isCurrent(context),
    isSelectable: (step) => canSelect(step.context, indexIn(step)),
    isSelected: (step) => indexIn(step) === step.context.index,
    staysOnSelected: ({ context, event }) =>
      event.type === "hover" && event.index === context.index && !(event.isEntering && context.opening === "never"),
    isInMenu: ({ context }) => isMenu(context),
    hasOpener: ({ context }) => !!context.opener,
    followsPointer: (step) => {
      const { kind, opening } = step.context;
      return canSelect(step.context, indexIn(step)) && (kind === "menu" || (kind === "menubar" && opening !== "never"));
    },
    isAiming: ({ context, event }) => {
      const { from, to, submenu } = only("hover", event);
      return isMenu(context) && !!from && !!to && !!submenu && isHeadingFor(submenu, from, to);
    },
    movesElsewhere: (step) => ![-1, step.context.index].includes(movedTo(step)),
    opensNow: ({ context }) => context.opening !== "never" && context.opening !== "soon" && hasSubmenu(context),
    opensSoon: ({ context }) => context.opening === "soon" && hasSubmenu(context),
    hasSubmenu: ({ context }) => hasSubmenu(context),
    closesOneLevel: ({ context }) => context.world.profile.closesOneLevel,
    closesBar: ({ context, event }) =>
      event.type === "release" && event.index === context.index && !isMenu(context) &&
      (context.isClosingPress || (event.isLongClick && context.world.profile.closesOnRelease)),
    closesSubmenu: (step) => step.context.isClosingPress && indexIn(step) === step.context.index,
    losesSelection: (step) => followedTo(step) < 0,
    finishesLoading: (step) => !!selectedIn(step.context)?.status && followedTo(step) < 0,
    bringsResults: ({ context: { query, items }, event }) =>
      event.type === "items" && !!query && event.items.some(({ path }) => indexOfPath(items, path) < 0),
    losesSubmenu: (step) => !opensSubmenu(only("items", step.event).items[followedTo(step)]),
    isFromOpenSubmenu: ({ context, event }) => only("submenuSelection", event).from === selectedIn(context)?.path,
  },
  actions: {
    announce: ({ context, self }) => context.world.started(context.path, self as unknown as ShellRef),
    begin: assign(({ context, event }) => ({
      items: context.world.itemsOnOpening(context.path, event.type === "open" && !!event.isPanel),
      opener: event.type === "open" ? event.opener : undefined,
      isPanel: event.type === "open" && !!event.isPanel,
    })),
    reportOpening: ({ context }) => context.world.opened(context.path, context.isPanel),
    finish: enqueueActions(({ context, enqueue }) => {
      enqueue.cancel("typing");
      enqueue.assign({ items: NO_ITEMS, opener: undefined, opening: "never", isPanel: false, scroll: 0 });
      enqueue.assign({ typed: "", query: "", isFromEnd: false });
      enqueue(() => context.world.deactivated(context.path));
    }),

    select: assign((step) => selecting(step.context, indexIn(step), only("select", step.event).opening)),
    selectByKey: assign((step) => ({
      ...selecting(step.context, movedTo(step), openingByKey(step.context)),
      isFromEnd: step.event.type === "move" && (step.event.to === "last" || step.event.to === "previous"),
    })),
    selectLoaded: enqueueActions(({ context, enqueue }) =>
      enqueue.raise({ type: "move", to: context.isFromEnd ? "last" : "first" })
    ),
    takeQuery: assign(({ context: { world, path, isPanel }, event }) => {
      const { query } = only("search", event);
      return { query, items: world.itemsOf(path, query), [scrollField(isPanel)]: 0 };
    }),
    selectBestMatch: enqueueActions(({ context: { items, index, query }, event, enqueue }) => {
      if (index >= 0 || !(query || event.type === "search")) return;
      enqueue.raise(
        query.trim() ? { type: "select", index: bestMatch(items), opening: "never" } : { type: "move", to: "first" },
      );
    }),
    selectByHover: assign((step) => selecting(step.context, indexIn(step), isMenu(step.context) ? "soon" : "now")),
    selectByPress: assign((step) => selecting(step.context, indexIn(step), "now")),
    notePressOnOpen: assign(({ context: { kind, isSettled, world } }) => ({
      isClosingPress: kind !== "menu" || (isSettled && world.profile.closesOnRelease),
    })),
    noteSettled: assign({ isSettled: true }),
    noteCrossing: assign((step) => ({ crossing: indexIn(step) })),
    hoverCrossed: enqueueActions(({ context, enqueue }) => enqueue.raise({ type: "hover", index: context.crossing })),
    clearSelection: assign({ index: -1 }),
    takeItems: assign((step) => ({ items: only("items", step.event).items, index: followedTo(step), crossing: -1 })),
    scroll: assign(({ context, event }) => {
      assertEvent(event, "scroll");
      if (event.to !== undefined) return { [scrollField(event.isPanel)]: event.to };
      return context.index < 0 ? {} : selecting(context, context.index, context.opening);
    }),
    remember: assign(({ event }) => event.type === "remember" ? { remembered: event.path } : {}),

    tellOpener: enqueueActions(({ context: { opener, path, index }, enqueue }) => {
      if (opener) enqueue.sendTo(ref(opener), { type: "submenuSelection", from: path, hasOne: index >= 0 });
    }),
    noteSubmenuSelection: assign(({ event }) => ({ isSubmenuCurrent: only("submenuSelection", event).hasOne })),
    openSubmenu: enqueueActions(({ context, enqueue, self, system }) => {
      const { path } = selectedIn(context)!;
      if (!system.get(path)) enqueue.spawnChild(logicOf(self), spawning(context, path));
      enqueue.sendTo(() => ref(system.get(path)), { type: "open", opener: self });
      const to = context.opening;
      if (to === "first" || to === "last") enqueue.sendTo(() => ref(system.get(path)), { type: "move", to });
    }),
    enterOpenSubmenu: enqueueActions(({ context, event, enqueue, system }) =>
      enqueue.sendTo(ref(system.get(selectedIn(context)!.path)), { type: "move", to: only("enter", event).at })
    ),
    closeSubmenu: enqueueActions(({ context, enqueue, system }) => {
      const submenu = system.get(selectedIn(context)!.path);
      if (submenu) enqueue.sendTo(submenu, { type: "close" });
      enqueue.assign({ isSubmenuCurrent: false, isSettled: false, isClosingPress: false });
    }),
    planToEnter: assign(({ event }) => event.type === "enter" ? { opening: event.at } : {}),
    stayCollapsed: assign({ opening: "never" }),

    goForward: enqueueActions(({ context, enqueue }) => {
      if (destinationIn(context, "right") >= 0) enqueue.raise({ type: "move", to: "right" });
      else if (canEnter(context)) enqueue.raise({ type: "enter", at: "first" });
      else enqueue.raise({ type: "neighbour", to: "next" });
    }),
    goBack: enqueueActions(({ context, enqueue }) => {
      const { opener, world } = context;
      if (destinationIn(context, "left") >= 0) enqueue.raise({ type: "move", to: "left" });
      else if (opener?.getSnapshot().context.kind !== "menu") enqueue.raise({ type: "neighbour", to: "previous" });
      else if (world.profile.closesOneLevel) enqueue.sendTo(ref(opener), { type: "collapse" });
      else enqueue.raise({ type: "deselect" });
    }),
    goToNeighbour: enqueueActions(({ context, event, enqueue }) => {
      assertEvent(event, "neighbour");
      if (context.opener) enqueue.sendTo(ref(context.opener), event);
      else if (context.kind === "menubar") {
        enqueue.raise({ type: "select", index: destinationIn(context, event.to), opening: "first" });
      }
    }),
    escape: enqueueActions(({ context: { opener, world }, enqueue }) => {
      if (opener && world.profile.closesOneLevel) enqueue.sendTo(ref(opener), { type: "collapse" });
      else enqueue.raise(CANCEL);
    }),
    lookUpLetter: enqueueActions(({ context, event, enqueue }) => {
      assertEvent(event, "letter");
      const [index, rival] = context.typed ? [] : withMnemonic(context, event.letter);
      if (index !== undefined) {
        const opening = rival === undefined ? "never" : isMenu(context) ? openingByKey(context) : "now";
        enqueue.raise({ type: "select", index, opening });
        if (rival === undefined) enqueue.raise({ type: "activate", close: true });
      } else if (context.world.profile.typesAhead) {
        const typed = context.typed + event.letter;
        enqueue.assign({ typed });
        enqueue.raise({ type: "select", index: typedAhead(cursorOf(context), typed), opening: openingByKey(context) });
        enqueue.cancel("typing");
        enqueue.raise({ type: "typingPaused" }, { id: "typing", delay: DELAYS.typing });
      }
    }),
    forgetTyping: assign({ typed: "" }),

    activate: enqueueActions(({ context, event, enqueue }) => {
      const item = selectedIn(context)!;
      if (!item.enabled) return;
      if (item.kind === "menu") return enqueue.raise({ type: "enter", at: "first" });
      const staysOpen = event.type === "activate" &&
        (context.kind === "toolbar"
          ? context.world.profile.barsAreTabStops
          : !event.close && (item.kind === "check" || item.kind === "radio"));
      if (staysOpen) return enqueue(() => context.world.chose(item));
      if (item.kind === "tearoff") enqueue.raise({ type: "toggleAttachment" });
      enqueue.raise({ type: "end", shells: [], chosen: item });
    }),
    releaseOnItem: enqueueActions(({ context, event, enqueue }) => {
      const item = indexIn({ context, event }) === context.index ? selectedIn(context) : undefined;
      if (item?.enabled && item.kind !== "menu") enqueue.raise({ type: "choose" });
      else if ((!isMenu(context) || context.isPanel) && !hasSubmenu(context)) enqueue.raise(CANCEL);
    }),
    end: enqueueActions(({ enqueue }) => enqueue.raise(CANCEL)),
    passEndOn: enqueueActions((step) => step.enqueue.sendTo(ref(step.context.opener), endingIn(step))),
    reportEnd: (step) => step.context.world.ended(endingIn(step)),

    place: assign(({ context, event }) => {
      const { x, y } = (event.type === "tearOff" && event.position) || context.world.placeOf(context.path) ||
        context.position;
      return { position: { x, y } };
    }),
    reportAttachment: ({ context }) => context.world.tornOffChanged(context.path),
    leavePanel: enqueueActions(({ context, enqueue }) => {
      if (context.isPanel) enqueue.raise({ type: "close" });
    }),
    spawn: enqueueActions(({ context, event, enqueue, self }) =>
      enqueue.spawnChild(logicOf(self), spawning(context, only("spawn", event).path))
    ),
    stop: enqueueActions(({ event, enqueue }) => enqueue.stopChild(only("stop", event).path)),
  },
});

/** The items of a shell that is not in use. */
export const NO_ITEMS: ShellContext["items"] = [];

/** The current menu is the deepest with a selection, or the outermost if none has one. */
function isCurrent({ items, index, opener, isSubmenuCurrent }: ShellContext): boolean {
  return items !== NO_ITEMS && (index < 0 ? !opener : !isSubmenuCurrent);
}

function hasSubmenu(context: ShellContext): boolean {
  return opensSubmenu(selectedIn(context));
}

function ref(actor: unknown): AnyActorRef {
  return actor as AnyActorRef;
}

/** A submenu runs the same chart as its parent. */
function logicOf(self: unknown): never {
  return (self as { logic: AnyActorLogic }).logic as never;
}

function spawning({ world }: ShellContext, path: string): never {
  return { id: path, systemId: path, input: { path, kind: "menu", world } } as never;
}
