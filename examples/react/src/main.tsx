import { MenuProvider } from "@tearoff/menus/react";
import { ArrowDownAZ, FileText, Folder } from "lucide-react";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import "./style.css";

// Entries and plugins are plain data, so they ask for icons by name.
const icons = { file: <FileText />, folder: <Folder />, sort: <ArrowDownAZ /> };
const classes = { menu: "min-w-56 rounded-xl shadow-xl" };

createRoot(document.getElementById("app")!).render(
  <StrictMode>
    <MenuProvider icons={icons} classes={classes}>
      <App />
    </MenuProvider>
  </StrictMode>,
);
