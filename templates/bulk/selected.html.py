BBBB BBBB BBBBBBBB
XX XXXXXXXXXXXXXX
  BB BBBB
     gettext(u'More than %(number)s cards are selected.') SSSS SSSS SSSSSSSSSS SSSSS SSS SSSSSSSSS
  BBBB
     ngettext(u'%(count)s card is selected.', u'%(count)s cards are selected.', count) SSSSSSSSS SSSS SS SSSSSSSSSPPPPPPPPP PPPPP PPP PPPPPPPPP
  BBBBB
   gettext(u'You will see a preview before anything changes.') 
XXXX
