#include <cstdio>
// libjpeg's header needs <cstdio> first.
#include <jpeglib.h>

#include "tests/apps/support/makers.h"

namespace scalesieve::testing {

std::string JpegFile::bytes(const Image& image) const {
  jpeg_compress_struct jpeg{};
  jpeg_error_mgr errors{};
  jpeg.err = jpeg_std_error(&errors);
  jpeg_create_compress(&jpeg);
  unsigned char* block = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&jpeg, &block, &size);
  jpeg.image_width = image.shape().width;
  jpeg.image_height = image.shape().height;
  jpeg.input_components = static_cast<int>(image.shape().channels);
  jpeg.in_color_space = jpeg.input_components == 4   ? JCS_CMYK
                        : jpeg.input_components == 3 ? JCS_RGB
                                                     : JCS_GRAYSCALE;
  jpeg_set_defaults(&jpeg);
  jpeg_set_quality(&jpeg, 100, TRUE);
  jpeg.comp_info[0].h_samp_factor = jpeg.comp_info[0].v_samp_factor = 1;
  if (progressive) jpeg_simple_progression(&jpeg);
  jpeg_start_compress(&jpeg, TRUE);
  const std::string marker = std::string("Exif\0\0", 6) + exif;
  if (!exif.empty())
    jpeg_write_marker(&jpeg, JPEG_APP0 + 1, reinterpret_cast<const JOCTET*>(marker.data()),
                      marker.size());
  for (int y = 0; y < image.shape().height; ++y) {
    auto* row = const_cast<JSAMPROW>(image.row(y));
    jpeg_write_scanlines(&jpeg, &row, 1);
  }
  jpeg_finish_compress(&jpeg);
  jpeg_destroy_compress(&jpeg);
  std::string file(block, block + size);
  std::free(block);
  return file;
}

}  // namespace scalesieve::testing
