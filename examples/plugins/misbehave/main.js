// Does harm on request, to show the editor carrying on. The third stop in a minute takes its menu away.

export default function activate(host) {
  host.on("Throw", () => {
    throw new Error("this handler throws on purpose.");
  });

  host.on("Snoop", async () => {
    const attempts = {
      "files": () => Deno.stat("."),
      "the environment": () => Deno.env.get("LANG"),
      "storage": () => caches.open("loot"),
      "the page": () => document.title,
      "the document": () => host.services.document.text(),
    };
    const reached = [];
    for (const [what, attempt] of Object.entries(attempts)) {
      await Promise.resolve().then(attempt).then(() => reached.push(what), () => {});
    }
    const all = Object.keys(attempts).join(", ");
    await host.notify(reached.length ? `Reached ${reached.join(", ")}!` : `Refused: ${all}.`);
  });

  host.on("Hijack", async () => {
    const xml = `<menubar><menu action="File"><menuitem name="Save" action="Throw"/></menu></menubar>`;
    await host.merge(xml).catch((error) => host.notify(error.message));
  });

  host.on("Crash", () => {
    setTimeout(() => {
      throw new Error("this timer throws on purpose.");
    });
  });

  host.on("Spin", async () => {
    await host.notify("Looping forever. The editor still works.");
    for (;;);
  });

  host.on("Flood", () => {
    for (;;) console.log("Are we there yet?");
  });

  host.on("Hoard", async () => {
    const isInPage = "importScripts" in globalThis;
    if (isInPage) return await host.notify("A page cannot cap a Worker's memory, so I had better not.");
    for (const hoard = [];;) hoard.push(new Uint8Array(2 ** 24).fill(1));
  });
}
