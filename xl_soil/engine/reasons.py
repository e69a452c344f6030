"""The reasons why a cell is not recalculated, and keeps its stored value."""

from xl_soil.language import Text

LINK = Text("công thức liên kết tới tệp khác", "the formula links to another file")
UNREADABLE = Text("không đọc được công thức", "the formula cannot be read")
UNKNOWN_FUNCTION = Text("không tính được hàm {name}", "the function {name} cannot be computed here")
UNSUPPORTED_FUNCTION = Text(
    "hàm {name} ở đây có thể cho kết quả khác Excel", "{name} might give another result here than in Excel"
)
CYCLE = Text("tham chiếu vòng", "circular reference")
ARRAY = Text("công thức mảng nhiều ô", "the formula works on an array of several cells")
NEEDS_EXCEL = Text("công thức này chỉ tính được trong Excel", "this formula can be computed only in Excel")
REGIONAL = Text(
    "kết quả phụ thuộc vào dấu thập phân hoặc cách ghi ngày của máy",
    "the result depends on the PC's decimal mark or date format",
)
TEXT_ORDER = Text("kết quả phụ thuộc vào cách Excel so chữ", "the result depends on how Excel collates text")
LAST_DIGIT = Text(
    "kết quả phụ thuộc vào sai số ở chữ số thứ 16; hãy dùng ROUND",
    "the result depends on noise in the 16th digit; use ROUND",
)
UNSORTED = Text("bảng tra chưa được sắp xếp", "the look-up table is not sorted")
HOLDS_ERROR = Text("vùng được cộng có ô lỗi", "the range that it adds up holds an error")
HIDDEN_ROWS = Text(
    "không biết các dòng bị lọc hay bị ẩn", "it is not known whether the rows are filtered or hidden"
)
NUMBER_FORMAT = Text(
    "không biết định dạng số của ô làm tròn thế nào", "it is not known how the cell's number format rounds"
)
READS_ANYWHERE = Text(
    "không biết công thức đọc những ô nào", "the cells that the formula reads are not known"
)
NOT_REPRODUCED = Text(
    "xl-soil không tính lại được đúng giá trị đã lưu", "xl-soil cannot reproduce the stored value"
)
STALE = Text(
    "giá trị đã cũ, vì {cell} đã thay đổi mà {why}; hãy mở tệp trong Excel hoặc Calc, tính lại rồi lưu",
    "stale: {cell} has changed, but {why}; open the file in Excel or Calc, recalculate and save",
)
OUT_OF_DATE = Text(
    "tính lại cho {fresh}, dù không có kết quả SOIL_ nào trước nó thay đổi; các ô sau dùng giá trị đã lưu",
    "it now gives {fresh}, though no SOIL_ result before it has changed; later cells use the stored value",
)
BLOCKED = Text("phụ thuộc vào {cell}, là ô không tính được", "it depends on {cell}, which cannot be computed")


class UncertainResult(Exception):
    """Raised, with one of the reasons above, where Excel's answer is not known."""
