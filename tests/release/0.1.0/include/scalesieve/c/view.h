// Non-owning strided views of images and volumes, for C. Include <scalesieve/scalesieve_c.h>.
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

// Members that hold one of an enum's values are ints, whose size no compiler flag can change.
enum { SCALESIEVE_UINT8, SCALESIEVE_UINT16, SCALESIEVE_FLOAT32, SCALESIEVE_FLOAT64 };

/// A depth above 1 makes a volume, which is filtered along all three axes.
typedef struct scalesieve_shape {
  ptrdiff_t width, height, channels, depth;
} scalesieve_shape;

/// Distances between neighbours in samples, not bytes. Any may be negative; an input's may be 0.
typedef struct scalesieve_strides {
  ptrdiff_t x, y, channel, z;
} scalesieve_strides;

typedef struct scalesieve_view {
  /// Channel 0 of pixel (0, 0, 0). It is written only where the view is an output.
  void* data;
  int type;  ///< SCALESIEVE_UINT8, _UINT16, _FLOAT32 or _FLOAT64
  scalesieve_shape shape;
  scalesieve_strides strides;
} scalesieve_view;

/// Dense RGBRGB... samples. An image has depth 1.
scalesieve_view scalesieve_interleaved(const void* data, int type, ptrdiff_t width,
                                       ptrdiff_t height, ptrdiff_t channels, ptrdiff_t depth);

/// Dense RR...GG...BB... samples.
scalesieve_view scalesieve_planar(const void* data, int type, ptrdiff_t width, ptrdiff_t height,
                                  ptrdiff_t channels, ptrdiff_t depth);

#ifdef __cplusplus
}
#endif
