// Every page of the catalogue works without these.
import "./copying.js";
import "./waiting.js";
