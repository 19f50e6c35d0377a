export interface Note {
  readonly id: number;
  readonly name: string;
  readonly folder: string;
  readonly text: string;
  /** What has been typed and not saved. */
  readonly draft?: string;
}

const FOLDERS = ["inbox", "journal", "old_drafts", "recipes", "side_projects", "travel", "work"];
const TOPICS = ["reading_list", "standup", "trip_plan", "garden_log", "ideas", "budget", "retro"];

const WELCOME = `# Things to try

Right-click a note in the list. The menu knows which row you meant.

Type in both editors, then save. Each has a Save of its own, and the one that you used last counts.

Open File › Go to Note, and type a few letters.

Drag the slider under View.

Click in the other editor, and choose Tools › Sort Lines. It comes from a plugin in a sandbox.
`;

export const NOTES: readonly Note[] = [
  { id: 0, name: "my_notes_2024.md", folder: "inbox", text: WELCOME },
  { id: 1, name: "shopping_list.md", folder: "recipes", text: "pears\nflour\nwalnuts\nbutter\nhoney\n" },
  ...Array.from({ length: 998 }, (_, index) => {
    const title = `${TOPICS[index % TOPICS.length]}_${index + 1}`;
    return { id: index + 2, name: `${title}.md`, folder: FOLDERS[index * 3 % FOLDERS.length], text: `# ${title}\n` };
  }),
];

/** Takes a moment, as a server would. */
export async function fetchFolders(): Promise<readonly string[]> {
  await new Promise((resolve) => setTimeout(resolve, 400));
  return FOLDERS;
}
