// Shows each edit again 200 ms late, from a timer, so that the host cannot tell which edit an echo answers.

export default function activate(host) {
  const draw = (text) =>
    host.show("Echo", [
      { type: "fields", fields: { text: { type: "text" } }, values: { text }, action: "Edit" },
      { type: "text", text: `Heard ${text}` },
    ]);
  host.on("Echo", (isOpen) => isOpen && draw("<>"));
  host.on("Edit", ({ text }) => void setTimeout(draw, 200, text));
}
