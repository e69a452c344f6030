"""Tells a verdict from other text, where no K stands beside it."""

import re
import unicodedata

from xl_soil.headings.vocabulary import plain, verdict_in

_IN_A_SENTENCE = re.compile(r"\b(không |chưa |not )?(?:đạt|đảm bảo|pass(?:e[sd])?)\b")
_CONCLUDES = re.compile(r"\W*(?:kết luận|nhận xét|đánh giá|conclusion|result|remark)")
_STATES_A_RULE = re.compile(r"\b(?:nếu|khi|if|when|số điểm|cần|phải|tỷ lệ|tỉ lệ|đạt được|must|shall|sieve)\b")
TICKS = ("x", "v", "+", "✓", "✔", "√")


def is_unmistakable(text: str) -> bool:
    """Return False for a word such as "Đ" or "Yes", which is a verdict only beside a K."""
    return len(text) > 2 and plain(text) not in ("yes", "true", "false", "khong", "loai", "hong")


def conclusion_in(text: str) -> bool | None:
    """Return the verdict of a sentence such as "Nhận xét: lớp đất đạt yêu cầu K95", or None."""
    lower = unicodedata.normalize("NFC", text[:500]).lower()
    if found := _IN_A_SENTENCE.findall(lower):
        is_rule = len(found) > 1 or _STATES_A_RULE.search(lower)
        is_about_k = re.search(r"yêu cầu|độ chặt|\bk ?\d|compaction", lower)
        return not found[0] if not is_rule and (_CONCLUDES.match(lower) or is_about_k) else None
    return verdict_in(text.rpartition(":")[2].strip()) if _CONCLUDES.match(lower) else None
