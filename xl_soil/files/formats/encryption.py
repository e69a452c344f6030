"""Opens the encrypted workbooks that Excel opens without asking for a password."""

import io

from xl_soil.files import Refusal, refusal

OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"  # of an .xls file, and of an encrypted .xlsx file
_DEFAULT_PASSWORD = "VelvetSweatshop"  # Excel encrypts some protected workbooks with it, and always tries it


def needs_password() -> Refusal:
    return refusal(
        "tệp được mã hoá bằng mật khẩu; hãy mở và lưu một bản không có mật khẩu",
        "the file is encrypted with a password; open it and save a copy without one",
    )


def decrypted(data: bytes) -> bytes:
    """Return an encrypted `.xls` or `.xlsx` file, decrypted. Refuse one that has a password of its own."""
    import msoffcrypto  # slow to import, and seldom needed

    plain = io.BytesIO()
    try:
        file = msoffcrypto.OfficeFile(io.BytesIO(data))
        file.load_key(password=_DEFAULT_PASSWORD)
        file.decrypt(plain)
    except Exception:  # noqa: BLE001 (a wrong key or an unknown cipher can raise anything)
        raise needs_password() from None
    return plain.getvalue()


def plain_xlsx(data: bytes) -> bytes:
    """Return an encrypted `.xlsx` file decrypted, and any other file as it is."""
    if not (data.startswith(OLE_SIGNATURE) and "EncryptedPackage".encode("utf-16-le") in data):
        return data
    # An .xls file may hold an encrypted document as an embedded object.
    return data if "Workbook\0".encode("utf-16-le") in data else decrypted(data)
