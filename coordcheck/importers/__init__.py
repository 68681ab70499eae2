"""Other formats as filings: SNS databases, spreadsheets and the Space Network List."""
