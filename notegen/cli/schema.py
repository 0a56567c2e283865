"""notegen schema"""

import json


def command() -> None:
    """Print the JSON Schema of the member file, for editors."""
    from notegen.inputs.json_schema import member_file_schema

    print(json.dumps(member_file_schema(), indent=1))
