"""Setting plain text on PDF pages. No text is ever read as markup."""
