import { type AnyStateMachine, setup } from "xstate";
import { behaviour, NO_ITEMS } from "./behaviour.ts";
import { DELAYS } from "./profiles.ts";

/** The logic of one bar or menu. Its guards and actions are in behaviour.ts. */
export const shellChart: AnyStateMachine = behaviour.createMachine({
  id: "shell",
  type: "parallel",
  context: ({ input }) => ({
    ...input,
    items: NO_ITEMS,
    index: -1,
    opening: "never",
    isPanel: false,
    isSubmenuCurrent: false,
    crossing: -1,
    isSettled: false,
    isClosingPress: false,
    typed: "",
    query: "",
    isFromEnd: false,
    scroll: 0,
    panelScroll: 0,
    position: { x: 0, y: 0 },
  }),
  entry: "announce",
  on: {
    spawn: { actions: "spawn" },
    stop: { actions: "stop" },
    scroll: { actions: "scroll" },
    remember: { actions: "remember" },
  },
  states: {
    activity: {
      initial: "inactive",
      states: {
        inactive: {
          on: { open: { target: "active", actions: ["begin", "reportOpening"] } },
        },
        active: {
          initial: "nothingSelected",
          exit: "finish",
          on: {
            select: { guard: "isSelectable", target: ".selected", actions: "select" },
            move: { guard: "movesElsewhere", target: ".selected", actions: "selectByKey" },
            hover: { guard: "followsPointer", target: ".selected", actions: "selectByHover" },
            press: { guard: "isSelectable", target: ".selected", actions: "selectByPress" },
            release: { actions: "releaseOnItem" },
            forward: { actions: "goForward" },
            back: { actions: "goBack" },
            neighbour: { actions: "goToNeighbour" },
            letter: { actions: "lookUpLetter" },
            search: { target: ".nothingSelected", actions: ["takeQuery", "selectBestMatch"] },
            typingPaused: { actions: "forgetTyping" },
            escape: { actions: "escape" },
            items: [{ guard: "bringsResults", actions: ["takeItems", "selectBestMatch"] }, { actions: "takeItems" }],
            end: [{ guard: "hasOpener", actions: "passEndOn" }, { target: "inactive", actions: "reportEnd" }],
            close: "inactive",
          },
          states: {
            nothingSelected: {},
            selected: {
              initial: "resting",
              entry: "tellOpener",
              exit: ["clearSelection", "tellOpener"],
              on: {
                select: { guard: "isSelectable", target: ".resting", actions: "select" },
                move: [{ guard: "movesElsewhere", target: ".resting", actions: "selectByKey" }, {}],
                hover: [
                  { guard: "staysOnSelected" },
                  { guard: "followsPointer", target: ".resting", actions: "selectByHover" },
                  { guard: "isInMenu", target: "nothingSelected" },
                ],
                unhover: { guard: "isInMenu", target: "nothingSelected" },
                press: { guard: "isSelectable", target: ".resting", actions: "selectByPress" },
                enter: { guard: "hasSubmenu", target: ".submenuOpen", actions: "planToEnter" },
                activate: { actions: "activate" },
                choose: { actions: "activate" },
                deselect: "nothingSelected",
                items: [
                  { guard: "finishesLoading", target: "nothingSelected", actions: ["takeItems", "selectLoaded"] },
                  { guard: "losesSelection", target: "nothingSelected", actions: ["takeItems", "selectBestMatch"] },
                  { guard: "losesSubmenu", target: ".resting", actions: "takeItems" },
                ],
              },
              states: {
                resting: {
                  always: [{ guard: "opensNow", target: "submenuOpen" }, { guard: "opensSoon", target: "waiting" }],
                },
                waiting: {
                  after: { submenuDelay: "submenuOpen" },
                },
                submenuOpen: {
                  initial: "still",
                  entry: "openSubmenu",
                  exit: "closeSubmenu",
                  after: { settleDelay: { actions: "noteSettled" } },
                  on: {
                    submenuSelection: { guard: "isFromOpenSubmenu", target: ".still", actions: "noteSubmenuSelection" },
                    enter: { actions: "enterOpenSubmenu" },
                    hover: [
                      { guard: "isSelected", target: ".still" },
                      { guard: "isAiming", target: ".aiming", actions: "noteCrossing" },
                    ],
                    unhover: ".still",
                    press: { guard: "isSelected", actions: "notePressOnOpen" },
                    release: [
                      { guard: "closesBar", actions: "end" },
                      { guard: "closesSubmenu", target: "resting", actions: "stayCollapsed" },
                    ],
                    escape: { guard: "closesOneLevel", target: "resting", actions: "stayCollapsed" },
                    collapse: { target: "resting", actions: "stayCollapsed" },
                  },
                  states: {
                    still: {},
                    aiming: { after: { aimDelay: { target: "still", actions: "hoverCrossed" } } },
                  },
                },
              },
            },
          },
        },
      },
    },
    grab: {
      initial: "released",
      states: {
        released: { always: { guard: "isCurrent", target: "grabbed" } },
        grabbed: { always: { guard: "isNotCurrent", target: "released" } },
      },
    },
    attachment: {
      initial: "attached",
      states: {
        attached: {
          on: {
            tearOff: { target: "tornOff", actions: ["place", "reportAttachment"] },
            toggleAttachment: { target: "tornOff", actions: ["place", "reportAttachment"] },
          },
        },
        tornOff: {
          on: {
            tearOff: { actions: ["place", "reportAttachment"] },
            reattach: { target: "attached", actions: ["leavePanel", "reportAttachment"] },
            toggleAttachment: { target: "attached", actions: "reportAttachment" },
          },
        },
      },
    },
  },
});

/** The pointer's button. A release soon after its press belongs to the click that opened a menu. */
export const buttonChart: AnyStateMachine = setup({ delays: { graceDelay: DELAYS.grace } }).createMachine({
  id: "button",
  initial: "up",
  on: { press: ".justPressed", release: ".up" },
  states: {
    up: {},
    justPressed: { after: { graceDelay: "held" } },
    held: {},
  },
});
