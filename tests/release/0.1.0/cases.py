"""Every option of every model, as "SCENE OPTION=VALUE...". The C and C++ programs run the same."""

PLAIN = ["image", "grey", "volume", "bytes", "words", "image64"]
PRECISION_AND_ALPHA = [
    *PLAIN,
    "image64 precision=float32",
    "image precision=float64",
    "image precision=automatic alpha=none",
    "rgba alpha=straight",
    "rgba alpha=premultiplied",
]
COMMON = [
    *PRECISION_AND_ALPHA,
    "image64 poles=paper",
    "image sigma=2.5 poles=sample",
    "image log=true",
    "image spacing=1,4,1",
    "volume spacing=4,1,2.5",
    "image spacing=0.5,3,1",
]
RANGE = [*COMMON, "image range=2"]
GEODESIC = [*RANGE, "image contrast=20", "image passes=1", "image phi=0.4"]
ITERATION = ["image iterations=0", "image iterations=1 initial=initial", "image tolerance=0.03"]
GUIDE = "image guide=guide"

SMOOTHING = {
    "blur": COMMON,
    "edge_aware": [*GEODESIC, GUIDE],
    "guided": [*RANGE, GUIDE, "image epsilon=0.05", "image average_coefficients=true"],
    "rolling_guidance": [*GEODESIC, *ITERATION],
    "smooth_restore": [
        *GEODESIC,
        *ITERATION,
        GUIDE,
        "image smoother=l1 restorer=geodesic",
        "image smoother=box",
        "image smoother=gaussian",
        "image restorer=range",
        "image restorer=separable",
        "image restorer=snn_mean iterations=1",
        "image restorer=snn_median iterations=1",
        "image restorer=range radius=1",
        "image restorer=range range_sigma=60",
    ],
    "alternating_guidance": [*GEODESIC, *ITERATION],
    "adaptive_guidance": [
        *RANGE,
        *ITERATION,
        "image epsilon=0.05",
        "image regularization=adaptive",
        "image regularization=constant",
    ],
}
MODELS = SMOOTHING | {
    "enhance": [
        *PLAIN,
        "image amount=1.5",
        "image compression=0.6",
        "image filter=guided log=true",
        "grey filter=guided log=true compression=0.6",
        "image filter=guided log=true compression=0.6",
        *(f"image filter={model} sigma=2.5" for model in SMOOTHING),
    ],
    "joint_filter": [*RANGE, GUIDE, "image passes=1", "image edge_weight=0.05"],
    "vector_median": PRECISION_AND_ALPHA,
}
ITERATED = ["rolling_guidance", "smooth_restore", "alternating_guidance", "adaptive_guidance"]


def parse(text):
    """The scene's name, and each option's value as text."""
    scene, *options = text.split()
    return scene, dict(option.split("=") for option in options)


def each_option_once():
    """Cases of the smoothing models, for the functions that pass their options on."""
    seen = set()
    for model, texts in SMOOTHING.items():
        for text in texts:
            if text == "image" or (model == "blur" and text == "image64"):
                yield model, text
            elif "=" in text and text not in seen:
                seen.add(text)
                yield model, text
