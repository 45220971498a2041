// The card form works without scripts. These make it quick on the keyboard.

import "./combobox.js";
import "./end_date.js";
import "./guidance.js";
import "./keys.js";
import "./lines.js";
import "./proposal.js";
import "./review.js";
import "./saving.js";
