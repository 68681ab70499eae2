format: coordcheck-rules/1
name: ci
description: C/I margins and separation angles.
