"""Reading and writing files, whatever they hold: encodings, typed values, errors with a line."""
