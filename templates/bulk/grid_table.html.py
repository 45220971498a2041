BBBB BBBB
XXXX XXXXXXXXXXXXXXXXXXXX
  XXXXXX XXXXXXXXXXXX XXXXXXXXXXX XXXXXXXXXXXXXXXXXXXXXXXXXXX XXXXXXXXXXXX gettext(u'Grid') X XXXXXXXXXXXXXXXXXXXXXXXXXXXX
         XXXXXXXXXXXXXXXXXXXXXXFFFFFFFFFFFFFFFFXX
         XXXXXXXXXXXXXBBB BBBBBBBBBBBBBBBBBBX XXXXXXXXXXXXBBB BBBBBBBBBBBBBBBBBX XXXXXXXXXXXXXXBBB BBBBBBBBBBBBBBX
         XXXXXXXXXX gettext(u'1 cell changed, not yet saved') X XXXXXXXXXXX gettext(u'# cells changed, not yet saved') X
         XXXXXXXXXXX gettext(u'Type to replace, Enter to edit, Shift with the arrows to select. Paste from a spreadsheet with Ctrl+V. Esc, then Tab, leaves the grid.') X
         XXXXXXXXXX gettext(u'Saved value: #') X XXXXXXXXXXXX gettext(u'(empty)') X
         XXXXXXXXXXXXXXXX gettext(u'This value is inherited. Type to give the card one of its own.') X
         XXXXXXXXXXXXX gettext(u'This element is not in the format of the card, or the card belongs to another centre.') X
         XXXXXXXXXXXXXX gettext(u'Cells left out because they cannot be changed: #') X
         XXXXXXXXXXXXXX gettext(u'Nothing was pasted: the block of # cells does not fit from this cell on. Start higher up, or show more rows or columns.') X
         XXXXXXXXXXXXXXXXX
         XXXXXXXXXXXXX gettext(u'Rows with faults: #. Nothing has been saved, and all that you typed is kept.') X
         XXXXXXXXXXX gettext(u'What you typed is what the cards say already.') X
         XXXXXXXXXXXXXX gettext(u'AIDA did not answer, or your session has ended. All that you typed is kept: reload the page and try again.') X
         XXXXXXXXXXXXXX gettext(u'Discard all the changes typed in this grid?') X
         XXXXXXXXXXX gettext(u'Discard this row’s changes') XX
    XXXXXXX
      XXXX
        XXX XXXXXXXXXXXX gettext(u'Card') XXXXX
        BBB BBBBBBBB BBBBBB BBBBB BB BBBBBBB
          XXX XXXXXXXXXXX XXXXXXXXXXXXXBB BBBBBBBBBBBB BB BBBBBBBXXXXXBBBBBBBBBX XXXXXXXXXXXX XXXXXXXXXXXXXXXBB BBBBB XXXXXXXXXXBBBBBXXXXXX XXXXXXXXXXXXXXXXXXXX XXXXX
        BBBBBB
      XXXXX
    XXXXXXXX
    XXXXXXX
      BBB BBBB BBBBB BB BBBBBXXX XXXXXXXXXXXXXXXX XXXXXXXXXXXXXX XXXXXXX XXXXXXXXXXXXX XXXXXXXXXXXXXX XXXXXXXXXXX XXXXXXXXXXXXXXX FFFFFFFFFFFFFFFFXXXXXXXXXBBB BBBBB BBBBBBBBBB BBBBBB BB BBBBBXXXBB BBBBBB XXXXXXXXXXXXXXXXXXXXBBBBBBB BBBBBBBBB XXXXXXXXXXXXXXXXXBBBBBXXXXXXBBBBBBXXXXX
      BBBBBB
    XXXXXXXX
  XXXXXXXX
XXXXXX
