#!/usr/bin/env python
"""`python manage.py X` is `aida X`, for a checkout."""

from aida.cli import main

if __name__ == "__main__":
    main()
