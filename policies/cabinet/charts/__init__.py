"""The geometry of the charts, in whole SVG units. Their templates only draw it."""

# About the width of a card on a 320 px screen, so that the lettering is never scaled down much.
WIDTH = 280
