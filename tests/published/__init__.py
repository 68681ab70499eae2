"""Published cases. Every module here that defines `CASES` is one source; its docstring opens its section."""
