"""Logos and pictures, from a file or from the data: address that an archived input holds them in."""

import base64
import binascii
import io
import warnings

from notegen.errors import quoted, refusal
from notegen.files import read_limited
from notegen.inputs.named_files import NamedFiles
from notegen.member.heading import Picture

MAX_BYTES, MAX_PIXELS = 5_000_000, 25_000_000


def data_address(picture: Picture) -> str:
    return f"data:image/{picture.format};base64,{base64.b64encode(picture.content).decode()}"


def read_picture(source: str, files: NamedFiles) -> Picture:
    from PIL import Image

    try:
        if source.startswith("data:"):
            content = base64.b64decode(source.partition(",")[2][: 2 * MAX_BYTES])
        else:
            content = read_limited(files.path(source), MAX_BYTES)
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(content), formats=["PNG", "JPEG"]) as image,
        ):
            if image.width * image.height > MAX_PIXELS:
                raise refusal(f"the picture has more than {MAX_PIXELS // 10**6} million pixels", "Scale it down")
            image.load()
            return Picture(content, "png" if image.format == "PNG" else "jpeg", image.width, image.height)
    except (OSError, SyntaxError, binascii.Error, Image.DecompressionBombError):
        raise refusal(f"{quoted(source)} is not a readable PNG or JPEG picture", "Export it as PNG") from None
