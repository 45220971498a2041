import "./choosing.js";
import "./drop.js";
import "./type_ahead.js";
