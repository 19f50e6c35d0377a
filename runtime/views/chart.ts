import { type AnyStateMachine, assertEvent, setup } from "xstate";
import { clamp } from "../base/mod.ts";
import type { Point } from "../shell/placement.ts";
import type { CheckedBlock, CheckedList } from "./content.ts";
import type { CheckedField, Input } from "./fields.ts";
import { type ListState, NEW_LIST, relist, setExpanded } from "./list.ts";
import { edited, type FieldState, type FieldStates, offered, withWaitingValue } from "./typing.ts";

export interface ViewContext {
  readonly blocks: readonly CheckedBlock[];
  /** By their controls' keys. */
  readonly lists: ReadonlyMap<string, ListState>;
  readonly fields: FieldStates;
  /** The key of the control that had the focus last. */
  readonly control?: string;
  readonly position?: Point;
  /** Why it stopped. */
  readonly reason?: string;
  /** Whether it has stopped for good, and so offers no restart. */
  readonly isFinal?: boolean;
  /** From a stop until the next `show`, nobody hears what is typed. */
  readonly isUnheard?: boolean;
  /** Whether the user has tried to accept the form. */
  readonly isDue: boolean;
}

export type ViewEvent =
  // From whoever fills it.
  | { type: "show"; blocks: readonly CheckedBlock[]; seen: number }
  | { type: "stop"; reason: string; isFinal: boolean }
  // From the user.
  | { type: "open" | "close" | "blur" | "activate" | "refuse" | "restart" }
  | { type: "focus"; control?: string }
  | { type: "edit"; field: CheckedField; input: Input; number: number }
  | { type: "filter"; list: CheckedList; query: string }
  | { type: "select" | "scroll"; list: CheckedList; index: number }
  | { type: "expand"; list: CheckedList; index: number; isExpanded: boolean }
  | { type: "move"; position: Point };

/** In milliseconds. */
export const VIEW_DELAYS = {
  /** How long a value that came during typing waits, for another edit or a later value. */
  pause: 400,
  /** How long after an edit its echoes are expected. */
  echo: 3000,
} as const;

const types = {} as { context: ViewContext; events: ViewEvent };
const { assign } = setup({ types });

export function fieldsIn(blocks: readonly CheckedBlock[]): CheckedField[] {
  return blocks.flatMap((block) => block.type === "fields" ? block.fields : []);
}

function changeFields({ blocks, fields }: ViewContext, change: (field: CheckedField, state: FieldState) => FieldState) {
  const changed = fieldsIn(blocks).map((field) => [field.key, change(field, fields.get(field.key)!)] as const);
  return { fields: new Map([...fields, ...changed]) };
}

function changeList({ lists }: ViewContext, { key }: CheckedList, change: (state: ListState) => ListState) {
  return { lists: new Map(lists).set(key, change(lists.get(key)!)) };
}

const behaviour = setup({
  types,
  delays: { pauseDelay: VIEW_DELAYS.pause, echoDelay: VIEW_DELAYS.echo },
  actions: {
    takeBlocks: assign(({ context, event }) => {
      assertEvent(event, "show");
      const lists = new Map(context.lists);
      // What was typed before a stop stays until its field is shown again.
      const fields = new Map([...context.fields].filter(([, { isOrphan }]) => isOrphan));
      for (const block of event.blocks) {
        if (block.type === "list") lists.set(block.key, relist(block, lists.get(block.key) ?? NEW_LIST));
        if (block.type !== "fields") continue;
        for (const field of block.fields) {
          const value = Object.hasOwn(block.values, field.name) ? block.values[field.name] : undefined;
          fields.set(field.key, offered(field, context.fields.get(field.key), value, event.seen));
        }
      }
      return { blocks: event.blocks, lists, fields, isUnheard: false };
    }),
    noteStop: assign(({ context, event }) => {
      assertEvent(event, "stop");
      return {
        ...changeFields(context, (_, state) => ({ ...state, waiting: undefined, isOrphan: state.editedAt > 0 })),
        reason: event.reason,
        isFinal: event.isFinal,
        isUnheard: true,
      };
    }),
    forgetStop: assign({ reason: undefined }),
    noteControl: assign(({ event }) => event.type === "focus" && event.control ? { control: event.control } : {}),
    edit: assign(({ context: { fields, isUnheard }, event }) => {
      assertEvent(event, "edit");
      const { field, input, number } = event;
      const state = { ...edited(field, fields.get(field.key)!, input, number), isOrphan: isUnheard };
      return { fields: new Map(fields).set(field.key, state) };
    }),
    takeWaitingValues: assign(({ context }) => changeFields(context, withWaitingValue)),
    forgetEarlierValues: assign(({ context }) =>
      changeFields(context, (_, state) => ({ ...state, earlier: undefined }))
    ),
    filter: assign(({ context, event }) => {
      assertEvent(event, "filter");
      return changeList(context, event.list, (state) => relist(event.list, state, { query: event.query }));
    }),
    goToRow: assign(({ context, event }) => {
      assertEvent(event, ["select", "scroll"]);
      const field = event.type === "select" ? "selected" : "top";
      return changeList(
        context,
        event.list,
        (state) => state.rows.length ? { ...state, [field]: clamp(event.index, 0, state.rows.length - 1) } : state,
      );
    }),
    expand: assign(({ context, event }) => {
      assertEvent(event, "expand");
      return changeList(context, event.list, (state) => setExpanded(event.list, state, event.index, event.isExpanded));
    }),
    move: assign(({ event }) => event.type === "move" ? { position: event.position } : {}),
    showErrors: assign({ isDue: true }),
  },
});

/** The logic of one view, form or progress notice. */
export const viewChart: AnyStateMachine = behaviour.createMachine({
  id: "view",
  type: "parallel",
  context: { blocks: [], lists: new Map(), fields: new Map(), isDue: false },
  on: {
    filter: { actions: "filter" },
    select: { actions: "goToRow" },
    scroll: { actions: "goToRow" },
    expand: { actions: "expand" },
    move: { actions: "move" },
    refuse: { actions: "showErrors" },
  },
  states: {
    visibility: {
      initial: "closed",
      states: {
        closed: { on: { open: "opened" } },
        opened: {
          initial: "unfocused",
          on: { focus: { target: ".focused", actions: "noteControl" }, close: "closed" },
          states: { unfocused: {}, focused: { on: { blur: "unfocused" } } },
        },
      },
    },
    content: {
      initial: "live",
      on: { show: { target: ".live", actions: "takeBlocks" }, stop: { target: ".stopped", actions: "noteStop" } },
      states: { live: { entry: "forgetStop" }, stopped: { on: { restart: "live" } } },
    },
    keyboard: {
      initial: "quiet",
      on: { edit: { target: ".typing", actions: "edit" } },
      states: {
        quiet: { entry: ["takeWaitingValues", "forgetEarlierValues"] },
        typing: {
          initial: "holding",
          after: { echoDelay: "quiet" },
          on: { show: ".holding", activate: "quiet" },
          states: {
            holding: { after: { pauseDelay: { target: "paused", actions: "takeWaitingValues" } } },
            paused: {},
          },
        },
      },
    },
  },
});
