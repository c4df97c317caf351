VERSION: str
MAX_BYTES: int
RESERVED: list[str]
SEQUENCES: list[str]

def serve() -> None: ...
def reads_as_product(word: str, names: list[str]) -> bool: ...
