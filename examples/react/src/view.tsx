import { useActions } from "@tearoff/menus/react";
import { ALargeSmall, WrapText } from "lucide-react";
import { useEffect, useState } from "react";

export interface View {
  readonly wraps: boolean;
  readonly textSize: number;
}

/** The View menu. React holds each state, and the menus show it. */
export function useView(): View {
  const [wraps, setWraps] = useState(true);
  const [textSize, setTextSize] = useState(14);
  const [theme, setTheme] = useState("light dark");

  useActions("view", {
    View: { label: "_View" },
    Wrap: { label: "_Wrap Lines", icon: <WrapText />, shortcut: "Alt+Z", active: wraps, changed: setWraps },
    TextSize: {
      label: "Text Size",
      icon: <ALargeSmall />,
      content: (_item, parts) => (
        <>
          {parts}
          <input
            type="range"
            aria-label="Text size"
            className="ms-auto w-24 rounded-full accent-accent outline-offset-2 outline-accent focus-visible:outline-1"
            min={11}
            max={22}
            value={textSize}
            onChange={(event) => setTextSize(event.target.valueAsNumber)}
          />
          <span className="w-5 text-end tabular-nums">{textSize}</span>
        </>
      ),
    },
    Theme: {
      value: theme,
      changed: setTheme,
      choices: {
        System: { label: "_System", value: "light dark" },
        Light: { label: "_Light", value: "light" },
        Dark: { label: "_Dark", value: "dark" },
      },
    },
  });

  useEffect(() => {
    const { style } = document.documentElement;
    for (const property of ["color-scheme", "--tearoff-color-scheme"]) style.setProperty(property, theme);
  }, [theme]);

  return { wraps, textSize };
}
