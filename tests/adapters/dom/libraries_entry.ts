// The tests' application, and the modal dialogs of three libraries, each with a field, a menu button and a long list.

import MuiDialog from "@mui/material/Dialog";
import MuiModal from "@mui/material/Modal";
import * as Radix from "@radix-ui/react-dialog";
import { Modal } from "bootstrap";
import { createElement as h, useState } from "react";
import { createPortal } from "react-dom";
import { createRoot } from "react-dom/client";

// A bundler drops a bare import, since the package says that it has no side effects.
await import("./page_entry.ts");

const BOX = { position: "fixed", top: "50%", left: "50%", transform: "translate(-50%, -50%)", overflow: "hidden" };
const CONTENT = `<input id="field" aria-label="Field"> <button id="actions">Actions</button>`;

function fill(element) {
  if (!element) return;
  element.innerHTML = CONTENT;
  const undos = [
    attachMenuButton(ui, element.querySelector("button"), "/menubar/File"),
    attachContextMenu(ui, element.querySelector("input"), "/context"),
  ];
  return () => undos.forEach((undo) => undo());
}

const content = h("div", { id: "content", ref: fill, style: { padding: 24, background: "Canvas" } });

function render(element) {
  createRoot(document.body.appendChild(document.createElement("div"))).render(element);
}

function renderDialog(dialogFor) {
  render(h(() => {
    const [open, setOpen] = useState(true);
    globalThis.closeTheirs = () => setOpen(false);
    return dialogFor(open, () => (fired.push("dismissed"), setOpen(false)));
  }));
}

globalThis.openDialog = {
  "Radix": () =>
    renderDialog((open, onOpenChange) =>
      h(
        Radix.Root,
        { open, onOpenChange },
        h(
          Radix.Portal,
          {},
          h(Radix.Overlay, { style: { position: "fixed", inset: 0, background: "#0006" } }),
          h(Radix.Content, { "style": BOX, "aria-describedby": undefined }, h(Radix.Title, {}, "Theirs"), content),
        ),
      )
    ),
  "MUI's Dialog": () => renderDialog((open, onClose) => h(MuiDialog, { open, onClose }, content)),
  "MUI's Modal": () =>
    renderDialog((open, onClose) => h(MuiModal, { open, onClose }, h("div", { style: BOX }, content))),
  "Bootstrap": () => {
    document.body.insertAdjacentHTML(
      "beforeend",
      `<div class="modal" tabindex="-1"><div class="modal-dialog modal-dialog-centered">
        <div class="modal-content p-4" id="content"></div></div></div>`,
    );
    const element = document.querySelector(".modal");
    const modal = new Modal(element);
    const note = () => fired.push("dismissed");
    fill(document.querySelector("#content"));
    element.addEventListener("hide.bs.modal", note);
    globalThis.closeTheirs = () => (element.removeEventListener("hide.bs.modal", note), modal.hide());
    modal.show();
  },
};

const PLACES = {
  "an element": render,
  "a portal": (list) => render(createPortal(list, document.body)),
  "the body": (list) => createRoot(document.body).render(list),
  "the document": (list) => createRoot(document).render(h("html", {}, h("body", {}, list))),
};

/** A list whose rows set the context, prevent the menu, or stop the event, all through React. */
globalThis.renderRows = (place) => {
  const row = (id, onContextMenu) => h("li", { id, onContextMenu }, id);
  PLACES[place](h(
    "ul",
    { ref: (list) => attachContextMenu(ui, list, "/rows") },
    row("file", () => ui.setContext({ kind: "file" })),
    row("folder", (event) => (event.stopPropagation(), ui.setContext({ kind: "folder" }))),
    row("none", (event) => event.preventDefault()),
  ));
};
