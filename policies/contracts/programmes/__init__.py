"""The product team's tools: checking programme files, and accepting a changed one."""
