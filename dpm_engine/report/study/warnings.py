"""What to know about a study from its settings alone. A server says it too, so this loads no library."""


def two_types_warning(n_types: int, prediction: str) -> str:
    """Warn if the design leaves no room for finer sorting. Otherwise give nothing."""
    if n_types != 2 or prediction != "ranked":
        return ""
    return (
        "With two task types there is no finer sorting, so the true excess is zero unless specialising has an "
        "effect. To test whether DPM gains by finer sorting, use four types or more."
    )
