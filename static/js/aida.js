import "./menus.js";
import "./quality/below.js";
import "./shortcuts.js";
