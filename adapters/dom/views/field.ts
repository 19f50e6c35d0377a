import type { ShownField } from "../../../runtime/views/mod.ts";
import { create, newId, setAttributes, setText } from "../elements.ts";
import { withMnemonic } from "../markup.ts";
import type { Part, PartNeeds } from "./part.ts";
import { bindText } from "./typed_text.ts";

type Shape = "line" | "lines" | "checkbox" | "select";
type Edit = (input: string | boolean) => void;

const INPUTS: Readonly<Record<Shape, (edit: Edit) => Part<ShownField>>> = { line, lines, checkbox, select };

/** Which element the field needs. */
export function shapeOf({ type, multiline, secret }: ShownField): Shape {
  if (type === "boolean") return "checkbox";
  if (type === "choice") return "select";
  return multiline && !secret ? "lines" : "line";
}

/** An input, with its label, its description and its error. */
export function fieldPart({ view }: PartNeeds, first: ShownField): Part<ShownField> {
  const id = newId();
  const shape = shapeOf(first);
  const input = INPUTS[shape]((input) => view.edit(first.key, input));
  const label = create("label", "field-label", { for: id });
  const description = create("div", "field-description", { id: `${id}-description` });
  const error = create("div", "field-error", { "id": `${id}-error`, "aria-live": "polite" });
  const pair = shape === "checkbox" ? [input.element, label] : [label, input.element];
  const element = create("div", "field", { "data-shape": shape }, ...pair, description, error);
  let drawn: ShownField | undefined;
  setAttributes(input.element, { id, "data-control": first.key });

  const draw = (field: ShownField) => {
    if (field.text !== drawn?.text || field.mnemonic !== drawn.mnemonic) {
      label.replaceChildren(create("bdi", "text", {}, ...withMnemonic<Element>(field, create)));
    }
    drawn = field;
    setText(description, field.description ?? "");
    setText(error, field.error ?? "");
    setAttributes(element, { "data-required": field.required ? "" : undefined });
    setAttributes(input.element, {
      "aria-describedby": [field.error && error.id, field.description && description.id].filter(Boolean).join(" ") ||
        undefined,
      "aria-invalid": field.error ? true : undefined,
      "aria-required": field.required || undefined,
    });
    input.draw(field, false);
  };
  return { element, draw };
}

/** A number is in a text input too, since `type=number` does not tell what was typed. */
function line(edit: Edit): Part<ShownField> {
  const element = create("input", "entry");
  const drawText = bindText(element, edit);
  const draw = ({ type, secret, min = -1, input }: ShownField) => {
    setAttributes(element, {
      type: secret ? "password" : "text",
      // A browser must not hand a plugin the password that it keeps for the application.
      autocomplete: secret ? "new-password" : "off",
      dir: type === "number" ? "ltr" : undefined,
      // A phone's keypad for numbers has no minus.
      inputmode: type === "number" && min >= 0 ? "decimal" : undefined,
    });
    drawText(`${input}`);
  };
  return { element, draw };
}

function lines(edit: Edit): Part<ShownField> {
  const element = create("textarea", "entry", { rows: 4 });
  const drawText = bindText(element, edit);
  return { element, draw: ({ input }) => drawText(`${input}`) };
}

function checkbox(edit: Edit): Part<ShownField> {
  const element = create("input", "checkbox", { type: "checkbox" });
  let known = false;
  element.onchange = () => {
    known = element.checked;
    edit(known);
  };
  // A click ticks the box some events before `change`, and a drawing between those must not undo it.
  const draw = ({ input }: ShownField) => {
    if (input !== known) element.checked = !!input;
    known = !!input;
  };
  return { element, draw };
}

function select(edit: Edit): Part<ShownField> {
  const element = create("select", "entry");
  let drawnChoices: string | undefined;
  let known: string | undefined;
  element.onchange = () => {
    known = element.value;
    edit(known);
  };
  // An open list must stay as it is, with the option that the user has moved to.
  const draw = ({ choices = [], input }: ShownField) => {
    const spelled = JSON.stringify(choices);
    if (spelled !== drawnChoices) {
      element.replaceChildren(...choices.map(({ value, text }) => create("option", "option", { value }, text)));
    }
    if (spelled !== drawnChoices || input !== known) element.value = `${input}`;
    drawnChoices = spelled;
    known = `${input}`;
  };
  return { element, draw };
}
