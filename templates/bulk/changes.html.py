BBBBBBB BBBBBBBBBBBBBBBBB
BBBB BBBB BBBBBBBB

BBBBB BBBBB gettext(u'My bulk changes') BBBBBBBB

BBBBB BBBBBBB
  XXXX gettext(u'My bulk changes') XXXXX
  BB BBBB
    XX XXXXXXXXXXXXXX gettext(u'Open one to see what it did, or to undo it.') XXXX
    XXX XXXXXXXXXXX XXXXXXX
      BBB BBBB BB BBBB
        XXXX
          XX XXXXXXXXXXXXXXXXXX XXXXXXXXXXXX
          XXXXX XXXXXXXXXXXXXXXXXXX
            FFFFFFFFFFF FFFF X
             ngettext(u'%(number)s card', u'%(number)s cards', count) SSSSSSSSSS SSSSPPPPPPPPPP PPPPP
            BB BBBBBBBBBBBXXXXX XXXXXXXXXXXXXX gettext(u'Undone') XXXXXXXBBBBB
          XXXXXXX
        XXXXX
      BBBBBB
    XXXXX
    BBBBBBB BBBBBBBBBBBBBBBBBBBBBBBBBB
  BBBB
    XXXX XXXXXXXXXXXXXX
      XXXXX XXXXXXXXXXX XXXXXXXXXXXXXXXXXXX
      XXXX gettext(u'You have made no bulk change yet') XXXXX
      XXX gettext(u'Tick cards in a search result or in the contents of a series, and choose what to do with them.') XXXX
      XXXX XXXXXXXXXXXXXXXXXX XXXXXXXXXXXXXX XXXXXXBBB BBBBBBBBBXXXXXXX XXXXXXXXXXX XXXXXXXXXXXXXXXXXXX gettext(u'Browse the archive') XXXXXXXXXX
    XXXXXX
  BBBBB
BBBBBBBB
