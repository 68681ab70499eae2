format: coordcheck-rules/1
name: mss
description: Mobile-satellite and feeder-link methods.
