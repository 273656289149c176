"""What the NumPy and the Dask program share: both packages must give the same results."""

import cases
import numpy as np
import support
from support import print_case, print_fact, print_image, print_values


def array_named(name):
    scene = support.scene_named(name)
    shape = (scene.depth, scene.height, scene.width, scene.channels)
    return np.array(scene.samples).reshape(shape).squeeze()


def flat(result):
    return np.asarray(result).ravel()


def raises(error, function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except error:
        return True
    return False


def arguments_of(text, load):
    scene, options = cases.parse(text)

    def value_of(name, value):
        if name in ("guide", "initial"):
            return load(value)
        if name == "spacing":
            return [float(size) for size in value.split(",")[: 3 if scene == "volume" else 2]][::-1]
        if value[0].isdigit():
            return int(value) if value.isdigit() else float(value)
        return True if value == "true" else value

    return load(scene), {name: value_of(name, value) for name, value in options.items()}


def print_axes_and_types(name, case, function, image):
    """`function` of `image` is the result of `case`, and takes `channel_axis` and `dtype`."""
    planar = function(np.moveaxis(image, -1, 0), channel_axis=0, dtype="float64")
    print_case(case, flat(np.moveaxis(planar, 0, -1)))
    types = (planar.dtype, function(image).dtype)
    print_fact(f"{name} heeds dtype", types == (np.float64, np.float32))


def run_models(package, load, left_out=None):
    for model, texts in cases.MODELS.items():
        function = getattr(package, model)
        for text in texts:
            image, options = arguments_of(text, load)
            if left_out not in options:
                print_case(f"{model} {text}", flat(function(image, dtype=np.float64, **options)))
        print_axes_and_types(model, f"{model} image", function, load("image"))
        print_case(f"{model} image", flat(function(image=load("image"))))
    for model, text in cases.each_option_once():
        image, options = arguments_of(text, load)
        if left_out in options:
            continue
        base = package.enhance(image, filter=model, amount=0, dtype=np.float64, **options)
        print_case(f"{model} {text}", flat(base))
    for model, text in cases.each_option_once():
        image, options = arguments_of(text, load)
        if left_out in options:
            continue
        sigma = options.pop("sigma", {"edge_aware": 20, "guided": 8}.get(model, 4))
        base = package.layers(image, filter=model, sigmas=[sigma], dtype=np.float64, **options)[-1]
        print_case(f"{model} {text}", flat(base))


def run_layers(package, load):
    image, rgba = load("image"), load("rgba")
    bound = support.bound_of("layers image")
    print_image("layers image", bound, flat(package.layers(image=image)))
    planar = package.layers(np.moveaxis(image, -1, 0), channel_axis=0)
    print_image("layers image", bound, flat([np.moveaxis(layer, 0, -1) for layer in planar]))
    edges = package.layers(image, filter="edge_aware", phi=0.02, sigmas=[1.5, 3])
    print_image("layers image filter=edge_aware phi=0.02 sigmas=1.5,3", bound, flat(edges))

    parts = [image, load("guide")]
    print_case("recombine image guide", flat(package.recombine(layers=parts)))
    print_case("recombine image guide gains=0.5,2", flat(package.recombine(parts, gains=[0.5, 2])))
    print_axes_and_types(
        "recombine",
        "recombine rgba rgba gains=0.5,2 alpha=straight",
        lambda each, **more: package.recombine(
            [each] * 2, gains=[0.5, 2], alpha="straight", **more
        ),
        rgba,
    )
    premultiplied = package.recombine([rgba] * 2, gains=[0.5, 2], alpha="premultiplied")
    print_case("recombine rgba rgba gains=0.5,2 alpha=straight", flat(premultiplied))


def run_other_functions(package, load):
    image = load("image")
    print_axes_and_types("convert", "convert image", package.convert, image)
    as_bytes = package.convert(image=image, gain=400, dtype=np.uint8)
    print_image("convert image gain=400 to uint8", 0, flat(as_bytes))
    print_fact(
        "convert reads channel_axis",
        raises(ValueError, package.convert, image, channel_axis=7),
    )

    sums = package.grid_gauss_transform(values=image, dtype=np.float64)
    print_image("grid_gauss_transform image", 200e-13, flat(sums))
    options = {"sigma": 2.5, "normalize": True, "spacing": (0.75, 0.5), "dtype": np.float64}
    means = package.grid_gauss_transform(np.moveaxis(image, -1, 0), channel_axis=0, **options)
    name = "grid_gauss_transform image sigma=2.5 normalize=true spacing=0.5,0.75"
    print_image(name, 1e-13, flat(np.moveaxis(means, 0, -1)))


def print_statistics(found):
    values = [found.minimum, found.maximum, found.mean, found.deviation, found.range()]
    print_values("statistics image", 1e-6, values)
    print_values("contrast image", 1e-3, [found.contrast()])
    contrasts = [found.contrast(0.5), found.contrast(range=100)]
    print_values("contrast image at ranges 0.5 and 100", 1e-3, contrasts)
