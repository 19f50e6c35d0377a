import { MenuButton, useActions } from "@tearoff/menus/react";
import { Ellipsis, Save, Undo2 } from "lucide-react";
import { useRef } from "react";
import type { Note } from "./notes.ts";
import type { View } from "./view.tsx";

interface Props {
  readonly label: string;
  readonly note: Note | undefined;
  readonly view: View;
  readonly isCurrent: boolean;
  onFocus(): void;
  onChange(changes: Partial<Note>): void;
}

export function Editor({ label, note, view, isCurrent, onFocus, onChange }: Props) {
  const scope = useRef<HTMLElement>(null);
  const isEdited = note?.draft !== undefined && note.draft !== note.text;

  // Both editors have these actions. Those of the one that had the focus last count.
  useActions("editor", {
    Save: {
      stock: "save",
      description: note?.name,
      icon: <Save />,
      enabled: isEdited,
      run: () => onChange({ text: note?.draft, draft: undefined }),
    },
    Revert: { label: "_Revert", icon: <Undo2 />, enabled: isEdited, run: () => onChange({ draft: undefined }) },
  }, { scope });

  return (
    <section
      ref={scope}
      aria-label={label}
      onFocus={onFocus}
      className={`flex flex-col overflow-hidden rounded-xl border bg-card shadow-xs ${
        isCurrent ? "border-accent" : "border-line"
      }`}
    >
      <div className="flex items-center gap-2 border-b border-line py-1.5 ps-4 pe-2">
        <h2 className="truncate font-medium">{note?.name ?? "No note"}</h2>
        <span className="truncate text-muted">{note?.folder}</span>
        {isEdited && <span className="rounded-full bg-accent/10 px-2 text-xs/5 text-accent">Edited</span>}
        <MenuButton
          path="/note"
          target={note?.id}
          disabled={!note}
          aria-label="Note actions"
          className="ms-auto rounded-md p-1.5 text-muted hover:bg-ink/10 disabled:invisible aria-expanded:bg-ink/10"
        >
          <Ellipsis size={16} />
        </MenuButton>
      </div>
      <textarea
        aria-label="Text"
        autoFocus={isCurrent}
        readOnly={!note}
        placeholder={note ? "Write something" : "Choose a note in the list"}
        spellCheck={false}
        wrap={view.wraps ? "soft" : "off"}
        style={{ fontSize: view.textSize }}
        className="flex-1 resize-none p-4 font-mono leading-relaxed outline-0 placeholder:text-muted"
        value={note?.draft ?? note?.text ?? ""}
        onChange={(event) => onChange({ draft: event.target.value })}
      />
    </section>
  );
}
