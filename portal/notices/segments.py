"""How many SMS a text is billed as."""

# GSM 03.38. The second set takes two places a sign.
_GSM = frozenset(
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà\u00a0"
)
_GSM_EXTENDED = frozenset("^{}\\[~]|€\f")

# sms.ru refuses a longer message.
MAX_SEGMENTS = 8


def count_segments(text: str) -> int:
    if set(text) <= _GSM | _GSM_EXTENDED:
        widths, single, part = [1 + (sign in _GSM_EXTENDED) for sign in text], 160, 153
    else:
        widths, single, part = [1 + (ord(sign) > 0xFFFF) for sign in text], 70, 67
    if sum(widths) <= single:
        return 1 if text else 0
    segments, filled = 1, 0
    for width in widths:
        # A sign of two places is never split between segments.
        if filled + width > part:
            segments, filled = segments + 1, 0
        filled += width
    return segments
