import pytest

from weldlife.files.sheets import SheetSource


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Read text or bytes as the file `table.csv`, with further study keys."""
    folder = tmp_path_factory.mktemp("sheets")

    def read(content, **keys):
        content = content.encode() if isinstance(content, str) else content
        (folder / "table.csv").write_bytes(content)
        entry = {"file": "table.csv", **keys}
        return SheetSource.model_validate(entry, context={"folder": folder}).read()

    return read
