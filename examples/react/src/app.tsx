import { Bars, useActions, useMerge, useUi } from "@tearoff/menus/react";
import { Command, FilePlus, FolderInput, Info, PanelLeft, PanelRight, Pencil, Search, Trash2 } from "lucide-react";
import { useRef, useState } from "react";
import { Editor } from "./editor.tsx";
import menus from "./menus.xml?raw";
import { NoteList } from "./note_list.tsx";
import { fetchFolders, type Note, NOTES } from "./notes.ts";
import { usePlugins } from "./plugins.ts";
import { useView } from "./view.tsx";

export function App() {
  const { dialogs } = useUi();
  const [notes, setNotes] = useState(NOTES);
  const [shown, setShown] = useState([0, 1]);
  const [side, setSide] = useState(0);
  const nextId = useRef(NOTES.length);
  const view = useView();

  const find = (id: number) => notes.find((note) => note.id === id);
  const open = (id: number, at = side) => setShown(shown.map((other, index) => index === at ? id : other));
  const change = (id: number, changes: Partial<Note>) =>
    setNotes((notes) => notes.map((note) => note.id === id ? { ...note, ...changes } : note));

  useMerge(menus, { source: "menus.xml" });
  useActions("app", {
    File: { label: "_File" },
    Tools: { label: "_Tools" },
    Help: { label: "_Help" },
    New: {
      label: "_New Note",
      icon: <FilePlus />,
      shortcut: "Alt+N",
      run() {
        const id = nextId.current++;
        setNotes([{ id, name: `note_${id}.md`, folder: "inbox", text: "" }, ...notes]);
        open(id);
      },
    },
    GoTo: {
      label: "_Go to Note",
      icon: <Search />,
      items: () => notes.map(({ id, name }) => ({ text: name, icon: "file", action: "Open", target: id })),
    },
    Open: { run: (id: number) => open(id) },
    Commands: { label: "_Commands…", icon: <Command />, shortcut: "Mod+K", run: () => void dialogs.palette() },
    About: { label: "_About Notes", description: "A real link", icon: <Info />, href: "about.html" },
  });

  // Each of these gets the id of the note whose menu it was chosen in.
  useActions("note", {
    OpenLeft: { label: "Open on the _Left", icon: <PanelLeft />, run: (id: number) => open(id, 0) },
    OpenRight: { label: "Open on the _Right", icon: <PanelRight />, run: (id: number) => open(id, 1) },
    Rename: {
      label: "Re_name…",
      icon: <Pencil />,
      async run(id: number) {
        const name = await dialogs.prompt("Rename the note", { text: find(id)?.name });
        if (name?.trim()) change(id, { name: name.trim() });
      },
    },
    MoveTo: {
      label: "_Move To",
      icon: <FolderInput />,
      items: async (id: number) =>
        (await fetchFolders()).map((text) => ({ text, icon: "folder", action: "Move", target: [id, text] })),
    },
    Move: { run: ([id, folder]: [number, string]) => change(id, { folder }) },
    Delete: {
      label: "_Delete",
      description: "This cannot be undone",
      icon: <Trash2 />,
      variant: "destructive",
      async run(id: number) {
        const isSure = await dialogs.confirm(`Delete ${find(id)?.name}?`, { destructive: true });
        if (isSure) setNotes((notes) => notes.filter((note) => note.id !== id));
      },
    },
  });

  const current = find(shown[side]);
  usePlugins({
    read: () => current?.draft ?? current?.text ?? "",
    write: (draft) => change(shown[side], { draft }),
  });

  return (
    <div className="grid h-dvh grid-rows-[auto_minmax(0,1fr)] bg-page text-sm text-ink">
      <header className="flex items-center border-b border-line bg-card px-2 py-1">
        <h1 className="px-2 text-base font-semibold text-accent">Notes</h1>
        <Bars path="/menubar" className="min-w-0 flex-1" classes={{ menubar: "border-0" }} />
        <Bars path="/toolbar" className="w-40" classes={{ toolbar: "border-0" }} />
      </header>
      <div className="grid grid-cols-[minmax(9rem,22%)_minmax(0,1fr)]">
        <NoteList notes={notes} current={shown[side]} onOpen={open} />
        <main className="grid auto-cols-fr auto-rows-fr gap-3 p-3 md:grid-flow-col">
          {["Left editor", "Right editor"].map((label, at) => (
            <Editor
              key={label}
              label={label}
              note={find(shown[at])}
              view={view}
              isCurrent={at === side}
              onFocus={() => setSide(at)}
              onChange={(changes) => change(shown[at], changes)}
            />
          ))}
        </main>
      </div>
    </div>
  );
}
