format: coordcheck-rules/1
name: limits
description: Limits on a single filing.
