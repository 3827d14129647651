"""Text as people's programs save it: any encoding, any line ending, any minus sign."""
