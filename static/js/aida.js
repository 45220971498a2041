import "./menus.js";
import "./shortcuts.js";
